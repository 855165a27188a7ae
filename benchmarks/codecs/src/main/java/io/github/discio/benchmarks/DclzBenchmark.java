package io.github.discio.benchmarks;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.github.discio.codecs.CodecException;
import io.github.discio.codecs.dclz.Dclz;
import java.util.Arrays;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Setup;

/** Compresses and decompresses text in memory. Both count the bytes of the text. */
@OperationsPerInvocation(DclzBenchmark.BYTES)
public class DclzBenchmark extends Defaults {
  static final int BYTES = 4 << 20;

  private final byte[] text =
      Prose.of(BYTES, "eeettaaooiinnsshhrrdlcumwfgypbvk").getBytes(US_ASCII);
  private final byte[] stream = Dclz.compress(text);

  @Setup
  public void checkRoundTrip() throws CodecException {
    if (!Arrays.equals(decode(), text)) {
      throw new IllegalStateException("The stream does not decode to its text.");
    }
  }

  @Benchmark
  public byte[] encode() {
    return Dclz.compress(text);
  }

  @Benchmark
  public byte[] decode() throws CodecException {
    return Dclz.decompress(stream, BYTES);
  }
}
