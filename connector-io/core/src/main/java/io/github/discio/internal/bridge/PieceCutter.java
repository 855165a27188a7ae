package io.github.discio.internal.bridge;

import static java.util.Objects.requireNonNull;

import io.github.discio.internal.binary.BlankDisc;
import io.github.discio.internal.tree.Names;
import io.github.discio.model.Content;
import io.github.discio.model.DiscEntry;
import io.github.discio.model.DiscException;
import io.github.discio.model.EntryType;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Cuts the entries under one top-level name into pieces that each fit a volume. A folder that fits
 * a volume is never cut. The cuts do not depend on the order of the entries.
 *
 * <p>It iterates over the entries at most three times. In memory it keeps the folders, sixteen
 * bytes per file, the shared contents, the names in any folder whose own files overflow a volume,
 * and briefly one volume's worth of entries.
 */
public final class PieceCutter {
  private static final class Folder {
    final String path;
    final @Nullable Folder parent;

    /** If this folder is cut, the pieces that hold the files directly in it. */
    final List<Piece> runs = new ArrayList<>();

    /** If the files directly in this folder overflow a volume, the piece of each, by path. */
    @Nullable Map<String, Piece> runOf;

    /** The cost of this folder and its ancestors, which every piece inside it must include. */
    Cost chain = Cost.ZERO;

    Cost own = Cost.ZERO;
    Cost files = Cost.ZERO;
    Cost below = Cost.ZERO;
    boolean hasFolders;
    @Nullable Piece whole;

    Folder(String path, @Nullable Folder parent) {
      this.path = path;
      this.parent = parent;
    }
  }

  private final String key;
  private final String top;
  private final Budget budget;
  private final Cost room;
  private final Folder root = new Folder("", null);

  /** By path. A parent comes before its children. */
  private final Map<String, Folder> folders = new LinkedHashMap<>(Map.of("", root));

  private final List<Piece> pieces = new ArrayList<>();
  private long fileStructures;
  private boolean pathMayBeTaken;
  private @Nullable Piece ofAll;

  /** Cuts entries that lie in the folder {@code top}, or with an empty one anywhere. */
  public PieceCutter(String key, String top, Iterable<DiscEntry> entries, Budget budget) {
    this.key = key;
    this.top = top;
    this.budget = budget;
    this.room = budget.room();
    Cost total = measure(entries);
    if (!top.isEmpty()
        && TrialLayout.isWorthwhile(total, folderStructures(), fileStructures, room)) {
      total = TrialLayout.cost(entries, folders.keySet(), budget).orElse(total);
    }
    if (total.fits(room)) {
      Piece all = addPiece(top, total);
      folders.values().forEach(folder -> folder.whole = all);
      ofAll = pathMayBeTaken ? null : all;
    } else {
      cutRuns(cutFolders(), entries);
    }
  }

  /**
   * Returns the top-level folder that contains the entry, or is the entry. Empty for a file in the
   * root.
   */
  public static String topOf(String path, EntryType type) {
    int slash = path.indexOf('/');
    return slash >= 0 ? path.substring(0, slash) : type == EntryType.DIRECTORY ? path : "";
  }

  public List<Piece> pieces() {
    return pieces;
  }

  /**
   * The one piece of all entries, if it is certain that {@link #pieceOf} would return it for each.
   */
  public Optional<Piece> pieceOfAll() {
    return Optional.ofNullable(ofAll);
  }

