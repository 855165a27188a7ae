package io.github.discio.beam.internal.write;

import static java.util.Objects.requireNonNull;

import io.github.discio.beam.DiscFile;
import io.github.discio.beam.internal.archive.DiscCopy;
import io.github.discio.beam.internal.archive.HeldDisc;
import io.github.discio.beam.internal.archive.Holdings;
import io.github.discio.beam.internal.element.SourceDisc;
import io.github.discio.beam.internal.plan.OutputFolder;
import io.github.discio.beam.internal.plan.WriteSettings;
import io.github.discio.internal.bridge.WriteProblem;
import io.github.discio.model.Problem;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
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
    String job = requireNonNull(states.firstEntry().getValue().receipt()).job().id();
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
        if (folder.committed(requireNonNull(state.receipt())).isEmpty()) {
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
    Map<SourceDisc.Key, DiscCopy> discs = new HashMap<>();
    for (VolumeState state : states) {
      requireNonNull(state.receipt())
          .discs()
          .forEach(
              share ->
                  discs.merge(
                      share.source().key(),
                      share,
                      (sum, next) -> sum.plusWritten(next.delivered(), next.writing())));
    }
    if (discs.values().stream().allMatch(disc -> disc.problems().errors() == 0)) {
      return Optional.empty();
    }
    Holdings holdings = Holdings.read(settings.target());
    for (DiscCopy now : discs.values()) {
      for (HeldDisc old :
          now.problems().errors() == 0
              ? List.<HeldDisc>of()
              : holdings.resembling(now.source(), now.given())) {
        if (old.whole()
            && !old.superseded()
            && !old.job().id().equals(job)
            && hasWhatFailed(old, now)) {
          return Optional.of(
              "they hold files of "
                  + now.source().image()
                  + " that cannot be read now; exclude those to give them up");
        }
      }
    }
    return Optional.empty();
  }

  /** An error that names no file, such as that of a directory, may have cost any number. */
  private boolean hasWhatFailed(HeldDisc old, DiscCopy now) throws IOException {
    Set<String> failed = new HashSet<>();
    now.problems().kept().stream()
        .filter(Problem::isError)
        .forEach(error -> error.path().ifPresent(failed::add));
    List<DiscFile> held = new ArrayList<>();
    for (int volume : old.copy().volumes()) {
      old.readRows(
          settings.target(),
          volume,
          row -> {
            if (row.type().hasContent() && failed.contains(row.path())) {
              held.add(row);
            }
          });
    }
    SourceDisc.Reading reading = now.source().reading();
    long wanted = now.delivered().files() + (reading == null ? 0 : reading.excluded());
    return !held.isEmpty() || wanted < old.copy().delivered().files();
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
