package io.github.discio.cli.internal.report;

import java.util.List;
import java.util.Locale;

/** Formats counts and sizes for people to read. */
public final class Quantities {
  private static final List<String> UNITS = List.of("KiB", "MiB", "GiB", "TiB", "PiB", "EiB");

  private Quantities() {}

  /** As in "1,200 files". */
  public static String count(long count, String noun) {
    return String.format(
        Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : noun.endsWith("s") ? "es" : "s");
  }

  public static String size(long bytes) {
    if (bytes < 1024) {
      return count(bytes, "byte");
    }
    int unit = (63 - Long.numberOfLeadingZeros(bytes)) / 10;
    return String.format(
        Locale.ROOT, "%.1f %s", (double) bytes / (1L << (10 * unit)), UNITS.get(unit - 1));
  }
}
