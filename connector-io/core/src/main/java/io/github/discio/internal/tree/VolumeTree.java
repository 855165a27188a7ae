package io.github.discio.internal.tree;

import io.github.discio.model.DiscEntry;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToLongFunction;

/**
 * The entries of a volume to be written, with their content placed in one data area that all its
 * file systems share. It depends on the entries alone, not on their order.
 */
public final class VolumeTree {
  /**
   * Is told of entries that cannot all be in one tree, by their {@linkplain Node#ordinal ordinals}.
   */
  public interface Clashes {
    /** Returns the one to keep of two entries with one path. A directory must win over a file. */
    int choose(String path, int one, int other);

    /** An entry that is no directory is left out, because others lie below its path. */
    void displaced(String path, int entry);
  }

  private static final Clashes REFUSED =
      new Clashes() {
        @Override
        public int choose(String path, int one, int other) {
          throw new IllegalArgumentException("two entries have the path " + path);
        }

        @Override
        public void displaced(String path, int entry) {
          throw new IllegalArgumentException("two entries have the path " + path);
        }
      };

  private final List<Node> nodes;
  private final List<Node> dataOrder;
  private final long dataSectors;

  private VolumeTree(List<Node> nodes, List<Node> dataOrder, long dataSectors) {
    this.nodes = nodes;
    this.dataOrder = dataOrder;
    this.dataSectors = dataSectors;
  }

  /**
   * Builds the tree, adding the directories that paths imply.
   *
   * @throws IllegalArgumentException if two entries have one path, or one lies below a file
   */
  public static VolumeTree of(Iterable<DiscEntry> entries) {
    return of(entries, REFUSED);
  }

  /** Builds the tree of entries whose paths may clash. It goes through them once. */
  public static VolumeTree of(Iterable<DiscEntry> entries, Clashes clashes) {
    TreeBuilder builder = new TreeBuilder(clashes);
    DataArea data = new DataArea();
    int ordinal = 0;
    for (DiscEntry entry : entries) {
      builder.add(entry, ordinal);
      data.add(entry.content(), ordinal++);
    }
    List<Node> nodes = builder.finish();
    List<Node> dataOrder = data.place(nodes);
    return new VolumeTree(nodes, dataOrder, data.sectors());
  }

  /**
   * Moves the contents to where they have been written, in a data area of this size. The result
   * takes over the nodes, so this tree is of no further use.
   *
   * @param sectors gives {@link Node#dataSector()} by a node's ordinal
   */
  public VolumeTree placedAt(IntToLongFunction sectors, long dataSectors) {
    dataOrder.forEach(node -> node.dataSector = sectors.applyAsLong(node.ordinal()));
    dataOrder.sort(Comparator.comparingLong(Node::dataSector));
    return new VolumeTree(nodes, dataOrder, dataSectors);
  }

  /**
   * Adds a file to the root, and {@code sectors} for it to the end of the data area. It is not in
   * {@link #dataOrder()}. The result takes over the nodes, so this tree is of no further use.
   */
  public VolumeTree withFileInRoot(String name, long size, long sectors) {
    root().children().add(Node.added(name, size, dataSectors, root()));
    root().children().sort(Comparator.comparing(Node::name));
    List<Node> all = new ArrayList<>(nodes.size() + 1);
    all.add(root());
    all.addAll(root().children());
    all.addAll(nodes.subList(all.size() - 1, nodes.size()));
    for (int i = 0; i < all.size(); i++) {
      all.get(i).index = i;
    }
    return new VolumeTree(all, dataOrder, dataSectors + sectors);
  }

  public Node root() {
    return nodes.get(0);
  }

  /** All nodes, breadth first from the root. */
  public List<Node> nodes() {
    return nodes;
  }

  /** How many nodes stand for an entry that was given. */
  public int entries() {
    int count = 0;
    for (Node node : nodes) {
      count += node.ordinal() < 0 ? 0 : 1;
    }
    return count;
  }

  /** The nodes that have content, by data sector. Those that share sectors are neighbours. */
  public List<Node> dataOrder() {
    return dataOrder;
  }

  /** The size of the data area. */
  public long dataSectors() {
    return dataSectors;
  }
}
