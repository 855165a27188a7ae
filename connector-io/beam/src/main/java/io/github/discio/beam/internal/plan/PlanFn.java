package io.github.discio.beam.internal.plan;

import io.github.discio.beam.ImageOutcome;
import io.github.discio.beam.internal.archive.DiscFn;
import io.github.discio.beam.internal.archive.Holdings;
import io.github.discio.internal.problem.Problems;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.transforms.DoFn.MultiOutputReceiver;
import org.apache.beam.sdk.values.PCollectionView;
import org.apache.beam.sdk.values.TupleTag;
import org.jspecify.annotations.Nullable;

/** Plans the job on one worker, or refuses it before anything is written. */
final class PlanFn extends DoFn<byte[], VolumePlan> {
  static final TupleTag<VolumePlan> PLAN = new TupleTag<>("plan");
  static final TupleTag<ImageOutcome> HELD = new TupleTag<>("held");

  /** The further inputs of a job that appends. */
  record Appending(
      PCollectionView<Iterable<Holdings>> holdings, PCollectionView<Iterable<Verdict>> verdicts)
      implements Serializable {}

  private final WriteSettings settings;
  private final PCollectionView<Iterable<GroupSummary>> groups;
  private final @Nullable PCollectionView<Iterable<ImageOutcome>> outcomes;
  private final @Nullable Appending appending;

  PlanFn(
      WriteSettings settings,
      PCollectionView<Iterable<GroupSummary>> groups,
      @Nullable PCollectionView<Iterable<ImageOutcome>> outcomes,
      @Nullable Appending appending) {
    this.settings = settings;
    this.groups = groups;
    this.outcomes = outcomes;
    this.appending = appending;
  }

  List<PCollectionView<?>> sideInputs() {
    List<PCollectionView<?>> views = new ArrayList<>(List.of(groups));
    Optional.ofNullable(outcomes).ifPresent(views::add);
    Optional.ofNullable(appending)
        .ifPresent(more -> views.addAll(List.of(more.holdings, more.verdicts)));
    return views;
  }

  @ProcessElement
  public void process(ProcessContext step, MultiOutputReceiver out) {
    List<GroupSummary> all = new ArrayList<>();
    step.sideInput(groups).forEach(all::add);
    Iterable<ImageOutcome> read = outcomes == null ? List.of() : step.sideInput(outcomes);
    VolumePlanner planner = new VolumePlanner(settings, DiscFn.byKey(read));
    OutputFolder folder = new OutputFolder(settings);
    try {
      folder.refuseInputs(all);
      Optional<VolumePlan> plan;
      if (appending == null) {
        plan = planner.plan(all, VolumePlanner.Place.START);
        plan = plan.isEmpty() ? plan : Optional.of(folder.admit(plan.get(), read));
      } else {
        Holdings holdings = step.sideInput(appending.holdings).iterator().next();
        plan =
            new AppendPlanner(
                    settings, planner, holdings, settings.reporter().to(out), out.get(HELD)::output)
                .plan(all, step.sideInput(appending.verdicts), read);
      }
      if (plan.isPresent() || appending != null) {
        folder.clearEarlierRuns();
      }
      plan.ifPresent(out.get(PLAN)::output);
    } catch (IOException e) {
      settings.reporter().report(Problems.of(settings.target().name(), e), out);
    }
  }
}
