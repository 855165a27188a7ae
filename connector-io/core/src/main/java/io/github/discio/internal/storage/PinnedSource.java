package io.github.discio.internal.storage;

import io.github.discio.model.ByteSource;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;

/** An open expansion, which may be evicted once this is closed. */
record PinnedSource(ByteSource source, Closeable pin) implements ByteSource {
  @Override
  public int read(ByteBuffer into, long position) throws IOException {
    return source.read(into, position);
  }

  @Override
  public void close() throws IOException {
    try (pin) {
      source.close();
    }
  }
}
