package io.github.discio.testdata;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;

/** Describes folders, so that two can be compared. */
public final class Folders {
  public static final String DIRECTORY = "directory";

  private Folders() {}

  /** Each path below a folder, with its SHA-256, {@code -> target} or {@link #DIRECTORY}. */
  public static SortedMap<String, String> contents(Path folder) throws IOException {
    return contents(folder, Path::toString);
  }

  /** The same, with paths and targets as {@code text} spells them. */
  public static SortedMap<String, String> contents(Path folder, Function<Path, String> text)
      throws IOException {
    SortedMap<String, String> contents = new TreeMap<>();
    try (Stream<Path> tree = Files.walk(folder)) {
      for (Path file : tree.skip(1).toList()) {
        contents.put(
            text.apply(folder.relativize(file)),
            Files.isSymbolicLink(file)
                ? "-> " + text.apply(Files.readSymbolicLink(file))
                : Files.isDirectory(file) ? DIRECTORY : sha256(file));
      }
    }
    return contents;
  }

  /**
   * The same for a command's output, less the page of its report, which has the run's date and
   * arguments.
   */
  public static SortedMap<String, String> output(Path folder) throws IOException {
    SortedMap<String, String> contents = contents(folder);
    contents.computeIfPresent("report.html", (name, digest) -> "a page");
    return contents;
  }

  public static String sha256(Path file) throws IOException {
    MessageDigest digest;
    try {
      digest = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("Every Java runtime has SHA-256.", e);
    }
    try (InputStream in = new DigestInputStream(Files.newInputStream(file), digest)) {
      in.transferTo(OutputStream.nullOutputStream());
    }
    return HexFormat.of().formatHex(digest.digest());
  }
}
