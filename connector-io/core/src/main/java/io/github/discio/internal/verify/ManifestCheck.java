package io.github.discio.internal.verify;

import io.github.discio.internal.content.ContentProblem;
import io.github.discio.internal.disc.ImageNames;
import io.github.discio.internal.disc.PathFilter;
import io.github.discio.internal.problem.Limits;
import io.github.discio.internal.problem.ProblemKind;
import io.github.discio.internal.problem.Problems;
import io.github.discio.model.ByteSource;
import io.github.discio.model.Content;
import io.github.discio.model.DiscEntry;
import io.github.discio.model.Hash;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** A manifest of the files in an image. It can be matched with them once. */
final class ManifestCheck {
  private final String name;
  private final boolean liesInside;

  /** Digests are kept as bytes, which take half the memory; there may be millions. */
  private final Map<String, byte[]> expected = new LinkedHashMap<>();

  private Hash hash = Hash.NONE;
  private @Nullable String fault;
  private boolean isUnreadable;

  private ManifestCheck(String name, boolean liesInside) {
    this.name = name;
    this.liesInside = liesInside;
  }

  /** Reads and closes {@code bytes}. A manifest that lies inside the image cannot list itself. */
  static ManifestCheck read(String location, ByteSource bytes, long size, boolean liesInside)
      throws IOException {
    ManifestCheck check = new ManifestCheck(ImageNames.fileName(location), liesInside);
    check.fault = ChecksumParser.parse(location, bytes, size, check::add).orElse(null);
    return check;
  }

  /** Stands for a manifest inside an image that cannot be read. */
  static ManifestCheck unreadable(String name, IOException cause) {
    ManifestCheck check = new ManifestCheck(name, true);
    check.fault = name + " cannot be read: " + Problems.describe(cause);
    check.isUnreadable = true;
    return check;
  }

  private boolean add(Checksum line) {
    if (hash == Hash.NONE) {
      hash = line.hash();
    }
    if (line.hash() == Hash.NONE || line.hash() != hash || expected.size() >= Limits.ENTRIES) {
      return false;
    }
    expected.put(line.path(), HexFormat.of().parseHex(line.digest()));
    return true;
  }

  String name() {
    return name;
  }

  Hash hash() {
    return hash == Hash.NONE ? ChecksumNames.hashOf(name) : hash;
  }

  Set<String> paths() {
    return expected.keySet();
  }

  boolean listsAnyOf(List<DiscEntry> files) {
    return files.stream()
        .anyMatch(
            file -> expected.containsKey(file.path()) || expected.containsKey(onWindows(file)));
  }

  /** Gives each file with its digest to {@code listed}, and reports what only one side has. */
  void match(
      List<DiscEntry> files,
      PathFilter filter,
      Problems problems,
      BiConsumer<DiscEntry, byte[]> listed) {
    if (fault != null) {
      problems.error(VerifyProblem.BAD_MANIFEST, fault);
    }
    if (isUnreadable) {
      return;
    }
    List<DiscEntry> unlisted = new ArrayList<>();
    for (DiscEntry file : files) {
      byte[] wanted = expected.remove(file.path());
      if (wanted != null) {
        listed.accept(file, wanted);
      } else if (!(liesInside && file.path().equals(name))) {
        unlisted.add(file);
      }
    }
    // A backslash may be part of a name, so it is a separator only in the lines that are left.
    for (DiscEntry file : unlisted) {
      byte[] wanted = expected.remove(onWindows(file));
      if (wanted != null) {
        listed.accept(file, wanted);
      } else if (filter.accepts(file.path())) {
        problems.error(VerifyProblem.MANIFEST_DIFFERS, file.path(), name + " lacks this file");
      }
    }
    for (String path : expected.keySet()) {
      if (filter.accepts(path)) {
        problems.error(
            VerifyProblem.MANIFEST_DIFFERS, path, name + " has this file, but the image does not");
      }
    }
  }

  /** Compares with the digests of those files that could be read. */
  void compareFiles(
      List<DiscEntry> files, PathFilter filter, Map<Content, String> digests, Problems problems) {
    match(
        files,
        filter,
        problems,
        (file, digest) -> {
          String found = digests.get(file.content());
          String wanted = HexFormat.of().formatHex(digest);
          if (found != null && file.failure().isEmpty() && !found.equals(wanted)) {
            problems.error(
                ContentProblem.DIGEST_DIFFERS,
                file.path(),
                file.content().offset().orElse(ProblemKind.NO_OFFSET),
                "its " + hash().id() + " is " + found + ", but " + name + " has " + wanted);
          }
        });
  }

  private static String onWindows(DiscEntry file) {
    return file.path().replace('/', '\\');
  }
}
