package io.github.discio.beam.internal.write;

import io.github.discio.beam.internal.archive.DiscCopy;
import io.github.discio.beam.internal.archive.HeldDisc;
import io.github.discio.beam.internal.archive.Holdings;
import io.github.discio.beam.internal.plan.OutputFolder;
import io.github.discio.beam.internal.plan.WriteSettings;
import io.github.discio.internal.bridge.WriteProblem;
import io.github.discio.model.Problem;
import java.io.IOException;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;

/** Puts a job's staged volumes in the place of another job's, if they are a whole replacement. */
record Replacement(WriteSettings settings, Consumer<Problem> problems) {

  /** Marks the states of the volumes that get their names as committed. */
  void apply(NavigableMap<Integer, VolumeState> states) throws IOException {
    String job = states.firstEntry().getValue().receipt().job().id();
    OutputFolder folder = new OutputFolder(settings);
    Set<Integer> foreign = new TreeSet<>(folder.foreign(job).keySet());
    Optional<String> lack = foreign.isEmpty() ? Optional.empty() : lack(states.values(), job);
    if (lack.isPresent()) {
      states.values().stream()
          .filter(state -> state.staged() != null)
          .forEach(state -> withdraw(state, lack.get()));
      return;
    }
    for (Map.Entry<Integer, VolumeState> each : states.entrySet()) {
      VolumeState state = each.getValue();
      if (state.staged() != null) {
        state.staged().replace(settings.target().store(), state.volume());
        if (folder.committed(state.receipt()).isEmpty()) {
          throw new IOException("the replacement of " + state.volume().location() + " is gone");
        }
        folder.deleteOtherManifests(each.getKey());
        VolumeCommitter.WRITTEN.inc();
        each.setValue(state.asCommitted());
      }
    }
    foreign.removeAll(states.keySet());
    for (int number : foreign) {
      folder.delete(number);
    }
  }

  /** Why the new volumes are no whole replacement, if they are not. */
  private Optional<String> lack(Collection<VolumeState> states, String job) throws IOException {
    if (states.stream().anyMatch(state -> !state.committed() && state.staged() == null)) {
      return Optional.of("not all that replace them are whole");
    }
    Map<String, DiscCopy> discs = new HashMap<>();
    for (VolumeState state : states) {
      state
          .receipt()
          .discs()
          .forEach(
              share ->
                  discs.merge(
                      share.source().name(),
                      share,
                      (sum, next) -> sum.plusWritten(next.delivered(), next.writing())));
    }
    if (discs.values().stream().allMatch(disc -> disc.problems().errors() == 0)) {
      return Optional.empty();
    }
    for (HeldDisc old : Holdings.read(settings.target()).discs()) {
      DiscCopy now = discs.get(old.name());
      if (now != null
          && !old.job().id().equals(job)
          && now.problems().errors() > 0
          && now.delivered().files() < old.copy().delivered().files()) {
        return Optional.of(
            "they hold files of "
                + now.source().image()
                + " that cannot be read now; exclude those to give them up");
      }
    }
    return Optional.empty();
  }

  private void withdraw(VolumeState state, String why) {
    String location = state.volume().location();
    for (String image :
        state.volume().images().isEmpty() ? List.of(location) : state.volume().images()) {
      problems.accept(
          WriteProblem.VOLUME_FAILED.error(
              image,
              "its entries are not in " + location + ": the earlier volumes stay, because " + why));
    }
  }
}
