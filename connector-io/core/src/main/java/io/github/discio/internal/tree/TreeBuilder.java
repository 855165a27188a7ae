package io.github.discio.internal.tree;

import static java.util.Objects.requireNonNull;

import io.github.discio.model.Content;
import io.github.discio.model.DiscEntry;
import io.github.discio.model.EntryType;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Makes nodes of entries that come in any order, and keeps no entry. */
final class TreeBuilder {
  private static final DiscEntry IMPLIED = DiscEntry.builder("root", EntryType.DIRECTORY).build();
  private static final Comparator<Node> BY_NAME = (a, b) -> a.name().compareTo(b.name());
  private static final int RECENT_TRAITS = 16;

  private final VolumeTree.Clashes clashes;
  private final Node root = new Node(IMPLIED.path(), IMPLIED, null);
  private final Map<String, Node> directories = new HashMap<>(Map.of("", root));
  private final Deque<DiscEntry> recentTraits = new ArrayDeque<>();

  // Neighbours mostly lie in one directory.
  private String lastPath = "";
  private Node lastDirectory = root;

  TreeBuilder(VolumeTree.Clashes clashes) {
    this.clashes = clashes;
  }

  void add(DiscEntry entry, int ordinal) {
    String path = entry.path();
    if (entry.type() == EntryType.DIRECTORY) {
      Node node = directory(path);
      if (node.ordinal() == Node.IMPLIED
          || clashes.choose(path, node.ordinal(), ordinal) == ordinal) {
        node.standFor(entry, traitsOf(entry), ordinal);
      }
      return;
    }
    if (Math.max(0, path.lastIndexOf('/')) != lastPath.length() || !path.startsWith(lastPath)) {
      lastPath = Names.parent(path);
      lastDirectory = directory(lastPath);
    }
    DiscEntry traits = traitsOf(entry);
    Node node = new Node(path, traits, lastDirectory);
    node.standFor(entry, traits, ordinal);
    lastDirectory.children().add(node);
  }

  /** Orders and numbers the nodes, and returns them breadth first. */
  List<Node> finish() {
    List<Node> nodes = new ArrayList<>(List.of(root));
    for (int i = 0; i < nodes.size(); i++) {
      Node node = nodes.get(i);
      node.index = i;
      if (node.isDirectory()) {
        node.children().sort(BY_NAME);
        settleClashes(node.children());
        nodes.addAll(node.children());
      }
    }
    return List.copyOf(nodes);
  }

  private void settleClashes(List<Node> sorted) {
    int kept = 0;
    for (int start = 0, end = 1; start < sorted.size(); start = end++) {
      while (end < sorted.size() && sorted.get(end).name().equals(sorted.get(start).name())) {
        end++;
      }
      sorted.set(kept++, end == start + 1 ? sorted.get(start) : winner(sorted.subList(start, end)));
    }
    sorted.subList(kept, sorted.size()).clear();
  }

  private Node winner(List<Node> rivals) {
    Node winner = null;
    Node implied = null;
    for (Node rival : rivals) {
      if (rival.ordinal() == Node.IMPLIED) {
        implied = rival;
      } else if (winner == null
          || clashes.choose(rival.path(), winner.ordinal(), rival.ordinal()) == rival.ordinal()) {
        winner = rival;
      }
    }
    if (implied == null) {
      return requireNonNull(winner);
    }
    clashes.displaced(implied.path(), requireNonNull(winner).ordinal());
    return implied;
  }

  private Node directory(String path) {
    Deque<String> missing = new ArrayDeque<>();
    Node found = directories.get(path);
    while (found == null) {
      missing.push(path);
      path = Names.parent(path);
      found = directories.get(path);
    }
    for (String next : missing) {
      Node below = new Node(next, IMPLIED, found);
      found.children().add(below);
      directories.put(next, below);
      found = below;
    }
    return found;
  }

  private DiscEntry traitsOf(DiscEntry entry) {
    for (DiscEntry traits : recentTraits) {
      if (traits.type() == entry.type()
          && traits.mode().equals(entry.mode())
          && traits.uid().equals(entry.uid())
          && traits.gid().equals(entry.gid())
          && traits.hidden() == entry.hidden()
          && traits.target().equals(entry.target())
          && traits.attributes().equals(entry.attributes())
          && traits.failure().equals(entry.failure())) {
        return traits;
      }
    }
    if (recentTraits.size() == RECENT_TRAITS) {
      recentTraits.removeLast();
    }
    recentTraits.push(
        entry.toBuilder()
            .path("traits")
            .recordedName(new byte[0])
            .content(Content.empty())
            .modified(null)
            .created(null)
            .accessed(null)
            .build());
    return recentTraits.getFirst();
  }
}
