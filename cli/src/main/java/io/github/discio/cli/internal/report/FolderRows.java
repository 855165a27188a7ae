package io.github.discio.cli.internal.report;

import io.github.discio.beam.internal.archive.DiscCopy;
import io.github.discio.beam.internal.archive.HeldDisc;
import io.github.discio.beam.internal.archive.Holdings;
import io.github.discio.beam.internal.archive.RecordedOptions;
import io.github.discio.beam.internal.archive.Shelf;
import io.github.discio.beam.internal.archive.Totals;
import io.github.discio.beam.internal.archive.VolumeFiles;
import io.github.discio.beam.internal.element.ImageSummary;
import io.github.discio.beam.internal.element.ProblemTally;
import io.github.discio.beam.internal.element.SourceDisc;
import io.github.discio.internal.content.ContentProblem;
import io.github.discio.internal.disc.ImageNames;
import io.github.discio.internal.problem.IoProblem;
import io.github.discio.model.Problem;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The rows for all that an output folder holds. Where it has volumes, their record is the
 * authority. The run adds what did not reach it, and the last report what earlier runs could not
 * deliver.
 */
final class FolderRows {
  private final VolumeFiles folder;
  private final Holdings holdings;
  private final List<ImageRow> earlier;
  private final Map<List<Object>, ImageRow> earlierByPlace = new HashMap<>();

  FolderRows(VolumeFiles folder, Holdings holdings, List<ImageRow> earlier) {
    this.folder = folder;
    this.holdings = holdings;
    this.earlier = earlier;
    earlier.forEach(row -> earlierByPlace.put(List.of(row.image(), row.volumes()), row));
  }

  List<ImageRow> with(RunReport run) {
    List<ImageRow> rows = new ArrayList<>();
    Set<DiscCopy.Id> shown = new HashSet<>();
    Map<String, ImageSummary> images = run.images();
    for (ImageRow row : run.rows()) {
      Optional<HeldDisc> disc =
          Optional.ofNullable(images.get(row.image())).flatMap(image -> copyOf(image.disc(), row));
      disc.ifPresent(held -> shown.add(held.id()));
      rows.add(disc.map(held -> rowOf(held, row)).orElse(row));
    }
    holdings.discs().stream()
        .filter(disc -> !disc.superseded() && !shown.contains(disc.id()))
        .forEach(disc -> rows.add(rowOf(disc, null)));

    Set<String> tried =
        images.values().stream().map(image -> image.disc().location()).collect(Collectors.toSet());
    Set<List<Object>> fates = rows.stream().map(FolderRows::fateOf).collect(Collectors.toSet());
    Set<String> places = new HashSet<>();
    rows.forEach(row -> places.add(row.location()));
    for (ImageRow row : earlier) {
      // An input that was not found, or was passed over, has no name in the output and is no disc.
      boolean isDisc =
          !row.name().isEmpty() && !row.errorCodes().contains(IoProblem.NOT_FOUND.code());
      // A row of release 0.1.0 has no location but the name that the image was given.
      if (isDisc && !images.containsKey(row.location()) && !fates.contains(fateOf(row))) {
        if (row.volumes().isEmpty()
            ? !isSettled(row, tried)
            : row.volumes().stream().noneMatch(this::hasReceipt)
                && !places.contains(row.location())) {
          rows.add(row.volumes().isEmpty() ? row : row.unrecorded());
        }
      }
    }
    rows.sort(ImageRow.ORDER);
    return rows;
  }

  /** Whether this run has tried the image of an earlier row again, or a volume has since got it. */
  private boolean isSettled(ImageRow row, Set<String> tried) {
    return tried.contains(row.location())
        || (row.outcome() == ImageRow.Outcome.UNFINISHED && !holdings.at(row.location()).isEmpty());
  }

  /** Rows with the same fate are taken for one image that has moved. */
  private static List<Object> fateOf(ImageRow row) {
    return List.of(
        ImageNames.fileName(row.name()),
        row.label(),
        row.counts().bytes(),
        row.outcome(),
        row.errorCodes(),
        row.volumes());
  }

  private boolean hasReceipt(String volume) {
    Shelf.Slot slot = holdings.shelf().slots().get(folder.numberOf(volume).orElse(0));
    return slot != null && slot.receipt() != null;
  }

