package io.github.discio.internal.bridge;

import io.github.discio.internal.problem.Problems;
import io.github.discio.internal.tree.Node;
import io.github.discio.internal.tree.VolumeTree;
import io.github.discio.internal.tree.WriteNotes;
import io.github.discio.model.View;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * Collects what a volume could not record as given: changed names, for the catalog, and warnings.
 * None is a loss, because the catalog beside the volume has each entry as it was given.
 */
public final class VolumeNotes implements WriteNotes {
  private final Function<String, Problems> problemsOfPath;

  /** Keyed by the node's index, so that the notes do not keep the tree in memory. */
  private final Map<Integer, Map<String, String>> names = new HashMap<>();

  private final Map<String, String> udfNames = new TreeMap<>();

  // The primary tree's small alphabet changes most names, so these get no warning and are stored
  // compactly: concatenated, each followed by a slash. primaryPlaces has each node's offset, or 0.
  private final StringBuilder primaryNames = new StringBuilder("/");
  private int[] primaryPlaces = new int[0];

  public VolumeNotes(Problems problems) {
    this(path -> problems);
  }

  /** Collects the warnings by path, so that those of one disc cannot crowd out another's. */
  public VolumeNotes(Function<String, Problems> problemsOfPath) {
    this.problemsOfPath = problemsOfPath;
  }

  private void warn(WriteProblem kind, String path, String message) {
    problemsOfPath.apply(path).warn(kind, path, message);
  }

  @Override
  public void renamed(Node node, View view, String name) {
    if (view == View.ISO9660) {
      if (node.index() >= primaryPlaces.length) {
        primaryPlaces = Arrays.copyOf(primaryPlaces, 2 * node.index() + 1);
      }
      primaryPlaces[node.index()] = primaryNames.length();
      primaryNames.append(name).append('/');
      return;
    }
    names.merge(node.index(), Map.of(view.id(), name), VolumeNotes::both);
    if (view == View.UDF) {
      udfNames.put(node.path(), name);
    }
    warn(
        WriteProblem.NAME_CHANGED,
        node.path(),
        "the " + view.id() + " view cannot hold this name, and has '" + name + "'");
  }

  private static Map<String, String> both(Map<String, String> some, Map<String, String> more) {
    Map<String, String> both = new TreeMap<>(some);
    both.putAll(more);
    return both;
  }

  @Override
  public void altered(Node node, View view, String what) {
    warn(
        WriteProblem.NOT_RECORDED,
        node.isRoot() ? "" : node.path(),
        "in the " + view.id() + " view, " + what);
  }

  /** Returns the changed names of the node with this index, keyed by the id of the view. */
  public Map<String, String> namesOf(int node) {
    Map<String, String> others = names.isEmpty() ? Map.of() : names.getOrDefault(node, Map.of());
    int place = node < primaryPlaces.length ? primaryPlaces[node] : 0;
    if (place == 0) {
      return others;
    }
    Map<String, String> primary =
        Map.of(View.ISO9660.id(), primaryNames.substring(place, primaryNames.indexOf("/", place)));
    return others.isEmpty() ? primary : both(others, primary);
  }

  /** Maps the path of each entry that UDF renamed to the name that a mounted volume shows. */
  public Map<String, String> udfNames() {
    return udfNames;
  }

  /**
   * Warns of names that differ only in case or in trailing dots and spaces, which Windows ignores.
   */
  public void checkForWindows(VolumeTree tree) {
    for (Node directory : tree.nodes()) {
      if (directory.children().size() > 1) {
        Map<String, Node> seen = new HashMap<>(2 * directory.children().size());
        for (Node child : directory.children()) {
          Node twin = seen.putIfAbsent(asWindowsSees(child.name()), child);
          if (twin != null) {
            warn(
                WriteProblem.NAMES_ALIKE,
                child.path(),
                "Windows takes this name and '" + twin.name() + "' for one");
          }
        }
      }
    }
  }

  private static String asWindowsSees(String name) {
    char[] units = name.toCharArray();
    int length = units.length;
    while (length > 0 && (units[length - 1] == '.' || units[length - 1] == ' ')) {
      length--;
    }
    for (int i = 0; i < length; i++) {
      units[i] = Character.toUpperCase(units[i]);
    }
    return new String(units, 0, length);
  }
}
