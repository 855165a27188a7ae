package io.github.discio.beam.internal.audit;

import io.github.discio.beam.DiscBatch;
import io.github.discio.beam.internal.element.Coders;
import io.github.discio.beam.internal.element.PackedRecords;
import org.apache.beam.sdk.coders.Coder;

/**
 * Files of source discs, and at the same positions their copies in a volume. Each source has its
 * place in the volume, and the digest that the catalog gives for it.
 */
record Pairs(DiscBatch sources, DiscBatch copies) {
  static final Coder<Pairs> CODER =
      Coders.of(
          Pairs.class,
          (pairs, out) -> {
            PackedRecords.pack(pairs.sources, out);
            PackedRecords.pack(pairs.copies, out);
          },
          in -> new Pairs(PackedRecords.unpack(in), PackedRecords.unpack(in)));
}
