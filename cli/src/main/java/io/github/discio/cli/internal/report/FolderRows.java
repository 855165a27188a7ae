package io.github.discio.cli.internal.report;

import io.github.discio.beam.internal.archive.DiscCopy;
import io.github.discio.beam.internal.archive.HeldDisc;
import io.github.discio.beam.internal.archive.Holdings;
import io.github.discio.beam.internal.archive.Totals;
import io.github.discio.beam.internal.archive.VolumeFiles;
import io.github.discio.beam.internal.element.ImageSummary;
import io.github.discio.beam.internal.element.ProblemTally;
import io.github.discio.beam.internal.element.SourceDisc;
import io.github.discio.internal.problem.IoProblem;
import io.github.discio.model.Problem;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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

    Set<String> known = new HashSet<>();
    rows.forEach(row -> known.addAll(List.of(row.image(), row.name())));
    for (ImageRow row : earlier) {
      // An input that was not found, or was passed over, has no name in the output and is no disc.
      boolean isDisc =
          !row.name().isEmpty() && !row.errorCodes().contains(IoProblem.NOT_FOUND.code());
      if (isDisc
          && row.volumes().isEmpty()
          && !known.contains(row.image())
          && !known.contains(row.name())) {
        rows.add(row);
      }
    }
    rows.sort(ImageRow.ORDER);
    return rows;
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
    SourceDisc.Reading reading =
        disc.sources().stream()
            .map(SourceDisc::reading)
            .filter(Objects::nonNull)
            .findFirst()
            .orElse(null);
    // A catalog of version 1 knows no label and no problems, but the report of its run does.
    ImageRow told =
        copy.source().reading() == null
            ? earlierByPlace.getOrDefault(List.of(copy.source().image(), volumes), ofRun)
            : null;
    ProblemTally problems =
        (told != null
                ? told.problems()
                : ProblemTally.sum(
                    reading == null ? new ProblemTally() : reading.problems(), copy.writing()))
            .named(image);
    if (ofRun != null) {
      addNewErrors(ofRun.problems(), problems);
    }
    Totals given = copy.given();
    long found =
        reading != null ? reading.found() : told != null ? told.counts().found() : given.files();
    return new ImageRow(
        image,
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
