package io.github.discio.internal.storage;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A new folder that only this user can enter. It holds a locked file, whose lock the system frees
 * when the process dies, so that {@link AbandonedFolders} can tell it from a killed run's.
 */
final class PrivateFolder implements Closeable {
  static final String PREFIX = "discio-expanded-";
  static final String LOCK = "owner.lock";

  /**
   * Starts the names of this process's folders, whichever class loader made them. The time is there
   * because in a container every run has the same process id.
   */
  static final String OWN_PREFIX =
      PREFIX
          + ProcessHandle.current().pid()
          + "."
          + ProcessHandle.current().info().startInstant().map(Instant::toEpochMilli).orElse(0L)
          + ".";

  private final Path path;
  private final @Nullable FileChannel lock;

  PrivateFolder(Path parent) throws IOException {
    path = Files.createTempDirectory(parent, OWN_PREFIX);
    lock = lock(path);
  }

  Path path() {
    return path;
  }

  /** The file gets its name only once it is locked, or the folder would look abandoned. */
  private static @Nullable FileChannel lock(Path folder) throws IOException {
    Path unnamed = folder.resolve(LOCK + ".new");
    FileChannel channel = null;
    try {
      channel = FileChannel.open(unnamed, CREATE_NEW, WRITE);
      if (channel.tryLock() != null) {
        Files.move(unnamed, folder.resolve(LOCK), ATOMIC_MOVE);
        return channel;
      }
    } catch (IOException noLocks) {
      // Some network file systems have no locks. A folder without the file is never swept.
    }
    if (channel != null) {
      channel.close();
    }
    Files.deleteIfExists(unnamed);
    return null;
  }

  /** Frees the lock and deletes its file, but not the folder. */
  @Override
  public void close() throws IOException {
    try (lock) {
      Files.deleteIfExists(path.resolve(LOCK));
    }
  }
}
