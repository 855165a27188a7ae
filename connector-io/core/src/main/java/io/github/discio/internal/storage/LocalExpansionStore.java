package io.github.discio.internal.storage;

import static java.util.Objects.requireNonNull;

import io.github.discio.internal.problem.Problems;
import io.github.discio.model.ByteSource;
import io.github.discio.model.StoredFile;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Keeps expansions as sparse local files. Those that this JVM made are deleted when it exits.
 *
 * <p>They take about half of the room at most, since the output often lies on the same disk. Beyond
 * that, the least recently used are evicted. Those in use are not, and may take more. If they fill
 * the disk, one writer waits for the readers, and the other writers start again after it.
 */
public final class LocalExpansionStore implements ExpansionStore {
  static final String PARTIAL = ".partial";

  /** The disk is nearly full when the expansions take this many times the space that is left. */
  private static final int NEARLY_FULL = 8;

  /** The wait for room ends, because a reader may itself be waiting for the writer. */
  private static final Duration PATIENCE = Duration.ofMinutes(2);

  private static final long POLL_MILLIS = 20;

  /** Where the private folder is made, or null if the store was given its folder. */
  private final @Nullable Supplier<Path> temporary;

  private final ToLongFunction<Path> usableSpace;
  private final Duration patience;
  private final WritersTurn turn = new WritersTurn();
  private final ExpansionUsage usage = new ExpansionUsage();
  private final Set<Path> made = new HashSet<>();
  private final Set<Path> writing = new HashSet<>();
  private @Nullable Path folder;
  private @Nullable PrivateFolder privateFolder;
  private @Nullable Thread exitHook;
  private boolean swept;
  private boolean exiting;

  /** A store in a folder that holds nothing else, and that other processes may share. */
  public LocalExpansionStore(Path folder) {
    this(folder, LocalExpansionStore::usableSpaceOf, PATIENCE);
  }

  LocalExpansionStore(Path folder, ToLongFunction<Path> usableSpace, Duration patience) {
    this.temporary = null;
    this.folder = folder;
    this.usableSpace = usableSpace;
    this.patience = patience;
  }

  /** A store in a new {@link PrivateFolder} under {@code temporary}. */
  LocalExpansionStore(Supplier<Path> temporary) {
    this.temporary = temporary;
    this.usableSpace = LocalExpansionStore::usableSpaceOf;
    this.patience = PATIENCE;
  }

  /** A file system that tells no size, as some of FUSE do, is taken to have room. */
  private static long usableSpaceOf(Path folder) {
    File file = folder.toFile();
    long usable = file.getUsableSpace();
    return usable == 0 && file.getTotalSpace() == 0 ? Long.MAX_VALUE : usable;
  }

  @Override
  public synchronized Optional<StoredFile> find(String name) throws IOException {
    return folder == null
        ? Optional.empty()
        : LocalStorage.INSTANCE.stat(LocalPaths.location(folder.resolve(name)));
  }

  @Override
  public synchronized Closeable pin(String name) {
    usage.pin(name);
    AtomicBoolean pinned = new AtomicBoolean(true);
    return () -> {
      if (pinned.getAndSet(false)) {
        unpin(name);
      }
    };
  }

  private synchronized void unpin(String name) {
    usage.unpin(name);
  }

  @Override
  public void put(String name, InputStream bytes) throws IOException {
    write(name, bytes, false);
  }

  @Override
  public void put(String name, Source source) throws IOException {
    turn.run(
        () -> {
          try (InputStream bytes = source.open()) {
            write(name, bytes, true);
          }
        });
  }

  private void write(String name, InputStream bytes, boolean mayWait) throws IOException {
    Path partial = start(name);
    AtomicBoolean patient = new AtomicBoolean(mayWait);
    try {
      try (FileChannel out = FileChannel.open(partial, StandardOpenOption.WRITE)) {
        SparseCopy.Room room =
            count -> {
              makeRoom(partial, count);
              patient.set(patient.get() && awaitRoom());
            };
        new SparseCopy(out, partial, room).copy(bytes);
      }
      finish(partial, name);
    } finally {
      remove(partial);
    }
  }

  private synchronized Path start(String name) throws IOException {
    if (exitHook == null && !exiting) {
      exitHook = new Thread(this::deleteAtExit, "discio-expansions");
      try {
        Runtime.getRuntime().addShutdownHook(exitHook);
      } catch (IllegalStateException alreadyExiting) {
        exiting = true;
      }
    }
    if (exiting) {
      throw new IOException("nothing is expanded while Java exits");
    }
    if (folder == null || !Files.isDirectory(folder)) {
      folder = makeFolder();
    }
    Path partial = Files.createFile(folder.resolve(name + "." + UUID.randomUUID() + PARTIAL));
    made.add(partial);
    writing.add(partial);
    return partial;
  }

  private synchronized Path makeFolder() throws IOException {
    if (temporary == null) {
      return Files.createDirectories(requireNonNull(folder));
    }
    if (!swept) {
      swept = true;
      AbandonedFolders.deleteIn(temporary.get());
    }
    unlockFolder();
    privateFolder = new PrivateFolder(temporary.get());
    return privateFolder.path();
  }

