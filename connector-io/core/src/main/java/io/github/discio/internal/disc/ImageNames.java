package io.github.discio.internal.disc;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.discio.internal.container.Containers;
import io.github.discio.internal.storage.Expansions;
import io.github.discio.internal.storage.LocalPaths;
import io.github.discio.internal.tree.Names;
import java.io.File;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** What the names of images say, and the folder that each image's files go into. */
public final class ImageNames {

  private ImageNames() {}

  /** Whether a file is named like an image, or like a compressed one or a numbered part of one. */
  static boolean suggestsImage(String location) {
    String name = fileName(location).toLowerCase(Locale.ROOT);
    // macOS keeps the attributes of a.iso in ._a.iso.
    if (name.startsWith("._")) {
      return false;
    }
    for (int dot; (dot = name.lastIndexOf('.')) >= 0; name = name.substring(0, dot)) {
      String extension = name.substring(dot + 1);
      boolean part = extension.length() == 3 && extension.chars().allMatch(Character::isDigit);
      if (!part && !Expansions.SUFFIXES.contains("." + extension)) {
        return Containers.isImageExtension(extension);
      }
    }
    return false;
  }

  /** The last name of a location. */
  public static String fileName(String location) {
    return suffix(location, 1);
  }

  /**
   * Names images that share their last {@code leastNames} names, by putting as many of their
   * folders in front as it takes to tell them apart.
   */
  public static List<String> tellApart(List<String> locations, int leastNames) {
    int deepest = locations.stream().mapToInt(location -> names(location).size()).max().orElse(1);
    List<String> names = List.of();
    for (int depth = leastNames;
        depth <= Math.max(leastNames, deepest) && Set.copyOf(names).size() < locations.size();
        depth++) {
      int count = depth;
      names = locations.stream().map(location -> suffix(location, count)).toList();
    }
    return Names.distinct(names);
  }

  /**
   * How many folders lie between a pattern's folder, or that of its first wildcard, and a match.
   */
  static int foldersBetween(String pattern, String location) {
    List<String> fixed = names(plain(pattern));
    List<String> all = names(plain(location));
    int shared = 0;
    while (shared < Math.min(fixed.size(), all.size() - 1)
        && fixed.get(shared).equals(all.get(shared))) {
      shared++;
    }
    return Math.max(0, all.size() - 1 - shared);
  }

  /** A URI as it is, and a local path absolute, without "." and "..", and with forward slashes. */
  static String plain(String location) {
    try {
      return LocalPaths.isLocal(location)
          ? new String(
                  LocalPaths.bytes(LocalPaths.at(location).toAbsolutePath().normalize()), UTF_8)
              .replace(File.separatorChar, '/')
          : location;
    } catch (IOException noPath) {
      return location;
    }
  }

  /** The last names of a location, as a path. */
  public static String suffix(String location, int count) {
    List<String> names = names(location);
    return String.join("/", names.subList(Math.max(0, names.size() - count), names.size()));
  }

  private static List<String> names(String location) {
    return Arrays.stream(location.replace(File.separatorChar, '/').split("/"))
        .filter(name -> !name.isEmpty())
        .map(Names::escape)
        .toList();
  }
}
