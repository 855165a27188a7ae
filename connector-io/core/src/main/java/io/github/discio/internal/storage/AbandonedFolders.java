package io.github.discio.internal.storage;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.UserPrincipal;
import java.util.ArrayList;
import java.util.List;

/** Deletes each {@link PrivateFolder} of this user whose process has died. */
final class AbandonedFolders {
  private AbandonedFolders() {}

  /** Never fails, since what an earlier run left is no reason to stop this one. */
  static void deleteIn(Path parent) {
    try {
      List<Path> folders = list(parent, PrivateFolder.PREFIX + "*");
      // To close any channel on one of our own lock files would free its POSIX lock.
      folders.removeIf(
          folder -> String.valueOf(folder.getFileName()).startsWith(PrivateFolder.OWN_PREFIX));
      if (!folders.isEmpty()) {
        UserPrincipal user = currentUser(parent);
        folders.forEach(folder -> deleteIfAbandoned(folder, user));
      }
    } catch (IOException unusable) {
      // Expanding into this place reports the fault, if it matters.
    }
  }

  static void deleteIfAbandoned(Path folder, UserPrincipal user) {
    Path lock = folder.resolve(PrivateFolder.LOCK);
    try {
      if (!Files.isDirectory(folder, NOFOLLOW_LINKS)
          || !Files.getOwner(folder, NOFOLLOW_LINKS).equals(user)
          || !Files.isRegularFile(lock, NOFOLLOW_LINKS)) {
        return;
      }
      try (FileChannel channel = FileChannel.open(lock, WRITE, NOFOLLOW_LINKS)) {
        if (channel.tryLock() == null) {
          return;
        }
        for (Path file : list(folder, "*")) {
          if (!file.equals(lock)) {
            Files.deleteIfExists(file);
          }
        }
        // It goes last, so that the next run finishes the work if this one is killed too.
        Files.delete(lock);
      }
      Files.delete(folder);
    } catch (IOException | OverlappingFileLockException left) {
      // Another run is deleting the folder, or else the next one tries again.
    }
  }

  /** Asks a new file for its owner, because in a container the user often has no name. */
  private static UserPrincipal currentUser(Path parent) throws IOException {
    Path probe = Files.createTempFile(parent, "discio-owner-", null);
    try {
      return Files.getOwner(probe, NOFOLLOW_LINKS);
    } finally {
      Files.delete(probe);
    }
  }

  private static List<Path> list(Path folder, String glob) throws IOException {
    List<Path> found = new ArrayList<>();
    try (DirectoryStream<Path> children = Files.newDirectoryStream(folder, glob)) {
      children.forEach(found::add);
    } catch (DirectoryIteratorException e) {
      throw e.getCause();
    }
    return found;
  }
}
