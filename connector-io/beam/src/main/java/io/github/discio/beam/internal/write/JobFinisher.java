package io.github.discio.beam.internal.write;

import io.github.discio.beam.WrittenVolume;
import io.github.discio.beam.internal.element.VolumeSummary;
import io.github.discio.beam.internal.plan.OutputFolder;
import io.github.discio.beam.internal.plan.WriteSettings;
import io.github.discio.beam.internal.storage.Lineages;
import io.github.discio.internal.bridge.WriteProblem;
import io.github.discio.internal.problem.Problems;
import io.github.discio.model.Problem;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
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
        replace(states);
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

  private void replace(NavigableMap<Integer, VolumeState> states) throws IOException {
    OutputFolder folder = new OutputFolder(settings);
    if (states.values().stream().anyMatch(state -> !state.committed() && state.staged() == null)) {
      states.values().stream().filter(state -> state.staged() != null).forEach(this::withdraw);
      return;
    }
    Set<Integer> foreign =
        new TreeSet<>(folder.foreign(states.firstEntry().getValue().job().id()).keySet());
    for (Map.Entry<Integer, VolumeState> each : states.entrySet()) {
      VolumeState state = each.getValue();
      VolumeState.Staged files = state.staged();
      if (files != null) {
        // A repeated attempt at this step finds the files renamed.
        if (settings.target().store().stat(files.volume()).isPresent()) {
          if (foreign.contains(each.getKey())) {
            folder.delete(each.getKey());
          }
          files.commit(settings.target().store(), state.volume());
          VolumeCommitter.WRITTEN.inc();
        } else if (foreign.contains(each.getKey())
            || settings.target().store().stat(state.volume().location()).isEmpty()) {
          throw new IOException("the replacement of " + state.volume().location() + " is gone");
        }
        each.setValue(state.asCommitted());
      }
    }
    foreign.removeAll(states.keySet());
    for (int number : foreign) {
      folder.delete(number);
    }
  }

  private void withdraw(VolumeState state) {
    String location = state.volume().location();
    for (String image :
        state.volume().images().isEmpty() ? List.of(location) : state.volume().images()) {
      problems.accept(
          WriteProblem.VOLUME_FAILED.error(
              image,
              "its entries are not in "
                  + location
                  + ", because the earlier volumes stay until all that replace them are whole"));
    }
  }
}
