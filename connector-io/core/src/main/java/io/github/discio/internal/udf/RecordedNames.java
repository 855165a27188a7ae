package io.github.discio.internal.udf;

import io.github.discio.internal.tree.Node;
import io.github.discio.internal.tree.VolumeTree;
import io.github.discio.internal.tree.WriteNotes;
import io.github.discio.model.View;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.zip.CRC32;

/**
 * The names under which the nodes of a tree are written: their own, wherever UDF can hold those.
 */
final class RecordedNames {
  private static final int MAX_EXTENSION = 16;

  private final Map<Node, String> substitutes;

  RecordedNames(VolumeTree tree, WriteNotes notes) {
    substitutes = substitutes(tree);
    substitutes.forEach((node, name) -> notes.renamed(node, View.UDF, name));
  }

  /** The names of the nodes that cannot keep their own, in the order of the tree. */
  static Map<Node, String> substitutes(VolumeTree tree) {
    Map<Node, String> substitutes = new LinkedHashMap<>();
    for (Node directory : tree.nodes()) {
      Set<String> taken = null;
      int clashes = 0;
      for (Node child : directory.children()) {
        String name = child.name();
        if (fits(name)) {
          continue;
        }
        if (taken == null) {
          taken = new HashSet<>();
          for (Node sibling : directory.children()) {
            taken.add(sibling.name());
          }
        }
        String substitute = substitute(name);
        while (!taken.add(substitute)) {
          // The counter never restarts in a directory, so the total work stays linear.
          substitute = marked(name, clashes++);
        }
        substitutes.put(child, substitute);
      }
    }
    return substitutes;
  }

  String of(Node node) {
    String substitute = substitutes.get(node);
    return substitute == null ? node.entry().name() : substitute;
  }

  static boolean fits(String name) {
    return Cs0.encodedBytes(name) <= FileIdentifier.MAX_NAME_BYTES && Cs0.legal(name).equals(name);
  }

  /** A bound on the encoded bytes of whatever is recorded for a name. */
  static int maxBytes(String name) {
    return fits(name) ? Cs0.encodedBytes(name) : FileIdentifier.MAX_NAME_BYTES;
  }

  /** The first choice for a name that does not fit. It depends on nothing but the name. */
  static String substitute(String name) {
    CRC32 crc = new CRC32();
    crc.update(Cs0.encode(name));
    return marked(name, (int) crc.getValue());
  }

  /** As much of a name as fits, with {@code ~} and eight digits before its extension. */
  private static String marked(String name, int mark) {
    String legal = Cs0.legal(name);
    int dot = legal.lastIndexOf('.');
    int stem = dot > 0 && legal.length() - dot <= MAX_EXTENSION ? dot : legal.length();
    String tail = '~' + HexFormat.of().withUpperCase().toHexDigits(mark) + legal.substring(stem);
    int units = (FileIdentifier.MAX_NAME_BYTES - 1) / Cs0.width(legal);
    return Cs0.cut(legal.substring(0, stem), units - tail.length()) + tail;
  }
}
