package io.github.discio.benchmarks;

import io.github.discio.codecs.CodecException;
import io.github.discio.codecs.nr.NrFormat;
import java.math.BigDecimal;
import java.util.Random;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.infra.Blackhole;

/**
 * Parses NR1, NR2 and NR3 in equal shares and random order. A field has 1 to 12 digits, and half of
 * the fields are padded on the left to 20 characters.
 */
@OperationsPerInvocation(NrBenchmark.FIELDS)
public class NrBenchmark extends Defaults {
  /** Too many for a processor to learn their branches by heart. */
  static final int FIELDS = 1 << 16;

  private static final int MAX_DIGITS = 12;
  private static final int WIDTH = 20;
  private static final String[] SIGNS = {"", "+", "-"};

  private final String[] fields = new String[FIELDS];
  private final NrFormat format = NrFormat.any();

  @Setup
  public void makeFields() throws CodecException {
    Random random = new Random(6093);
    for (int i = 0; i < FIELDS; i++) {
      String number = number(random);
      String field = " ".repeat(random.nextBoolean() ? WIDTH - number.length() : 0) + number;
      // Value and scale alike must agree.
      if (!format.parse(field).toString().equals(new BigDecimal(field.trim()).toString())) {
        throw new IllegalStateException("The parsers disagree on \"" + field + "\".");
      }
      fields[i] = field;
    }
  }

  @Benchmark
  public void parse(Blackhole results) throws CodecException {
    for (String field : fields) {
      results.consume(format.parse(field));
    }
  }

  @Benchmark
  public void parseByJdk(Blackhole results) {
    for (String field : fields) {
      results.consume(new BigDecimal(field.trim()));
    }
  }

  /** Never zero, whose sign and exponent ISO 6093 restricts. */
  private static String number(Random random) {
    StringBuilder number = new StringBuilder().append(random.nextInt(1, 10));
    for (int left = random.nextInt(MAX_DIGITS); left > 0; left--) {
      number.append(random.nextInt(10));
    }
    int form = random.nextInt(1, 4);
    if (form >= 2) {
      number.insert(random.nextInt(1, number.length() + 1), '.');
    }
    if (form == 3) {
      int exponent = random.nextInt(-30, 31);
      number.append(exponent < 0 ? "E-" : "E+");
      number.append(Math.abs(exponent) / 10).append(Math.abs(exponent) % 10);
    }
    return SIGNS[random.nextInt(SIGNS.length)] + number;
  }
}