  /** The copy that this run has made of an image, or has found to be there. */
  private Optional<HeldDisc> copyOf(SourceDisc image, ImageRow row) {
    return Stream.concat(
            holdings.at(image.location()).stream(), holdings.named(image.name()).stream())
        .filter(disc -> disc.name().equals(image.name()))
        .filter(
            disc ->
                row.volumes().isEmpty()
                    ? !disc.superseded() && disc.hasStampOf(image)
                    : folder.volumes(disc.copy().volumes()).containsAll(row.volumes()))
        .min(Holdings.NEWEST_FIRST);
  }

  private ImageRow rowOf(HeldDisc disc, @Nullable ImageRow ofRun) {
    DiscCopy copy = disc.copy();
    String image = ofRun == null ? copy.source().image() : ofRun.image();
    List<String> volumes =
        folder.volumes(
            copy.volumes().stream()
                .filter(number -> holdings.shelf().isOf(number, disc.job().id()))
                .toList());
    SourceDisc seen = disc.lastFullReading(any -> true).orElse(copy.source());
    SourceDisc.Reading reading = seen.reading();
    // A catalog of version 1 knows no label and no problems, but the report of its run does.
    ImageRow told =
        copy.source().reading() == null
            ? earlierByPlace.getOrDefault(List.of(copy.source().image(), volumes), ofRun)
            : null;
    ProblemTally problems =
        (told != null && reading == null ? told.problems() : problemsOf(disc, seen)).named(image);
    if (ofRun != null) {
      addNewErrors(ofRun.problems(), problems);
    }
    Totals given = copy.given();
    long found =
        reading != null ? reading.found() : told != null ? told.counts().found() : given.files();
    return new ImageRow(
        image,
        ofRun == null ? copy.source().location() : ofRun.location(),
        disc.name(),
        reading != null ? reading.view() : told != null ? told.view() : "",
        reading != null ? reading.label() : told != null ? told.label() : "",
        new ImageRow.Counts(
            given.entries(),
            given.files(),
            given.bytes(),
            found,
            deliveredBy(disc),
            reading == null ? 0 : reading.excluded()),
        volumes,
        copy.supersedes().stream()
            .flatMap(id -> holdings.find(id).stream())
            .flatMap(old -> folder.volumes(old.copy().volumes()).stream())
            .toList(),
        problems,
        ImageRow.Outcome.of(problems, given.entries(), !disc.whole()));
  }

  /**
   * Those of the disc's last reading. A checksum that differed stands until the sums are checked
   * again.
   */
  private static ProblemTally problemsOf(HeldDisc disc, SourceDisc seen) {
    // A later reading has repeated the errors of writing that still concern it.
    ProblemTally problems =
        seen.equals(disc.copy().source())
            ? disc.copy().problems()
            : ProblemTally.sum(seen.problems(), disc.copy().writing().withoutErrors());
    disc.lastFullReading(reading -> RecordedOptions.checksSums(reading.options()))
        .ifPresent(
            checked -> {
              ProblemTally sums = new ProblemTally();
              checked.problems().kept().stream()
                  .filter(problem -> problem.code().equals(ContentProblem.DIGEST_DIFFERS.code()))
                  .forEach(sums::add);
              addNewErrors(sums, problems);
            });
    return problems;
  }

  /** A volume that has gone since delivers nothing. */
  private long deliveredBy(HeldDisc disc) {
    return disc.whole()
        ? disc.copy().delivered().files()
        : holdings.shelf().receipts().stream()
            .filter(receipt -> holdings.shelf().isWhole(receipt.number(), disc.job().id()))
            .flatMap(receipt -> receipt.discs().stream())
            .filter(share -> share.source().key().equals(disc.copy().source().key()))
            .mapToLong(share -> share.delivered().files())
            .sum();
  }

  /** Such as a checksum that differs, or a volume that this run could not finish. */
  private static void addNewErrors(ProblemTally ofRun, ProblemTally recorded) {
    Set<String> codes =
        recorded.kept().stream()
            .filter(Problem::isError)
            .map(Problem::code)
            .collect(Collectors.toSet());
    ofRun.kept().stream()
        .filter(problem -> problem.isError() && !codes.contains(problem.code()))
        .forEach(recorded::add);
  }
}
