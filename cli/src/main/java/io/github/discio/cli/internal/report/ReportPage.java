package io.github.discio.cli.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.github.discio.beam.internal.archive.FolderCheck;
import io.github.discio.beam.internal.archive.Holdings;
import io.github.discio.beam.internal.archive.Receipt;
import io.github.discio.beam.internal.archive.VolumeFiles;
import io.github.discio.beam.internal.element.ProblemTally;
import io.github.discio.cli.internal.console.Invocation;
import io.github.discio.model.Hash;
import io.github.discio.model.Problem;
import java.io.IOException;
import java.io.Writer;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Gathers the values of {@code report.mustache}, a self-contained page. Its script only filters, so
 * the page is readable without it.
 */
record ReportPage(RunReport run, Invocation invocation, Holdings holdings, VolumeFiles folder) {
  static final String MARK = "<meta name=\"generator\" content=\"DiscIO\">";

  /**
   * The limit for the whole page, divided among the images, so that a browser can still open the
   * report of thousands of bad discs.
   */
  private static final int PROBLEMS_SHOWN = 30_000;

  /** A list of errors or losses that is no longer than this is shown unfolded. */
  private static final int UNFOLDED = 5;

  void write(List<ImageRow> rows, Writer out) throws IOException {
    String script = Template.resource("report.js");
    long troubled = rows.stream().filter(row -> !row.problems().kept().isEmpty()).count();
    int each = (int) Math.max(2, PROBLEMS_SHOWN / Math.max(1, troubled));
    ProblemTally general = run.general();
    FolderCheck.problems(holdings, folder).stream()
        .filter(
            fault ->
                general.kept().stream()
                    .noneMatch(told -> told.message().startsWith(fault.message())))
        .forEach(general::add);

    Map<String, Object> page = new HashMap<>();
    page.put("style", Template.resource("report.css"));
    page.put("script", script);
    page.put(
        "scriptDigest",
        Base64.getEncoder()
            .encodeToString(Hash.SHA256.newDigest().orElseThrow().digest(script.getBytes(UTF_8))));
    page.put("command", run.command());
    page.put(
        "date",
        Instant.now()
            .truncatedTo(ChronoUnit.SECONDS)
            .toString()
            .replace('T', ' ')
            .replace("Z", " UTC"));
    page.put("version", Invocation.version());
    page.put("commandLine", invocation.commandLine());
    page.put("runSummary", run.summary("image"));
    page.put("folderSummary", summary(rows));
    page.put(
        "general",
        general.kept().isEmpty()
            ? false
            : Map.of("groups", groups(general, Integer.MAX_VALUE, true)));
    page.put(
        "shelf",
        holdings.shelf().receipts().isEmpty()
            ? false
            : Map.of("volumes", holdings.shelf().receipts().stream().map(this::volume).toList()));
    page.put(
        "outcomes",
        Stream.of(ImageRow.Outcome.values()).map(outcome -> outcome(outcome, rows)).toList());
    page.put("rows", rows.stream().map(row -> row(row, each)).toList());
    Template.fill("report.mustache", page, out);
  }

  private String summary(List<ImageRow> rows) {
    Set<List<Object>> discs = new HashSet<>();
    List<ImageRow.Counts> counts =
        rows.stream()
            .filter(row -> row.outcome() != ImageRow.Outcome.PASSED_OVER)
            // Copies of one disc have a row each.
            .filter(row -> row.volumes().isEmpty() || discs.add(List.of(row.name(), row.volumes())))
            .map(ImageRow::counts)
            .toList();
    return Quantities.count(counts.size(), "image")
        + ", with "
        + String.format(
            Locale.ROOT,
            "%,d of ",
            counts.stream().mapToLong(some -> Math.max(0, some.delivered())).sum())
        + Quantities.count(counts.stream().mapToLong(ImageRow.Counts::found).sum(), "file")
        + " delivered"
        + excluded(counts.stream().mapToLong(ImageRow.Counts::excluded).sum())
        + (run.makesVolumes()
            ? "; " + Quantities.count(holdings.shelf().receipts().size(), "volume")
            : "");
  }

