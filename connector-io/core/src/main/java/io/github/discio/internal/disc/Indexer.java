package io.github.discio.internal.disc;

import io.github.discio.internal.binary.SectorOutput;
import io.github.discio.internal.container.Containers;
import io.github.discio.internal.imagefile.MapSearch;
import io.github.discio.internal.medium.Medium;
import io.github.discio.internal.medium.Session;
import io.github.discio.internal.problem.Problems;
import io.github.discio.internal.tree.ReadSettings;
import io.github.discio.internal.tree.Tree;
import io.github.discio.model.Account;
import io.github.discio.model.DiscEntry;
import io.github.discio.model.DiscException;
import io.github.discio.model.EntryType;
import io.github.discio.model.Problem;
import io.github.discio.model.Storage;
import io.github.discio.model.View;
import io.github.discio.options.ReadOptions;
import java.io.IOException;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Makes the index of one image: chooses a session and a view, and accounts for all else. */
final class Indexer {

  private final Storage storage;
  private final Medium medium;
  private final ReadOptions options;
  private final PathFilter filter;
  private final ReadSettings settings;
  private final Problems problems;
  private final boolean thorough;
  private final List<Session> sessions;
  private int number;

  private Indexer(
      Storage storage, Medium medium, FoundImage image, ReadOptions options, boolean thorough)
      throws IOException {
    this.storage = storage;
    this.medium = medium;
    this.options = options;
    settings = ReadSettings.of(options);
    filter = new PathFilter(options, image);
    problems = new Problems(image.given());
    this.thorough = thorough || options.whole() || options.strict();
    sessions = SessionFinder.find(medium, problems);
    number = options.session().orElse(sessions.size());
  }

  static ImageIndex read(
      Storage storage,
      FoundImage image,
      ReadOptions options,
      ImageIndex.@Nullable Inspection inspection)
      throws IOException {
    MapSearch maps = new MapSearch(options.rescueMap().orElse(null), image.namesakes());
    try (Medium medium = Containers.open(storage, image.file(), maps)) {
      Indexer indexer = new Indexer(storage, medium, image, options, inspection != null);
      SessionVolumes found = indexer.openSession();
      if (inspection != null) {
        inspection.inspect(medium, found.session(), found.trees());
      }
      ImageIndex index = indexer.index(found);
      medium.verifyUnchanged();
      return index;
    }
  }

  private SessionVolumes openSession() throws IOException {
    if (number > sessions.size()) {
      throw DiscProblem.NO_SUCH_SESSION.exception(
          "there is no session " + number + "; the last is " + sessions.size());
    }
    SessionVolumes found =
        SessionVolumes.open(medium, sessions.get(number - 1), settings, problems);
    while (found.trees().isEmpty() && options.session().isEmpty() && number > 1) {
      problems.error(
          DiscProblem.SESSION_DAMAGED,
          found.session().start(),
          "session "
              + number
              + " is passed over, because "
              + found.fault().map(DiscException::getMessage).orElse("it has no file system"));
      found = SessionVolumes.open(medium, sessions.get(--number - 1), settings, problems);
    }
    if (found.trees().isEmpty()) {
      refuseUnlessWhole(found);
    }
    Joints.check(medium, found, problems);
    return found;
  }

  /** A disc with no file system to read is still delivered whole. A file that is no disc is not. */
  private void refuseUnlessWhole(SessionVolumes found) throws IOException {
    DiscException reason =
        found.fault().isPresent() ? found.fault().orElseThrow() : medium.explainUnreadable();
    if (!options.whole()
        || options.view().isPresent()
        || (found.fault().isEmpty() && !medium.isDisc())) {
      throw reason;
    }
    found.fault().ifPresent(problems::error);
  }

