package io.github.discio.internal.folder;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.discio.internal.bridge.WriteProblem;
import io.github.discio.internal.content.ContentCopier;
import io.github.discio.internal.content.ContentReader;
import io.github.discio.internal.content.ExpectedDigest;
import io.github.discio.internal.problem.Problems;
import io.github.discio.internal.storage.Expansions;
import io.github.discio.internal.storage.LocalPaths;
import io.github.discio.model.Content;
import io.github.discio.model.DiscEntry;
import io.github.discio.model.EntryType;
import io.github.discio.model.Extent;
import io.github.discio.model.Hash;
import io.github.discio.model.Problem;
import io.github.discio.model.Storage;
import io.github.discio.model.StoredFile;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributeView;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermission;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.LongConsumer;

/**
 * Writes entries below a local folder. Each file is written in a staging folder, and then moved
 * into place.
 */
public final class FolderWriter implements EntryWriter {
  /** Setuid, setgid and sticky bits from an untrusted image are not restored. */
  private static final int SAFE_MODE_BITS = 0777;

  private static final PosixFilePermission[] PERMISSIONS = PosixFilePermission.values();

  private final SafeTree tree;
  private final ContentReader reader;
  private final boolean overwrite;
  private final LongConsumer progress;
  private final Path staging;
  private final Path staged;

  public FolderWriter(Path root, Storage sources, boolean overwrite, LongConsumer progress)
      throws IOException {
    Files.createDirectories(Files.isDirectory(root) ? root.toRealPath() : root);
    this.tree = new SafeTree(root);
    this.reader = new ContentReader(sources);
    this.overwrite = overwrite;
    this.progress = progress;
    this.staging = Files.createTempDirectory(root, ".discio-");
    this.staged = staging.resolve("part");
  }

  /**
   * Writes an entry at its path. A directory gets its time and mode from {@link #finishDirectory}.
   */
  @Override
  public void write(DiscEntry entry, ExpectedDigest expected, Warnings warnings)
      throws IOException {
    Problem failure = entry.failure().orElse(null);
    if (failure != null && entry.type() != EntryType.DIRECTORY) {
      throw Problems.exception(failure);
    }
    if (entry.type() == EntryType.OTHER) {
      warnings.loss(WriteProblem.NOT_RECORDED, "devices, pipes and sockets are not made");
      return;
    }
    if (entry.type() == EntryType.DIRECTORY) {
      tree.directory(entry.path());
    } else {
      Path place = tree.place(entry.path());
      try {
        if (entry.type() == EntryType.SYMLINK) {
          writeLink(entry, place, warnings);
        } else {
          writeFile(entry, expected, place, warnings);
        }
      } catch (IOException e) {
        Files.deleteIfExists(staged);
        throw e;
      }
    }
    String name = SafeTree.localName(entry.name());
    if (!name.equals(entry.name())) {
      warnings.loss(
          WriteProblem.NAME_CHANGED,
          "this system cannot hold the name, so it is written as '" + name + "'");
    }
  }

  /** Restores a directory's time and mode, once all below it is written and finished. */
  @Override
  public void finishDirectory(DiscEntry entry, Warnings warnings) throws IOException {
    restore(entry, tree.directory(entry.path()), warnings);
  }

