package io.github.discio.beam.internal.plan;

import static java.util.Objects.requireNonNull;

import io.github.discio.beam.DiscBatch;
import io.github.discio.beam.DiscFile;
import io.github.discio.beam.ImageOutcome;
import io.github.discio.beam.internal.archive.Holdings;
import io.github.discio.beam.internal.element.Coders;
import io.github.discio.beam.internal.shared.Inputs;
import io.github.discio.beam.internal.shared.Reporter;
import io.github.discio.beam.internal.shared.Shuffles;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.coders.KvCoder;
import org.apache.beam.sdk.transforms.Create;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.transforms.Impulse;
import org.apache.beam.sdk.transforms.PTransform;
import org.apache.beam.sdk.transforms.ParDo;
import org.apache.beam.sdk.transforms.SerializableFunction;
import org.apache.beam.sdk.transforms.View;
import org.apache.beam.sdk.values.KV;
import org.apache.beam.sdk.values.PCollection;
import org.apache.beam.sdk.values.PCollectionTuple;
import org.apache.beam.sdk.values.PCollectionView;
import org.jspecify.annotations.Nullable;

/**
 * The steps that decide what goes into which volume.
 *
 * <pre>
 * batches - RecogniseDiscs - CutPieces - PlanVolumes - KeyByVolume
 * </pre>
 */
public record PlanSteps(
    WriteSettings settings, @Nullable SerializableFunction<DiscFile, String> volumeKey)
    implements Serializable {
  /**
   * The records by volume, and what else planning yields.
   *
   * @param plan one, or none if the job is refused or has nothing to write
   * @param held the discs that need no writing
   * @param stages the steps that report problems
   */
  public record Planned(
      PCollection<KV<PlannedVolume, DiscBatch>> records,
      PCollectionView<Iterable<VolumePlan>> plan,
      PCollection<ImageOutcome> held,
      List<PCollectionTuple> stages) {}

  /** {@code outcomes} tell what is known of the discs beyond their records. */
  public Planned apply(PCollection<DiscBatch> given, @Nullable PCollection<ImageOutcome> outcomes) {
    Pipeline pipeline = given.getPipeline();
    List<PCollectionTuple> stages = new ArrayList<>();
    boolean appends = settings.existing() == WriteSettings.Existing.APPEND;
    PCollection<ImageOutcome> known =
        outcomes == null && appends
            ? pipeline.apply("NoOutcomes", Create.empty(Coders.OUTCOME))
            : outcomes;
    PCollectionView<Iterable<ImageOutcome>> discs =
        known == null
            ? null
            : Inputs.whole(known, "withOutcomes()").apply("ShareOutcomes", View.asIterable());

    PCollection<DiscBatch> batches = given;
    PlanFn.Appending appending = null;
    if (appends) {
      PCollectionView<Iterable<Holdings>> holdings = Holdings.view(pipeline, settings.target());
      RecogniseFn recognise = new RecogniseFn(settings, holdings, requireNonNull(discs));
      PCollectionTuple recognised =
          given.apply(
              PTransform.compose(
                  "RecogniseDiscs",
                  (PCollection<DiscBatch> input) ->
                      recognise.applyTo(input, RecogniseFn.NEW, RecogniseFn.VERDICTS)));
      stages.add(recognised);
      batches = recognised.get(RecogniseFn.NEW).setCoder(Coders.BATCH);
      appending =
          new PlanFn.Appending(
              holdings,
              recognised
                  .get(RecogniseFn.VERDICTS)
                  .setCoder(Verdict.CODER)
                  .apply("ShareVerdicts", View.asIterable()));
    }

    PCollectionTuple cut = batches.apply(PTransform.compose("CutPieces", this::cutPieces));
    PCollectionView<Iterable<GroupSummary>> groups =
        cut.get(CutPiecesFn.SUMMARIES)
            .setCoder(GroupSummary.CODER)
            .apply("ShareGroups", View.asIterable());
    PlanFn planFn = new PlanFn(settings, groups, discs, appending);
    PCollectionTuple planned =
        pipeline
            .apply("Once", Impulse.create())
            .apply(
                "PlanVolumes",
                Reporter.parDo(planFn, PlanFn.PLAN, PlanFn.HELD)
                    .withSideInputs(planFn.sideInputs()));
    PCollectionView<Iterable<VolumePlan>> plan =
        planned.get(PlanFn.PLAN).setCoder(VolumePlan.CODER).apply("SharePlan", View.asIterable());

    stages.addAll(List.of(cut, planned));
    return new Planned(
        cut.get(CutPiecesFn.PIECES)
            .setCoder(KvCoder.of(PieceId.CODER, Coders.BATCH))
            .apply("KeyByVolume", ParDo.of(new KeyByVolumeFn(plan)).withSideInputs(plan))
            .setCoder(KvCoder.of(PlannedVolume.CODER, Coders.BATCH)),
        plan,
        planned.get(PlanFn.HELD).setCoder(Coders.OUTCOME),
        stages);
  }

  private PCollectionTuple cutPieces(PCollection<DiscBatch> batches) {
    PCollection<KV<GroupId, DiscBatch>> keyed =
        batches
            .apply(
                "KeyByGroup", ParDo.of(new KeyByGroupFn(volumeKey, settings.target().isSingle())))
            .setCoder(KvCoder.of(GroupId.CODER, Coders.BATCH));
    return Shuffles.groupByKey("Group", keyed)
        .apply(
            "Cut",
            Reporter.parDo(new CutPiecesFn(settings), CutPiecesFn.PIECES, CutPiecesFn.SUMMARIES));
  }

  private static final class KeyByVolumeFn
      extends DoFn<KV<PieceId, DiscBatch>, KV<PlannedVolume, DiscBatch>> {
    private final PCollectionView<Iterable<VolumePlan>> plan;

    KeyByVolumeFn(PCollectionView<Iterable<VolumePlan>> plan) {
      this.plan = plan;
    }

    @ProcessElement
    public void process(ProcessContext context) {
      // There is one plan, or none if the job was refused.
      for (VolumePlan only : context.sideInput(plan)) {
        PlannedVolume volume = only.volumes().get(context.element().getKey());
        if (volume != null) {
          context.output(KV.of(volume, context.element().getValue()));
        }
      }
    }
  }
}
