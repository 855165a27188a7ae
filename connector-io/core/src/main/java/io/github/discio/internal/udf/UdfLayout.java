package io.github.discio.internal.udf;

import static io.github.discio.internal.binary.SectorOutput.SECTOR;

import io.github.discio.internal.binary.SectorOutput;
import io.github.discio.internal.tree.VolumeIdentity;
import io.github.discio.internal.tree.VolumeTree;
import io.github.discio.internal.tree.WriteNotes;
import io.github.discio.model.DiscEntry;
import io.github.discio.model.EntryType;
import io.github.discio.model.View;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * The UDF side of a bridge volume, laid out as in figure 2 of TR/71: volume structures up to sector
 * 256, one partition with the file structures and then the data area, and a last anchor. The bytes
 * depend on the arguments alone. Immutable.
 */
public final class UdfLayout {
  private static final SectorExtent MAIN = new SectorExtent(32, 16L * SECTOR);
  private static final SectorExtent RESERVE = new SectorExtent(48, 16L * SECTOR);
  private static final SectorExtent INTEGRITY = new SectorExtent(64, 2L * SECTOR);
  private static final long MAX_SECTORS = 0xFFFF_FFFFL;

  private final VolumeIdentity identity;
  private final Revision revision;
  private final FileStructures files;
  private final PartitionDescriptor partition;

  private UdfLayout(
      VolumeIdentity identity,
      Revision revision,
      FileStructures files,
      PartitionDescriptor partition) {
    this.identity = identity;
    this.revision = revision;
    this.files = files;
    this.partition = partition;
  }

  /**
   * Lays out a tree, and tells {@code notes} of whatever cannot be recorded as it is.
   *
   * @param revision 0x0102 or 0x0201
   * @param links whether to record symbolic links, devices, pipes and sockets
   * @param partitionStart the sector of the first file structure, after 256
   * @throws IllegalArgumentException if the volume would have more sectors than UDF can number
   */
  public static UdfLayout of(
      VolumeTree tree,
      VolumeIdentity identity,
      int revision,
      boolean links,
      long partitionStart,
      WriteNotes notes) {
    if (partitionStart <= Anchor.FIRST) {
      throw new IllegalArgumentException(
          "the partition must start after sector 256, but starts at " + partitionStart);
    }
    Revision chosen = Revision.of(revision);
    VolumeIdentity labelled = labelled(identity);
    noteLosses(identity, what -> notes.altered(tree.root(), View.UDF, what));
    FileStructures files = new FileStructures(tree, labelled, chosen, links, notes);
    PartitionDescriptor partition =
        new PartitionDescriptor(0, partitionStart, files.blocks() + tree.dataSectors());
    UdfLayout layout = new UdfLayout(labelled, chosen, files, partition);
    if (layout.volumeSectors() > MAX_SECTORS) {
      throw new IllegalArgumentException(
          "a volume has at most "
              + MAX_SECTORS
              + " sectors, but this one needs "
              + layout.volumeSectors());
    }
    return layout;
  }

  /**
   * Whether an entry is a plain file in a mounted volume. A special file of no known kind is an
   * empty one.
   */
  public static boolean isPlainFile(DiscEntry entry, boolean links) {
    return entry.type().hasContent()
        || (links && entry.type() == EntryType.OTHER && FileType.of(entry) == FileType.FILE);
  }

  /** A link's target as a mounted volume shows it. */
  public static String recordedTarget(String target) {
    return LinkTarget.recordable(target);
  }

  /** Maps the path of each node whose name UDF cannot hold to the name that it gets. */
  public static Map<String, String> renames(VolumeTree tree) {
    Map<String, String> renames = new HashMap<>();
    RecordedNames.substitutes(tree).forEach((node, name) -> renames.put(node.path(), name));
    return renames;
  }

