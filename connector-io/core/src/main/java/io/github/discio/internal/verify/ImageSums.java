package io.github.discio.internal.verify;

import io.github.discio.internal.disc.FoundImage;
import io.github.discio.internal.disc.ImageFinder;
import io.github.discio.internal.disc.ImageNames;
import io.github.discio.internal.storage.LocalPaths;
import io.github.discio.internal.verify.ChecksumSearch.Sidecar;
import io.github.discio.model.Problem;
import io.github.discio.model.Storage;
import io.github.discio.model.StoredFile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Checks images against the checksum files that people keep beside them; see docs/checksums.md.
 *
 * <p>Thread-safe. An instance remembers listings and lines, so one should serve all images of a run
 * and no later run.
 */
public final class ImageSums {
  /**
   * What was found for one image.
   *
   * @param comparedWith the names of the checksum files that had a line for it, matching or not
   */
  public record Result(List<String> comparedWith, List<Problem> problems) {}

  private static final int ONE_LINE = 2048;

  private final FolderCache folders;

  /** Lists folders and reads checksum files through {@code storage}. */
  public ImageSums(Storage storage) {
    folders = new FolderCache(storage);
  }

  /** Whether a file is named like a checksum file. */
  public static boolean isChecksumName(String fileName) {
    return ChecksumNames.isChecksum(fileName);
  }

  /**
   * Compares every stored file of an image with its checksums.
   *
   * @param content what the image is read through, which decides where it is expanded
   * @param foldersAbove how many folders above the image's own are searched too
   * @throws IOException if the image cannot be read; an unreadable checksum file is a problem
   */
  public Result check(Storage content, FoundImage image, int foldersAbove) throws IOException {
    ChecksumSearch search = search(image, foldersAbove);
    SumComparison comparison = new SumComparison(content, image, search);
    List<Sidecar> sidecars = new ArrayList<>();
    for (Sidecar sidecar : search.sidecars()) {
      if (!sidecar.isVolumeManifest() || listsTheVolume(content, sidecar)) {
        sidecars.add(sidecar);
      }
    }
    comparison.run(sidecars);
    comparison.reportUnlistedFolders();
    comparison.reportUnchecked();
    return comparison.result();
  }

  /**
   * The warning that the images which a pattern has yielded were not checked, if they have checksum
   * files. A remote folder is not listed for this: there only the files that are known count.
   */
  public Optional<Problem> unchecked(String pattern, ImageFinder.Selection found) {
    Stream<String> files =
        LocalPaths.isLocal(pattern)
            ? found.images().stream()
                .flatMap(image -> anyBeside(image, image.foldersAbove()).stream())
            : Stream.concat(
                    found.passedOver().stream(),
                    found.images().stream()
                        .flatMap(image -> image.namesakes().stream())
                        .map(StoredFile::location))
                .filter(
                    file ->
                        !ImageNames.fileName(file).matches("volume-\\d+\\.\\w+")
                            && isChecksumName(ImageNames.fileName(file)));
    return files
        .findFirst()
        .map(
            file ->
                VerifyProblem.SUMS_NOT_CHECKED.warning(
                    pattern,
                    "checksum files such as "
                        + ImageNames.fileName(file)
                        + " were not checked; --check-sums does that"));
  }

  /** The location of some checksum file that may concern an image. No file is read. */
  public Optional<String> anyBeside(FoundImage image, int foldersAbove) {
    ChecksumSearch search = search(image, foldersAbove);
    return foreignSidecars(search)
        .map(Sidecar::file)
        .findFirst()
        .or(
            () ->
                search.lists().stream()
                    .flatMap(shared -> shared.folder().files(shared.kind()).stream().limit(1))
                    .findFirst())
        .map(StoredFile::location);
  }

  ChecksumSearch search(FoundImage image, int foldersAbove) {
    return new ChecksumSearch(folders, image, foldersAbove);
  }

  /**
   * Someone's own checksum of a volume may have the name that a manifest of its files would have.
   */
  private static boolean listsTheVolume(Storage storage, Sidecar sidecar) throws IOException {
    StoredFile file = sidecar.file();
    if (file.size() > ONE_LINE) {
      return false;
    }
    Set<String> paths =
        ManifestCheck.read(file.location(), storage.open(file), file.size(), false).paths();
    return paths.size() == 1
        && Set.of("", sidecar.subject() + ".iso")
            .contains(Checksum.lastName(paths.iterator().next()));
  }

  private static Stream<Sidecar> foreignSidecars(ChecksumSearch search) {
    return search.sidecars().stream().filter(sidecar -> !sidecar.isVolumeManifest());
  }
}
