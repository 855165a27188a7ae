package io.github.discio.beam.internal.plan;

import io.github.discio.beam.ImageOutcome;
import io.github.discio.beam.internal.archive.HeldDisc;
import io.github.discio.beam.internal.archive.Holdings;
import io.github.discio.beam.internal.archive.Receipt;
import io.github.discio.beam.internal.archive.Shelf;
import io.github.discio.beam.internal.archive.VolumeFiles;
import io.github.discio.beam.internal.element.Json;
import io.github.discio.beam.internal.element.SourceDisc;
import io.github.discio.internal.bridge.WriteProblem;
import io.github.discio.internal.disc.ImageNames;
import io.github.discio.internal.imagefile.Folder;
import io.github.discio.model.DiscException;
import io.github.discio.model.Hash;
import io.github.discio.model.Problem;
import io.github.discio.model.StoredFile;
import java.io.IOException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** Guards and changes what a job finds in its output folder. */
public record OutputFolder(WriteSettings settings) {
  void refuseInputs(List<GroupSummary> groups) throws DiscException {
    Optional<String> input =
        groups.stream()
            .flatMap(group -> group.inputsInOutput().stream())
            .min(Comparator.naturalOrder());
    if (input.isPresent()) {
      throw WriteProblem.OUTPUT_IS_INPUT.exception(
          "nothing is written, because " + input.get() + " is an input too; choose another output");
    }
  }

  /** Returns the plan as it can go ahead, or throws if another job's files are in its way. */
  VolumePlan admit(VolumePlan plan, Iterable<ImageOutcome> outcomes) throws IOException {
    Map<Integer, String> foreign = foreign(plan.job().id());
    if (foreign.isEmpty()) {
      return plan;
    }
    if (settings.existing() == WriteSettings.Existing.OVERWRITE) {
      refuseToDropUnread(plan, outcomes);
      return plan.replacing();
    }
    throw WriteProblem.OUTPUT_EXISTS.exception(
        "nothing is written, because "
            + foreign.values().iterator().next()
            + " is not from this job ("
            + JobDifferences.between(Shelf.read(target()), plan)
            + "); choose another output, or ask to "
            + (target().isSingle() ? "" : "append or ")
            + "overwrite");
  }

  /** The volumes may have the only copy of a disc whose image cannot be opened now. */
  private void refuseToDropUnread(VolumePlan plan, Iterable<ImageOutcome> outcomes)
      throws IOException {
    Set<String> planned = new HashSet<>();
    plan.receipts()
        .values()
        .forEach(receipt -> receipt.discs().forEach(disc -> planned.add(disc.source().image())));
    Map<String, String> unread = new HashMap<>();
    for (ImageOutcome outcome : outcomes) {
      if (!planned.contains(outcome.image())
          && (outcome.entries() > 0 || outcome.problems().stream().anyMatch(Problem::isError))) {
        unread.put(stemOf(outcome.imageName()), outcome.image());
      }
    }
    for (HeldDisc disc :
        new Holdings(unread.isEmpty() ? Shelf.EMPTY : Shelf.read(target())).discs()) {
      for (SourceDisc source : disc.sources()) {
        String image = unread.get(stemOf(source.name()));
        if (image != null) {
          throw WriteProblem.OUTPUT_EXISTS.exception(
              "nothing is replaced, because the volumes hold "
                  + disc.name()
                  + ", and "
                  + image
                  + " cannot be read now; leave it out of the input to give it up");
        }
      }
    }
  }

  /** What stays of a name when its image is compressed or gets a cue sheet. */
  private static String stemOf(String name) {
    return Folder.stem(Folder.expandedName(ImageNames.fileName(name)));
  }

  /** By number, a file of each volume that this job did not write. */
  public Map<Integer, String> foreign(String job) throws IOException {
    Map<Integer, String> foreign = new TreeMap<>();
    for (String name : target().store().names(target().folder())) {
      target()
          .numberOf(name)
          .ifPresent(
              number ->
                  foreign.merge(
                      number,
                      name,
                      (one, other) -> one.equals(target().volume(number)) ? one : other));
    }
    for (int number : List.copyOf(foreign.keySet())) {
      if (target().jobOf(number).equals(Optional.of(job))) {
        foreign.remove(number);
      }
    }
    return foreign;
  }

  /**
   * This run's own files stay: a runner may repeat the planning while volumes are being written.
   */
  public void clearEarlierRuns() throws IOException {
    if (!settings.dryRun()) {
      target().deleteTemporaries(target()::isOfEarlierRun);
    }
  }

  /**
   * The receipt of a volume that this job has committed, if all its files are still there. For one
   * of version 1 it is {@code planned} itself.
   */
  public Optional<Receipt> committed(Receipt planned) throws IOException {
    int number = planned.number();
    Optional<StoredFile> volume =
        target().store().stat(target().folder() + target().volume(number));
    Map<String, String> header = volume.isEmpty() ? Map.of() : target().header(number);
    if (!planned.job().id().equals(header.get(Receipt.JOB_KEY))) {
      return Optional.empty();
    }
    String json = header.get(Receipt.KEY);
    Receipt receipt = json == null ? planned : Receipt.of(Json.parse(json));
    // Appending touches no volume, not even to bring back its manifest.
    boolean whole =
        settings.existing() == WriteSettings.Existing.APPEND
            || (volume.orElseThrow().size() == receipt.size()
                && (settings.hash() == Hash.NONE
                    || target()
                        .store()
                        .stat(target().folder() + target().manifest(number, settings.hash()))
                        .isPresent()));
    return whole ? Optional.of(receipt) : Optional.empty();
  }

  /** Deletes the manifests that another job made of a volume, with other algorithms. */
  public void deleteOtherManifests(int number) throws IOException {
    for (Hash hash : Hash.values()) {
      if (hash != Hash.NONE && hash != settings.hash()) {
        target().store().delete(target().folder() + target().manifest(number, hash));
      }
    }
  }

  public void delete(int number) throws IOException {
    for (String name : target().all(number)) {
      target().store().delete(target().folder() + name);
    }
  }

  private VolumeFiles target() {
    return settings.target();
  }
}
