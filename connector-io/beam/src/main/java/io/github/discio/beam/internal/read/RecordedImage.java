package io.github.discio.beam.internal.read;

import static java.util.Objects.requireNonNull;

import io.github.discio.beam.ImageOutcome;
import io.github.discio.beam.internal.archive.HeldDisc;
import io.github.discio.beam.internal.archive.Holdings;
import io.github.discio.beam.internal.archive.RecordedOptions;
import io.github.discio.beam.internal.element.ProblemTally;
import io.github.discio.beam.internal.element.SourceDisc;
import io.github.discio.beam.internal.storage.PipelineContext;
import io.github.discio.internal.disc.FoundImage;
import io.github.discio.internal.disc.ImageNames;
import io.github.discio.internal.disc.PathFilter;
import io.github.discio.internal.imagefile.MapSearch;
import io.github.discio.internal.storage.OpenFiles;
import io.github.discio.model.StoredFile;
import io.github.discio.options.ReadOptions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** An image as the record of an archive describes it, and its look-up in such a record. */
record RecordedImage(
    SourceSettings settings, PipelineContext context, String name, FoundImage image) {

  /**
   * The outcome of an image that the archive holds without an error, if it lies where it did, is
   * unchanged, and is to be read as it was. Any other is left to the writer to recognise.
   */
  Optional<ImageOutcome> heldIn(Holdings holdings, ReadOptions options) throws IOException {
    // Checksum files may have changed, and whoever asks for a check expects the bytes to be read.
    if (settings.has(SourceSettings.Flag.CHECK_SUMS)) {
      return Optional.empty();
    }
    for (HeldDisc held : holdings.at(image.place())) {
      if (held.whole() && !held.superseded() && !holdings.isOfUnfinishedJob(held)) {
        for (SourceDisc source : held.sources()) {
          SourceDisc.Reading reading = source.reading();
          ProblemTally problems =
              source.equals(held.copy().source()) ? held.copy().problems() : source.problems();
          if (reading != null
              && problems.errors() == 0
              && RecordedOptions.covers(reading.options(), options(options, Set.of()))
              && isUnchanged(source)
              && reading.maps().equals(maps(options))) {
            return Optional.of(
                held.outcomeOf(disc(source.files(), reading), requireNonNull(settings.archive())));
          }
        }
      }
    }
    return Optional.empty();
  }

  /**
   * The options with which the archive's newest copy of this image was read, or else its usual
   * ones.
   */
  Map<String, String> optionsRecordedIn(Holdings holdings) {
    String place = image.place();
    long size = image.file().size();
    return Stream.concat(holdings.at(place).stream(), holdings.named(name).stream())
        .max(
            Comparator.<HeldDisc, Boolean>comparing(held -> held.wasAt(place))
                .thenComparing(
                    held ->
                        held.copy().source().files().stream().anyMatch(file -> file.size() == size))
                .thenComparing(held -> held.name().equals(name))
                .thenComparing(Holdings.NEWEST_FIRST.reversed()))
        .map(
            held ->
                held.copy().source().reading() == null
                    ? Map.<String, String>of()
                    : held.copy().source().reading().options())
        .orElseGet(holdings::usualOptions);
  }

  private boolean isUnchanged(SourceDisc source) throws IOException {
    List<StoredFile> known = image.knownFiles();
    if (!source.files().containsAll(known)) {
      return false;
    }
    for (StoredFile file : source.files()) {
      if (!known.contains(file) && OpenFiles.changeOf(file, context.storage()).isPresent()) {
        return false;
      }
    }
    return true;
  }

  List<String> maps(ReadOptions options) throws IOException {
    MapSearch search = new MapSearch(options.rescueMap().orElse(null), image.namesakes());
    List<String> maps = new ArrayList<>();
    for (StoredFile data : image.members().isEmpty() ? List.of(image.primary()) : image.members()) {
      search
          .likelyMaps(context.storage(), data)
          .forEach(
              map ->
                  maps.add(
                      ImageNames.fileName(map.location())
                          + " "
                          + map.size()
                          + " "
                          + map.modifiedMillis()));
    }
    return maps.stream().distinct().sorted().toList();
  }

  SourceDisc disc(Collection<StoredFile> sources, SourceDisc.Reading reading) {
    List<StoredFile> files = new ArrayList<>(image.knownFiles());
    sources.forEach(source -> files.add(FoundImage.inRealFolder(source)));
    return new SourceDisc(name, image.given(), image.place(), files, reading);
  }

  /** Another disc's exclusions are left out, so that adding one does not make all discs be read. */
  Map<String, String> options(ReadOptions options, Set<String> matched) {
    return RecordedOptions.of(
        options,
        settings.has(SourceSettings.Flag.CHECK_SUMS),
        pattern -> matched.contains(pattern) || !PathFilter.isForOthers(pattern, image));
  }
}
