package io.github.discio.beam.internal.plan;

import static java.util.Objects.requireNonNull;

import io.github.discio.beam.ImageOutcome;
import io.github.discio.beam.internal.archive.ArchiveProblem;
import io.github.discio.beam.internal.archive.DiscCopy;
import io.github.discio.beam.internal.archive.FolderCheck;
import io.github.discio.beam.internal.archive.HeldDisc;
import io.github.discio.beam.internal.archive.Holdings;
import io.github.discio.beam.internal.archive.Receipt;
import io.github.discio.beam.internal.archive.RecordedOptions;
import io.github.discio.beam.internal.archive.Sighting;
import io.github.discio.beam.internal.element.ImageSummary;
import io.github.discio.beam.internal.element.ProblemTally;
import io.github.discio.beam.internal.element.SourceDisc;
import io.github.discio.internal.disc.PathFilter;
import io.github.discio.model.Problem;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Plans the volumes that are added to a folder, or resumes the folder's last job if this is its
 * rerun.
 */
record AppendPlanner(
    WriteSettings settings,
    VolumePlanner planner,
    Holdings holdings,
    Consumer<Problem> problems,
    Consumer<ImageOutcome> held) {

  Optional<VolumePlan> plan(
      List<GroupSummary> groups, Iterable<Verdict> given, Iterable<ImageOutcome> outcomes)
      throws IOException {
    Map<SourceDisc.Key, Verdict> verdicts = new TreeMap<>();
    // A copy that an image of this run is held by stays current, whatever has taken its old place.
    Set<DiscCopy.Id> inUse = new HashSet<>();
    given.forEach(verdict -> Optional.ofNullable(verdict.heldAs()).ifPresent(inUse::add));
    for (ImageOutcome unopened : outcomes) {
      holdings.at(ImageSummary.of(unopened).disc().location()).stream()
          .filter(
              disc ->
                  settings.target().volumes(disc.copy().volumes()).equals(unopened.heldIn())
                      && disc.name().equals(unopened.imageName()))
          .forEach(disc -> inUse.add(disc.id()));
    }
    given.forEach(verdict -> verdicts.put(verdict.source().key(), verdict.sparing(inUse)));
    Function<SourceDisc.Key, List<DiscCopy.Id>> supersedes =
        disc -> requireNonNull(verdicts.get(disc)).supersedes();

    Optional<VolumePlan> plan = Optional.empty();
    Receipt.Job unfinished = holdings.shelf().resumableJob().orElse(null);
    if (unfinished != null) {
      plan =
          planner
              .plan(
                  groups,
                  new VolumePlanner.Place(unfinished.first(), unfinished.absent(), supersedes))
              .filter(rerun -> rerun.job().id().equals(unfinished.id()));
    }
    if (plan.isEmpty()) {
      List<GroupSummary> lacking =
          groups.stream()
              .filter(
                  group ->
                      group.discs().stream()
                          .anyMatch(
                              disc ->
                                  requireNonNull(verdicts.get(disc.source().key())).heldAs()
                                      == null))
              .toList();
      int last = holdings.shelf().lastNumber();
      plan =
          planner.plan(
              lacking,
              new VolumePlanner.Place(
                  last + 1, FolderCheck.gaps(holdings.shelf(), last), supersedes));
      for (Problem fault : FolderCheck.problems(holdings, settings.target())) {
        if (fault.isError()) {
          problems.accept(
              ArchiveProblem.RECORD_INCOMPLETE.warning(
                  fault.image(), fault.message() + "; its discs do not count as held"));
        }
      }
    }
    account(verdicts.values(), plan);
    return plan;
  }

  /** Tells of the discs that are held or replace others, and notes where the held ones now lie. */
  private void account(Collection<Verdict> verdicts, Optional<VolumePlan> plan) throws IOException {
    Set<SourceDisc.Key> written = new HashSet<>();
    plan.ifPresent(
        some ->
            some.receipts()
                .values()
                .forEach(
                    receipt -> receipt.discs().forEach(disc -> written.add(disc.source().key()))));
    String job = plan.map(some -> some.job().id()).orElse("");
    List<Sighting> sightings = new ArrayList<>();
    for (Verdict verdict : verdicts) {
      DiscCopy.Id copy = verdict.heldAs();
      if (written.contains(verdict.source().key())) {
        warnOfOthers(verdict, job);
      } else if (copy != null) {
        pass(verdict, holdings.get(copy)).ifPresent(sightings::add);
      }
    }
    if (!sightings.isEmpty() && !settings.dryRun()) {
      Sighting.write(sightings, holdings.shelf().lastSightings() + 1, settings.target());
    }
  }

  private void warnOfOthers(Verdict verdict, String job) {
    String image = verdict.source().image();
    for (DiscCopy.Id id : verdict.supersedes()) {
      if (!id.job().equals(job) && holdings.get(id).whole()) {
        problems.accept(
            ArchiveProblem.SUPERSEDED.warning(
                image,
                "it is written anew, and supersedes "
                    + describe(id)
                    + changes(holdings.get(id), verdict.source())));
      }
    }
    for (DiscCopy.Id id : verdict.namesakes()) {
      problems.accept(
          ArchiveProblem.NAME_SHARED.warning(
              image,
              "it does not supersede "
                  + describe(id)
                  + ", which has its name but other files; both stay in the record"));
    }
  }

  private static String changes(HeldDisc old, SourceDisc now) {
    SourceDisc.Reading before = old.copy().source().reading();
    SourceDisc.Reading after = now.reading();
    return before == null
            || after == null
            || RecordedOptions.listAlike(before.options(), after.options())
        ? ""
        : ", which was read with other options: '"
            + RecordedOptions.inWords(before.options())
            + "'";
  }

  private String describe(DiscCopy.Id id) {
    return id.name()
        + " in "
        + String.join(", ", settings.target().volumes(holdings.get(id).copy().volumes()));
  }

  /** A file that the copy lacks is still not delivered, so its error stands for this run too. */
  private Optional<Sighting> pass(Verdict verdict, HeldDisc disc) {
    SourceDisc image = verdict.source();
    PathFilter wanted = RecordedOptions.filterOf(image);
    Set<Optional<String>> metAgain =
        verdict.damage().stream().map(Problem::path).collect(Collectors.toSet());
    List<Problem> errors = new ArrayList<>(verdict.damage());
    disc.copy().writing().replay(image.image()).stream()
        .filter(problem -> problem.isError() && !metAgain.contains(problem.path()))
        // What counts further errors has no path, and those have been met again if any has.
        .filter(problem -> problem.path().map(wanted::accepts).orElse(metAgain.isEmpty()))
        .forEach(errors::add);
    errors.forEach(problems);
    held.accept(disc.outcomeOf(image, settings.target()));
    SourceDisc seen = image.with(ProblemTally.unnamed(errors));
    boolean known =
        disc.sources().stream()
            .filter(source -> source.location().equals(seen.location()))
            .reduce((earlier, later) -> later)
            .filter(last -> tellsNothingNew(seen, last, disc))
            .isPresent();
    return known || image.name().isEmpty()
        ? Optional.empty()
        : Optional.of(new Sighting(disc.id(), seen));
  }

  private static boolean tellsNothingNew(SourceDisc seen, SourceDisc last, HeldDisc disc) {
    SourceDisc.Reading now = seen.reading();
    SourceDisc.Reading then = last.reading();
    long errors =
        (last.equals(disc.copy().source()) ? disc.copy().problems() : last.problems()).errors();
    return last.files().containsAll(seen.files())
        && (now == null
            || (then != null
                && then.options().equals(now.options())
                && then.maps().equals(now.maps())
                && errors == now.problems().errors()
                && then.problems().warnings() == now.problems().warnings()));
  }
}
