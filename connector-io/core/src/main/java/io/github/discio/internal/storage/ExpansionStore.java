package io.github.discio.internal.storage;

import io.github.discio.model.ByteSource;
import io.github.discio.model.StoredFile;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;

/** A folder of expanded images. Implementations are thread-safe. */
public interface ExpansionStore {
  /** Opens the bytes to be stored, from their start each time. */
  interface Source {
    InputStream open() throws IOException;
  }

  /** The whole expansion of this name, if there is one. */
  Optional<StoredFile> find(String name) throws IOException;

  /** Stores a stream. It takes the name only once all of it has been read and written. */
  void put(String name, InputStream bytes) throws IOException;

  /** Does the same, but lets a store that is short of room start again. */
  default void put(String name, Source source) throws IOException {
    try (InputStream bytes = source.open()) {
      put(name, bytes);
    }
  }

  /**
   * Keeps the store from evicting the expansion of this name, which need not exist yet, until the
   * result is closed.
   */
  default Closeable pin(String name) {
    return () -> {};
  }

  /** Opens an expansion, which this store does not evict while it is open. */
  ByteSource open(StoredFile expansion) throws IOException;

  /** Deletes an expansion if it is there. */
  void delete(String name) throws IOException;

  /** Deletes all expansions, whoever made them, and abandoned ones too. */
  void clear() throws IOException;
}
