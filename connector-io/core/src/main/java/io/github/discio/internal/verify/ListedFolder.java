package io.github.discio.internal.verify;

import io.github.discio.internal.imagefile.Folder;
import io.github.discio.internal.imagefile.Parts;
import io.github.discio.internal.problem.Problems;
import io.github.discio.model.Hash;
import io.github.discio.model.Storage;
import io.github.discio.model.StoredFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * One listing of a folder, with its checksum files sorted into two kinds. A <i>sidecar</i> is named
 * after a file beside it; any other is a <i>list</i>, and may concern every image. Thread-safe.
 */
final class ListedFolder {
  private static final int BYTES_PER_FILE = 600;

  /** A larger sidecar lists what an image holds, not the images beside it. */
  private static final int MAX_SHARED_SIDECAR = 64 << 10;

  private static final Comparator<StoredFile> PREFERRED_FIRST =
      Comparator.<StoredFile>comparingInt(
              file -> ChecksumNames.HASHES.indexOf(ChecksumNames.hashOf(Folder.name(file))))
          .thenComparing(StoredFile::location);

  private final Storage storage;
  private final String location;
  private final LongConsumer memory;
  private final Map<String, StoredFile> files = new HashMap<>();

  // These two are keyed by folded subjects.
  private final Map<String, List<StoredFile>> bearers = new HashMap<>();
  private final Map<String, List<StoredFile>> namedAfter = new HashMap<>();

  private final List<StoredFile> lists = new ArrayList<>();
  private final List<StoredFile> bagManifests = new ArrayList<>();
  private final List<StoredFile> sidecars = new ArrayList<>();
  private final Map<Kind, ChecksumIndex> indexes = new HashMap<>();
  private @Nullable String failure;

  /** The sets of checksum files that many images share. */
  enum Kind {
    LISTS,
    BAG_MANIFESTS,
    SIDECARS
  }

  /** Lists the folder. {@code memory} is told of the bytes that this takes, as they grow. */
  ListedFolder(Storage storage, String location, LongConsumer memory) {
    this.storage = storage;
    this.location = location;
    this.memory = memory;
    try {
      storage.list(location).forEach(file -> files.put(Folder.name(file), file));
    } catch (IOException | UncheckedIOException | UnsupportedOperationException e) {
      failure = e instanceof IOException io ? Problems.describe(io) : e.toString();
    }
    List<StoredFile> checksums = new ArrayList<>();
    files.forEach(
        (name, file) -> {
          if (ChecksumNames.isChecksum(name)) {
            checksums.add(file);
          } else {
            boolean mayBeImage =
                ChecksumNames.suggestsImage(name) || ChecksumNames.suggestsArchive(name);
            for (String subject : mayBeImage ? ChecksumNames.subjectsOf(name) : List.of(name)) {
              put(bearers, subject, file);
            }
          }
        });
    checksums.sort(PREFERRED_FIRST);
    checksums.forEach(this::classify);
    memory.accept((files.size() + 1L) * BYTES_PER_FILE);
  }

  private void classify(StoredFile file) {
    String name = Folder.name(file);
    String subject = ChecksumNames.subject(name);
    put(namedAfter, subject, file);
    if (isVolumeManifest(file)) {
      return;
    }
    if (bearersOf(subject).isEmpty()) {
      lists.add(file);
    } else if (file.size() <= MAX_SHARED_SIDECAR) {
      sidecars.add(file);
    }
    if (ChecksumNames.isBagManifest(name)) {
      bagManifests.add(file);
    }
  }

  private static void put(Map<String, List<StoredFile>> map, String subject, StoredFile file) {
    map.computeIfAbsent(Checksum.fold(subject), unused -> new ArrayList<>(1)).add(file);
  }

  String location() {
    return location;
  }

  /** Why the folder could not be listed, if it could not. */
  Optional<String> failure() {
    return Optional.ofNullable(failure);
  }

  boolean isVolumeManifest(StoredFile file) {
    return ChecksumNames.isVolumeManifest(Folder.name(file), name -> find(name).isPresent());
  }

  /** The file of exactly this name. */
  Optional<StoredFile> find(String name) {
    return failure == null ? Optional.ofNullable(files.get(name)) : stat(name);
  }

  /** Whether a file of this name is here: in any case, and perhaps compressed or split since. */
  boolean holds(String name) {
    String folded = Checksum.fold(name);
    return find(name).isPresent()
        || bearersOf(name).stream()
            .map(file -> Checksum.fold(Folder.name(file)))
            .anyMatch(
                other ->
                    other.equals(folded)
                        || Parts.wholeName(other).equals(folded)
                        || ChecksumNames.plainName(other).equals(folded));
  }

  /** Whether a file lies at this path below the folder. The names may be a line's. */
  boolean holds(List<String> names) {
    return names.size() == 1 ? holds(names.get(0)) : exists(storage, location, names);
  }

  /** Whether a file lies at this path below a folder. No path leads out of the folder. */
  static boolean exists(Storage storage, String folder, List<String> names) {
    try {
      return !names.isEmpty()
          && !names.contains("..")
          && storage.stat(folder + String.join("/", names)).isPresent();
    } catch (IOException | IllegalArgumentException impossibleName) {
      return false;
    }
  }

  /** The files that a sidecar with this subject may be named after. */
  List<StoredFile> bearersOf(String subject) {
    return bearers.getOrDefault(Checksum.fold(subject), List.of());
  }

  /** The checksum files that are named after a subject, the preferred algorithm first. */
  List<StoredFile> namedAfter(String subject) {
    if (failure == null) {
      return namedAfter.getOrDefault(Checksum.fold(subject), List.of());
    }
    // A store may give files and refuse listings.
    List<StoredFile> found = new ArrayList<>();
    for (Hash hash : ChecksumNames.HASHES) {
      stat(subject + "." + hash.id()).ifPresent(found::add);
    }
    return found;
  }

  List<StoredFile> files(Kind kind) {
    return switch (kind) {
      case LISTS -> lists;
      case BAG_MANIFESTS -> bagManifests;
      case SIDECARS -> sidecars;
    };
  }

  /** The lines of all files of a kind, which are read on the first call. */
  synchronized ChecksumIndex index(Kind kind) {
    ChecksumIndex index = indexes.get(kind);
    if (index == null) {
      boolean isSame = kind == Kind.BAG_MANIFESTS && bagManifests.equals(lists);
      index = isSame ? index(Kind.LISTS) : read(files(kind));
      indexes.put(kind, index);
      memory.accept(isSame ? 0 : index.bytes());
    }
    return index;
  }

  ChecksumIndex read(List<StoredFile> checksumFiles) {
    return new ChecksumIndex(storage, checksumFiles, this::holds);
  }

  private Optional<StoredFile> stat(String name) {
    try {
      return name.isEmpty() || name.equals("..") ? Optional.empty() : storage.stat(location + name);
    } catch (IOException | IllegalArgumentException unknown) {
      return Optional.empty();
    }
  }
}
