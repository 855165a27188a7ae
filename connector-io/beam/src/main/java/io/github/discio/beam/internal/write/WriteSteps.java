package io.github.discio.beam.internal.write;

import io.github.discio.beam.DiscBatch;
import io.github.discio.beam.DiscFile;
import io.github.discio.beam.ImageOutcome;
import io.github.discio.beam.WrittenVolume;
import io.github.discio.beam.internal.archive.Receipt;
import io.github.discio.beam.internal.catalog.AvroCatalog;
import io.github.discio.beam.internal.element.Coders;
import io.github.discio.beam.internal.element.DiscFileSchema;
import io.github.discio.beam.internal.plan.PlanSteps;
import io.github.discio.beam.internal.plan.PlannedVolume;
import io.github.discio.beam.internal.plan.VolumePlan;
import io.github.discio.beam.internal.plan.WriteSettings;
import io.github.discio.beam.internal.shared.ErrorPolicy;
import io.github.discio.beam.internal.shared.Reporter;
import io.github.discio.beam.internal.shared.Runners;
import io.github.discio.beam.internal.shared.Shuffles;
import io.github.discio.beam.internal.storage.PipelineContext;
import io.github.discio.model.Problem;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.apache.beam.sdk.coders.KvCoder;
import org.apache.beam.sdk.options.PipelineOptions;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.transforms.DoFn.MultiOutputReceiver;
import org.apache.beam.sdk.transforms.Flatten;
import org.apache.beam.sdk.transforms.GroupByKey;
import org.apache.beam.sdk.transforms.PTransform;
import org.apache.beam.sdk.transforms.ParDo;
import org.apache.beam.sdk.transforms.SerializableFunction;
import org.apache.beam.sdk.values.KV;
import org.apache.beam.sdk.values.PCollection;
import org.apache.beam.sdk.values.PCollectionList;
import org.apache.beam.sdk.values.PCollectionTuple;
import org.apache.beam.sdk.values.PCollectionView;
import org.apache.beam.sdk.values.TupleTag;
import org.jspecify.annotations.Nullable;

/**
 * The steps of a write. Unless it appends, no content is read before {@code LayOutVolumes}.
 *
 * <pre>
 * batches - {@link PlanSteps} - LayOutVolumes - CopyParts - CommitVolumes - Finish
 * </pre>
 */
