package io.github.discio.internal.bridge;

import io.github.discio.internal.binary.SectorOutput;
import io.github.discio.internal.problem.Problems;
import io.github.discio.internal.tree.Node;
import io.github.discio.internal.tree.VolumeTree;
import io.github.discio.model.DiscEntry;
import io.github.discio.model.EntryType;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Measures the cost of a whole top-level folder by laying it out alone. {@link Budget} assumes a
 * spare sector for each folder and the longest form of each name, which would leave volumes of tiny
 * files a sixth empty.
 */
final class TrialLayout {
  /** ECMA-119 9.4: a path table record without its identifier, with its padding. */
  private static final int PATH_RECORD = 9;

  /** The longest identifier of a directory in the primary tree (ECMA-119 7.6.3). */
  private static final int PRIMARY_IDENTIFIER = 31;

  /** Room for the suffix that makes a Joliet name unique. */
  private static final int JOLIET_SUFFIX = 8;

  private TrialLayout() {}

  /**
   * Whether a trial is worth its time: the bound may be over 3% too high, or the folder may fit
   * although its bound does not.
   */
  static boolean isWorthwhile(Cost bound, long folderStructures, long fileStructures, Cost room) {
    long doubt = folderStructures / 2 + fileStructures / 8;
    return bound.minus(new Cost(doubt, 0)).fits(room)
        && (!bound.fits(room) || doubt > bound.bytes() / 33);
  }

  /**
   * Returns the most that the entries add to any volume, or empty if two of them have the same
   * path.
   *
   * @param folders the paths of all folders, including those that paths only imply
   */
  static Optional<Cost> cost(Iterable<DiscEntry> entries, Set<String> folders, Budget budget) {
    AnyClash clash = new AnyClash();
    VolumeTree tree = VolumeTree.of(entries, clash);
    if (clash.found) {
      return Optional.empty();
    }
    long bytes = size(tree, budget) - size(VolumeTree.of(List.of()), budget);
    // Add upper bounds for the path tables and the root. Other folders share their sectors, so the
    // trial does not measure them.
    for (String folder : folders) {
      if (!folder.isEmpty()) {
        int name = folder.length() - folder.lastIndexOf('/') - 1;
        bytes += 2L * (2 * PATH_RECORD + PRIMARY_IDENTIFIER + 2 * (name + JOLIET_SUFFIX));
      }
    }
    for (DiscEntry entry : budget.described() ? entries : List.<DiscEntry>of()) {
      bytes += budget.ofManifestLine(entry);
    }
    for (Node top : tree.root().children()) {
      if (top.isDirectory()) {
        bytes += recordsInRoot(top, budget);
      }
    }
    return Optional.of(new Cost(bytes, folders.size() - 1));
  }

  /**
   * Bounds a folder's records in the root by the cost of a file of that name, less the sector of
   * its UDF file entry.
   */
  private static long recordsInRoot(Node folder, Budget budget) {
    DiscEntry file = folder.entry().toBuilder().type(EntryType.FILE).build();
    return budget.ofStructures(file).bytes() - SectorOutput.SECTOR;
  }

  private static long size(VolumeTree tree, Budget budget) {
    return new BridgeVolume(tree, budget.options(), 1, new VolumeNotes(new Problems(""))).size();
  }

  private static final class AnyClash implements VolumeTree.Clashes {
    boolean found;

    @Override
    public int choose(String path, int one, int other) {
      found = true;
      return one;
    }

    @Override
    public void displaced(String path, int entry) {
      found = true;
    }
  }
}
