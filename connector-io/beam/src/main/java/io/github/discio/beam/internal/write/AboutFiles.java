package io.github.discio.beam.internal.write;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.discio.beam.DiscFile;
import io.github.discio.beam.internal.archive.Receipt;
import io.github.discio.beam.internal.archive.VolumeFiles;
import io.github.discio.beam.internal.plan.Description;
import io.github.discio.internal.binary.SectorOutput;
import io.github.discio.internal.bridge.Manifest;
import io.github.discio.internal.split.RecordDecoder;
import io.github.discio.internal.split.RecordEncoder;
import io.github.discio.internal.tree.Node;
import io.github.discio.internal.tree.VolumeTree;
import io.github.discio.internal.udf.UdfLayout;
import io.github.discio.model.Hash;
import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongUnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The two files in which a volume describes itself. They lie after all other content, the manifest
 * first, so that they can be written when the digests are known.
 *
 * @param manifest its name; null if the job computes no digests
 */
record AboutFiles(@Nullable String manifest, long manifestSize, String readme, String text) {
  private static final String MANIFEST = "DISCIO-MANIFEST";
  private static final String README = "DISCIO-README";

  /**
   * Plans the files for a tree.
   *
   * @param room gives the most bytes that the text may have, from those that the manifest takes
   */
  static AboutFiles of(
      VolumeTree tree, Receipt receipt, VolumeFiles target, LongUnaryOperator room) {
    Hash hash = receipt.job().hash();
    String readme = freeName(tree, README, ".txt");
    String manifest = hash == Hash.NONE ? null : freeName(tree, MANIFEST, "." + hash.id());
    long size = 0;
    if (manifest != null) {
      String digest = "0".repeat(2 * hash.newDigest().orElseThrow().getDigestLength());
      Map<String, String> udfNames = UdfLayout.renames(tree);
      size = line(digest, readme).length;
      for (Node node : tree.nodes()) {
        size +=
            UdfLayout.isPlainFile(node.traits(), hasLinks(receipt))
                ? line(digest, Manifest.mountedPath(node.path(), udfNames)).length
                : 0;
      }
    }
    return new AboutFiles(
        manifest,
        size,
        readme,
        new String(
            Description.of(
                receipt,
                filesByDisc(tree, receipt),
                target,
                manifest,
                room.applyAsLong(padded(size))),
            UTF_8));
  }

  private static Map<String, Long> filesByDisc(VolumeTree tree, Receipt receipt) {
    VolumeProblems discs = new VolumeProblems("", receipt);
    Map<String, Long> files = new HashMap<>();
    for (Node folder : tree.nodes()) {
      long own =
          folder.children().stream().filter(node -> node.traits().type().hasContent()).count();
      if (own > 0) {
        files.merge(discs.discOf(folder.isRoot() ? "" : folder.path()), own, Long::sum);
      }
    }
    return files;
  }

  /** The bytes that the two take. */
  long size() {
    return padded(manifestSize) + padded(text.getBytes(UTF_8).length);
  }

  /** Adds them to a tree, in an area of {@code room} bytes. */
  VolumeTree addTo(VolumeTree tree, long room) {
    VolumeTree withManifest =
        manifest == null
            ? tree
            : tree.withFileInRoot(manifest, manifestSize, SectorOutput.sectors(manifestSize));
    return withManifest.withFileInRoot(
        readme, text.getBytes(UTF_8).length, SectorOutput.sectors(room - padded(manifestSize)));
  }

  /**
   * Writes the area, to a channel that stands at its start.
   *
   * @return the lines that the two add to the manifest beside the volume
   */
  byte[] write(List<VolumePart> parts, Filler out) throws IOException {
    VolumeHeader header = VolumePart.headerOf(parts);
    Hash hash = header.receipt().job().hash();
    byte[] bytes = text.getBytes(UTF_8);
    ByteArrayOutputStream lines = new ByteArrayOutputStream();
    if (manifest != null) {
      MessageDigest digest = hash.newDigest().orElseThrow();
      byte[] readmeLine = line(HexFormat.of().formatHex(digest.digest(bytes)), readme);
      OutputStream stream =
          new BufferedOutputStream(
              new DigestOutputStream(Channels.newOutputStream(out), digest), 64 << 10);
      for (VolumePart part : parts) {
        part.files().forEachPlaced("", hash, (file, offset) -> stream.write(lineOf(file, header)));
      }
      stream.write(readmeLine);
      stream.flush();
      if (out.position() != header.addresses().about() + manifestSize) {
        throw new IllegalStateException(
            "the manifest was planned with " + manifestSize + " bytes, but has others");
      }
      out.padTo(header.addresses().about() + padded(manifestSize));
      lines.write(readmeLine);
      lines.write(line(HexFormat.of().formatHex(digest.digest()), manifest));
    }
    Channels.newOutputStream(out).write(bytes);
    out.padTo(header.addresses().tail());
    return lines.toByteArray();
  }

  /** A record's line in a manifest; nothing if it has no digest. */
  static byte[] lineOf(DiscFile placed, VolumeHeader header) {
    Hash hash = header.receipt().job().hash();
    if (hash == Hash.NONE || !UdfLayout.isPlainFile(placed.entry(), hasLinks(header.receipt()))) {
      return new byte[0];
    }
    String digest =
        placed
            .digest()
            .orElseGet(() -> HexFormat.of().formatHex(hash.newDigest().orElseThrow().digest()));
    return line(digest, Manifest.mountedPath(placed.destination(), header.udfNames()));
  }

  private static boolean hasLinks(Receipt receipt) {
    return !"false".equals(receipt.job().options().get("udf-links"));
  }

  private static byte[] line(String digest, String path) {
    return Manifest.line(digest, path).getBytes(UTF_8);
  }

  private static long padded(long bytes) {
    return SectorOutput.sectors(bytes) * SectorOutput.SECTOR;
  }

  /** The records may have the name too, as when a described volume's files are packed again. */
  private static String freeName(VolumeTree tree, String stem, String extension) {
    Set<String> taken = tree.root().children().stream().map(Node::name).collect(Collectors.toSet());
    String name = stem + extension;
    for (int suffix = 2; taken.contains(name); suffix++) {
      name = stem + "~" + suffix + extension;
    }
    return name;
  }

  void pack(RecordEncoder out) {
    out.optionalText(manifest);
    out.number(manifestSize);
    out.text(readme);
    out.text(text);
  }

  static AboutFiles unpack(RecordDecoder in) {
    return new AboutFiles(in.optionalText(), in.number(), in.text(), in.text());
  }
}