  private void writeFile(DiscEntry entry, ExpectedDigest expected, Path place, Warnings warnings)
      throws IOException {
    // Verify even after a failed copy, or a changed source would be blamed on the next entry.
    Closeable verification = () -> reader.verifyUnchanged(entry);
    try (verification;
        FileChannel out =
            FileChannel.open(staged, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
      ContentCopier copier =
          new ContentCopier(reader, Hash.NONE, ContentCopier.Sink.of(out), progress);
      if (expected.hash() == Hash.NONE) {
        copyAroundHoles(entry, copier, out);
      } else {
        copier.copy(entry, expected);
      }
      copier.flush();
    }
    restore(entry, staged, warnings);
    if (!publishIfAbsent(place)) {
      boolean same =
          Files.isRegularFile(place, LinkOption.NOFOLLOW_LINKS)
              && Files.mismatch(staged, place) < 0;
      settleConflict(entry, place, same);
    }
  }

  private static void copyAroundHoles(DiscEntry entry, ContentCopier copier, FileChannel out)
      throws IOException {
    long from = 0;
    long position = 0;
    for (Extent extent :
        entry.content().encoding() == Content.Encoding.NONE
            ? entry.content().extents()
            : List.<Extent>of()) {
      if (extent.isHole()) {
        copier.copy(entry, from, position);
        copier.flush();
        // The last byte of a file is always written, which sets its size.
        from = Math.min(position + extent.length(), entry.size() - 1);
        out.position(from);
      }
      position += extent.length();
    }
    copier.copy(entry, from, entry.size());
  }

  /**
   * Gives the staged file its name, unless that exists. Uses a hard link, which is Java's only
   * atomic way to do so without replacing anything.
   */
  private boolean publishIfAbsent(Path place) throws IOException {
    try {
      try {
        Files.createLink(place, staged);
      } catch (FileAlreadyExistsException e) {
        return false;
      } catch (FileSystemException | UnsupportedOperationException noHardLinks) {
        Files.move(staged, place);
        return true;
      }
    } catch (FileAlreadyExistsException e) {
      return false;
    }
    Files.delete(staged);
    return true;
  }

  private void writeLink(DiscEntry entry, Path place, Warnings warnings) throws IOException {
    String recorded = entry.target().orElseThrow();
    Path target = LocalPaths.of(recorded);
    String written = new String(LocalPaths.bytes(target), UTF_8);
    if (!written.equals(recorded)) {
      warnings.warn(
          WriteProblem.NOT_RECORDED,
          "the link's target '" + recorded + "' is written as '" + written + "'");
    }
    try {
      Files.createSymbolicLink(place, target);
    } catch (FileAlreadyExistsException e) {
      Files.createSymbolicLink(staged, target);
      settleConflict(
          entry,
          place,
          Files.isSymbolicLink(place) && Files.readSymbolicLink(place).equals(target));
    }
    restore(entry, place, warnings);
  }

  private void settleConflict(DiscEntry entry, Path place, boolean same) throws IOException {
    if (same) {
      Files.delete(staged);
    } else if (Files.isDirectory(place, LinkOption.NOFOLLOW_LINKS)) {
      throw WriteProblem.PATH_TAKEN.exception("a folder stands at " + place);
    } else if (!overwrite) {
      throw WriteProblem.OUTPUT_EXISTS.exception(
          "something else stands at " + place + ", and is replaced only on request");
    } else if (isSourceOf(entry, place)) {
      throw WriteProblem.OUTPUT_IS_INPUT.exception(place + " is the image itself");
    } else {
      Files.move(staged, place, StandardCopyOption.ATOMIC_MOVE);
    }
  }

  private static boolean isSourceOf(DiscEntry entry, Path place) throws IOException {
    for (StoredFile read : entry.content().files()) {
      StoredFile source = Expansions.original(read);
      if (LocalPaths.isLocal(source.location())
          && Files.exists(place)
          && Files.isSameFile(place, LocalPaths.at(source.location()))) {
        return true;
      }
    }
    return false;
  }

  private static void restore(DiscEntry entry, Path file, Warnings warnings) {
    boolean link = entry.type() == EntryType.SYMLINK;
    LinkOption[] options = link ? new LinkOption[] {LinkOption.NOFOLLOW_LINKS} : new LinkOption[0];
    try {
      if (entry.modified().isPresent()) {
        Instant modified = entry.modified().orElseThrow();
        Files.getFileAttributeView(file, BasicFileAttributeView.class, options)
            .setTimes(fileTime(modified), fileTime(entry.accessed().orElse(modified)), null);
      }
      PosixFileAttributeView posix =
          link ? null : Files.getFileAttributeView(file, PosixFileAttributeView.class);
      if (posix != null && entry.mode().isPresent()) {
        posix.setPermissions(permissions(entry.mode().orElseThrow() & SAFE_MODE_BITS));
      }
    } catch (IOException e) {
      warnings.loss(
          WriteProblem.NOT_RECORDED, "its time or mode could not be set: " + Problems.describe(e));
    }
  }

  /**
   * Truncates times before 1970 to seconds. Java 17 passes their fraction to the kernel wrongly,
   * which loses the whole time.
   */
  private static FileTime fileTime(Instant time) {
    return FileTime.from(
        time.isBefore(Instant.EPOCH) ? time.truncatedTo(ChronoUnit.SECONDS) : time);
  }

  private static Set<PosixFilePermission> permissions(int mode) {
    Set<PosixFilePermission> permissions = EnumSet.noneOf(PosixFilePermission.class);
    for (int i = 0; i < PERMISSIONS.length; i++) {
      if ((mode & (0400 >> i)) != 0) {
        permissions.add(PERMISSIONS[i]);
      }
    }
    return permissions;
  }

  @Override
  public List<Problem> takeReadWarnings(String image) {
    return reader.takeWarnings(image);
  }

  @Override
  public void close() throws IOException {
    try (reader) {
      Files.deleteIfExists(staged);
      Files.deleteIfExists(staging);
    }
  }
}
