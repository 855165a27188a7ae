package io.github.discio.benchmarks;

import io.github.discio.codecs.CodecException;
import io.github.discio.codecs.iso2022.Iso2022;
import java.nio.charset.Charset;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Setup;

/** Decodes Latin, kana and kanji words that the JDK encoded as ISO-2022-JP. */
@OperationsPerInvocation(Iso2022Benchmark.CHARACTERS)
public class Iso2022Benchmark extends Defaults {
  static final int CHARACTERS = 1 << 20;

  private final String text =
      Prose.of(CHARACTERS, "etaoinshrdlu", "あいうえおかきくけこさしすせそ", "日本語文字情報交換用符号記録円盤");
  private final byte[] encoded = text.getBytes(Charset.forName("ISO-2022-JP"));

  @Setup
  public void checkRoundTrip() throws CodecException {
    if (!decode().equals(text)) {
      throw new IllegalStateException("The bytes do not decode to their text.");
    }
  }

  @Benchmark
  public String decode() throws CodecException {
    return Iso2022.ISO_2022_JP.decode(encoded);
  }
}
