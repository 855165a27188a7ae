package io.github.discio.cli.internal.arguments;

import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The columns of a {@link DiscOptionsFile}, each with the headings that name it. */
enum DiscColumn {
  IMAGE("image|disc|disk|file|filename|imagefile|discimage|diskimage"),
  CHARSET("charset|encoding|characterset|characterencoding|codepage"),
  SESSION("session"),
  VIEW("view"),
  EXCLUDE("exclude[sd]?|exclusions?"),
  INCLUDE("include[sd]?|inclusions?"),

  /** Any other column, such as an archivist's notes. */
  IGNORED("");

  private final Pattern headings;

  DiscColumn(String headings) {
    this.headings = Pattern.compile(headings);
  }

  static DiscColumn of(String heading) {
    String word = squeeze(heading);
    return Stream.of(values())
        .filter(column -> column.headings.matcher(word).matches())
        .findFirst()
        .orElse(IGNORED);
  }

  /** In lower case and without what may part words, so that "Rock Ridge" is "rockridge". */
  static String squeeze(String words) {
    // NFKC narrows the full-width letters that a Japanese keyboard types.
    return Normalizer.normalize(words, Normalizer.Form.NFKC)
        .toLowerCase(Locale.ROOT)
        .replaceAll("[\\h\\v_-]", "");
  }

  boolean isOption() {
    return this != IMAGE && this != IGNORED;
  }

  String id() {
    return name().toLowerCase(Locale.ROOT);
  }
}
