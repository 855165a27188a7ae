package io.github.discio.internal.verify;

import io.github.discio.internal.container.Containers;
import io.github.discio.internal.imagefile.Folder;
import io.github.discio.internal.imagefile.Parts;
import io.github.discio.model.Hash;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What the names of checksum files, and of the files that they are named after, say. */
final class ChecksumNames {
  /** In order of preference. */
  static final List<Hash> HASHES = List.of(Hash.SHA256, Hash.SHA512, Hash.SHA1, Hash.MD5);

  private static final String ALGORITHM = "(?:md5|sha-?(?:1|256|512))";
  private static final Pattern BY_EXTENSION = Pattern.compile("(?is)(.*)\\." + ALGORITHM);
  private static final Pattern BY_ENDING =
      Pattern.compile(
          "(?is)(?:(.*)[-_.])?(?:(?:check|"
              + ALGORITHM
              + ")sums?(?:\\.txt)?|"
              + ALGORITHM
              + "\\.txt)");
  private static final Pattern BAG = Pattern.compile("(?i)manifest-(?:md5|sha[\\d_-]+)\\.txt");
  private static final Pattern VOLUME = Pattern.compile("volume-\\d{4,9}");
  private static final Pattern ARCHIVE =
      Pattern.compile("(?i)\\.(?:gz|bz2|xz|zst|zip|7z|rar|tar|tgz|lz|lzma|z|ecm|chd)");

  private ChecksumNames() {}

  static boolean isChecksum(String name) {
    // macOS keeps the attributes of a.md5 in ._a.md5, and a bag's tag manifest lists no payload.
    return !name.startsWith("._")
        && !name.toLowerCase(Locale.ROOT).startsWith("tagmanifest-")
        && (isBagManifest(name)
            || BY_EXTENSION.matcher(name).matches()
            || BY_ENDING.matcher(name).matches());
  }

  /** Whether it is the payload manifest of a bag (RFC 8493 2.1.3). */
  static boolean isBagManifest(String name) {
    return BAG.matcher(name).matches();
  }

  /** Whether it is named as DiscIO names the manifest of a volume. */
  static boolean isVolumeManifest(String name, Predicate<String> liesBeside) {
    String stem = Folder.stem(name);

    return HASHES.stream().anyMatch(hash -> name.equals(stem + "." + hash.id()))
        && (liesBeside.test(stem + ".catalog.avro") || VOLUME.matcher(stem).matches());
  }

  /** What a checksum file is named after: {@code a.iso} for {@code a.iso.md5}. May be empty. */
  static String subject(String name) {
    return Stream.of(BY_EXTENSION, BY_ENDING)
        .map(pattern -> pattern.matcher(name))
        .filter(matcher -> !isBagManifest(name) && matcher.matches())
        .map(matcher -> Objects.requireNonNullElse(matcher.group(1), ""))
        .findFirst()
        .orElse("");
  }

  /** The algorithm in a checksum file's extension, or else the default one. */
  static Hash hashOf(String name) {
    return HASHES.stream()
        .filter(hash -> Folder.extension(name).equalsIgnoreCase("." + hash.id()))
        .findFirst()
        .orElse(Hash.SHA256);
  }

  /** What a file's sidecars may be named after: {@code a.iso.gz}, {@code a.iso} and {@code a}. */
  static List<String> subjectsOf(String name) {
    String plain = plainName(name);
    return Stream.of(name, Parts.wholeName(name), plain, Folder.stem(plain)).distinct().toList();
  }

  /** The name that a file had before it was compressed or split. */
  static String plainName(String name) {
    return Folder.expandedName(Parts.wholeName(name));
  }

  static boolean suggestsImage(String name) {
    String extension = Folder.extension(plainName(name)).toLowerCase(Locale.ROOT);
    return !extension.isEmpty() && Containers.isImageExtension(extension.substring(1));
  }

  /** Whether a file is named like one that holds others in a different form. */
  static boolean suggestsArchive(String name) {
    return ARCHIVE.matcher(Folder.extension(name)).matches();
  }
}
