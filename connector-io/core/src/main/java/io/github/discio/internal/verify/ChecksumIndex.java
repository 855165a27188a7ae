package io.github.discio.internal.verify;

import io.github.discio.internal.imagefile.Folder;
import io.github.discio.internal.problem.Problems;
import io.github.discio.model.Hash;
import io.github.discio.model.Storage;
import io.github.discio.model.StoredFile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;

/** The lines of some checksum files of one folder, by path and by digest. Immutable once read. */
final class ChecksumIndex {
  /** The memory that one index may take: some 300,000 lines. */
  private static final long MAX_BYTES = 128 << 20;

  private static final int BYTES_PER_LINE = 300;

  /**
   * Why a file was not wholly understood.
   *
   * @param isDamage false if the file is only too large
   */
  record Fault(String source, String message, boolean isDamage) {}

  /** The keys have their names in reverse, so paths with the same ending are neighbours. */
  private final NavigableMap<String, List<Checksum>> byEnding = new TreeMap<>();

  private final Map<String, List<Checksum>> byDigest = new HashMap<>();
  private final List<Checksum> lines = new ArrayList<>();
  private final List<Fault> faults = new ArrayList<>();
  private final Set<Hash> strayHashes = EnumSet.noneOf(Hash.class);
  private final Predicate<String> folderHolds;
  private long bytes;

  /** Reads the files. {@code folderHolds} tells whether a file of some name lies beside them. */
  ChecksumIndex(Storage storage, List<StoredFile> files, Predicate<String> folderHolds) {
    this.folderHolds = folderHolds;
    files.forEach(file -> read(storage, file));
  }

  private void read(Storage storage, StoredFile file) {
    String name = Folder.name(file);
    int before = lines.size();
    String fault;
    try {
      fault =
          ChecksumParser.parse(file.location(), storage.open(file), file.size(), this::add)
              .orElse(lines.size() == before ? name + " holds no checksum" : null);
    } catch (IOException e) {
      fault = name + " cannot be read: " + Problems.describe(e);
    }
    if (fault != null) {
      faults.add(
          bytes < MAX_BYTES
              ? new Fault(file.location(), fault, true)
              : new Fault(
                  file.location(),
                  name + " is not read to its end: its folder has too many checksums",
                  false));
    }
  }

  private boolean add(Checksum line) {
    if (bytes >= MAX_BYTES) {
      return false;
    }
    bytes += BYTES_PER_LINE + 3L * line.path().length() + line.digest().length();
    List<String> names = line.names();
    lines.add(line);
    byEnding.computeIfAbsent(key(names), unused -> new ArrayList<>(1)).add(line);
    if (line.hash() != Hash.NONE) {
      byDigest.computeIfAbsent(line.digest(), unused -> new ArrayList<>(1)).add(line);
      if ((names.size() > 1 && !line.isAbsolute()) || !folderHolds.test(line.lastName())) {
        strayHashes.add(line.hash());
      }
    }
    return true;
  }

  /** The lines whose paths end in these names, in any case. */
  List<Checksum> endingIn(List<String> names) {
    String key = key(names);
    return byEnding.subMap(key, key + Character.MAX_VALUE).values().stream()
        .flatMap(List::stream)
        .toList();
  }

  List<Checksum> withDigest(String digest) {
    return byDigest.getOrDefault(digest, List.of());
  }

  List<Checksum> lines() {
    return lines;
  }

  List<Fault> faults() {
    return faults;
  }

  /** The algorithms of the lines whose files are not known to be there. */
  Set<Hash> strayHashes() {
    return strayHashes;
  }

  /** An estimate of the memory that this takes. */
  long bytes() {
    return bytes;
  }

  private static String key(List<String> names) {
    StringBuilder key = new StringBuilder();
    for (int i = names.size() - 1; i >= 0; i--) {
      key.append(Checksum.fold(names.get(i))).append('/');
    }
    return key.toString();
  }
}
