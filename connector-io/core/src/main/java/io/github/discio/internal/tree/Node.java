package io.github.discio.internal.tree;

import io.github.discio.model.Content;
import io.github.discio.model.DiscEntry;
import io.github.discio.model.EntryType;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An entry in its place in a {@link VolumeTree}. Nodes compare by identity. A volume may have
 * millions, so a node keeps only what the structures record, in a third of its entry's memory.
 */
public final class Node {
  /** The {@link #ordinal()} of a directory that paths only imply. */
  public static final int IMPLIED = -1;

  /** The {@link #ordinal()} of a file that the writer adds to the root. */
  public static final int ADDED = -2;

  private static final long NO_TIME = Long.MIN_VALUE;
  private static final int MICROS = 1_000_000;

  private final String name;
  private final @Nullable Node parent;
  private final @Nullable String directoryPath;
  private final List<Node> children;
  private DiscEntry traits;
  private int ordinal = IMPLIED;
  private long size;
  private long modified = NO_TIME;
  private long created = NO_TIME;
  private long accessed = NO_TIME;
  int index;
  long dataSector;
  Node inode = this;
  int links = 1;

  Node(String path, DiscEntry traits, @Nullable Node parent) {
    boolean directory = traits.type() == EntryType.DIRECTORY;
    this.name = path.substring(path.lastIndexOf('/') + 1);
    this.traits = traits;
    this.parent = parent;
    this.directoryPath = directory ? path : null;
    this.children = directory ? new ArrayList<>() : List.of();
  }

  /** Makes a file in the root that stands for no entry. */
  static Node added(String name, long size, long dataSector, Node root) {
    Node node = new Node(name, DiscEntry.builder(name, EntryType.FILE).build(), root);
    node.ordinal = ADDED;
    node.size = size;
    node.dataSector = dataSector;
    return node;
  }

  void standFor(DiscEntry entry, DiscEntry traits, int ordinal) {
    this.traits = traits;
    this.ordinal = ordinal;
    size = entry.size();
    modified = micros(entry.modified());
    created = micros(entry.created());
    accessed = micros(entry.accessed());
  }

  /**
   * The position of its entry among those that the tree was made of, {@link #IMPLIED} or {@link
   * #ADDED}.
   */
  public int ordinal() {
    return ordinal;
  }

  /**
   * The metadata to record, made anew. It has no {@link Content}: see {@link #size()} and {@link
   * #ordinal()}. A stream is written as a plain file. Times, mode and owner may be absent.
   */
  public DiscEntry entry() {
    return traits.toBuilder()
        .path(path())
        .modified(instant(modified))
        .created(instant(created))
        .accessed(instant(accessed))
        .build();
  }

  /**
   * What many nodes have in common: type, mode, owner, hidden flag, target and attributes. It has
   * no times or content, and its path means nothing.
   */
  public DiscEntry traits() {
    return traits;
  }

  public String name() {
    return name;
  }

  /** The root's means nothing. */
  public String path() {
    if (directoryPath != null) {
      return directoryPath;
    }
    return parent().isRoot() ? name : parent().directoryPath + '/' + name;
  }

  public long size() {
    return size;
  }

  public Optional<Instant> modified() {
    return Optional.ofNullable(instant(modified));
  }

  public Optional<Instant> created() {
    return Optional.ofNullable(instant(created));
  }

  public Optional<Instant> accessed() {
    return Optional.ofNullable(instant(accessed));
  }

  public boolean isRoot() {
    return parent == null;
  }

  public boolean isDirectory() {
    return directoryPath != null;
  }

  /** The directory that holds this node; the root is its own parent. */
  public Node parent() {
    return parent == null ? this : parent;
  }

  /** In order of their names, which are distinct. */
  public List<Node> children() {
    return children;
  }

  /** The position in {@link VolumeTree#nodes()}, for keeping facts about nodes in arrays. */
  public int index() {
    return index;
  }

  /** Where the content starts, in sectors from the start of the data area. It is contiguous. */
  public long dataSector() {
    return dataSector;
  }

  /**
   * The first of the nodes that are hard links of each other; usually this one. Such nodes have the
   * same content and metadata. Nodes whose metadata differ may still share their data sectors.
   */
  public Node inode() {
    return inode;
  }

  /** How many nodes have the same {@link #inode()}. */
  public int links() {
    return inode.links;
  }

  /** The permissions to record: the entry's, or else those usual for its type. */
  public int mode() {
    return traits
        .mode()
        .orElse(
            switch (traits.type()) {
              case DIRECTORY -> 0755;
              case SYMLINK -> 0777;
              case FILE, STREAM, OTHER -> 0644;
            });
  }

  private static long micros(Optional<Instant> time) {
    Instant at = time.orElse(null);
    return at == null ? NO_TIME : at.getEpochSecond() * MICROS + at.getNano() / 1000;
  }

  private static @Nullable Instant instant(long micros) {
    return micros == NO_TIME
        ? null
        : Instant.ofEpochSecond(
            Math.floorDiv(micros, MICROS), Math.floorMod(micros, MICROS) * 1000L);
  }
}
