package io.github.discio.internal.verify;

import io.github.discio.model.Hash;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * One line of a checksum file.
 *
 * @param source the location of the checksum file
 * @param path as it was written, without escapes; empty if the line names no file
 * @param hash {@link Hash#NONE} for an algorithm that DiscIO lacks
 * @param digest in lower case
 */
record Checksum(String source, String path, Hash hash, String digest) {
  /** The names in the path, outermost first. */
  List<String> names() {
    return split(path.strip());
  }

  String lastName() {
    return lastName(path);
  }

  static String lastName(String path) {
    List<String> names = split(path.strip());
    return names.isEmpty() ? "" : names.get(names.size() - 1);
  }

  /** Whether the path starts at a root, a drive or a server. */
  boolean isAbsolute() {
    String text = path.strip().replace('\\', '/');
    return text.startsWith("/") || text.startsWith(":/", 1);
  }

  /** Splits a path of Unix or of Windows. */
  static List<String> split(String path) {
    return Arrays.stream(path.replace('\\', '/').split("/"))
        .filter(name -> !name.isEmpty() && !name.equals("."))
        .toList();
  }

  /** A name as Windows and macOS compare it. */
  static String fold(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFC).toLowerCase(Locale.ROOT);
  }
}
