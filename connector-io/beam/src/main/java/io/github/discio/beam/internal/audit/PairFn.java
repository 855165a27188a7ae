package io.github.discio.beam.internal.audit;

import io.github.discio.beam.DiscFile;
import io.github.discio.beam.internal.archive.ArchiveProblem;
import io.github.discio.beam.internal.archive.VolumeFiles;
import io.github.discio.beam.internal.element.BatchBuilder;
import io.github.discio.beam.internal.element.Origin;
import io.github.discio.beam.internal.element.Records;
import io.github.discio.beam.internal.element.SourceDisc;
import io.github.discio.beam.internal.shared.Reporter;
import io.github.discio.beam.internal.storage.Lineages;
import io.github.discio.beam.internal.storage.PipelineContext;
import io.github.discio.internal.disc.HeapTurns;
import io.github.discio.internal.problem.Problems;
import io.github.discio.internal.udf.UdfLayout;
import io.github.discio.model.DiscEntry;
import io.github.discio.model.Problem;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.beam.sdk.options.PipelineOptions;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.transforms.DoFn.MultiOutputReceiver;
import org.apache.beam.sdk.values.KV;
import org.apache.beam.sdk.values.TupleTag;

/** Reads the directories of one volume, and pairs each source entry with its copy. */
final class PairFn extends DoFn<KV<Integer, Iterable<Route>>, Pairs> {
  static final TupleTag<Pairs> PAIRS = new TupleTag<>("pairs");

  private final VolumeFiles folder;
  private final Reporter reporter;

  PairFn(VolumeFiles folder, Reporter reporter) {
    this.folder = folder;
    this.reporter = reporter;
  }

  @ProcessElement
  public void process(
      @Element KV<Integer, Iterable<Route>> volume,
      PipelineOptions options,
      MultiOutputReceiver out) {
    // Flink gives a group's values only once.
    List<Route> routes = new ArrayList<>();
    volume.getValue().forEach(routes::add);
    String name = folder.volume(volume.getKey());
    try {
      Set<SourceDisc.Key> discs = routes.stream().map(Route::copy).collect(Collectors.toSet());
      VolumeEntries entries =
          HeapTurns.run(
              () ->
                  new VolumeEntries(
                      PipelineContext.of(options).storage(), folder, volume.getKey(), discs));
      Lineages.source(entries.location());
      for (Route route : routes) {
        out.get(PAIRS).output(pair(route, entries, name, reporter.to(out)));
      }
      reporter.report(entries.errors(), out);
    } catch (IOException e) {
      Set<String> images = new TreeSet<>();
      routes.forEach(route -> route.records().forEach(file -> images.add(file.image())));
      for (String image : images) {
        reporter.report(
            ArchiveProblem.NOT_ON_VOLUME.error(
                image,
                "its files in "
                    + name
                    + " are not proved, because that or its catalog cannot be read: "
                    + Problems.describe(e)),
            out);
      }
    }
  }

  private static Pairs pair(
      Route route, VolumeEntries entries, String volume, Consumer<Problem> problems)
      throws IOException {
    Origin origin = new Origin(entries.location(), "", null);
    BatchBuilder sources = new BatchBuilder();
    BatchBuilder copies = new BatchBuilder();
    for (DiscFile file : route.records()) {
      VolumeEntries.Place place = entries.placeOf(route.copy(), file.path()).orElse(null);
      DiscEntry copy = place == null ? null : entries.find(place, file.type()).orElse(null);
      if (place == null || copy == null) {
        String why =
            place == null
                ? "it is on no volume: "
                    + volume
                    + " has its disc without it; the report says whether it was damaged or excluded"
                : "the catalog has it in " + volume + ", but the volume does not";
        problems.accept(Records.error(file, ArchiveProblem.NOT_ON_VOLUME.exception(why)));
      } else if (!describe(file.entry()).equals(describe(copy)) && copy.failure().isEmpty()) {
        problems.accept(
            Records.error(
                file,
                ArchiveProblem.COPY_DIFFERS.exception(
                    "it is "
                        + describe(file.entry())
                        + ", but in "
                        + volume
                        + " "
                        + describe(copy))));
      } else {
        DiscFile placed =
            Records.placed(file.withDestination(place.destination()), volume, Map.of());
        sources.add(Records.withDigest(placed, place.checksum().hash(), place.checksum().digest()));
        copies.add(Records.of(origin, copy));
      }
    }
    return new Pairs(sources.build(), copies.build());
  }

  /**
   * All that must agree, other than the bytes. A stream is a file in a volume, and UDF may shorten
   * a link's target.
   */
  private static String describe(DiscEntry entry) {
    return switch (entry.type()) {
      case FILE, STREAM -> "a file of " + entry.size() + " bytes";
      case DIRECTORY -> "a directory";
      case SYMLINK -> "a link to '" + UdfLayout.recordedTarget(entry.target().orElse("")) + "'";
      case OTHER -> UdfLayout.isPlainFile(entry, true) ? "a file of 0 bytes" : "a special file";
    };
  }
}
