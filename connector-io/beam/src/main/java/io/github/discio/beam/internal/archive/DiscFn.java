package io.github.discio.beam.internal.archive;

import io.github.discio.beam.DiscBatch;
import io.github.discio.beam.DiscFile;
import io.github.discio.beam.ImageOutcome;
import io.github.discio.beam.internal.element.Coders;
import io.github.discio.beam.internal.element.ImageSummary;
import io.github.discio.beam.internal.element.SourceDisc;
import io.github.discio.beam.internal.shared.Batches;
import io.github.discio.beam.internal.shared.Reporter;
import io.github.discio.beam.internal.shared.Shuffles;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.beam.sdk.coders.KvCoder;
import org.apache.beam.sdk.options.PipelineOptions;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.transforms.DoFn.MultiOutputReceiver;
import org.apache.beam.sdk.transforms.ParDo;
import org.apache.beam.sdk.values.KV;
import org.apache.beam.sdk.values.PCollection;
import org.apache.beam.sdk.values.PCollectionTuple;
import org.apache.beam.sdk.values.PCollectionView;
import org.apache.beam.sdk.values.TupleTag;
import org.jspecify.annotations.Nullable;

/** A step that looks at all records of one disc, beside the record of a folder of volumes. */
public abstract class DiscFn<O> extends DoFn<KV<SourceDisc.Key, Iterable<DiscBatch>>, O> {
  private final PCollectionView<Iterable<Holdings>> holdings;
  private final PCollectionView<Iterable<ImageOutcome>> outcomes;
  private transient @Nullable Map<SourceDisc.Key, SourceDisc> read;

  protected DiscFn(
      PCollectionView<Iterable<Holdings>> holdings,
      PCollectionView<Iterable<ImageOutcome>> outcomes) {
    this.holdings = holdings;
    this.outcomes = outcomes;
  }

  /** Groups records by disc, and applies this step. */
  public PCollectionTuple applyTo(
      PCollection<DiscBatch> batches, TupleTag<O> main, TupleTag<?>... more) {
    return Shuffles.groupByKey(
            "GroupByDisc",
            batches
                .apply("KeyByDisc", ParDo.of(new KeyFn()))
                .setCoder(KvCoder.of(SourceDisc.Key.CODER, Coders.BATCH)))
        .apply("EachDisc", Reporter.parDo(this, main, more).withSideInputs(holdings, outcomes));
  }

  /** What reading told of each image that it could open. */
  public static Map<SourceDisc.Key, SourceDisc> byKey(Iterable<ImageOutcome> outcomes) {
    Map<SourceDisc.Key, SourceDisc> discs = new HashMap<>();
    for (ImageOutcome outcome : outcomes) {
      SourceDisc disc = ImageSummary.of(outcome).disc();
      if (disc.reading() != null && outcome.heldIn().isEmpty()) {
        discs.put(disc.key(), disc);
      }
    }
    return discs;
  }

  @ProcessElement
  public void process(ProcessContext step, MultiOutputReceiver out) {
    if (read == null) {
      read = byKey(step.sideInput(outcomes));
    }
    // Flink gives a group's values only once.
    List<DiscBatch> batches = new ArrayList<>();
    step.element().getValue().forEach(batches::add);
    SourceDisc.Key key = step.element().getKey();
    DiscCounter counter = new DiscCounter();
    Batches.flatten(batches).forEach(counter::add);
    DiscCopy counted = counter.discs().get(0);
    SourceDisc source = read.getOrDefault(key, counted.source()).and(counted.source());
    look(
        new Given(source, counted.given(), batches),
        step.sideInput(holdings).iterator().next(),
        step.getPipelineOptions(),
        out);
  }

  /** One disc's records, and what is known of it. */
  public record Given(SourceDisc source, Totals totals, List<DiscBatch> batches) {
    public Iterable<DiscFile> records() {
      return Batches.flatten(batches);
    }
  }

  protected abstract void look(
      Given disc, Holdings holdings, PipelineOptions options, MultiOutputReceiver out);

  private static final class KeyFn extends DoFn<DiscBatch, KV<SourceDisc.Key, DiscBatch>> {
    @ProcessElement
    public void process(
        @Element DiscBatch batch, OutputReceiver<KV<SourceDisc.Key, DiscBatch>> out) {
      Set<SourceDisc.Key> discs = new HashSet<>();
      batch.forEach(file -> discs.add(SourceDisc.Key.of(file)));
      if (discs.size() == 1) {
        out.output(KV.of(discs.iterator().next(), batch));
      } else {
        Batches.ByKey<SourceDisc.Key> batcher =
            new Batches.ByKey<>((disc, files) -> out.output(KV.of(disc, files)));
        batch.forEach(file -> batcher.add(SourceDisc.Key.of(file), file));
        batcher.flush();
      }
    }
  }
}
