package io.github.discio.internal.storage;

import io.github.discio.internal.problem.Problems;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Arrays;

/** Copies a stream into an empty file, and leaves holes in place of blocks of zeros. */
final class SparseCopy {
  /** The most that is written at once. */
  static final int BUFFER = 256 << 10;

  /** The block of most file systems, and so the smallest hole. */
  private static final int BLOCK = 4096;

  private static final byte[] ZEROS = new byte[BLOCK];

  /** Is told of bytes before they are written. Holes do not count. */
  interface Room {
    void take(int bytes) throws IOException;
  }

  private final FileChannel out;
  private final Path file;
  private final Room room;

  SparseCopy(FileChannel out, Path file, Room room) {
    this.file = file;
    this.out = out;
    this.room = room;
  }

  void copy(InputStream in) throws IOException {
    byte[] buffer = new byte[BUFFER];
    long size = 0;
    for (int count; (count = in.readNBytes(buffer, 0, BUFFER)) > 0; size += count) {
      int run = 0;
      for (int at = 0; at < count; at += BLOCK) {
        int end = Math.min(at + BLOCK, count);
        if (Arrays.equals(buffer, at, end, ZEROS, 0, end - at)) {
          write(ByteBuffer.wrap(buffer, run, at - run), size);
          run = end;
        }
      }
      write(ByteBuffer.wrap(buffer, run, count - run), size);
    }
    if (out.size() < size) {
      write(ByteBuffer.allocate(1), size - 1);
    }
  }

  /** Writes what remains of a buffer whose first byte belongs at {@code origin}. */
  private void write(ByteBuffer bytes, long origin) throws IOException {
    if (bytes.hasRemaining()) {
      room.take(bytes.remaining());
    }
    try {
      while (bytes.hasRemaining()) {
        out.write(bytes, origin + bytes.position());
      }
    } catch (ClosedChannelException interrupted) {
      throw interrupted;
    } catch (IOException e) {
      // The system's words alone would not say which disk is full.
      throw new IOException(
          "it cannot be expanded in " + file.getParent() + ": " + Problems.describe(e), e);
    }
  }
}
