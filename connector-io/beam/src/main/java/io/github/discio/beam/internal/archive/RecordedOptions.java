package io.github.discio.beam.internal.archive;

import io.github.discio.beam.internal.element.SourceDisc;
import io.github.discio.codecs.internal.charset.Charsets;
import io.github.discio.internal.disc.FoundImage;
import io.github.discio.internal.disc.PathFilter;
import io.github.discio.model.StoredFile;
import io.github.discio.model.View;
import io.github.discio.options.ReadOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The options of reading a disc as the record has them: by their names on the command line. */
public final class RecordedOptions {
  private static final String ON = "true";

  private RecordedOptions() {}

  /** Those that are not the default. Patterns are a line each. */
  public static Map<String, String> of(
      ReadOptions options, boolean checkSums, Predicate<String> bearsOnDisc) {
    Map<String, String> recorded = new TreeMap<>();
    options.view().ifPresent(view -> recorded.put("view", view.id()));
    options.session().ifPresent(session -> recorded.put("session", Integer.toString(session)));
    options.charset().ifPresent(charset -> recorded.put("charset", charset.name()));
    options.rescueMap().ifPresent(map -> recorded.put("map", map));
    Map.of(
            "whole", options.whole(),
            "strict", options.strict(),
            "salvage", options.salvage(),
            "boot-images", options.bootImages(),
            "encrypted-as-recorded", options.encryptedAsRecorded(),
            "check-sums", checkSums)
        .forEach((name, on) -> recorded.put(name, on ? ON : ""));
    recorded.put("include", String.join("\n", options.includedPaths()));
    recorded.put(
        "exclude",
        options.excludedPaths().stream().filter(bearsOnDisc).collect(Collectors.joining("\n")));
    recorded.values().removeIf(String::isEmpty);
    return recorded;
  }

  /**
   * Adds to the given options those recorded ones that decide which files a disc shows and what
   * they are called. Recorded patterns are not among them: what they left out is still missing.
   */
  public static ReadOptions fillIn(ReadOptions given, Map<String, String> recorded) {
    ReadOptions options =
        given
            .withWhole(given.whole() || recorded.containsKey("whole"))
            .withSalvage(given.salvage() || recorded.containsKey("salvage"))
            .withBootImages(given.bootImages() || recorded.containsKey("boot-images"))
            .withEncryptedAsRecorded(
                given.encryptedAsRecorded() || recorded.containsKey("encrypted-as-recorded"));
    String view = recorded.get("view");
    String session = recorded.get("session");
    String charset = recorded.get("charset");
    if (view != null && given.view().isEmpty()) {
      options = options.withView(View.valueOf(view.toUpperCase(Locale.ROOT)));
    }
    if (session != null && given.session().isEmpty()) {
      options = options.withSession(Integer.parseInt(session));
    }
    return charset != null && given.charset().isEmpty()
        ? options.withCharset(Charsets.forName(charset))
        : options;
  }

  /** Whether two sets of options show the same label and dates of one disc. */
  public static boolean showSameDescriptors(Map<String, String> one, Map<String, String> other) {
    return Stream.of("view", "session", "charset")
        .allMatch(name -> Objects.equals(one.get(name), other.get(name)));
  }

  /** Whether two images are known to have been read with such options. */
  static boolean listAlike(SourceDisc one, SourceDisc other) {
    SourceDisc.Reading first = one.reading();
    SourceDisc.Reading second = other.reading();
    if (first == null || second == null) {
      return first == null && second == null;
    }
    return listAlike(first.options(), second.options());
  }

  /** Whether a reading with the first options has shown all that one with the second would. */
  public static boolean covers(Map<String, String> done, Map<String, String> wanted) {
    return listAlike(done, wanted) && done.containsKey("strict") == wanted.containsKey("strict");
  }

  public static boolean checksSums(Map<String, String> recorded) {
    return recorded.containsKey("check-sums");
  }

  /** Those that are given for a whole run rather than for a disc. */
  static Map<String, String> switches(Map<String, String> recorded) {
    Map<String, String> switches = new TreeMap<>(recorded);
    switches.values().removeIf(value -> !value.equals(ON));
    return switches;
  }

  /** The filter of paths that a disc was read with. */
  public static PathFilter filterOf(SourceDisc disc) {
    SourceDisc.Reading reading = disc.reading();
    Map<String, String> recorded = reading == null ? Map.of() : reading.options();
    return new PathFilter(
        ReadOptions.defaults()
            .withPaths(recorded.getOrDefault("include", "").lines().toList())
            .withoutPaths(recorded.getOrDefault("exclude", "").lines().toList()),
        new FoundImage(disc.image(), StoredFile.of(disc.image(), 0, 0), true));
  }

  /** Whether two sets of options list the same entries of an image. */
  public static boolean listAlike(Map<String, String> one, Map<String, String> other) {
    return Stream.concat(one.keySet().stream(), other.keySet().stream())
        .filter(name -> !name.equals("strict") && !name.equals("check-sums"))
        .allMatch(name -> Objects.equals(one.get(name), other.get(name)));
  }

  /** As they would be typed, such as {@code --charset Shift_JIS --whole}. */
  public static String inWords(Map<String, String> recorded) {
    List<String> words = new ArrayList<>();
    recorded.forEach(
        (name, values) ->
            values
                .lines()
                .forEach(value -> words.add("--" + name + (value.equals(ON) ? "" : " " + value))));
    return String.join(" ", words);
  }
}
