package io.github.discio.beam.internal.write;

import static java.util.Objects.requireNonNull;

import io.github.discio.beam.DiscFile;
import io.github.discio.internal.bridge.BridgeVolume;
import io.github.discio.internal.bridge.VolumeNotes;
import io.github.discio.internal.tree.Node;
import io.github.discio.internal.tree.VolumeTree;
import io.github.discio.model.View;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A volume's records in the order of copying, with their offsets: first those with content, then
 * the rest. It keeps no reference to the tree, so that the tree can be garbage-collected.
 */
final class CopyOrder {
  private final VolumeContents contents;
  private final VolumeNotes notes;
  private final Map<Integer, DiscFile> impliedByNode = new HashMap<>();
  private final int[] nodes;
  private final int[] ordinals;
  private final long[] offsets;
  private int count;

  CopyOrder(BridgeVolume volume, VolumeContents contents, VolumeNotes notes) {
    this.contents = contents;
    this.notes = notes;
    VolumeTree tree = volume.tree();
    nodes = new int[tree.nodes().size()];
    ordinals = new int[nodes.length];
    offsets = new long[nodes.length];
    for (Node node : tree.dataOrder()) {
      add(node, volume.offsetOf(node));
    }
    for (Node node : tree.nodes()) {
      if (node.ordinal() == Node.ADDED) {
        continue;
      }
      if (node.ordinal() != Node.IMPLIED) {
        if (node.size() == 0) {
          add(node, PartFiles.NOWHERE);
        }
      } else if (!notes.namesOf(node.index()).keySet().stream()
          .allMatch(View.ISO9660.id()::equals)) {
        // A folder without a record, such as an image's, is catalogued only if it was renamed.
        impliedByNode.put(node.index(), DiscFile.of(node.entry()));
        add(node, PartFiles.NOWHERE);
      }
    }
  }

  /** Cuts between files, so that each is hashed by one worker in the pass that copies it. */
  List<PartFiles> cut() {
    List<PartFiles> parts = new ArrayList<>();
    PartFiles.Builder part = new PartFiles.Builder();
    for (int i = 0; i < count; i++) {
      if (part.endsBefore(offsets[i])) {
        parts.add(part.build());
        part = new PartFiles.Builder();
      }
      DiscFile file =
          ordinals[i] == Node.IMPLIED
              ? requireNonNull(impliedByNode.get(nodes[i]))
              : contents.get(ordinals[i]);
      part.add(file, offsets[i], notes.namesOf(nodes[i]));
    }
    for (DiscFile directory : contents.mergedDirectories()) {
      part.add(directory, PartFiles.NOWHERE, Map.of());
    }
    parts.add(part.build());
    return parts;
  }

  private void add(Node node, long offset) {
    nodes[count] = node.index();
    ordinals[count] = node.ordinal();
    offsets[count++] = offset;
  }
}
