package io.github.discio.internal.storage;

import io.github.discio.model.ByteSource;
import io.github.discio.model.Storage;
import io.github.discio.model.StoredFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Makes compressed files readable by position.
 *
 * <p>The expanded bytes are known by a virtual {@link StoredFile}, such as {@code
 * /discs/a.iso.gz//expanded-from-1234}. It names the compressed file and no temporary place, so it
 * stays valid after the expansion is deleted: a reader that finds none expands the file again. An
 * {@link ExpandingStorage} says where.
 */
public final class Expansions {
  /** What compressors add to a name. Files are judged by content all the same. */
  public static final List<String> SUFFIXES = List.of(".gz", ".bz2", ".xz", ".zst");

  /** A folder under {@code java.io.tmpdir}, for every storage that names no store of its own. */
  public static final ExpansionStore PRIVATE =
      new LocalExpansionStore(() -> Path.of(System.getProperty("java.io.tmpdir")));

  /** Cannot clash with a real location, because no storage reports one with a double slash here. */
  private static final String MARK = "//expanded-from-";

  private static final int MAX_DIGITS = 18;

  private record Key(ExpansionStore store, StoredFile original) {}

  private static final Map<Key, Expansion> KNOWN = new ConcurrentHashMap<>();

  private Expansions() {}

  /**
   * The file itself, or if it is compressed, a virtual file of its expanded bytes that {@link
   * OpenFiles} can read.
   *
   * @throws DiscException if the stream is damaged, or exceeds a limit
   */
  public static StoredFile resolve(Storage storage, StoredFile file) throws IOException {
    if (isVirtual(file) || Compression.of(storage, file).isEmpty()) {
      return file;
    }
    long size =
        storage instanceof ProbingStorage probe
            ? probe.head(file).length
            : expansion(storage, file).size(storage);
    return StoredFile.of(file.location() + MARK + file.size(), size, file.modifiedMillis());
  }

  /** The compressed file that a virtual one stands for; any other file itself. */
  public static StoredFile original(StoredFile file) {
    String location = file.location();
    int digits = location.length();
    while (digits > 0 && location.charAt(digits - 1) >= '0' && location.charAt(digits - 1) <= '9') {
      digits--;
    }
    int count = location.length() - digits;
    if (count == 0 || count > MAX_DIGITS || !location.startsWith(MARK, digits - MARK.length())) {
      return file;
    }
    return StoredFile.of(
        location.substring(0, digits - MARK.length()),
        Long.parseLong(location.substring(digits)),
        file.modifiedMillis());
  }

  /** Whether a store already holds the expansion of a compressed file. */
  public static boolean isIn(ExpansionStore store, StoredFile compressed) throws IOException {
    return store.find(Expansion.nameOf(compressed)).isPresent();
  }

  /** Deletes all that a store holds. */
  public static void clear(ExpansionStore store) throws IOException {
    KNOWN.keySet().removeIf(key -> key.store.equals(store));
    store.clear();
  }

  static ExpansionStore storeOf(Storage storage, StoredFile compressed) {
    return storage instanceof ExpandingStorage chooser
        ? chooser.expansionStore(compressed)
        : PRIVATE;
  }

  /** Opens a stored or virtual file. */
  static ByteSource open(Storage storage, StoredFile file) throws IOException {
    if (!isVirtual(file)) {
      return storage.open(file);
    }
    return storage instanceof ProbingStorage probe
        ? probe.openHead(original(file))
        : expansion(storage, original(file)).open(storage, file.size());
  }

  static boolean isVirtual(StoredFile file) {
    return !original(file).equals(file);
  }

  private static Expansion expansion(Storage storage, StoredFile original) {
    return KNOWN.computeIfAbsent(
        new Key(storeOf(storage, original), original),
        key -> new Expansion(key.store, key.original));
  }
}
