package io.github.discio.beam.internal.element;

import io.github.discio.beam.DiscFile;
import io.github.discio.internal.content.ExpectedDigest;
import io.github.discio.internal.problem.Problems;
import io.github.discio.internal.split.RecordDecoder;
import io.github.discio.internal.split.RecordEncoder;
import io.github.discio.model.DiscEntry;
import io.github.discio.model.Hash;
import io.github.discio.model.Problem;
import java.io.IOException;
import java.util.Arrays;
import java.util.Map;

/** The operations on a {@link DiscFile} that the steps need and its public API does not offer. */
public final class Records {
  private static final Facade<DiscFile, FileRecord> FACADE =
      new Facade<>(DiscFile.class, FileRecord.class);

  private Records() {}

  public static DiscFile of(Origin origin, DiscEntry entry) {
    return FACADE.wrap(new FileRecord(origin, entry, null, Hash.NONE, "", null));
  }

  public static DiscFile withEntry(DiscFile file, DiscEntry entry) {
    FileRecord old = FACADE.unwrap(file);
    return FACADE.wrap(
        new FileRecord(
            old.origin(),
            entry,
            old.chosenDestination(),
            old.hash(),
            old.digest(),
            old.placement()));
  }

  public static DiscFile withDigest(DiscFile file, Hash hash, String digest) {
    FileRecord old = FACADE.unwrap(file);
    return FACADE.wrap(
        new FileRecord(
            old.origin(), old.entry(), old.chosenDestination(), hash, digest, old.placement()));
  }

  /** The digest that a record came with. */
  public static ExpectedDigest expectedDigest(DiscFile file) {
    return file.hash() == Hash.NONE
        ? ExpectedDigest.NONE
        : new ExpectedDigest(file.hash(), file.digest().orElseThrow());
  }

  /** Marks a record as held by a volume. Drops any digest, because a write computes its own. */
  public static DiscFile placed(DiscFile file, String volume, Map<String, String> names) {
    FileRecord old = FACADE.unwrap(file);
    return FACADE.wrap(
        new FileRecord(
            old.origin(),
            old.entry(),
            old.chosenDestination(),
            Hash.NONE,
            "",
            new FileRecord.Placement(volume, names)));
  }

  /** The record's entry, with its destination as its path. */
  public static DiscEntry atDestination(DiscFile file) {
    return file.entry().toBuilder().path(file.destination()).recordedName(new byte[0]).build();
  }

  /** Turns a failure into an error that names the record. */
  public static Problem error(DiscFile file, IOException cause) {
    return Problems.of(file.image(), file.path(), cause);
  }

  /** Orders records by their packed bytes. It is slow, but only equal records tie. */
  public static int compareBytes(DiscFile one, DiscFile other) {
    return Arrays.compare(packed(one), packed(other));
  }

  private static byte[] packed(DiscFile file) {
    RecordEncoder out = new RecordEncoder();
    pack(file, out);
    return out.toByteArray();
  }

  static Map<String, String> namesInVolume(DiscFile file) {
    FileRecord.Placement placement = FACADE.unwrap(file).placement();
    return placement == null ? Map.of() : placement.names();
  }

  static void pack(DiscFile file, RecordEncoder out) {
    FACADE.unwrap(file).pack(out);
  }

  static DiscFile unpack(RecordDecoder in) {
    return FACADE.wrap(FileRecord.unpack(in));
  }
}
