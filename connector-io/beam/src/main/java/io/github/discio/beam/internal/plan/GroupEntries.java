package io.github.discio.beam.internal.plan;

import io.github.discio.beam.DiscFile;
import io.github.discio.beam.internal.archive.DiscCounter;
import io.github.discio.beam.internal.element.Records;
import io.github.discio.beam.internal.shared.Batches;
import io.github.discio.internal.split.RecordEncoder;
import io.github.discio.model.DiscEntry;
import io.github.discio.model.Hash;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.Iterator;

/**
 * A group's entries, for a {@link PieceCutter}. The cutter's first pass always reads them all, so
 * that pass also computes the fingerprint and shows each record to the {@link InputGuard} and the
 * {@link DiscCounter}.
 */
final class GroupEntries implements Iterable<DiscEntry> {
  private final Iterable<DiscFile> files;
  private final InputGuard guard;
  private final DiscCounter discs;
  private final MessageDigest digest = Hash.SHA256.newDigest().orElseThrow();

  /** The sums of the digests' first four words, which 2^31 records cannot overflow. */
  private final long[] sums = new long[4];

  private boolean started;

  GroupEntries(Iterable<DiscFile> files, InputGuard guard, DiscCounter discs) {
    this.discs = discs;
    this.files = files;
    this.guard = guard;
  }

  @Override
  public Iterator<DiscEntry> iterator() {
    boolean first = !started;
    started = true;
    return Batches.map(files, first ? this::inspect : Records::atDestination).iterator();
  }

  /** The sum of the first 128 bits of each record's digest. */
  BigInteger fingerprint() {
    BigInteger total = BigInteger.ZERO;
    for (long sum : sums) {
      total = total.shiftLeft(Integer.SIZE).add(BigInteger.valueOf(sum));
    }
    return total;
  }

  private DiscEntry inspect(DiscFile file) {
    guard.check(file);
    discs.add(file);
    DiscEntry entry = Records.atDestination(file);
    RecordEncoder packed = new RecordEncoder();
    packed.text(entry.path());
    packed.entry(file.entry());
    ByteBuffer words = ByteBuffer.wrap(digest.digest(packed.toByteArray()));
    for (int i = 0; i < sums.length; i++) {
      sums[i] += Integer.toUnsignedLong(words.getInt());
    }
    return entry;
  }
}
