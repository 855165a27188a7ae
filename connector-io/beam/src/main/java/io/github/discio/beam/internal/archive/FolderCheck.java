package io.github.discio.beam.internal.archive;

import io.github.discio.beam.internal.catalog.AvroCatalog;
import io.github.discio.beam.internal.storage.AnyStorage;
import io.github.discio.internal.disc.FoundImage;
import io.github.discio.internal.disc.ImageNames;
import io.github.discio.internal.problem.Problems;
import io.github.discio.internal.text.Glob;
import io.github.discio.model.Hash;
import io.github.discio.model.Problem;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Finds what is missing from a folder of volumes. It opens no volume. */
public final class FolderCheck {
  /** A damaged number must not make a line for each of a billion volumes. */
  private static final int MAX_GAPS = 10_000;

  private FolderCheck() {}

  /** Checks each folder of volumes that a pattern takes in whole. A single volume is not one. */
  public static void checkFoldersOf(String pattern, Consumer<Problem> problems) {
    Set<String> folders = new TreeSet<>();
    for (FoundImage found : AnyStorage.find(pattern, reportedByTheSearch -> {})) {
      String name = ImageNames.fileName(found.given());
      // A glob for volumes alone does not ask about the files beside them.
      boolean volume = Glob.firstWildcard(pattern) < 0 && VolumeFiles.isVolumeName(name);
      if (!found.named()
          && (volume || name.matches("catalog-\\d{4,9}\\.avro|volume-\\d{4,9}\\.(md5|sha\\d+)"))) {
        folders.add(found.given().substring(0, found.given().length() - name.length()));
      }
    }
    for (String folder : folders) {
      try {
        check(VolumeFiles.inFolder(folder.isEmpty() ? "." : folder), problems);
      } catch (IOException e) {
        problems.accept(Problems.of(folder, e));
      }
    }
  }

  private static void check(VolumeFiles folder, Consumer<Problem> problems) throws IOException {
    Holdings holdings = Holdings.read(folder);
    Set<String> names = Set.copyOf(folder.store().names(folder.folder()));
    if (names.stream()
        .noneMatch(name -> name.endsWith(".avro") && folder.numberOf(name).isPresent())) {
      problems.accept(
          ArchiveProblem.RECORD_INCOMPLETE.warning(
              folder.name(),
              "the volumes have no catalogs here, so nothing tells whether any is missing"));
      return;
    }
    problems(holdings, folder).forEach(problems);
    for (Receipt receipt : holdings.shelf().receipts()) {
      Hash hash = receipt.job().hash();
      if (hash != Hash.NONE && !names.contains(folder.manifest(receipt.number(), hash))) {
        problems.accept(
            ArchiveProblem.RECORD_INCOMPLETE.error(
                folder.name(), folder.manifest(receipt.number(), hash) + " is missing"));
      }
      String catalog = folder.folder() + folder.catalog(receipt.number());
      try {
        AvroCatalog.read(catalog, row -> {});
      } catch (IOException e) {
        problems.accept(Problems.of(catalog, e));
      }
    }
  }

  /**
   * Missing volumes and catalogs. Each is an error, unless a later job has made up for it: by
   * writing its discs again, or by going on without a volume that was never finished.
   */
  public static List<Problem> problems(Holdings holdings, VolumeFiles folder) {
    Shelf shelf = holdings.shelf();
    List<Problem> problems = new ArrayList<>();
    shelf
        .slots()
        .forEach(
            (number, slot) -> {
              if (!slot.isWhole()) {
                problems.add(describe(slot, folder.volume(number), holdings, folder.name()));
              }
            });
    List<Receipt> receipts = shelf.receipts();
    Set<Integer> known = new HashSet<>();
    receipts.forEach(receipt -> known.addAll(receipt.job().absent()));
    int last =
        Math.max(
            shelf.lastNumber(),
            receipts.isEmpty() ? 0 : receipts.get(receipts.size() - 1).job().last());
    for (int number : gaps(shelf, last)) {
      String missing = folder.volume(number) + " is missing with its catalog";
      problems.add(
          known.contains(number)
              ? ArchiveProblem.RECORD_INCOMPLETE.warning(
                  folder.name(), missing + ", and was so before later volumes were added")
              : ArchiveProblem.RECORD_INCOMPLETE.error(
                  folder.name(), missing + "; it was removed, or its run did not finish"));
    }
    return problems;
  }

  /** The numbers up to {@code last} of which no file is there. */
  public static List<Integer> gaps(Shelf shelf, int last) {
    return IntStream.rangeClosed(1, last)
        .filter(number -> !shelf.slots().containsKey(number))
        .limit(MAX_GAPS)
        .boxed()
        .toList();
  }

  private static Problem describe(
      Shelf.Slot slot, String volume, Holdings holdings, String folder) {
    Receipt receipt = slot.receipt();
    boolean missing = slot.volumeSize() == Shelf.Slot.MISSING;
    if (receipt == null) {
      return ArchiveProblem.RECORD_INCOMPLETE.error(
          folder,
          missing
              ? volume + " is missing, and " + slot.fault()
              : slot.fault() + ", so what " + volume + " holds is unknown");
    }
    String what =
        missing
            ? volume + " is missing"
            : volume
                + " has "
                + slot.volumeSize()
                + " bytes, but was written with "
                + receipt.size();
    boolean replaced =
        holdings.discs().stream()
            .filter(disc -> disc.copy().volumes().contains(receipt.number()))
            .allMatch(disc -> isWrittenAgain(disc, holdings));
    return replaced && !receipt.discs().isEmpty()
        ? ArchiveProblem.RECORD_INCOMPLETE.warning(
            folder, what + "; all its discs have been written again")
        : ArchiveProblem.RECORD_INCOMPLETE.error(folder, what);
  }

  /** A copy that has been superseded may still have files that no other has. */
  private static boolean isWrittenAgain(HeldDisc old, Holdings holdings) {
    Totals given = old.copy().given();
    return holdings.resembling(old.copy().source(), given).stream()
        .filter(disc -> disc.whole() && disc.copy().supersedes().contains(old.id()))
        .anyMatch(
            disc ->
                disc.copy().given().listing() == given.listing()
                    && disc.copy().delivered().files() == given.files());
  }
}
