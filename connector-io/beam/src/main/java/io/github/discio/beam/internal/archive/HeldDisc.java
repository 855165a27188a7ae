package io.github.discio.beam.internal.archive;

import io.github.discio.beam.DiscFile;
import io.github.discio.beam.ImageOutcome;
import io.github.discio.beam.internal.catalog.AvroCatalog;
import io.github.discio.beam.internal.element.ImageSummary;
import io.github.discio.beam.internal.element.SourceDisc;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * A copy of a disc in a folder, with what all its volumes say.
 *
 * @param sources the image that it was made from, and then those that were found to be the same
 * @param whole whether all its volumes are there
 * @param superseded whether a later copy has replaced it
 */
public record HeldDisc(
    Receipt.Job job, DiscCopy copy, List<SourceDisc> sources, boolean whole, boolean superseded) {
  public DiscCopy.Id id() {
    return new DiscCopy.Id(job.id(), name());
  }

  /** Its folder in the volumes. */
  public String name() {
    return copy.source().name();
  }

  /** Whether one of its images lay at this place. */
  public boolean wasAt(String location) {
    return sources.stream().anyMatch(source -> source.location().equals(location));
  }

  /** Whether one of its images had this name. */
  public boolean wasNamed(String name) {
    return sources.stream().anyMatch(source -> source.name().equals(name));
  }

  /**
   * Whether an image is one of this disc's by the sizes and times of its files. Those alone could
   * be equal by chance, so it must also have the same name or place. An image that was compared
   * with the copy under a filter vouches only for readings with that filter.
   */
  public boolean hasStampOf(SourceDisc image) {
    return !image.files().isEmpty()
        && sources.stream()
            .filter(
                source ->
                    source.name().equals(image.name())
                        || source.location().equals(image.location()))
            .filter(
                source ->
                    source.equals(copy.source())
                        || RecordedOptions.listAlike(source, image)
                        || RecordedOptions.listAlike(source, copy.source()))
            .anyMatch(source -> stamps(source).containsAll(stamps(image)));
  }

  /** The last reading of this disc that looked at all the files that the copy has. */
  public Optional<SourceDisc> lastFullReading(Predicate<SourceDisc.Reading> wanted) {
    return sources.stream()
        .filter(
            source ->
                source.reading() != null
                    && source.reading().found() >= copy.delivered().files()
                    && wanted.test(source.reading()))
        .reduce((earlier, later) -> later);
  }

  private static Set<List<Long>> stamps(SourceDisc source) {
    return source.files().stream()
        .map(file -> List.of(file.size(), file.modifiedMillis()))
        .collect(Collectors.toSet());
  }

  /** The outcome of an image that is not written, because it is this disc. */
  public ImageOutcome outcomeOf(SourceDisc image, VolumeFiles folder) {
    Totals given = copy.given();
    return new ImageSummary(
            new SourceDisc(name(), image.image(), image.location(), image.files(), image.reading()),
            given.entries(),
            given.files(),
            given.bytes(),
            image.problems().named(image.image()).kept(),
            folder.volumes(copy.volumes()))
        .toOutcome();
  }

  /** Reads this disc's rows from the catalog of one of its volumes. */
  public void readRows(VolumeFiles folder, int volume, Consumer<DiscFile> rows) throws IOException {
    AvroCatalog.read(
        folder.folder() + folder.catalog(volume),
        row -> {
          if (SourceDisc.Key.of(row).equals(copy.source().key())) {
            rows.accept(row);
          }
        });
  }
}