  /** This layout with its partition moved so that {@link #dataStart()} is no less than a sector. */
  public UdfLayout withDataFrom(long sector) {
    long start = Math.max(partition.start(), sector - files.blocks());
    return new UdfLayout(
        identity, revision, files, new PartitionDescriptor(0, start, partition.sectors()));
  }

  /** UDF's basic restrictions (clause 2) do not allow an empty label. */
  private static VolumeIdentity labelled(VolumeIdentity identity) {
    return identity.label().isEmpty()
        ? new VolumeIdentity(
            identity.uniqueId(),
            identity.publisher(),
            identity.volumeSet(),
            identity.time(),
            identity.uniqueId())
        : identity;
  }

  /** Tells of each text that its field cannot hold. */
  private static void noteLosses(VolumeIdentity identity, Consumer<String> notes) {
    String label = labelled(identity).label();
    String kept = Cs0.fit(label, LogicalVolumeDescriptor.LABEL_BYTES);
    noteChange("label", identity.label(), kept, notes);
    String brief = Cs0.fit(label, PrimaryDescriptor.VOLUME_ID_BYTES);
    if (!brief.equals(kept)) {
      notes.accept("the volume and file set identifiers hold only '" + brief + "' of the label");
    }
    noteChange(
        "publisher",
        identity.publisher(),
        Cs0.fit(identity.publisher(), VolumeInformation.OWNER_BYTES),
        notes);
    String id = identity.uniqueId();
    noteChange(
        "volume set",
        identity.volumeSet(),
        Cs0.fit(id + identity.volumeSet(), PrimaryDescriptor.VOLUME_SET_BYTES)
            .substring(id.length()),
        notes);
  }

  private static void noteChange(String field, String given, String kept, Consumer<String> notes) {
    if (!kept.equals(given)) {
      notes.accept("the " + field + " '" + given + "' is recorded as '" + kept + "'");
    }
  }

  /**
   * The most that an entry can add to the file structures of any volume: its file entry with
   * continuations, its identifier, a link's target, and a directory's unused end. Content is not
   * counted. A directory that a path only implies counts as an entry.
   */
  public static long maxBytes(DiscEntry entry) {
    return FileStructures.maxBytes(entry);
  }

  /** The most that the root, the file set and the tail take; sectors 0 to 256 are not counted. */
  public static long fixedBytes() {
    return FileStructures.fixedBytes() + SECTOR;
  }

  /** The sector after the file structures, from which {@link Node#dataSector()} counts. */
  public long dataStart() {
    return partition.start() + files.blocks();
  }

  /** The size of the whole volume. */
  public long volumeSectors() {
    return partitionEnd() + 1;
  }

  /** Writes from just after the terminator of ISO 9660's descriptors to the end of sector 256. */
  public void writeVolumeStructures(SectorOutput out) throws IOException {
    Recognition.write(out, revision);
    for (SectorExtent sequence : List.of(MAIN, RESERVE)) {
      out.padTo(sequence.sector());
      VolumeDescriptors.write(out, identity, partition, INTEGRITY, revision);
    }
    out.padTo(INTEGRITY.sector());
    out.write(
        IntegrityDescriptor.encode(
            out.sector(), identity.time(), partition.sectors(), files.counts(), revision));
    out.endSector();
    out.write(Tag.terminator(out.sector(), revision));
    writeAnchor(out, Anchor.FIRST);
  }

  /** Writes from the start of the partition to {@link #dataStart()}. */
  public void writeFileStructures(SectorOutput out) throws IOException {
    out.padTo(partition.start());
    files.write(out);
  }

  /** Writes from the end of the data area to {@link #volumeSectors()}. */
  public void writeTail(SectorOutput out) throws IOException {
    writeAnchor(out, partitionEnd());
  }

  private void writeAnchor(SectorOutput out, long sector) throws IOException {
    out.padTo(sector);
    out.write(new Anchor(SECTOR, sector, MAIN, RESERVE).encode(revision));
    out.endSector();
  }

  private long partitionEnd() {
    return partition.start() + partition.sectors();
  }
}
