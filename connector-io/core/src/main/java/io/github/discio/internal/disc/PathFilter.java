package io.github.discio.internal.disc;

import io.github.discio.internal.problem.Problems;
import io.github.discio.internal.text.PathPattern;
import io.github.discio.model.Problem;
import io.github.discio.options.ReadOptions;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.stream.Stream;

/**
 * Chooses entries by {@link PathPattern}s, and remembers which patterns have matched. A pattern
 * that matches a directory matches all below it. Thread-safe.
 */
public final class PathFilter {
  /** Ends the image's part of a pattern that is meant for some images only: {@code a.iso!/docs}. */
  static final String IN_IMAGE = "!/";

  private record Rule(String typed, PathPattern pattern) {}

  private final List<Rule> includes;
  private final List<Rule> excludes;
  private final Set<String> matched = new ConcurrentSkipListSet<>();

  /** A filter of paths that lie in no image. */
  public PathFilter(List<String> includes, List<String> excludes) {
    this(includes, excludes, "");
  }

  /** A filter of the paths in one image. */
  public PathFilter(ReadOptions options, FoundImage image) {
    this(options.includedPaths(), options.excludedPaths(), image.spelling());
  }

  private PathFilter(List<String> includes, List<String> excludes, String image) {
    this.includes = compile(includes, image);
    this.excludes = compile(excludes, image);
  }

  public boolean accepts(String path) {
    boolean included = includes.isEmpty() || matches(includes, path);
    return !excludes(path) && included;
  }

  public boolean excludes(String path) {
    return matches(excludes, path);
  }

  /** The patterns that have matched any path so far, as they were typed. */
  public Set<String> matched() {
    return Collections.unmodifiableSet(matched);
  }

  /** Warns of each pattern that has matched no path. */
  public void warnOfUnmatched(Problems problems) {
    Stream.concat(includes.stream(), excludes.stream())
        .map(Rule::typed)
        .distinct()
        .filter(typed -> !matched.contains(typed))
        .forEach(typed -> problems.add(unmatched(typed)));
  }

  static Problem unmatched(String pattern) {
    return FindProblem.NO_MATCH.warning(pattern, "this pattern matches nothing");
  }

  /** Whether a pattern names images, of which this is none. */
  public static boolean isForOthers(String pattern, FoundImage image) {
    return pattern.contains(IN_IMAGE) && partFor(image.spelling(), pattern).isEmpty();
  }

  private static Optional<String> partFor(String image, String pattern) {
    int mark = image.isEmpty() ? -1 : pattern.indexOf(IN_IMAGE);
    for (; mark >= 0; mark = pattern.indexOf(IN_IMAGE, mark + 1)) {
      if (new PathPattern(pattern.substring(0, mark)).matchesEnd(image)) {
        return Optional.of(pattern.substring(mark + 1));
      }
    }
    return Optional.empty();
  }

  /** A folder's name may end with the mark, so the whole of a pattern is tried as a path too. */
  private static List<Rule> compile(List<String> patterns, String image) {
    List<Rule> rules = new ArrayList<>();
    for (String typed : patterns) {
      rules.add(new Rule(typed, new PathPattern(typed)));
      partFor(image, typed).ifPresent(part -> rules.add(new Rule(typed, new PathPattern(part))));
    }
    return rules;
  }

  private boolean matches(List<Rule> rules, String path) {
    boolean any = false;
    for (Rule rule : rules) {
      if (!(any && matched.contains(rule.typed)) && rule.pattern.matchesOrHolds(path)) {
        matched.add(rule.typed);
        any = true;
      }
    }
    return any;
  }
}