  private ImageIndex index(SessionVolumes found) throws IOException {
    if (number > 1 && options.session().isEmpty()) {
      problems.warn(
          DiscProblem.OTHER_SESSIONS,
          "session " + number + " is read, which is the last of the disc's");
    }
    ViewChooser.Choice choice =
        found.trees().isEmpty()
            ? ViewChooser.Choice.none(problems.image())
            : ViewChooser.choose(found, askedTree(found), problems);
    Survey survey = choice.chosen();
    if (options.view().isEmpty()) {
      UnmarkedZisofs.refuse(storage, choice, problems);
    }
    long missing = Math.max(0, found.declaredEnd() - medium.size());
    if (missing > 0) {
      problems.warn(
          DiscProblem.IMAGE_SHORT,
          medium.size(),
          "the volume declares "
              + found.declaredEnd()
              + " bytes, but the image ends "
              + missing
              + " bytes sooner");
    }
    TrackPlaces.check(medium, found, survey.kept, problems);
    Remainder remainder = new Remainder(medium, found, survey, options, problems);
    remainder.addViews(choice.extras());
    remainder.addBootImages();
    remainder.addOtherStates(storage, sessions, number, thorough);
    remainder.addDamagedFiles(storage);
    Account account = remainder.addSectors(thorough, missing);

    Problems all = new Problems(problems.image());
    medium.report(all);
    if (options.whole()) {
      problems.forgetLeftOut();
      survey.problems.forgetLeftOut();
    }

    List<Problem> reported = all.list();
    reported.addAll(problems.list());
    reported.addAll(relevant(survey, filter));
    if (options.strict()) {
      reported.replaceAll(Problems::strictly);
    }
    long files = countFiles(survey.kept);
    boolean dropped = survey.kept.removeIf(entry -> !filter.accepts(entry.path()));
    Map<View, String> labels = new EnumMap<>(View.class);
    found.trees().forEach(tree -> labels.put(tree.view(), tree.label()));
    return new ImageIndex(
        number,
        sessions.size(),
        survey.tree.view(),
        Collections.unmodifiableMap(labels),
        details(found),
        Collections.unmodifiableList(survey.kept),
        List.copyOf(reported),
        account,
        new ImageIndex.Excluded(dropped ? files - countFiles(survey.kept) : 0, filter.matched()));
  }

  private static long countFiles(List<DiscEntry> entries) {
    return entries.stream().filter(entry -> entry.type().hasContent()).count();
  }

  private @Nullable Tree askedTree(SessionVolumes found) throws DiscException {
    View view = options.view().orElse(null);
    if (view == null) {
      return null;
    }
    List<Tree> trees = found.trees();
    for (Tree tree : trees) {
      if (tree.view() == view) {
        return tree;
      }
    }
    throw found.faults().entrySet().stream()
        .filter(fault -> fault.getKey().views().contains(view))
        .map(Map.Entry::getValue)
        .findFirst()
        .orElseGet(
            () ->
                DiscProblem.NO_SUCH_VIEW.exception(
                    "there is no "
                        + view.id()
                        + " view, only "
                        + trees.stream()
                            .map(tree -> tree.view().id())
                            .collect(Collectors.joining(", "))));
  }

  private Map<String, Object> details(SessionVolumes found) {
    Map<String, Object> details = new LinkedHashMap<>();
    details.put("sessions", sessions.stream().map(Indexer::describe).toList());
    details.putAll(medium.details());
    found.volumes().forEach((format, volume) -> details.put(format.id(), volume.details()));
    return Collections.unmodifiableMap(details);
  }

  private static Map<String, Long> describe(Session session) {
    Map<String, Long> facts = new LinkedHashMap<>();
    facts.put("firstSector", session.start() / SectorOutput.SECTOR);
    facts.put("sectors", SectorOutput.sectors(session.end() - session.start()));
    return facts;
  }

  /**
   * Drops the problems of files that were not asked for. Those of directories stay, because wanted
   * files may lie below them.
   */
  private static List<Problem> relevant(Survey survey, PathFilter filter) {
    List<Problem> problems = survey.problems.list();
    if (problems.isEmpty()) {
      return problems;
    }
    Set<String> paths =
        problems.stream().flatMap(problem -> problem.path().stream()).collect(Collectors.toSet());
    Set<String> unwanted =
        paths.stream().filter(filter::excludes).collect(Collectors.toCollection(HashSet::new));
    for (DiscEntry entry : paths.isEmpty() ? List.<DiscEntry>of() : survey.kept) {
      if (entry.type() != EntryType.DIRECTORY
          && paths.contains(entry.path())
          && !filter.accepts(entry.path())) {
        unwanted.add(entry.path());
      }
    }
    return problems.stream()
        .filter(problem -> problem.path().filter(unwanted::contains).isEmpty())
        .toList();
  }
}