  /**
   * Returns the piece of an entry. For a directory, call {@link #piecesInside} first: a directory
   * that is cut lies in several pieces, and may have none of its own.
   *
   * @throws DiscException if the entry cannot go into any volume
   */
  public Piece pieceOf(DiscEntry entry) throws DiscException {
    boolean directory = entry.type() == EntryType.DIRECTORY;
    if (!directory && folders.containsKey(entry.path())) {
      throw WriteProblem.PATH_TAKEN.exception("a folder has the same path, " + entry.path());
    }
    Folder folder =
        requireNonNull(folders.get(directory ? entry.path() : Names.parent(entry.path())));
    if (folder.whole != null) {
      return folder.whole;
    }
    Cost cost = directory ? folder.chain : folder.chain.plus(costOf(entry));
    Piece run =
        !directory && folder.runOf != null
            ? folder.runOf.get(entry.path())
            : folder.runs.isEmpty() ? null : folder.runs.get(0);
    if (!cost.fits(room) || run == null) {
      long needed = budget.capacityFor(cost);
      throw WriteProblem.TOO_LARGE.exception(
          "its "
              + entry.size()
              + " bytes do not fit a volume of "
              + budget.capacity()
              + "; it needs a capacity of "
              + needed
              + BlankDisc.holding(needed).map(disc -> ", such as " + disc.id()).orElse(""));
    }
    return run;
  }

  /** Maps the path of each folder that is cut to the pieces that hold any part of it. */
  public Map<String, List<Piece>> piecesInside() {
    Map<String, List<Piece>> inside = new HashMap<>();
    for (Folder folder : folders.values()) {
      Folder parent = folder.parent;
      if (folder.whole == null || (parent != null && parent.whole == null)) {
        Collection<Piece> own = folder.whole == null ? folder.runs : List.of(folder.whole);
        for (Folder above = folder.whole == null ? folder : parent;
            above != null;
            above = above.parent) {
          inside.computeIfAbsent(above.path, path -> new ArrayList<>()).addAll(own);
        }
      }
    }
    return inside;
  }

  /**
   * Computes each folder's cost, and returns the total. A shared content counts once per folder.
   */
  private Cost measure(Iterable<DiscEntry> entries) {
    LongStream.Builder hashes = LongStream.builder();
    LongStream.Builder paths = LongStream.builder();
    for (DiscEntry entry : entries) {
      Cost structures = budget.ofStructures(entry);
      if (entry.type() == EntryType.DIRECTORY) {
        Folder folder = folder(entry.path());
        folder.own = structures.fits(folder.own) ? folder.own : structures;
      } else {
        Folder folder = folder(Names.parent(entry.path()));
        folder.files = folder.files.plus(structures).plus(budget.ofContent(entry));
        fileStructures += structures.bytes();
        paths.add(hash(folder, entry.path()));
        if (isShareable(entry)) {
          hashes.add(hash(entry.content()));
        }
      }
    }
    discountShared(entries, repeated(hashes.build().toArray()));
    pathMayBeTaken = anyIsOfFolder(paths.build());
    List<Folder> downwards = new ArrayList<>(folders.values());
    for (Folder folder : downwards) {
      folder.chain = folder.parent == null ? Cost.ZERO : folder.parent.chain.plus(folder.own);
    }
    for (int i = downwards.size() - 1; i > 0; i--) {
      Folder folder = downwards.get(i);
      Folder parent = requireNonNull(folder.parent);
      parent.below = parent.below.plus(folder.own).plus(folder.files).plus(folder.below);
    }
    return root.files.plus(root.below);
  }

  private long folderStructures() {
    return folders.values().stream().mapToLong(folder -> folder.own.bytes()).sum();
  }

  private boolean isShareable(DiscEntry entry) {
    return !entry.content().files().isEmpty() && entry.size() <= room.bytes();
  }

  /**
   * Has 64 bits, because 200,000 hashes of 32 bits nearly always collide, which forces another
   * pass.
   */
  private static long hash(Content content) {
    return ((long) content.hashCode() << 32) + 31 * content.offset().orElse(0) + content.size();
  }

  private static long hash(Folder parent, String path) {
    return ((long) parent.path.hashCode() << 32) + path.hashCode();
  }

  private boolean anyIsOfFolder(LongStream pathHashes) {
    long[] ofFolders =
        folders.values().stream()
            .filter(folder -> folder.parent != null)
            .mapToLong(folder -> hash(requireNonNull(folder.parent), folder.path))
            .sorted()
            .toArray();
    return pathHashes.anyMatch(hash -> Arrays.binarySearch(ofFolders, hash) >= 0);
  }