public record WriteSteps(
    WriteSettings settings,
    @Nullable SerializableFunction<DiscFile, String> volumeKey,
    ErrorPolicy errors)
    implements Serializable {
  public static final String NAME = "DiscIO.Write";

  /** How many volumes of a job on a cluster are copied in parts. See {@link LayOutFn}. */
  private static final int PARTED_ON_A_CLUSTER = 64;

  private static final TupleTag<VolumePart> PARTS = new TupleTag<>("parts");
  private static final TupleTag<VolumeState> STATES = new TupleTag<>("states");
  private static final TupleTag<WrittenVolume> VOLUMES = new TupleTag<>("volumes");

  /** The outputs of a write. */
  public record Outputs(
      PCollection<WrittenVolume> volumes,
      PCollection<ImageOutcome> held,
      PCollection<Problem> problems) {}

  /** {@code outcomes} tell what is known of the discs beyond their records. */
  public Outputs apply(PCollection<DiscBatch> given, @Nullable PCollection<ImageOutcome> outcomes) {
    PlanSteps.Planned planned = new PlanSteps(settings, volumeKey).apply(given, outcomes);
    PCollectionView<Iterable<VolumePlan>> plan = planned.plan();
    PCollectionTuple laidOut =
        planned
            .records()
            .apply(
                PTransform.compose(
                    "LayOutVolumes",
                    (PCollection<KV<PlannedVolume, DiscBatch>> input) -> layOut(input, plan)));
    PCollectionTuple committed =
        laidOut
            .get(PARTS)
            .setCoder(VolumePart.CODER)
            .apply(PTransform.compose("CopyParts", this::copy))
            .apply(PTransform.compose("CommitVolumes", this::commit));
    PCollectionTuple finished =
        PCollectionList.of(laidOut.get(STATES).setCoder(VolumeState.CODER))
            .and(committed.get(STATES).setCoder(VolumeState.CODER))
            .apply(PTransform.compose("Finish", this::finish));

    List<PCollectionTuple> stages = new ArrayList<>(planned.stages());
    stages.addAll(List.of(laidOut, committed, finished));
    return new Outputs(
        finished.get(VOLUMES).setCoder(Coders.VOLUME),
        planned.held(),
        errors.collect(NAME, stages.toArray(PCollectionTuple[]::new)));
  }

  private PCollectionTuple layOut(
      PCollection<KV<PlannedVolume, DiscBatch>> records,
      PCollectionView<Iterable<VolumePlan>> plan) {
    int parted =
        Runners.isDirect(records.getPipeline())
            ? Runtime.getRuntime().availableProcessors()
            : PARTED_ON_A_CLUSTER;
    return records
        .apply("GroupByVolume", GroupByKey.create())
        .apply(
            "LayOut",
            Reporter.parDo(new LayOutFn(settings, plan, parted), PARTS, STATES)
                .withSideInputs(plan));
  }

  private PCollection<KV<PlannedVolume, VolumePart>> copy(PCollection<VolumePart> parts) {
    return Shuffles.spread("Spread", parts)
        .apply("Copy", ParDo.of(new CopyFn(settings)))
        .setCoder(KvCoder.of(PlannedVolume.CODER, VolumePart.CODER));
  }

  private PCollectionTuple commit(PCollection<KV<PlannedVolume, VolumePart>> parts) {
    return parts
        .apply("AwaitParts", GroupByKey.create())
        .apply("Commit", Reporter.parDo(new CommitFn(settings), STATES));
  }

  private PCollectionTuple finish(PCollectionList<VolumeState> states) {
    return Shuffles.manyToOneWorker("AwaitVolumes", states.apply("Join", Flatten.pCollections()))
        .apply("Finish", Reporter.parDo(new FinishFn(settings), VOLUMES));
  }

  /** Reads the records of volumes back from their catalogs. */
  public static PCollection<DiscFile> readBack(PCollection<WrittenVolume> volumes) {
    return Shuffles.spread(volumes.getName() + "/Spread", volumes)
        .apply(volumes.getName() + "/Files", ParDo.of(new ReadBackFn()))
        .setCoder(DiscFileSchema.coder());
  }

  /**
   * A volume that is copied in parts is committed only when the parts of all volumes are copied, so
   * a kill would cost them all. Only the last volumes need parts, to keep every worker busy; each
   * of the others is written and committed here, by one worker.
   */
  private static final class LayOutFn
      extends DoFn<KV<PlannedVolume, Iterable<DiscBatch>>, VolumePart> {
    private final WriteSettings settings;
    private final PCollectionView<Iterable<VolumePlan>> plan;
    private final int parted;

    LayOutFn(WriteSettings settings, PCollectionView<Iterable<VolumePlan>> plan, int parted) {
      this.settings = settings;
      this.plan = plan;
      this.parted = parted;
    }

    @ProcessElement
    public void process(ProcessContext step, MultiOutputReceiver out) throws IOException {
      PlannedVolume volume = step.element().getKey();
      Receipt receipt = step.sideInput(plan).iterator().next().receiptOf(volume);
      Consumer<Problem> problems = settings.reporter().to(out);
      List<VolumePart> parts =
          new VolumeWriter(settings, step.getPipelineOptions())
              .start(volume, receipt, step.element().getValue(), problems);
      if (volume.number() > receipt.job().last() - parted
          && parts.get(0).stage() == VolumePart.Stage.TO_COPY) {
        parts.forEach(out.get(PARTS)::output);
      } else {
        out.get(STATES)
            .output(
                new VolumeCommitter(settings, step.getPipelineOptions(), problems)
                    .copyAndCommit(parts));
      }
    }
  }

  private static final class CopyFn extends DoFn<VolumePart, KV<PlannedVolume, VolumePart>> {
    private final WriteSettings settings;

    CopyFn(WriteSettings settings) {
      this.settings = settings;
    }

    @ProcessElement
    public void process(
        @Element VolumePart part,
        PipelineOptions options,
        OutputReceiver<KV<PlannedVolume, VolumePart>> out) {
      out.output(
          KV.of(part.volume(), new PartCopier(settings, PipelineContext.of(options)).copy(part)));
    }
  }

  private static final class CommitFn
      extends DoFn<KV<PlannedVolume, Iterable<VolumePart>>, VolumeState> {
    private final WriteSettings settings;

    CommitFn(WriteSettings settings) {
      this.settings = settings;
    }

    @ProcessElement
    public void process(
        @Element KV<PlannedVolume, Iterable<VolumePart>> volume,
        PipelineOptions options,
        MultiOutputReceiver out)
        throws IOException {
      out.get(STATES)
          .output(
              new VolumeCommitter(settings, options, settings.reporter().to(out))
                  .commit(volume.getValue()));
    }
  }

  private static final class FinishFn extends DoFn<Iterable<VolumeState>, WrittenVolume> {
    private final WriteSettings settings;

    FinishFn(WriteSettings settings) {
      this.settings = settings;
    }

    @ProcessElement
    public void process(
        @Element Iterable<VolumeState> states, PipelineOptions options, MultiOutputReceiver out)
        throws IOException {
      new JobFinisher(settings, options, settings.reporter().to(out))
          .finish(states)
          .forEach(out.get(VOLUMES)::output);
    }
  }

  private static final class ReadBackFn extends DoFn<WrittenVolume, DiscFile> {
    @ProcessElement
    public void process(@Element WrittenVolume volume, OutputReceiver<DiscFile> out)
        throws IOException {
      AvroCatalog.read(volume.catalog(), out::output);
    }
  }
}
