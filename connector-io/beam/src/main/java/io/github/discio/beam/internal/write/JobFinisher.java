package io.github.discio.beam.internal.write;

import io.github.discio.beam.WrittenVolume;
import io.github.discio.beam.internal.element.VolumeSummary;
import io.github.discio.beam.internal.plan.WriteSettings;
import io.github.discio.beam.internal.storage.Lineages;
import io.github.discio.internal.problem.Problems;
import io.github.discio.model.Problem;
import java.io.IOException;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.apache.beam.sdk.options.PipelineOptions;

/**
 * Ends a job on one worker: writes the postponed volumes one by one, replaces another job's volumes
 * if this job's are all whole, and clears up.
 */
final class JobFinisher {
  private final WriteSettings settings;
  private final PipelineOptions options;
  private final Consumer<Problem> problems;

  // The smallest volume that the output has refused even when it came alone, and why.
  private long refusedSize = Long.MAX_VALUE;
  private List<Problem> refusal = List.of();

  JobFinisher(WriteSettings settings, PipelineOptions options, Consumer<Problem> problems) {
    this.settings = settings;
    this.options = options;
    this.problems = problems;
  }

  /** Returns the volumes that have their names. */
  List<WrittenVolume> finish(Iterable<VolumeState> given) throws IOException {
    NavigableMap<Integer, VolumeState> states = new TreeMap<>();
    for (VolumeState state : given) {
      states.put(
          state.volume().number(), state.postponed().isEmpty() ? state : retry(state.postponed()));
    }
    if (!settings.dryRun()) {
      if (settings.existing() == WriteSettings.Existing.OVERWRITE) {
        new Replacement(settings, problems).apply(states);
      }
      settings.target().deleteTemporaries(settings.target()::isTemporary);
    }
    List<VolumeSummary> written =
        states.values().stream().filter(VolumeState::committed).map(VolumeState::volume).toList();
    if (!settings.dryRun()) {
      written.forEach(volume -> Lineages.sink(volume.location()));
    }
    return written.stream().map(VolumeSummary::toVolume).toList();
  }

  /**
   * On a full disk, volumes that were written side by side have all failed, though some would fit.
   */
  private VolumeState retry(List<VolumePart> parts) throws IOException {
    VolumeCommitter committer = new VolumeCommitter(settings, options, problems);
    VolumeHeader header = VolumePart.headerOf(parts);
    if (header.summary().size() >= refusedSize) {
      return committer.abandon(
          parts,
          refusal.stream()
              .map(cause -> Problems.reworded(cause, header.summary().location(), cause.message()))
              .toList());
    }
    VolumeState state = committer.copyAndCommit(new VolumeWriter(settings, options).restart(parts));
    if (state.postponed().isEmpty()) {
      return state;
    }
    refusedSize = header.summary().size();
    refusal = VolumePart.problemsOf(state.postponed(), VolumePart.Stage.OUTPUT_FAILED);
    return committer.abandon(parts, refusal);
  }
}
