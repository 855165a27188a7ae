package io.github.discio.internal.storage;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.discio.internal.problem.IoProblem;
import io.github.discio.model.ByteSource;
import io.github.discio.model.Hash;
import io.github.discio.model.Storage;
import io.github.discio.model.StoredFile;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.util.HexFormat;

/** The cached expansion of one compressed file. Its lock makes concurrent readers expand once. */
final class Expansion {
  /** Twice the largest disc, a BD-XL. */
  static final long MAX_BYTES = 1L << 38;

  private static final int MAX_ATTEMPTS = 3;

  private interface Step<T> {
    T run() throws IOException;
  }

  private final ExpansionStore store;
  private final StoredFile original;
  private final String name;
  private int holders;

  /** Whether it was made for a scope. If not, a job relies on it, and it outlasts all scopes. */
  private boolean scoped;

  Expansion(ExpansionStore store, StoredFile original) {
    this.store = store;
    this.original = original;
    this.name = nameOf(original);
  }

  static String nameOf(StoredFile original) {
    byte[] digest =
        Hash.SHA256.newDigest().orElseThrow().digest(original.toString().getBytes(UTF_8));
    return HexFormat.of().formatHex(digest, 0, 16);
  }

  synchronized long size(Storage storage) throws IOException {
    return whilePinned(() -> findOrMake(storage).size());
  }

  /** Opens the expanded bytes, of which there were {@code size} when they were listed. */
  synchronized ByteSource open(Storage storage, long size) throws IOException {
    return whilePinned(() -> store.open(findOrMake(storage, size)));
  }

  /** The pin holds off this process's evictions. One by another process costs another attempt. */
  private <T> T whilePinned(Step<T> step) throws IOException {
    Closeable pin = store.pin(name);
    try (pin) {
      for (int attempt = 1; ; attempt++) {
        try {
          return step.run();
        } catch (NoSuchFileException evicted) {
          if (attempt == MAX_ATTEMPTS) {
            throw evicted;
          }
        }
      }
    }
  }

  private StoredFile findOrMake(Storage storage, long size) throws IOException {
    StoredFile cached = findOrMake(storage);
    if (cached.size() != size) {
      store.delete(name);
      cached = findOrMake(storage);
    }
    if (cached.size() != size) {
      throw IoProblem.SOURCE_CHANGED.exception(
          original + " expanded to " + size + " bytes, but now to " + cached.size());
    }
    return cached;
  }

  private StoredFile findOrMake(Storage storage) throws IOException {
    if (storage instanceof ExpansionScope scope && scope.hold(this)) {
      holders++;
    }
    StoredFile cached = store.find(name).orElse(null);
    if (cached != null) {
      return cached;
    }
    Compression compression =
        Compression.of(storage, original)
            .orElseThrow(
                () -> IoProblem.SOURCE_CHANGED.exception(original + " is no longer compressed"));
    store.put(name, () -> new ExpandedStream(storage, original, compression, MAX_BYTES));
    scoped = holders > 0;
    return store
        .find(name)
        .orElseThrow(
            () ->
                new NoSuchFileException(
                    original.location(), null, "its expansion was deleted at once"));
  }

  synchronized void release() throws IOException {
    holders--;
    if (holders == 0 && scoped) {
      scoped = false;
      store.delete(name);
    }
  }
}
