package io.github.discio.cli.internal.report;

import java.util.List;
import java.util.Locale;

/** Counts and sizes as people read them. */
public final class Words {
  private static final List<String> UNITS = List.of("KiB", "MiB", "GiB", "TiB", "PiB", "EiB");

  private Words() {}

  /** As in "1,200 files". */
  public static String count(long count, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
  }

  public static String size(long bytes) {
    if (bytes < 1024) {
      return count(bytes, "byte");
    }
    int unit = (63 - Long.numberOfLeadingZeros(bytes)) / 10;
    return String.format(
        Locale.ROOT, "%.1f %s", (double) bytes / (1L << (10 * unit)), UNITS.get(unit - 1));
  }

  /** How full a volume is, rounded down, so that only a full one has 100%. */
  public static int percent(News.Volume volume) {
    return (int) (100 * volume.size() / volume.capacity());
  }
}
