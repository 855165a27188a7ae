package io.github.discio.internal.bridge;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.discio.internal.binary.SectorOutput;
import io.github.discio.internal.iso9660.IsoLayout;
import io.github.discio.internal.udf.UdfLayout;
import io.github.discio.model.DiscEntry;
import io.github.discio.model.EntryType;
import io.github.discio.options.Capacity;
import io.github.discio.options.VolumeOptions;
import java.io.Serializable;

/**
 * Estimates the {@link Cost} of entries, so that volumes can be filled before any is laid out. The
 * estimates are upper bounds.
 *
 * @param described whether each volume holds its manifest and a description of its discs
 */
public record Budget(Capacity capacity, VolumeOptions options, boolean described)
    implements Serializable {
  /** The most that the description of one disc is charged. It is shortened if need be. */
  public static final int DISC_DESCRIPTION = 64 << 10;

  /** What a description may grow by for the files that fail while they are copied. */
  public static final int LATE_ERRORS = 64 << 10;

  /** The structures and last sectors of the two files that describe a volume, and a preamble. */
  private static final int DESCRIBING_FILES = 24 << 10;

  private static final String LONGEST_DIGEST = "0".repeat(128);

  public Budget(Capacity capacity, VolumeOptions options) {
    this(capacity, options, false);
  }

  /** The space that an empty volume has for entries and the descriptions of their discs. */
  public Cost roomWithDescriptions() {
    return room().plus(new Cost(described ? DISC_DESCRIPTION : 0, 0));
  }

  /** The space that an empty volume has for entries. */
  public Cost room() {
    long wholeSectors = capacity.bytes() / SectorOutput.SECTOR * SectorOutput.SECTOR;
    return new Cost(wholeSectors - fixedBytes(), IsoLayout.MAX_DIRECTORIES - 1);
  }

  /** The cost of an entry's structures in every view, without its content. */
  public Cost ofStructures(DiscEntry entry) {
    return new Cost(
        IsoLayout.maxBytes(entry, options.joliet(), options.rockRidge())
            + UdfLayout.maxBytes(entry)
            + ofManifestLine(entry),
        entry.type() == EntryType.DIRECTORY ? 1 : 0);
  }

  /** The bytes that an entry adds to the manifest inside a described volume. */
  long ofManifestLine(DiscEntry entry) {
    return described && UdfLayout.isPlainFile(entry, true)
        ? Manifest.line(LONGEST_DIGEST, entry.path()).getBytes(UTF_8).length
        : 0;
  }

  public Cost ofContent(DiscEntry entry) {
    return new Cost(
        SectorOutput.sectors(Math.min(entry.size(), Long.MAX_VALUE / 4)) * SectorOutput.SECTOR, 0);
  }

  /** The smallest capacity that has room for a cost. */
  public long capacityFor(Cost cost) {
    return SectorOutput.sectors(cost.bytes() + fixedBytes()) * SectorOutput.SECTOR;
  }

  private long fixedBytes() {
    return (long) BridgeVolume.FIRST_STRUCTURE * SectorOutput.SECTOR
        + IsoLayout.fixedBytes()
        + UdfLayout.fixedBytes()
        + (described ? DESCRIBING_FILES + LATE_ERRORS + DISC_DESCRIPTION : 0);
  }
}
