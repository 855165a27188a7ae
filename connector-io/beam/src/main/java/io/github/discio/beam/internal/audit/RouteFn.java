package io.github.discio.beam.internal.audit;

import io.github.discio.beam.ImageOutcome;
import io.github.discio.beam.internal.archive.ArchiveProblem;
import io.github.discio.beam.internal.archive.DiscFn;
import io.github.discio.beam.internal.archive.HeldDisc;
import io.github.discio.beam.internal.archive.Holdings;
import io.github.discio.beam.internal.archive.VolumeFiles;
import io.github.discio.beam.internal.element.SourceDisc;
import io.github.discio.beam.internal.shared.Batches;
import io.github.discio.beam.internal.shared.Reporter;
import io.github.discio.internal.problem.Problems;
import java.io.IOException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.beam.sdk.options.PipelineOptions;
import org.apache.beam.sdk.transforms.DoFn.MultiOutputReceiver;
import org.apache.beam.sdk.values.KV;
import org.apache.beam.sdk.values.PCollectionView;
import org.apache.beam.sdk.values.TupleTag;

/** Finds a disc's copy in the record, and keys the disc's records by the number of their volume. */
final class RouteFn extends DiscFn<KV<Integer, Route>> {
  static final TupleTag<KV<Integer, Route>> ROUTES = new TupleTag<>("routes");

  private final VolumeFiles folder;
  private final Reporter reporter;

  RouteFn(
      VolumeFiles folder,
      Reporter reporter,
      PCollectionView<Iterable<Holdings>> holdings,
      PCollectionView<Iterable<ImageOutcome>> outcomes) {
    super(holdings, outcomes);
    this.folder = folder;
    this.reporter = reporter;
  }

  @Override
  protected void look(
      Given disc, Holdings holdings, PipelineOptions options, MultiOutputReceiver out) {
    SourceDisc source = disc.source();
    // This only chooses where to look. Whether the disc is there, the bytes decide.
    HeldDisc held =
        holdings.resembling(source, disc.totals()).stream()
            .max(
                Comparator.comparing((HeldDisc copy) -> copy.whole() && copy.hasStampOf(source))
                    .thenComparing(
                        copy ->
                            copy.copy().given().listing() == disc.totals().listing()
                                && copy.wasNamed(source.name()))
                    .thenComparing(copy -> !copy.superseded())
                    .thenComparing(copy -> copy.copy().given().listing() == disc.totals().listing())
                    .thenComparing(copy -> copy.wasAt(source.location()))
                    .thenComparing(copy -> copy.wasNamed(source.name()))
                    .thenComparing(Holdings.NEWEST_FIRST.reversed()))
            .orElse(null);
    if (held == null) {
      reporter.report(
          ArchiveProblem.NOT_ON_VOLUME.error(
              source.image(), "no catalog in " + folder.name() + " has this disc"),
          out);
      return;
    }
    SourceDisc.Key copy = held.copy().source().key();
    List<Integer> volumes = held.copy().volumes();
    List<Integer> present =
        volumes.stream().filter(number -> holdings.shelf().isOf(number, held.job().id())).toList();
    for (int number : volumes) {
      if (!present.contains(number)) {
        reporter.report(
            ArchiveProblem.NOT_ON_VOLUME.error(
                source.image(),
                folder.volume(number)
                    + " should hold files of this disc, but it or its catalog is missing"),
            out);
      }
    }
    if (present.size() == 1) {
      disc.batches()
          .forEach(batch -> out.get(ROUTES).output(KV.of(present.get(0), new Route(copy, batch))));
    } else if (!present.isEmpty()) {
      try {
        Map<String, Integer> volumeOf = new HashMap<>();
        for (int number : present) {
          held.readRows(folder, number, row -> volumeOf.put(row.path(), number));
        }
        Batches.ByKey<Integer> routes =
            new Batches.ByKey<>(
                (number, batch) -> out.get(ROUTES).output(KV.of(number, new Route(copy, batch))));
        disc.records()
            .forEach(file -> routes.add(volumeOf.getOrDefault(file.path(), present.get(0)), file));
        routes.flush();
      } catch (IOException e) {
        reporter.report(
            ArchiveProblem.NOT_ON_VOLUME.error(
                source.image(), "a catalog of its volumes cannot be read: " + Problems.describe(e)),
            out);
      }
    }
  }
}
