package io.github.discio.beam.internal.plan;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.discio.beam.internal.archive.DiscCopy;
import io.github.discio.beam.internal.archive.Receipt;
import io.github.discio.beam.internal.archive.RecordedOptions;
import io.github.discio.beam.internal.archive.VolumeFiles;
import io.github.discio.beam.internal.element.ProblemTally;
import io.github.discio.beam.internal.element.SourceDisc;
import io.github.discio.internal.disc.ImageNames;
import io.github.discio.internal.text.Terminal;
import io.github.discio.model.Hash;
import io.github.discio.model.Problem;
import io.github.discio.model.StoredFile;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The text in which a volume says what it is, and where each of its discs came from. */
public final class Description {
  /** Room for what comes before the discs, which {@link Budget} has among its fixed costs. */
  static final int PREAMBLE = 4 << 10;

  private static final int MAX_LINE = 600;

  /** Room for the numbers of a disc's volumes, which are not known when it is priced. */
  private static final int VOLUME_LIST = 300;

  private static final Map<String, String> CAPTIONS =
      Map.of(
          "publisher",
          "Publisher",
          "preparer",
          "Preparer",
          "application",
          "Made with",
          "volumeSet",
          "Volume set",
          "created",
          "Created",
          "modified",
          "Modified",
          "effective",
          "Effective",
          "expires",
          "Expires");

  private final StringBuilder text = new StringBuilder();

  private Description() {}

  /** About what a disc adds to the text. */
  static long bytesOf(DiscCopy disc) {
    Description description = new Description();
    description.disc(disc, Long.MAX_VALUE, List.of(), Integer.MAX_VALUE);
    return (long) description.bytes().length + VOLUME_LIST;
  }

  /** The text as UTF-8. If it would be longer than {@code room}, fewer problems are spelt out. */
  public static byte[] of(
      Receipt receipt,
      Map<String, Long> filesByDisc,
      VolumeFiles target,
      @Nullable String manifest,
      long room) {
    for (int problems = 128; ; problems /= 2) {
      Description description = new Description();
      description.preamble(target.volume(receipt.number()), manifest, receipt.job().hash());
      for (DiscCopy disc : receipt.discs()) {
        description.disc(
            disc,
            filesByDisc.getOrDefault(disc.source().name(), 0L),
            target.volumes(disc.volumes()),
            problems);
      }
      byte[] bytes = description.bytes();
      if (bytes.length <= room) {
        return bytes;
      }
      if (problems == 0) {
        return cut(description.text.toString(), room);
      }
    }
  }

  private static byte[] cut(String whole, long room) {
    String end = "\n(There was no room for more. The catalog beside the volume has the rest.)\n";
    String head = new String(whole.getBytes(UTF_8), 0, (int) room - end.length(), UTF_8);
    return (head.substring(0, head.lastIndexOf('\n') + 1) + end).getBytes(UTF_8);
  }

  private void preamble(String volume, @Nullable String manifest, Hash hash) {
    line("This is " + volume + ", a UDF and ISO 9660 volume written by DiscIO.");
    line("Each disc below is a folder here. Copy it as any other; no special software is needed.");
    if (manifest != null) {
      line("To check every file, mount the volume as UDF and run this in its root:");
      line("");
      line("    " + hash.id() + "sum -c " + manifest);
    }
    line("");
    line("An error names something on a disc that could not be copied, or that failed a check.");
    line("A loss names something else that the disc held, and that was left out.");
  }

  private void disc(DiscCopy disc, long filesHere, List<String> volumes, int problemsShown) {
    SourceDisc source = disc.source();
    line("");
    line(source.name().isEmpty() ? "Files that come from no disc image" : "Disc: " + source.name());
    SourceDisc.Reading reading = source.reading();
    if (reading != null) {
      fact("Label", reading.label());
      reading.details().forEach((key, value) -> fact(CAPTIONS.getOrDefault(key, key), value));
    }
    fact("Source", source.location());
    for (StoredFile file : source.files()) {
      fact(
          "Source file",
          ImageNames.fileName(file.location())
              + ", "
              + file.size()
              + " bytes, modified "
              + Instant.ofEpochMilli(file.modifiedMillis()));
    }
    if (reading != null) {
      fact("Read as", (reading.view() + " " + RecordedOptions.inWords(reading.options())).strip());
    }
    fact("Files found", Long.toString(reading == null ? disc.given().files() : reading.found()));
    fact("Files here", Long.toString(filesHere));
    fact(
        "Excluded",
        reading == null || reading.excluded() == 0 ? "" : reading.excluded() + " more, on request");
    fact(
        "Spread over",
        volumes.size() > 1 ? volumes.size() + " volumes: " + String.join(", ", volumes) : "");
    fact("Note", volumes.size() > 1 ? "each of those lists only its own share of the errors" : "");
    ProblemTally problems = disc.problems();
    long strictLosses =
        problems.kept().stream().filter(problem -> problem.isError() && problem.isLoss()).count();
    list(
        "Errors",
        problems.errors() - strictLosses,
        problems.kept().stream().filter(problem -> problem.isError() && !problem.isLoss()),
        problemsShown);
    list(
        "Losses",
        problems.losses(),
        problems.kept().stream().filter(Problem::isLoss),
        problemsShown);
  }

  private void list(String caption, long count, Stream<Problem> kept, int most) {
    fact(caption, count == 0 ? "none" : Long.toString(count));
    List<Problem> shown = kept.limit(most).toList();
    for (Problem problem : shown) {
      line(
          "    - "
              + problem.path().map(path -> path + ": ").orElse("")
              + problem.message()
              + " ["
              + problem.code()
              + "]");
    }
    if (shown.size() < count) {
      line("    - " + (count - shown.size()) + " are not spelt out here");
    }
  }

  private void fact(String caption, String value) {
    if (!value.isEmpty()) {
      line(String.format(Locale.ROOT, "  %-13s%s", caption + ":", value));
    }
  }

  /** Text from an image can neither start a line of its own nor steer a terminal. */
  private void line(String line) {
    String safe = Terminal.safe(line);
    text.append(
            safe.codePointCount(0, safe.length()) <= MAX_LINE
                ? safe
                : safe.substring(0, safe.offsetByCodePoints(0, MAX_LINE)) + "...")
        .append('\n');
  }

  private byte[] bytes() {
    return text.toString().getBytes(UTF_8);
  }
}
