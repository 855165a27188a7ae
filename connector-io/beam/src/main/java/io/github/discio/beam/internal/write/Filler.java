package io.github.discio.beam.internal.write;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.WritableByteChannel;

/** Writes to a volume from some byte on, and fills with zeros up to a later one. */
final class Filler implements WritableByteChannel {
  private static final byte[] ZEROS = new byte[64 << 10];

  private final WritableByteChannel channel;
  private long position;

  Filler(WritableByteChannel channel, long position) {
    this.channel = channel;
    this.position = position;
  }

  long position() {
    return position;
  }

  void padTo(long end) throws IOException {
    if (position > end) {
      throw new IllegalStateException("byte " + position + " is past the planned " + end);
    }
    while (position < end) {
      write(ByteBuffer.wrap(ZEROS, 0, (int) Math.min(ZEROS.length, end - position)));
    }
  }

  @Override
  public int write(ByteBuffer bytes) throws IOException {
    int count = channel.write(bytes);
    position += count;
    return count;
  }

  @Override
  public boolean isOpen() {
    return channel.isOpen();
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
