package io.github.discio.cli.internal.report;

import static java.util.Objects.requireNonNull;

import io.github.discio.beam.internal.element.ImageSummary;
import io.github.discio.beam.internal.element.ProblemTally;
import io.github.discio.beam.internal.element.SourceDisc;
import io.github.discio.beam.internal.storage.Locations;
import io.github.discio.internal.bridge.WriteProblem;
import io.github.discio.internal.disc.FindProblem;
import io.github.discio.internal.disc.ImageNames;
import io.github.discio.internal.problem.IoProblem;
import io.github.discio.internal.problem.Problems;
import io.github.discio.internal.tree.Names;
import io.github.discio.model.Problem;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Gathers the events of a run, in any order, into a row for each image. Thread-safe. */
public final class RunReport {
  private final String command;
  private final String output;
  private final boolean makesVolumes;
  private final Map<String, ImageSummary> images = new HashMap<>();
  private final Map<String, Long> undelivered = new HashMap<>();
  private final NavigableSet<String> passedOver = new TreeSet<>();
  private final Map<String, ProblemTally> problems = new HashMap<>();
  private final Map<Integer, RunEvent.VolumeWritten> volumes = new TreeMap<>();
  private final List<Problem> warningsInVolumes = new ArrayList<>();
  private final ProblemTally ofRun = new ProblemTally();
  private long bytes;
  private boolean refused;

  /** {@code output} is the absolute location that problems give for the output folder. */
  public RunReport(String command, String output, boolean makesVolumes) {
    this.command = command;
    this.output = Locations.folder(output);
    this.makesVolumes = makesVolumes;
  }

  public synchronized void add(RunEvent event) {
    if (event instanceof RunEvent.ImageRead read) {
      ImageSummary image = read.image();
      ImageSummary before = images.put(image.disc().image(), image);
      bytes += before == null ? image.bytes() : 0;
      // That the output holds an image may be known before or after what reading it has shown.
      if (before != null) {
        ImageSummary held = before.heldIn().isEmpty() ? image : before;
        ImageSummary counted = before.heldIn().isEmpty() ? before : image;
        images.put(
            image.disc().image(),
            new ImageSummary(
                held.disc(),
                counted.entries(),
                counted.files(),
                counted.bytes(),
                List.of(),
                held.heldIn()));
      }
    } else if (event instanceof RunEvent.VolumeWritten volume) {
      volumes.put(volume.number(), volume);
    } else if (event instanceof RunEvent.ProblemFound found) {
      Problem problem = found.problem();
      if (found.late() && problem.isError() && !problem.isLoss() && problem.path().isPresent()) {
        undelivered.merge(problem.image(), 1L, Long::sum);
      }
      if (problem.code().equals(FindProblem.PASSED_OVER.code()) && problem.path().isPresent()) {
        passedOver.add(problem.path().orElseThrow());
      } else if (makesVolumes
          && !problem.isError()
          && problem.path().isPresent()
          && isOutput(problem.image())) {
        warningsInVolumes.add(problem);
      } else {
        tallyOf(problem.image()).add(problem);
      }
      refused |=
          problem.path().isEmpty()
              && isOutput(problem.image())
              && Stream.of(WriteProblem.OUTPUT_EXISTS, WriteProblem.OUTPUT_IS_INPUT)
                  .anyMatch(kind -> kind.code().equals(problem.code()));
    }
  }

  /** Notes that the pipeline did not run to its end. */
  public synchronized void unfinished(String why) {

    ofRun.add(IoProblem.IO_FAILED.error(output, why));
  }

  /**
   * The error for the image with the most entries, which is the likeliest to have filled the heap.
   */
  public synchronized Optional<Problem> blameForHeap() {
    return images.values().stream()
        .max(Comparator.comparingLong(ImageSummary::entries))
        .map(
            image ->
                IoProblem.OUT_OF_MEMORY.error(
                    image.disc().image(),
                    "it has the most entries, "
                        + image.entries()
                        + ", in a run that ran out of memory"));
  }

  /** Whether the output folder belongs to another job, whose report must then be left alone. */
  public synchronized boolean wasRefused() {
    return refused;
  }

  /** The total size of the files in the images that have been indexed so far. */
  public synchronized long bytes() {
    return bytes;
  }

  public synchronized List<RunEvent.VolumeWritten> volumes() {
    return List.copyOf(volumes.values());
  }

  String command() {
    return command;
  }

  /** Returns the summary line. {@code source} is the noun for an input, such as "image". */
  public synchronized String summary(String source) {
    assignWarningsInVolumes();
    ProblemTally all = new ProblemTally();
    all.addAll(ofRun);
    problems.values().forEach(all::addAll);
    long held = images.values().stream().filter(image -> !image.heldIn().isEmpty()).count();
    long excluded = images.values().stream().mapToLong(image -> image.toOutcome().excluded()).sum();
    return Quantities.count(images.size(), source)
        + " with "
        + Quantities.count(files(), "file")
        + ", "
        + Quantities.size(bytes)
        + (excluded > 0 ? "; " + Quantities.count(excluded, "file") + " excluded" : "")
        + (held > 0 ? "; " + Quantities.count(held, source) + " already held" : "")
        + (makesVolumes ? "; " + Quantities.count(volumes.size(), "volume") : "")
        + "; "
        + Quantities.count(all.warnings(), "warning")
        + ", "
        + Quantities.count(all.errors(), "error")
        + (all.losses() == 0
            ? ""
            : String.format(
                Locale.ROOT,
                " (%,d of them %s)",
                all.losses(),
                all.losses() == 1 ? "a loss" : "losses"));
  }

