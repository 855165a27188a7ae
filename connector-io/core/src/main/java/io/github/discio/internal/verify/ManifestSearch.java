package io.github.discio.internal.verify;

import io.github.discio.internal.content.ContentReader;
import io.github.discio.internal.disc.FoundImage;
import io.github.discio.internal.imagefile.Folder;
import io.github.discio.internal.storage.Expansions;
import io.github.discio.internal.tree.Names;
import io.github.discio.model.DiscEntry;
import io.github.discio.model.DiscException;
import io.github.discio.model.Storage;
import io.github.discio.model.StoredFile;
import java.io.IOException;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Finds the manifest of the files in an image: one of its sidecars, or a file in its root. */
final class ManifestSearch {
  private static final Pattern INSIDE = Pattern.compile("DISCIO-MANIFEST(~\\d+)?\\.(md5|sha\\d+)");
  private static final Pattern README = Pattern.compile("DISCIO-README(~\\d+)?\\.txt");

  private static final Comparator<DiscEntry> BY_OFFSET =
      Comparator.comparingLong(file -> file.content().offset().orElse(0));

  private final Storage storage;
  private final String stem;
  private final List<DiscEntry> files;
  private final List<StoredFile> sidecars;
  private final Set<StoredFile> ofContents = new HashSet<>();

  /** The {@code files} are those of the first view, and the preferred sidecar comes first. */
  ManifestSearch(
      Storage storage, FoundImage image, List<DiscEntry> files, List<StoredFile> sidecars) {
    this.storage = storage;
    this.files = files;
    this.sidecars = sidecars;
    stem = Folder.stem(ChecksumNames.plainName(Folder.name(Expansions.original(image.file()))));
  }

  /**
   * The first sidecar that lists any of the files. Failing that, one that is not of the image
   * itself either, so that an emptied or foreign manifest is no pass.
   */
  Optional<ManifestCheck> beside() throws IOException {
    ManifestCheck chosen = null;
    ManifestCheck unfit = null;
    for (StoredFile file : sidecars) {
      ManifestCheck check =
          ManifestCheck.read(file.location(), storage.open(file), file.size(), false);
      if (check.listsAnyOf(files)) {
        ofContents.add(file);
        chosen = chosen == null ? check : chosen;
      } else if (file.equals(sidecars.get(0)) && !mayListImage(check, file)) {
        unfit = check;
      }
    }
    if (chosen == null && unfit != null) {
      ofContents.add(sidecars.get(0));
      return Optional.of(unfit);
    }
    return Optional.ofNullable(chosen);
  }

  /** Whether {@link #beside} took a sidecar for a manifest of the files in the image. */
  boolean listsContents(StoredFile sidecar) {
    return ofContents.contains(sidecar);
  }

  private boolean mayListImage(ManifestCheck check, StoredFile sidecar) {
    Set<String> paths = check.paths();
    boolean hasWholeName = !ChecksumNames.subject(Folder.name(sidecar)).equalsIgnoreCase(stem);
    // A volume may hold images too, but the files of a renamed image lie in one folder.
    return (paths.size() == 1 && hasWholeName)
        || paths.stream().anyMatch(this::isNamedLikeImage)
        || (paths.stream().anyMatch(ChecksumNames::suggestsImage)
            && paths.stream().map(Names::parent).distinct().limit(2).count() == 1);
  }

  private boolean isNamedLikeImage(String path) {
    String name = Checksum.lastName(path);
    return name.isEmpty()
        || path.startsWith("/dev/")
        || Checksum.fold(name).startsWith(Checksum.fold(stem) + ".");
  }

  /**
   * The manifest that a volume holds of itself. It and the description are its last two files on
   * the disc, which tells them from files of the same names that were packed into it.
   */
  Optional<ManifestCheck> inside() throws IOException {
    DiscEntry file =
        files.stream()
            .filter(each -> INSIDE.matcher(each.path()).matches())
            .max(BY_OFFSET)
            .orElse(null);
    if (file == null
        || !files.stream()
            .filter(each -> BY_OFFSET.compare(each, file) > 0)
            .allMatch(each -> README.matcher(each.path()).matches())) {
      return Optional.empty();
    }
    try (ContentReader reader = new ContentReader(storage)) {
      return Optional.of(ManifestCheck.read(file.path(), reader.open(file), file.size(), true));
    } catch (DiscException damage) {
      return Optional.of(ManifestCheck.unreadable(file.path(), damage));
    }
  }
}
