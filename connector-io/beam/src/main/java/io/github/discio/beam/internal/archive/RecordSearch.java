package io.github.discio.beam.internal.archive;

import io.github.discio.beam.DiscFile;
import io.github.discio.beam.internal.catalog.AvroCatalog;
import io.github.discio.internal.disc.ImageNames;
import io.github.discio.internal.problem.IoProblem;
import io.github.discio.internal.problem.Problems;
import io.github.discio.internal.text.PathPattern;
import io.github.discio.internal.tree.Names;
import io.github.discio.model.Problem;
import java.io.IOException;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Finds entries in the catalogs of a folder of volumes. It opens no volume. */
public final class RecordSearch {
  /** Takes an entry that matches. */
  public interface Match {
    void accept(DiscFile row, boolean superseded);
  }

  private final VolumeFiles folder;
  private final Holdings holdings;
  private final PathPattern pattern;
  private final Consumer<Problem> problems;

  public RecordSearch(VolumeFiles folder, String glob, Consumer<Problem> problems)
      throws IOException {
    this.folder = folder;
    this.holdings = Holdings.read(folder);

    this.pattern = new PathPattern(glob);
    this.problems = problems;
    if (holdings.shelf().slots().isEmpty()) {
      throw IoProblem.NOT_FOUND.exception("it has no volumes, and no catalogs of any");
    }
  }

  /** Gives the matches in current copies, by volume, and then those in superseded ones. */
  public void run(Match match) {
    holdings
        .shelf()
        .slots()
        .forEach(
            (number, slot) -> {
              if (slot.receipt() == null) {
                problems.accept(
                    ArchiveProblem.RECORD_INCOMPLETE.error(
                        folder.name(),
                        folder.volume(number) + " is not searched, because " + slot.fault()));
              }
            });
    Set<Integer> withSuperseded = new HashSet<>();
    holdings.discs().stream()
        .filter(HeldDisc::superseded)
        .forEach(disc -> withSuperseded.addAll(disc.copy().volumes()));
    holdings.shelf().receipts().forEach(receipt -> search(receipt, false, match));
    holdings.shelf().receipts().stream()
        .filter(receipt -> withSuperseded.contains(receipt.number()))
        .forEach(receipt -> search(receipt, true, match));
  }

  /** The names of the discs of which some copy is superseded. */
  public Set<String> supersededNames() {
    return holdings.discs().stream()
        .filter(HeldDisc::superseded)
        .map(disc -> ImageNames.fileName(disc.name()))
        .collect(Collectors.toSet());
  }

  private void search(Receipt receipt, boolean superseded, Match match) {
    String catalog = folder.folder() + folder.catalog(receipt.number());
    AtomicBoolean any = new AtomicBoolean();
    try {
      AvroCatalog.read(
          catalog,
          row -> {
            Optional<HeldDisc> disc = holdings.discOf(receipt, row);
            if (disc.isPresent()
                && disc.get().superseded() == superseded
                && matches(row, disc.get())) {
              any.set(true);
              match.accept(row, superseded);
            }
          });
    } catch (IOException e) {
      problems.accept(Problems.of(catalog, e));
    }
    if (any.get() && !superseded && !holdings.shelf().isOf(receipt.number(), receipt.job().id())) {
      problems.accept(
          ArchiveProblem.RECORD_INCOMPLETE.warning(
              folder.name(),
              folder.volume(receipt.number()) + " has matches, but is not in the folder"));
    }
  }

  /**
   * By the entry's name, its path, or a folder above it, on the disc or under any name of the disc.
   */
  private boolean matches(DiscFile row, HeldDisc disc) {
    return pattern.matchesWithin(row.destination())
        || (!row.destination().endsWith(row.path()) && pattern.matchesWithin(row.path()))
        || disc.sources().stream()
            .skip(1)
            .anyMatch(other -> pattern.matchesWithin(Names.join(other.name(), row.path())));
  }
}
