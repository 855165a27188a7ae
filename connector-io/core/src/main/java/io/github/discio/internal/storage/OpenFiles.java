package io.github.discio.internal.storage;

import static java.util.Objects.requireNonNull;

import io.github.discio.internal.problem.IoProblem;
import io.github.discio.model.ByteSource;
import io.github.discio.model.DiscException;
import io.github.discio.model.Storage;
import io.github.discio.model.StoredFile;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Keeps the stored files that were read last open, and notices when one changes. Not thread-safe.
 */
public final class OpenFiles implements Closeable {
  private static final int MAX_OPEN = 4;

  private final Storage storage;
  private final Map<StoredFile, ByteSource> open = new LinkedHashMap<>(8, 0.75f, true);
  private final Set<StoredFile> unverified = new LinkedHashSet<>();
  private final Map<StoredFile, String> changes = new HashMap<>();

  public OpenFiles(Storage storage) {
    this.storage = storage;
  }

  /** Fills a buffer from files that are laid end to end. */
  public void readFully(List<StoredFile> files, long position, ByteBuffer into) throws IOException {
    long start = 0;
    for (StoredFile file : files) {
      while (into.hasRemaining() && position < start + file.size()) {
        position += read(file, position - start, into);
      }
      start += file.size();
    }
    if (into.hasRemaining()) {
      throw IoProblem.PAST_END.at(position, "the image ends after " + start + " bytes");
    }
  }

  /** Throws unless all files that were read since the last call are still as they were listed. */
  public void verifyUnchanged() throws IOException {
    List<StoredFile> files = List.copyOf(unverified);
    for (StoredFile file : files) {
      lookForChange(file);
    }
    unverified.clear();
    refuseChanged(files);
  }

  /** Throws if any of the files was ever seen to have changed. The storage is not asked. */
  public void refuseChanged(List<StoredFile> files) throws DiscException {
    for (StoredFile file : changes.isEmpty() ? List.<StoredFile>of() : files) {
      String change = changes.get(file);
      if (change != null) {
        throw IoProblem.SOURCE_CHANGED.exception(change);
      }
    }
  }

  private int read(StoredFile file, long position, ByteBuffer into) throws IOException {
    ByteSource source = source(file);
    if (!(source instanceof CheckedSource checked && checked.refusesChanges())) {
      unverified.add(file);
    }
    int limit = into.limit();
    into.limit(into.position() + (int) Math.min(into.remaining(), file.size() - position));
    try {
      int count = source.read(into, position);
      if (count <= 0) {
        throw IoProblem.SOURCE_CHANGED.at(
            position, file + " now ends at byte " + position + " or before");
      }
      return count;
    } finally {
      into.limit(limit);
    }
  }

  private ByteSource source(StoredFile file) throws IOException {
    ByteSource source = open.get(file);
    if (source == null) {
      if (Expansions.isVirtual(file)) {
        closeExpansions();
      }
      if (open.size() == MAX_OPEN) {
        requireNonNull(open.remove(open.keySet().iterator().next())).close();
      }
      lookForChange(file);
      refuseChanged(List.of(file));
      source = Expansions.open(storage, file);
      open.put(file, source);
    }
    return source;
  }

  /** An open expansion cannot be evicted, so a reader keeps only one open. */
  private void closeExpansions() throws IOException {
    for (StoredFile file : List.copyOf(open.keySet())) {
      if (Expansions.isVirtual(file)) {
        requireNonNull(open.remove(file)).close();
      }
    }
  }

  private void lookForChange(StoredFile file) throws IOException {
    changeOf(Expansions.original(file), storage).ifPresent(change -> changes.put(file, change));
  }

  /** Asks the storage, and says in words how a file differs from what was listed, if it does. */
  public static Optional<String> changeOf(StoredFile listed, Storage storage) throws IOException {
    StoredFile now = storage.stat(listed.location()).orElse(null);
    if (now == null) {
      return Optional.of(listed.location() + " is gone");
    }
    return now.size() == listed.size() && isSameTime(listed, now)
        ? Optional.empty()
        : Optional.of("the source was listed as " + listed + " but is now " + now);
  }

  /** A store may list milliseconds, but give a single file's time in HTTP's whole seconds. */
  private static boolean isSameTime(StoredFile listed, StoredFile now) {
    long millis = listed.modifiedMillis();
    return now.modifiedMillis() == millis
        || (now.modifiedMillis() == millis - Math.floorMod(millis, 1000)
            && !LocalPaths.isLocal(listed.location()));
  }

  @Override
  public void close() throws IOException {
    IOException failure = null;
    for (ByteSource source : open.values()) {
      try {
        source.close();
      } catch (IOException e) {
        failure = e;
      }
    }
    open.clear();
    if (failure != null) {
      throw failure;
    }
  }
}