  /** The files and streams that were listed as sound. */
  public synchronized long files() {
    return images.values().stream().mapToLong(ImageSummary::files).sum();
  }

  boolean makesVolumes() {
    return makesVolumes;
  }

  /** What the run has learnt of each image that it found, by the name that it was given. */
  synchronized Map<String, ImageSummary> images() {
    return Map.copyOf(images);
  }

  private ProblemTally tallyOf(String image) {
    return problems.computeIfAbsent(image, unused -> new ProblemTally());
  }

  /**
   * Moves each warning about a path in a volume to the image that the path came from. This is done
   * late, because the warning may arrive before the image's event.
   */
  private void assignWarningsInVolumes() {
    if (warningsInVolumes.isEmpty()) {
      return;
    }
    Map<String, String> byFolder = new HashMap<>();
    images.values().stream()
        .filter(image -> image.heldIn().isEmpty())
        .forEach(image -> byFolder.put(image.disc().name(), image.disc().image()));
    for (Problem warning : warningsInVolumes) {
      String folder = images.containsKey(warning.image()) ? "" : warning.path().orElseThrow();
      while (!folder.isEmpty() && !byFolder.containsKey(folder)) {
        folder = Names.parent(folder);
      }
      if (folder.isEmpty()) {
        tallyOf(warning.image()).add(warning);
      } else {
        String image = requireNonNull(byFolder.get(folder));
        String volume = ImageNames.fileName(warning.image());
        tallyOf(image)
            .add(Problems.reworded(warning, image, "in " + volume + ": " + warning.message()));
      }
    }
    warningsInVolumes.clear();
  }

  private boolean isOutput(String location) {
    return Locations.folder(location).startsWith(output);
  }

  /**
   * An input that was not found gets a row. A folder with only warnings of skipped files does not.
   */
  private boolean hasRow(String name, ProblemTally tally) {
    return images.containsKey(name) || (tally.errors() > 0 && !isOutput(name));
  }

  public synchronized boolean hasGeneralError() {
    return general().errors() > 0;
  }

  /** The problems that belong to no image. */
  synchronized ProblemTally general() {
    assignWarningsInVolumes();
    ProblemTally general = new ProblemTally();
    general.addAll(ofRun);
    problems.forEach(
        (name, tally) -> {
          if (!hasRow(name, tally)) {
            general.addAll(tally);
          }
        });
    return general;
  }

  /** Failures first, and then by name. */
  synchronized List<ImageRow> rows() {
    assignWarningsInVolumes();
    Map<String, List<String>> placed = new HashMap<>();
    volumes
        .values()
        .forEach(
            volume ->
                volume
                    .images()
                    .forEach(
                        image ->
                            placed
                                .computeIfAbsent(image, key -> new ArrayList<>())
                                .add(volume.name())));
    // A failed volume is reported as an error of each image in it, so it puts no other image in
    // doubt.
    boolean inDoubt = ofRun.errors() > 0 || (!makesVolumes && hasGeneralError());
    List<ImageRow> rows = new ArrayList<>();
    images.forEach(
        (name, image) -> rows.add(row(image, placed.getOrDefault(name, image.heldIn()), inDoubt)));
    problems.forEach(
        (name, tally) -> {
          if (!images.containsKey(name) && hasRow(name, tally)) {
            rows.add(ImageRow.unread(name, tally, ImageRow.Outcome.FAILED));
          }
        });
    passedOver.forEach(
        file -> rows.add(ImageRow.unread(file, new ProblemTally(), ImageRow.Outcome.PASSED_OVER)));
    rows.sort(ImageRow.ORDER);
    return rows;
  }

  private ImageRow row(ImageSummary image, List<String> in, boolean inDoubt) {
    String given = image.disc().image();
    SourceDisc.Reading reading = image.disc().reading();
    ProblemTally tally = problems.getOrDefault(given, new ProblemTally());
    boolean unplaced = makesVolumes && image.entries() > 0 && in.isEmpty();
    long delivered =
        unplaced
            ? 0
            : inDoubt
                ? ImageRow.Counts.UNKNOWN
                : Math.max(
                    0,
                    image.files()
                        - (reading == null ? 0 : reading.salvaged())
                        - undelivered.getOrDefault(given, 0L));
    return new ImageRow(
        given,
        image.disc().location(),
        image.disc().name(),
        reading == null ? "" : reading.view(),
        reading == null ? "" : reading.label(),
        new ImageRow.Counts(
            image.entries(),
            image.files(),
            image.bytes(),
            reading == null ? image.files() : reading.found(),
            delivered,
            reading == null ? 0 : reading.excluded()),
        in,
        List.of(),
        tally,
        ImageRow.Outcome.of(tally, image.entries(), inDoubt || unplaced));
  }
}
