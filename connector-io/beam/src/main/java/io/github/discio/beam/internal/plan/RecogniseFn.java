package io.github.discio.beam.internal.plan;

import io.github.discio.beam.DiscBatch;
import io.github.discio.beam.ImageOutcome;
import io.github.discio.beam.internal.archive.DiscCopy;
import io.github.discio.beam.internal.archive.DiscFn;
import io.github.discio.beam.internal.archive.Holdings;
import io.github.discio.beam.internal.storage.PipelineContext;
import io.github.discio.internal.problem.Problems;
import io.github.discio.model.Problem;
import java.io.IOException;
import org.apache.beam.sdk.options.PipelineOptions;
import org.apache.beam.sdk.transforms.DoFn.MultiOutputReceiver;
import org.apache.beam.sdk.values.PCollectionView;
import org.apache.beam.sdk.values.TupleTag;

/** Passes on the records of the discs that a folder lacks, and a verdict on every disc. */
final class RecogniseFn extends DiscFn<DiscBatch> {
  static final TupleTag<DiscBatch> NEW = new TupleTag<>("new");
  static final TupleTag<Verdict> VERDICTS = new TupleTag<>("verdicts");

  private final WriteSettings settings;

  RecogniseFn(
      WriteSettings settings,
      PCollectionView<Iterable<Holdings>> holdings,
      PCollectionView<Iterable<ImageOutcome>> outcomes) {
    super(holdings, outcomes);
    this.settings = settings;
  }

  @Override
  protected void look(
      Given disc, Holdings holdings, PipelineOptions options, MultiOutputReceiver out) {
    Verdict verdict;
    try {
      verdict = new Recogniser(settings, holdings, PipelineContext.of(options), disc).judge();
    } catch (IOException e) {
      Problem cause = Problems.of(disc.source().image(), e);
      settings
          .reporter()
          .report(
              Problems.reworded(
                  cause,
                  cause.image(),
                  "it is not written, because it could not be compared with the record: "
                      + cause.message()),
              out);
      return;
    }
    out.get(VERDICTS).output(verdict);
    // The planner needs the discs of an unfinished job too, to tell whether this is its rerun.
    DiscCopy.Id held = verdict.heldAs();
    if (held == null || holdings.isOfUnfinishedJob(holdings.get(held))) {
      disc.batches().forEach(out.get(NEW)::output);
    }
  }
}
