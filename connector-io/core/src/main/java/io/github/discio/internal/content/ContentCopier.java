package io.github.discio.internal.content;

import io.github.discio.internal.binary.SectorOutput;
import io.github.discio.model.ByteSource;
import io.github.discio.model.DiscEntry;
import io.github.discio.model.Hash;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.WritableByteChannel;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Copies and hashes contents through one buffer, so that small files share their writes. Not
 * thread-safe.
 */
public final class ContentCopier {
  /** Small enough to stay in the processor's cache from the read to the hash to the write. */
  private static final int BUFFER = 512 << 10;

  private static final byte[] ZEROS = new byte[SectorOutput.SECTOR];

  // Direct memory is freed only by the collector, so each thread keeps one buffer for good.
  private static final ThreadLocal<ByteBuffer> BUFFERS =
      ThreadLocal.withInitial(() -> ByteBuffer.allocateDirect(BUFFER));

  /** Takes copied bytes. It need not consume the buffer. */
  public interface Sink {
    Sink DISCARD = bytes -> {};

    void write(ByteBuffer bytes) throws IOException;

    static Sink of(WritableByteChannel channel) {
      return bytes -> {
        while (bytes.hasRemaining()) {
          channel.write(bytes);
        }
      };
    }
  }

  private final ContentReader reader;
  private final Hash hash;
  private final @Nullable MessageDigest digest;
  private final Sink sink;
  private final LongConsumer progress;
  private final ByteBuffer buffer = BUFFERS.get().clear();
  private long flushed;

  /**
   * Starts a copy. It takes over this thread's buffer, so an earlier copier is no longer usable.
   */
  public ContentCopier(ContentReader reader, Hash hash, Sink sink) {
    this(reader, hash, sink, count -> {});
  }

  /** Does the same, and tells {@code progress} the size of each read, also within a large file. */
  public ContentCopier(ContentReader reader, Hash hash, Sink sink, LongConsumer progress) {
    this.reader = reader;
    this.hash = hash;
    this.digest = hash.newDigest().orElse(null);
    this.sink = sink;
    this.progress = progress;
  }

  /** The digest of an entry's bytes in hexadecimal; empty for {@link Hash#NONE}. */
  public static String digest(ContentReader reader, DiscEntry entry, Hash hash) throws IOException {
    return new ContentCopier(reader, hash, Sink.DISCARD).copy(entry);
  }

  /**
   * Appends an entry's bytes, and returns their digest in hexadecimal; empty for {@link Hash#NONE}.
   */
  public String copy(DiscEntry entry) throws IOException {
    return copy(entry, 0, entry.size());
  }

  /** Does the same, and throws afterwards if the bytes are not the expected ones. */
  public String copy(DiscEntry entry, ExpectedDigest expected) throws IOException {
    MessageDigest second =
        expected.hash() == hash ? null : expected.hash().newDigest().orElse(null);
    String found = copy(entry, 0, entry.size(), second);
    expected.require(second == null ? found : HexFormat.of().formatHex(second.digest()));
    return found;
  }

  /** Appends a range of an entry's bytes, and returns its digest. */
  public String copy(DiscEntry entry, long from, long to) throws IOException {
    return copy(entry, from, to, null);
  }

  private String copy(DiscEntry entry, long from, long to, @Nullable MessageDigest second)
      throws IOException {
    if (digest != null) {
      digest.reset();
    }
    try (ByteSource source = reader.open(entry)) {
      for (long position = from; position < to; ) {
        if (!buffer.hasRemaining()) {
          flush();
        }
        ByteBuffer room =
            buffer.slice(buffer.position(), (int) Math.min(buffer.remaining(), to - position));
        int count = source.read(room, position);
        if (count < 0) {
          throw new EOFException(
              "the content ends after " + position + " of " + entry.size() + " bytes");
        }
        if (digest != null) {
          digest.update(room.flip());
        }
        if (second != null) {
          second.update(buffer.slice(buffer.position(), count));
        }
        buffer.position(buffer.position() + count);
        position += count;
        progress.accept(count);
      }
    }
    return digest == null ? "" : HexFormat.of().formatHex(digest.digest());
  }

  /** How many bytes have been appended, those of a copy that failed included. */
  public long position() {
    return flushed + buffer.position();
  }

  /** Appends zeros up to a {@link #position}. */
  public void padTo(long position) throws IOException {
    while (position() < position) {
      if (!buffer.hasRemaining()) {
        flush();
      }
      buffer.put(
          ZEROS,
          0,
          (int) Math.min(Math.min(ZEROS.length, buffer.remaining()), position - position()));
    }
  }

  /** Hands what is buffered to the sink. */
  public void flush() throws IOException {
    flushed += buffer.position();
    sink.write(buffer.flip());
    buffer.clear();
  }
}
