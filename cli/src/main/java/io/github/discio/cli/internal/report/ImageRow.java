package io.github.discio.cli.internal.report;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.discio.beam.internal.element.Json;
import io.github.discio.beam.internal.element.ProblemTally;
import io.github.discio.internal.bridge.WriteProblem;
import io.github.discio.internal.disc.ImageNames;
import io.github.discio.internal.problem.IoProblem;
import io.github.discio.model.Problem;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The report's row for one image.
 *
 * @param name its folder in the output
 * @param supersedes the volumes that have earlier copies of it
 */
record ImageRow(
    String image,
    String location,
    String name,
    String view,
    String label,
    Counts counts,
    List<String> volumes,
    List<String> supersedes,
    ProblemTally problems,
    Outcome outcome) {

  /**
   * A disc that has failed a volume, then by outcome, with the discs that only suffered after the
   * others.
   */
  static final Comparator<ImageRow> ORDER =
      Comparator.comparing((ImageRow row) -> !row.failedAVolume())
          .thenComparing(ImageRow::outcome)
          .thenComparing(row -> row.errorCodes().equals(Set.of(WriteProblem.VOLUME_FAILED.code())))
          .thenComparing(ImageRow::image);

  /**
   * How many entries and files an image has.
   *
   * @param files those that were listed as sound
   * @param found those and the ones that were listed as damaged
   * @param delivered {@link #UNKNOWN} if the run did not finish
   */
  record Counts(long entries, long files, long bytes, long found, long delivered, long excluded) {
    static final long UNKNOWN = -1;
    static final Counts NONE = new Counts(0, 0, 0, 0, 0, 0);
  }

  /** In the order of the report, each with its line in the legend. */
  enum Outcome {
    FAILED("Nothing of the image could be read."),
    ERRORS("Something of it was not delivered, or failed a check."),
    UNFINISHED(
        "Not all of it is known to be in the folder: a run was stopped or failed, or a volume or"
            + " catalog is missing."),
    LOSSES("Every listed file was delivered, but something else on the disc was left out."),
    WARNINGS("All was delivered, and something was odd."),
    OK("All was delivered."),
    PASSED_OVER("The file is no disc image, and was not read.");

    final String meaning;

    Outcome(String meaning) {
      this.meaning = meaning;
    }

    String id() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    static Outcome of(ProblemTally problems, long entries, boolean unfinished) {
      if (problems.errors() > 0) {
        return entries == 0 ? FAILED : ERRORS;
      }
      if (unfinished) {
        return UNFINISHED;
      }
      if (problems.losses() > 0) {
        return LOSSES;
      }
      return problems.warnings() > 0 ? WARNINGS : OK;
    }
  }

  static ImageRow unread(String image, ProblemTally problems, Outcome outcome) {
    return new ImageRow(
        image, image, "", "", "", Counts.NONE, List.of(), List.of(), problems, outcome);
  }

  /** This row, once the record no longer shows where its files are. */
  ImageRow unrecorded() {
    return new ImageRow(
        image,
        location,
        name,
        view,
        label,
        new Counts(
            counts.entries,
            counts.files,
            counts.bytes,
            counts.found,
            Counts.UNKNOWN,
            counts.excluded),
        volumes,
        supersedes,
        problems,
        Outcome.of(problems, counts.entries, true));
  }

  Set<String> errorCodes() {
    return problems.kept().stream()
        .filter(Problem::isError)
        .map(Problem::code)
        .collect(Collectors.toSet());
  }

  private boolean failedAVolume() {
    Set<String> codes = errorCodes();
    return codes.contains(WriteProblem.VOLUME_FAILED.code())
        && Stream.of(IoProblem.SOURCE_CHANGED, IoProblem.IO_FAILED, IoProblem.NOT_FOUND)
            .anyMatch(kind -> codes.contains(kind.code()));
  }

  Map<String, Object> fields() {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("image", image);
    fields.put("outcome", outcome.id());
    fields.put("name", name);
    fields.put("location", location);
    fields.put("view", view.isEmpty() ? null : view);
    fields.put("label", label);
    fields.put("entries", counts.entries);
    fields.put("files", counts.files);
    fields.put("bytes", counts.bytes);
    fields.put("found", counts.found);
    fields.put("delivered", counts.delivered == Counts.UNKNOWN ? null : counts.delivered);
    fields.put("excluded", counts.excluded);
    fields.put("volumes", volumes);
    fields.put("supersedes", supersedes);
    fields.putAll(problems.fields());
    return fields;
  }

  /** Reads a row of an earlier report, which may be of a release that had fewer fields. */
  static ImageRow of(JsonNode json) {
    String image = json.path("image").asText();
    long files = json.path("files").asLong();
    Outcome outcome =
        Stream.of(Outcome.values())
            .filter(known -> known.id().equals(json.path("outcome").asText()))
            .findAny()
            .orElse(Outcome.UNFINISHED);
    return new ImageRow(
        image,
        json.path("location").asText(image),
        json.path("name").asText(ImageNames.fileName(image)),
        json.path("view").asText(""),
        json.path("label").asText(),
        new Counts(
            json.path("entries").asLong(),
            files,
            json.path("bytes").asLong(),
            json.path("found").asLong(files),
            json.path("delivered")
                .asLong(outcome.compareTo(Outcome.UNFINISHED) > 0 ? files : Counts.UNKNOWN),
            json.path("excluded").asLong()),
        Json.list(json.path("volumes"), JsonNode::asText),
        Json.list(json.path("supersedes"), JsonNode::asText),
        ProblemTally.of(json),
        outcome);
  }
}
