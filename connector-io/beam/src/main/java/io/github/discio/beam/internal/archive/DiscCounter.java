package io.github.discio.beam.internal.archive;

import io.github.discio.beam.DiscFile;
import io.github.discio.beam.internal.element.ProblemTally;
import io.github.discio.beam.internal.element.SourceDisc;
import io.github.discio.model.Problem;
import io.github.discio.model.StoredFile;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Works out, from records alone, which discs they are of and what they add up to. */
public final class DiscCounter {
  private static final class Count {
    final Set<StoredFile> files = new HashSet<>();
    final List<Problem> problems = new ArrayList<>();
    Totals totals = Totals.ZERO;
    List<StoredFile> lastFiles = List.of();
  }

  private final Map<SourceDisc.Key, Count> counts = new HashMap<>();

  public void add(DiscFile file) {
    Count count = countOf(file);
    count.totals = count.totals.plus(file);
    List<StoredFile> files = file.entry().content().files();
    // Records from no image may each have a file of their own, and be millions.
    if (!file.imageName().isEmpty() && !files.equals(count.lastFiles)) {
      count.lastFiles = files;
      count.files.addAll(files);
    }
  }

  /** Notes why a record is not written. */
  public void refuse(DiscFile file, Problem error) {
    countOf(file).problems.add(error);
  }

  private Count countOf(DiscFile file) {
    return counts.computeIfAbsent(SourceDisc.Key.of(file), key -> new Count());
  }

  public Set<SourceDisc.Key> keys() {
    return counts.keySet();
  }

  /** The discs in order of their names, each as given to the writer and not yet in any volume. */
  public List<DiscCopy> discs() {
    List<DiscCopy> discs = new ArrayList<>();
    new TreeMap<>(counts)
        .forEach(
            (key, count) ->
                discs.add(
                    new DiscCopy(
                        SourceDisc.of(key, count.files),
                        count.totals,
                        List.of(),
                        List.of(),
                        Totals.ZERO,
                        ProblemTally.unnamed(count.problems))));
    return discs;
  }
}