  private synchronized void finish(Path partial, String name) throws IOException {
    made.add(Files.move(partial, partial.resolveSibling(name), StandardCopyOption.ATOMIC_MOVE));
    usage.remove(name);
    usage.add(name, usage.remove(nameOf(partial)));
  }

  private synchronized void makeRoom(Path partial, int bytes) throws IOException {
    usage.add(nameOf(partial), bytes);
    evictIdle();
    evictIfNearlyFull();
  }

  /** Waits while others' expansions fill the disk. Returns false if it has waited in vain. */
  private synchronized boolean awaitRoom() throws IOException {
    long start = System.nanoTime();
    while (usable() < margin() && usage.fileCount() > 1) {
      turn.takeOrGiveWay();
      if (System.nanoTime() - start >= patience.toNanos()) {
        return false;
      }
      try {
        wait(POLL_MILLIS);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new InterruptedIOException("interrupted while waiting for room to expand an image");
      }
      evictIfNearlyFull();
    }
    return true;
  }

  private synchronized void evictIfNearlyFull() throws IOException {
    while (usable() < Math.max(margin(), usage.totalBytes() / NEARLY_FULL)) {
      Optional<String> victim = leftByAnother().or(usage::oldestUnpinned);
      if (victim.isEmpty()) {
        break;
      }
      delete(victim.get());
    }
  }

  private synchronized void evictIdle() throws IOException {
    while (usage.totalBytes() > usable()) {
      Optional<String> victim = usage.oldestIdle();
      if (victim.isEmpty()) {
        break;
      }
      delete(victim.get());
    }
  }

  /** Every writer may write a buffer before the next check. */
  private synchronized long margin() {
    return 2L * SparseCopy.BUFFER * writing.size();
  }

  private synchronized long usable() {
    return folder == null ? Long.MAX_VALUE : usableSpace.applyAsLong(folder);
  }

  /** A whole expansion that another process made, such as a killed run of the same job. */
  private synchronized Optional<String> leftByAnother() throws IOException {
    if (temporary != null || folder == null) {
      return Optional.empty();
    }
    return LocalStorage.INSTANCE.list(LocalPaths.location(folder)).stream()
        .map(LocalExpansionStore::nameOf)
        .filter(name -> !name.endsWith(PARTIAL) && usage.isUnknown(name))
        .findFirst();
  }

  @Override
  public synchronized ByteSource open(StoredFile expansion) throws IOException {
    Closeable pin = pin(nameOf(expansion));
    try {
      // The output may have grown since the last expansion was written.
      evictIdle();
      return new PinnedSource(LocalStorage.INSTANCE.open(expansion), pin);
    } catch (IOException | RuntimeException e) {
      pin.close();
      throw e;
    }
  }

  @Override
  public synchronized void delete(String name) throws IOException {
    usage.remove(name);
    if (folder != null) {
      remove(folder.resolve(name));
    }
  }

  @Override
  public synchronized void clear() throws IOException {
    if (temporary != null) {
      AbandonedFolders.deleteIn(temporary.get());
    }
    Path cleared = folder;
    if (cleared == null || !Files.isDirectory(cleared, LinkOption.NOFOLLOW_LINKS)) {
      return;
    }
    try (DirectoryStream<Path> files = Files.newDirectoryStream(cleared)) {
      for (Path file : files) {
        if (!writing.contains(file) && !file.endsWith(PrivateFolder.LOCK)) {
          Files.deleteIfExists(file);
        }
      }
    } catch (NoSuchFileException clearedByAnother) {
      // Nothing is left to delete.
    }
    made.stream()
        .filter(file -> !writing.contains(file))
        .forEach(file -> usage.remove(nameOf(file)));
    made.retainAll(writing);
    tidy();
  }

  private synchronized void remove(Path file) throws IOException {
    writing.remove(file);
    usage.remove(nameOf(file));
    Files.deleteIfExists(file);
    made.remove(file);
    tidy();
  }

  /** With the last file goes the folder, and the hook, which would pin this class's loader. */
  private synchronized void tidy() throws IOException {
    Path emptied = folder;
    if (!made.isEmpty() || emptied == null) {
      return;
    }
    try {
      if (exitHook != null && !exiting) {
        Runtime.getRuntime().removeShutdownHook(exitHook);
        exitHook = null;
      }
    } catch (IllegalStateException alreadyExiting) {
      exiting = true;
    }
    unlockFolder();
    try {
      Files.deleteIfExists(emptied);
    } catch (DirectoryNotEmptyException shared) {
      // Whoever deletes the last file deletes the folder.
    }
  }

  private synchronized void unlockFolder() throws IOException {
    PrivateFolder locked = privateFolder;
    if (locked != null) {
      privateFolder = null;
      // Once its name is free, another user could make a folder of that name.
      folder = null;
      locked.close();
    }
  }

  private synchronized void deleteAtExit() {
    exiting = true;
    for (Path file : List.copyOf(made)) {
      try {
        remove(file);
      } catch (IOException e) {
        System.err.println("warning: an expanded image is left behind: " + Problems.describe(e));
      }
    }
  }

  private static String nameOf(Path file) {
    return String.valueOf(file.getFileName());
  }

  private static String nameOf(StoredFile file) {
    String location = file.location().replace(File.separatorChar, '/');
    return location.substring(location.lastIndexOf('/') + 1);
  }
}
