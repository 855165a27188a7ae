package io.github.discio.internal.tree;

import io.github.discio.internal.problem.IoProblem;
import io.github.discio.internal.problem.Limits;
import io.github.discio.internal.problem.Problems;
import io.github.discio.model.Content;
import io.github.discio.model.DiscEntry;
import io.github.discio.model.DiscException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One pass over a {@link Tree}: takes its entries and problems, and holds it to the limits. */
public final class Walk {
  private final Problems problems;
  private final Consumer<DiscEntry> entries;
  private final Consumer<Content> undecodable;
  private final @Nullable Predicate<Content> counter;
  private final HeapWatch heap = new HeapWatch();
  private int count;

  public Walk(Problems problems, Consumer<DiscEntry> entries) {
    this(problems, entries, recorded -> {});
  }

  public Walk(Problems problems, Consumer<DiscEntry> entries, Consumer<Content> undecodable) {
    this(problems, entries, undecodable, null);
  }

  /**
   * With a {@code counter}, the walk only compares. The tree may offer the counter the content of a
   * sound, regular file. If it answers true, the file needs no entry, and its warnings may be left
   * out.
   */
  public Walk(
      Problems problems,
      Consumer<DiscEntry> entries,
      Consumer<Content> undecodable,
      @Nullable Predicate<Content> counter) {
    this.counter = counter;
    this.undecodable = undecodable;
    this.problems = problems;
    this.entries = entries;
  }

  public Problems problems() {
    return problems;
  }

  /**
   * Delivers an entry. If it has a failure, that was reported to {@link #problems()}.
   *
   * @throws DiscException past the limit on entries, which ends the walk
   */
  public void add(DiscEntry entry) throws DiscException {
    if (++count > Limits.ENTRIES) {
      throw IoProblem.LIMIT_EXCEEDED.exception(
          "the tree has more than " + Limits.ENTRIES + " entries");
    }
    heap.check(count);
    entries.accept(entry);
  }

  /** Whether it is worth asking {@link #countsWithoutEntry}. */
  public boolean onlyCompares() {
    return counter != null;
  }

  /** Offers a sound, regular file by its content alone; if false, it must still be added. */
  public boolean countsWithoutEntry(Content content) {
    boolean counted = counter != null && count < Limits.ENTRIES && counter.test(content);
    count += counted ? 1 : 0;
    return counted;
  }

  /**
   * Delivers a file that has a failure although its bytes are all there, as when they are
   * encrypted. They count as this tree's, so that no other view is preferred for giving them
   * undecoded.
   */
  public void addUndecodable(DiscEntry entry, Content recorded) throws DiscException {
    undecodable.accept(recorded);
    add(entry);
  }

  /**
   * Whether a directory may be read; if not, that is reported as an error.
   *
   * @param depth the number of names in its path
   */
  public boolean mayEnter(String directory, int depth, long offset) {
    if (depth > Limits.DEPTH || directory.length() > Limits.PATH_CHARS) {
      problems.error(
          IoProblem.LIMIT_EXCEEDED,
          directory,
          offset,
          "the directory lies deeper than "
              + Limits.DEPTH
              + " levels or "
              + Limits.PATH_CHARS
              + " characters");
      return false;
    }
    return true;
  }

  /**
   * Makes the decoded names of one directory into distinct path components, and warns of each that
   * had to change. Of equal names the first keeps its own.
   *
   * @param directory its path, empty for the root
   */
  public List<String> components(String directory, List<String> names, long offset) {
    List<String> escaped = new ArrayList<>(names.size());
    for (String name : names) {
      String component = Names.escape(name);
      if (!component.equals(name)) {
        problems.warn(
            TreeProblem.NAME_ESCAPED,
            Names.join(directory, component),
            offset,
            "the recorded name cannot be one component of a path, so it is percent-escaped");
      }
      escaped.add(component);
    }
    List<String> distinct = Names.distinct(escaped);
    for (int i = 0; i < distinct.size(); i++) {
      if (!distinct.get(i).equals(escaped.get(i))) {
        problems.warn(
            TreeProblem.NAME_REPEATED,
            Names.join(directory, distinct.get(i)),
            offset,
            "an earlier entry is also named '" + escaped.get(i) + "'");
      }
    }
    return distinct;
  }
}
