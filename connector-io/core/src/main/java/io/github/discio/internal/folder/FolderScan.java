package io.github.discio.internal.folder;

import io.github.discio.internal.disc.PathFilter;
import io.github.discio.internal.problem.ProblemKind;
import io.github.discio.internal.problem.Problems;
import io.github.discio.internal.storage.LocalPaths;
import io.github.discio.internal.tree.Names;
import io.github.discio.internal.tree.UndeclaredText;
import io.github.discio.internal.tree.Walk;
import io.github.discio.model.Attributes;
import io.github.discio.model.Content;
import io.github.discio.model.DiscEntry;
import io.github.discio.model.EntryType;
import io.github.discio.model.StoredFile;
import io.github.discio.options.ReadOptions;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Lists a local folder as entries. Links are listed, never followed. System calls take most of the
 * time, so background threads read the next few folders ahead.
 */
public final class FolderScan {
  private static final int THREADS = Math.min(8, Runtime.getRuntime().availableProcessors());
  private static final int FOLDERS_AHEAD = 4 * THREADS;

  /** The most file statuses that are read ahead for one folder, which bounds the memory. */
  private static final int STATUSES_AHEAD = 4096;

  private record Pending(Path folder, String path) {}

  /** A name in a folder, with its status if that is already known. */
  private static final class Child {
    final Path file;
    final byte[] name;
    final @Nullable FileStatus status;

    Child(Path file, byte[] name, @Nullable FileStatus status) {
      this.file = file;
      this.name = name;
      this.status = status;
    }
  }

  private record Started(String path, Future<List<Child>> children) {}

  private final UndeclaredText text;
  private final PathFilter filter;
  private final Walk walk;
  private final Deque<Pending> pending = new ArrayDeque<>();
  private final Map<Object, Content> hardLinks = new HashMap<>();

  private FolderScan(ReadOptions options, Walk walk) {
    this.text = new UndeclaredText(options.charset().orElse(null));
    this.filter = new PathFilter(options.includedPaths(), options.excludedPaths());
    this.walk = walk;
  }

  /**
   * Passes the entries to {@code entries}, in an order that depends only on their names. Whatever
   * cannot be read is reported as an error.
   */
  public static void scan(
      Path root, ReadOptions options, Problems problems, Consumer<DiscEntry> entries)
      throws IOException {
    FolderScan scan = new FolderScan(options, new Walk(problems, entries));
    List<Child> children = scan.read(new Pending(root.toRealPath(), ""));
    scan.list("", children);
    ExecutorService threads = Executors.newFixedThreadPool(THREADS);
    try {
      scan.listPending(threads);
      scan.filter.warnOfUnmatched(problems);
    } finally {
      threads.shutdownNow();
    }
  }

  private void listPending(ExecutorService threads) throws InterruptedIOException {
    Deque<Started> ahead = new ArrayDeque<>();
    while (!pending.isEmpty() || !ahead.isEmpty()) {
      while (!pending.isEmpty() && ahead.size() < FOLDERS_AHEAD) {
        Pending folder = pending.remove();
        ahead.add(new Started(folder.path, threads.submit(() -> read(folder))));
      }
      Started next = ahead.remove();
      try {
        list(next.path, next.children.get());
      } catch (ExecutionException e) {
        if (!(e.getCause() instanceof IOException cause)) {
          throw new IllegalStateException("listing " + next.path + " failed", e);
        }
        report(next.path, cause);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new InterruptedIOException("the listing was interrupted");
      }
    }
  }

  /** Runs on any thread. */
  private List<Child> read(Pending directory) throws IOException {
    List<Path> files = new ArrayList<>();
    try (DirectoryStream<Path> stream = Files.newDirectoryStream(directory.folder)) {
      stream.forEach(files::add);
    } catch (DirectoryIteratorException e) {
      throw e.getCause();
    }
    Collections.sort(files);
    List<Child> children = new ArrayList<>(files.size());
    for (Path file : files) {
      Path name = file.getFileName();
      // Never stat an excluded path: it may be a mount that hangs.
      boolean wanted =
          children.size() < STATUSES_AHEAD
              && !filter.excludes(Names.join(directory.path, name.toString()));
      children.add(new Child(file, LocalPaths.bytes(name), wanted ? tryStatus(file) : null));
    }
    return children;
  }

  private static @Nullable FileStatus tryStatus(Path file) {
    try {
      return FileStatus.of(file);
    } catch (IOException e) {
      // visit() tries again, and reports the failure in order.
      return null;
    }
  }

  private void list(String directory, List<Child> children) {
    List<String> decoded = new ArrayList<>(children.size());
    for (Child child : children) {
      decoded.add(decode(child.name, directory));
    }
    List<String> names = walk.components(directory, decoded, ProblemKind.NO_OFFSET);
    for (int i = 0; i < names.size(); i++) {
      String path = Names.join(directory, names.get(i));
      try {
        if (!filter.excludes(path)) {
          visit(children.get(i), path);
        }
      } catch (IOException e) {
        report(path, e);
      }
    }
  }

  private void visit(Child child, String path) throws IOException {
    FileStatus status = child.status != null ? child.status : FileStatus.of(child.file);
    if (status.type() == EntryType.DIRECTORY) {
      pending.add(new Pending(child.file, path));
    }
    if (!filter.accepts(path)) {
      return;
    }
    // Access times are left out: reading changes them, and the same folder must give the same
    // volume.
    DiscEntry.Builder entry =
        DiscEntry.builder(path, status.type())
            .recordedName(child.name)
            .modified(status.modified().toInstant());
    FileStatus.Unix unix = status.unix();
    if (unix != null) {
      entry.mode(unix.mode()).uid(unix.uid()).gid(unix.gid());
    }
    if (status.type() == EntryType.FILE) {
      entry.content(content(child.file, status));
    } else if (status.type() == EntryType.SYMLINK) {
      entry.target(decode(LocalPaths.bytes(Files.readSymbolicLink(child.file)), path));
    } else if (status.type() == EntryType.OTHER && unix != null) {
      describeSpecial(entry, unix);
    }
    walk.add(entry.build());
  }

  private Content content(Path file, FileStatus status) throws IOException {
    // Check now, when only this file is lost. A failure while copying would fail its whole volume.
    if (!status.readable()) {
      throw new AccessDeniedException(file.toString());
    }
    Content content =
        Content.of(
            StoredFile.of(LocalPaths.location(file), status.size(), status.modified().toMillis()));
    Object inode = status.unix() == null ? null : status.unix().inode();
    return inode == null ? content : hardLinks.computeIfAbsent(inode, key -> content);
  }

  private static void describeSpecial(DiscEntry.Builder entry, FileStatus.Unix unix) {
    String special = unix.special();
    if (special != null) {
      entry.attribute(Attributes.SPECIAL, special);
    }
    if ("char".equals(special) || "block".equals(special)) {
      // Linux keeps the low bits of both numbers in the low word of dev_t, and the rest above.
      long device = unix.device();
      long major = ((device >>> 8) & 0xFFF) | ((device >>> 32) & 0xFFFF_F000L);
      long minor = (device & 0xFF) | ((device >>> 12) & 0xFFFF_FF00L);
      entry.attribute(Attributes.DEVICE, major + "," + minor);
    }
  }

  private void report(String path, IOException cause) {
    walk.problems().add(Problems.of(walk.problems().image(), path, cause));
  }

  private String decode(byte[] bytes, String where) {
    return text.decode(bytes, walk.problems(), where, ProblemKind.NO_OFFSET);
  }
}
