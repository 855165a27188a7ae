package io.github.discio.internal.storage;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AbandonedFoldersTest {
  @TempDir Path temporary;
  private final LocalExpansionStore store = new LocalExpansionStore(() -> temporary);

  @Test
  void aKilledRunsFolderGoesBeforeTheFirstExpansionAndOnClearing() throws IOException {
    Path before = abandoned(temporary.resolve("discio-expanded-1"));
    store.put("a", new ByteArrayInputStream(new byte[1]));
    assertThat(before).doesNotExist();
    assertThat(Path.of(store.find("a").orElseThrow().location()).resolveSibling(PrivateFolder.LOCK))
        .exists();

    abandoned(temporary.resolve("discio-expanded-2"));
    store.clear();
    assertThat(temporary).isEmptyDirectory();
  }

  @Test
  void aLockedFolderStays() throws IOException {
    Path live = abandoned(temporary.resolve("discio-expanded-1"));
    try (FileChannel channel =
        FileChannel.open(live.resolve(PrivateFolder.LOCK), StandardOpenOption.WRITE)) {
      assertThat(channel.tryLock()).isNotNull();
      store.clear();
    }
    assertThat(live.resolve("image")).exists();
  }

  @Test
  void theLockOfThisProcessIsNeverTried() throws IOException {
    Path own = abandoned(temporary.resolve(PrivateFolder.OWN_PREFIX + "1"));
    store.clear();
    assertThat(own.resolve("image")).exists();
  }

  @Test
  void aFolderWithoutALockMayBeAJobsAndStays() throws IOException {
    Path job = abandoned(temporary.resolve("discio-expanded-job"));
    Files.delete(job.resolve(PrivateFolder.LOCK));
    store.clear();
    assertThat(job.resolve("image")).exists();
  }

  @Test
  void anotherUsersFolderStays() throws IOException {
    Path theirs = abandoned(temporary.resolve("discio-expanded-1"));
    AbandonedFolders.deleteIfAbandoned(theirs, () -> "somebody else");
    assertThat(theirs.resolve("image")).exists();
  }

  @Test
  void noLinkIsFollowed() throws IOException {
    Path target = abandoned(temporary.resolve("target"));
    Files.createSymbolicLink(temporary.resolve("discio-expanded-1"), target);
    Path withLink = abandoned(temporary.resolve("discio-expanded-2"));
    Files.createSymbolicLink(withLink.resolve("link"), target);
    Path linkedLock = abandoned(temporary.resolve("discio-expanded-3"));
    Files.delete(linkedLock.resolve(PrivateFolder.LOCK));
    Files.createSymbolicLink(linkedLock.resolve(PrivateFolder.LOCK), target.resolve("image"));

    store.clear();

    assertThat(target.resolve("image")).exists();
    assertThat(linkedLock.resolve("image")).exists();
    assertThat(withLink).doesNotExist();
  }

  private static Path abandoned(Path folder) throws IOException {
    Files.createDirectory(folder);
    Files.createFile(folder.resolve(PrivateFolder.LOCK));
    Files.writeString(folder.resolve("image"), "expanded");
    return folder;
  }
}