  private static String excluded(long files) {
    return files == 0 ? "" : String.format(Locale.ROOT, ", %,d more excluded", files);
  }

  private Map<String, Object> volume(Receipt receipt) {
    long size = requireNonNull(holdings.shelf().slots().get(receipt.number())).volumeSize();
    long capacity = receipt.job().capacity();
    String room =
        size < 0
            ? "missing"
            : Quantities.size(size) + (capacity > 0 ? " of " + Quantities.size(capacity) : "");
    return Map.of(
        "name",
        folder.volume(receipt.number()),
        "fill",
        size < 0 || capacity == 0 ? false : Map.of("percent", Math.min(100, 100 * size / capacity)),
        "facts",
        room + ", " + Quantities.count(receipt.discs().size(), "image"));
  }

  private static Map<String, Object> outcome(ImageRow.Outcome outcome, List<ImageRow> rows) {
    long count = rows.stream().filter(row -> row.outcome() == outcome).count();
    return Map.of(
        "id",
        outcome.id(),
        "meaning",
        outcome.meaning,
        "occurs",
        count > 0,
        "count",
        String.format(Locale.ROOT, "%,d", count));
  }

  private static Map<String, Object> row(ImageRow row, int problemsShown) {
    ImageRow.Counts counts = row.counts();
    String delivered =
        counts.delivered() == ImageRow.Counts.UNKNOWN
            ? ""
            : String.format(Locale.ROOT, "%,d of ", counts.delivered());
    String facts =
        (row.view().isEmpty() ? "" : row.view() + ", ")
            + delivered
            + Quantities.count(counts.found(), "file")
            + excluded(counts.excluded())
            + ", "
            + Quantities.size(counts.bytes());
    boolean renamed =
        !row.name().isEmpty() && !row.volumes().isEmpty() && !row.image().endsWith(row.name());
    return Map.of(
        "outcome", row.outcome().id(),
        "image", row.image(),
        "label", row.label(),
        "facts", counts.entries() + counts.found() == 0 && row.view().isEmpty() ? "" : facts,
        "volumes", String.join(", ", row.volumes()),
        "heldAs", renamed ? row.name() : "",
        "supersedes", String.join(", ", row.supersedes()),
        "groups", groups(row.problems(), problemsShown, false));
  }

  /** Errors, losses and harmless warnings, each in a list of their own. */
  private static List<Map<String, Object>> groups(ProblemTally tally, int most, boolean general) {
    List<Problem> shown = tally.kept().stream().limit(most).toList();
    // With --strict, losses count as errors too.
    long strict =
        tally.kept().stream().anyMatch(problem -> problem.isError() && problem.isLoss())
            ? Math.min(tally.losses(), tally.errors())
            : 0;
    Map<String, Long> counts = new LinkedHashMap<>();
    counts.put("error", tally.errors() - strict);
    counts.put("loss", tally.losses());
    counts.put("warning", tally.warnings() - (tally.losses() - strict));
    List<Map<String, Object>> groups = new ArrayList<>();
    counts.forEach(
        (kind, count) -> {
          List<Problem> its =
              shown.stream()
                  .filter(
                      problem -> (problem.isLoss() ? "loss" : problem.severity().id()).equals(kind))
                  .toList();
          if (count > 0 || !its.isEmpty()) {
            groups.add(
                Map.of(
                    "kind",
                    kind,
                    "title",
                    Quantities.count(Math.max(count, its.size()), kind),
                    "open",
                    general || (!kind.equals("warning") && count <= UNFOLDED),
                    "problems",
                    its.stream().map(problem -> problem(problem, general)).toList(),
                    "more",
                    count > its.size()
                        ? Quantities.count(count - its.size(), "more problem")
                        : ""));
          }
        });
    return groups;
  }

  private static Map<String, Object> problem(Problem problem, boolean withImage) {
    return Map.of(
        "places",
            Stream.of(withImage ? problem.image() : "", problem.path().orElse(""))
                .filter(place -> !place.isEmpty())
                .map(place -> Map.of("place", place))
                .toList(),
        "message", problem.message(),
        "code", problem.code());
  }
}
