package io.github.discio.internal.disc;

import io.github.discio.internal.storage.Expansions;
import io.github.discio.internal.storage.LocalPaths;
import io.github.discio.model.StoredFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * A file that is to be read as an image.
 *
 * @param given what the user would call it
 * @param named whether the user named this very file, rather than a folder or glob that holds it
 * @param primary the file that stands for all files of the image, such as its cue sheet
 * @param members the files that the primary names, some of which may not lead back to it
 * @param namesakes as {@link MapSearch#listed()} has them
 * @param foldersAbove how many folders lie between the input folder and the file
 */
public record FoundImage(
    String given,
    StoredFile file,
    boolean named,
    StoredFile primary,
    List<StoredFile> members,
    List<StoredFile> namesakes,
    int foldersAbove) {
  /** An image that lies directly in the input, or is the input. */
  public FoundImage(
      String given,
      StoredFile file,
      boolean named,
      StoredFile primary,
      List<StoredFile> members,
      List<StoredFile> namesakes) {
    this(given, file, named, primary, members, namesakes, 0);
  }

  /** A file that is not known to belong with others. */
  public FoundImage(String given, StoredFile file, boolean named) {
    this(given, file, named, file, List.of(), List.of());
  }

  /** The same for all files of one image, however patterns spell their folder. */
  public String identity() {
    return inRealFolder(primary.location());
  }

  /** The identities that the members would have if they were taken for images of their own. */
  public List<String> claims() {
    return members.stream().map(member -> inRealFolder(member.location())).toList();
  }

  /** This image, as a pattern's match. */
  FoundImage foundBy(String pattern) {
    return new FoundImage(
        given,
        file,
        named,
        primary,
        members,
        namesakes,
        ImageNames.foldersBetween(pattern, file.location()));
  }

  /**
   * The stored files that are known before the image is opened, each once, in their real folders.
   */
  public List<StoredFile> knownFiles() {
    return Stream.concat(Stream.of(file, primary), members.stream())
        .map(FoundImage::inRealFolder)
        .distinct()
        .toList();
  }

  /** The location that patterns of images are matched against: absolute, without "." and "..". */
  public String spelling() {
    return ImageNames.plain(file.location());
  }

  /** Where this file lies, however patterns spell its folder. */
  public String place() {
    return inRealFolder(file.location());
  }

  /** The stored file that a source is, or was expanded from, however patterns spell its folder. */
  public static StoredFile inRealFolder(StoredFile source) {
    StoredFile file = Expansions.original(source);
    return StoredFile.of(inRealFolder(file.location()), file.size(), file.modifiedMillis());
  }

  /** Where a file lies, however patterns spell its folder. */
  public static String inRealFolder(String location) {
    try {
      Path path = LocalPaths.isLocal(location) ? LocalPaths.at(location) : null;
      Path folder = path == null ? null : path.getParent();
      return path == null || folder == null
          ? location
          : LocalPaths.location(folder.toRealPath().resolve(path.getFileName()));
    } catch (IOException gone) {
      return location;
    }
  }

  /** Chooses which of two finds of one image to report. Their order does not matter. */
  public static FoundImage preferred(FoundImage a, FoundImage b) {
    if (a.named != b.named) {
      return a.named ? a : b;
    }
    if (a.isPrimary() != b.isPrimary()) {
      return a.isPrimary() ? a : b;
    }
    if (a.foldersAbove != b.foldersAbove) {
      return a.foldersAbove > b.foldersAbove ? a : b;
    }
    return a.given.compareTo(b.given) <= 0 ? a : b;
  }

  private boolean isPrimary() {
    return file.location().equals(primary.location());
  }
}