  private static Set<Long> repeated(long[] values) {
    Arrays.sort(values);
    Set<Long> repeated = new HashSet<>();
    for (int i = 1; i < values.length; i++) {
      if (values[i] == values[i - 1]) {
        repeated.add(values[i]);
      }
    }
    return repeated;
  }

  /**
   * Subtracts the cost of each duplicate content from the deepest folder that also holds an earlier
   * copy.
   */
  private void discountShared(Iterable<DiscEntry> entries, Set<Long> hashes) {
    record Held(Content content, Folder folder) {}
    Set<Held> directly = new HashSet<>();
    Set<Held> anywhere = new HashSet<>();
    for (DiscEntry entry : hashes.isEmpty() ? List.<DiscEntry>of() : entries) {
      if (isShareable(entry) && hashes.contains(hash(entry.content()))) {
        Folder folder = folder(Names.parent(entry.path()));
        if (!directly.add(new Held(entry.content(), folder))) {
          folder.files = folder.files.minus(budget.ofContent(entry));
          continue;
        }
        while (folder != null && anywhere.add(new Held(entry.content(), folder))) {
          folder = folder.parent;
        }
        if (folder != null) {
          folder.below = folder.below.minus(budget.ofContent(entry));
        }
      }
    }
  }

  private Folder folder(String path) {
    Folder found = folders.get(path);
    if (found != null) {
      return found;
    }
    Deque<String> missing = new ArrayDeque<>();
    for (; found == null; found = folders.get(path)) {
      missing.push(path);
      path = Names.parent(path);
    }
    for (String next : missing) {
      found.hasFolders = true;
      found = new Folder(next, found);
      found.own = budget.ofStructures(DiscEntry.builder(next, EntryType.DIRECTORY).build());
      folders.put(next, found);
    }
    return found;
  }

  /**
   * Makes a piece of each folder that fits a volume, or else of its own files if those fit. Returns
   * the folders whose own files do not.
   */
  private Map<String, FileRuns> cutFolders() {
    Map<String, FileRuns> overflowing = new HashMap<>();
    for (Folder folder : folders.values()) {
      Cost files = folder.chain.plus(folder.files);
      if (folder.parent != null && folder.parent.whole != null) {
        folder.whole = folder.parent.whole;
      } else if (files.plus(folder.below).fits(room)) {
        folder.whole = addPiece(folder.path, files.plus(folder.below));
      } else if (!files.fits(room)) {
        overflowing.put(folder.path, new FileRuns(folder.chain, budget));
      } else if (folder.files.bytes() > 0) {
        folder.runs.add(addRun(folder.path, "", files));
      }
    }
    return overflowing;
  }

  private void cutRuns(Map<String, FileRuns> overflowing, Iterable<DiscEntry> entries) {
    for (DiscEntry entry : overflowing.isEmpty() ? List.<DiscEntry>of() : entries) {
      FileRuns files = overflowing.get(Names.parent(entry.path()));
      if (files != null && entry.type() != EntryType.DIRECTORY) {
        files.add(entry);
      }
    }
    overflowing.forEach(
        (path, files) -> {
          Folder folder = folder(path);
          Map<String, Piece> runOf = new HashMap<>();
          files.cut(
              (paths, cost) -> {
                Piece run = addRun(path, paths.get(0), cost);
                folder.runs.add(run);
                paths.forEach(file -> runOf.put(file, run));
              });
          folder.runOf = runOf;
          // A folder whose files are all too large is still written, empty.
          if (runOf.isEmpty() && folder.chain.fits(room) && !folder.hasFolders && !path.isEmpty()) {
            folder.runs.add(addRun(path, "", folder.chain));
          }
        });
  }

  private Cost costOf(DiscEntry entry) {
    return budget.ofStructures(entry).plus(budget.ofContent(entry));
  }

  /** No path has two slashes in a row, so a run never gets the name of a folder's piece. */
  private Piece addRun(String folder, String firstFile, Cost cost) {
    return addPiece(folder + "//" + firstFile, cost);
  }

  private Piece addPiece(String name, Cost cost) {
    Piece piece = new Piece(key, top + ":" + name, cost);
    pieces.add(piece);
    return piece;
  }
}
