package io.github.discio.beam.internal.audit;

import io.github.discio.beam.DiscBatch;
import io.github.discio.beam.ImageOutcome;
import io.github.discio.beam.internal.archive.Holdings;
import io.github.discio.beam.internal.archive.VolumeFiles;
import io.github.discio.beam.internal.element.Coders;
import io.github.discio.beam.internal.shared.ErrorPolicy;
import io.github.discio.beam.internal.shared.Reported;
import io.github.discio.beam.internal.shared.Reporter;
import io.github.discio.beam.internal.shared.Shuffles;
import org.apache.beam.sdk.coders.KvCoder;
import org.apache.beam.sdk.coders.VarIntCoder;
import org.apache.beam.sdk.transforms.GroupByKey;
import org.apache.beam.sdk.transforms.View;
import org.apache.beam.sdk.values.PCollection;
import org.apache.beam.sdk.values.PCollectionTuple;

/**
 * The steps of an audit. Every record is either proved, or is covered by an error.
 *
 * <pre>
 * batches - RouteDiscs - Pair - Compare
 * </pre>
 */
public record AuditSteps(VolumeFiles folder, ErrorPolicy errors) {
  public static final String NAME = "DiscIO.Audit";

  public Reported<DiscBatch> apply(
      PCollection<DiscBatch> batches, PCollection<ImageOutcome> outcomes) {
    Reporter reporter = errors.reporter();
    RouteFn route =
        new RouteFn(
            folder,
            reporter,
            Holdings.view(batches.getPipeline(), folder),
            outcomes.apply("ShareOutcomes", View.asIterable()));
    PCollectionTuple routed = route.applyTo(batches, RouteFn.ROUTES);
    PCollectionTuple paired =
        routed
            .get(RouteFn.ROUTES)
            .setCoder(KvCoder.of(VarIntCoder.of(), Route.CODER))
            .apply("GroupByVolume", GroupByKey.create())
            .apply("Pair", Reporter.parDo(new PairFn(folder, reporter), PairFn.PAIRS));
    PCollectionTuple compared =
        Shuffles.spread("SpreadPairs", paired.get(PairFn.PAIRS).setCoder(Pairs.CODER))
            .apply("Compare", Reporter.parDo(new CompareFn(reporter), CompareFn.PROVED));
    return new Reported<>(
        compared.get(CompareFn.PROVED).setCoder(Coders.BATCH),
        errors.collect(NAME, routed, paired, compared));
  }
}
