package io.github.discio.internal.storage;

import io.github.discio.model.ByteSource;
import io.github.discio.model.StoredFile;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;

/** A folder of expanded images. Implementations are thread-safe. */
public interface ExpansionStore {
  /** The whole expansion of this name, if there is one. */
  Optional<StoredFile> find(String name) throws IOException;

  /** Stores a stream. It takes the name only once all of it has been read and written. */
  void put(String name, InputStream bytes) throws IOException;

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
