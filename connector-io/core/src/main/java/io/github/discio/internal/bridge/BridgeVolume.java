package io.github.discio.internal.bridge;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.discio.internal.binary.SectorOutput;
import io.github.discio.internal.iso9660.IsoLayout;
import io.github.discio.internal.tree.Node;
import io.github.discio.internal.tree.VolumeIdentity;
import io.github.discio.internal.tree.VolumeTree;
import io.github.discio.internal.tree.WriteNotes;
import io.github.discio.internal.udf.UdfLayout;
import io.github.discio.model.Hash;
import io.github.discio.options.VolumeOptions;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.time.Instant;
import java.util.HexFormat;
import java.util.Locale;

/**
 * The layout of one volume, from metadata alone, after ECMA TR/71 figure 2: a head with the
 * structures of both file systems, one data area, and a tail with the second anchor.
 */
public final class BridgeVolume {
  /**
   * TR/71 2.3: the recognition sequence starts at this sector. File structures start after the
   * anchor.
   */
  private static final int FIRST_DESCRIPTOR = 16;

  static final int FIRST_STRUCTURE = 257;

  private static final int WRITE_BUFFER = 256 << 10;

  private final VolumeTree tree;
  private final VolumeIdentity identity;
  private final IsoLayout iso;
  private final UdfLayout udf;

  /** Lays out the volume with this number, counted from 1. */
  public BridgeVolume(VolumeTree tree, VolumeOptions options, int number, WriteNotes notes) {
    this(tree, options, number, notes, 0);
  }

  /** Does the same with a data area that starts at this byte, if the structures fit before it. */
  public BridgeVolume(
      VolumeTree tree, VolumeOptions options, int number, WriteNotes notes, long dataOffset) {
    this.tree = tree;
    identity = identify(tree, options, number);
    iso =
        IsoLayout.of(tree, identity, options.joliet(), options.rockRidge(), FIRST_STRUCTURE, notes);
    int revision =
        switch (options.udfRevision()) {
          case V1_02 -> 0x0102;
          case V2_01 -> 0x0201;
        };
    udf =
        UdfLayout.of(tree, identity, revision, options.udfLinks(), iso.endSector(), notes)
            .withDataFrom(dataOffset / SectorOutput.SECTOR);
  }

  /** A volume's number as names and labels show it. */
  public static String digits(int number) {
    return String.format(Locale.ROOT, "%04d", number);
  }

  public VolumeTree tree() {
    return tree;
  }

  public String label() {
    return identity.label();
  }

  public long size() {
    return udf.volumeSectors() * SectorOutput.SECTOR;
  }

  /**
   * The byte at which a node's content starts. Each content is padded with zeros to whole sectors.
   */
  public long offsetOf(Node node) {
    return (udf.dataStart() + node.dataSector()) * SectorOutput.SECTOR;
  }

  /** The byte at which the head ends and the data area starts. */
  public long dataOffset() {
    return udf.dataStart() * SectorOutput.SECTOR;
  }

  public long tailOffset() {
    return (udf.dataStart() + tree.dataSectors()) * SectorOutput.SECTOR;
  }

  /** Writes all that comes before the data area. */
  public void writeHead(OutputStream stream) throws IOException {
    OutputStream buffered = new BufferedOutputStream(stream, WRITE_BUFFER);
    SectorOutput out = new SectorOutput(buffered, 0);
    out.padTo(FIRST_DESCRIPTOR);
    iso.writeDescriptors(out, udf.volumeSectors());
    udf.writeVolumeStructures(out);
    iso.writeStructures(out, udf.dataStart());
    udf.writeFileStructures(out);
    checkReached(out, udf.dataStart());
    buffered.flush();
  }

  /** Writes all that comes after the data area. */
  public void writeTail(OutputStream stream) throws IOException {
    SectorOutput out = new SectorOutput(stream, tailOffset() / SectorOutput.SECTOR);
    udf.writeTail(out);
    checkReached(out, udf.volumeSectors());
  }

  private static void checkReached(SectorOutput out, long sector) {
    if (out.sector() != sector) {
      throw new IllegalStateException(
          "the structures end at sector " + out.sector() + " but were laid out to " + sector);
    }
  }

  /**
   * Derives the volume's time and identifier from its entries, never from where their sources are
   * stored.
   */
  private static VolumeIdentity identify(VolumeTree tree, VolumeOptions options, int number) {
    MessageDigest digest = Hash.SHA256.newDigest().orElseThrow();
    digest.update((number + " " + options).getBytes(UTF_8));
    ByteBuffer numbers = ByteBuffer.allocate(2 * Long.BYTES);
    Instant latest = Instant.EPOCH;
    for (Node node : tree.nodes()) {
      Instant modified = node.modified().orElse(Instant.EPOCH);
      latest = modified.isAfter(latest) ? modified : latest;
      digest.update(node.path().getBytes(UTF_8));
      digest.update(numbers.clear().putLong(node.size()).putLong(modified.getEpochSecond()).flip());
    }
    return new VolumeIdentity(
        options.label().replace("{n}", digits(number)),
        options.publisher(),
        options.volumeSet(),
        options.time().orElse(latest),
        HexFormat.of().withUpperCase().formatHex(digest.digest(), 0, 8));
  }
}
