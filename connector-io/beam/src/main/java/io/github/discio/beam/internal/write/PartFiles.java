package io.github.discio.beam.internal.write;

import io.github.discio.beam.DiscBatch;
import io.github.discio.beam.DiscFile;
import io.github.discio.beam.internal.element.BatchBuilder;
import io.github.discio.beam.internal.element.PackedRecords;
import io.github.discio.beam.internal.element.Records;
import io.github.discio.internal.split.RecordDecoder;
import io.github.discio.internal.split.RecordEncoder;
import io.github.discio.model.Hash;
import java.io.IOException;
import java.util.Map;
import java.util.stream.LongStream;

/**
 * The records of a {@link VolumePart}. Their offsets, names and digests are kept in separate
 * arrays, so that no step has to pack the records again. Immutable.
 */
final class PartFiles {
  static final PartFiles NONE = new Builder().build();

  /** The offset of a record that has no content. */
  static final long NOWHERE = -1;

  private final DiscBatch records;
  private final long[] offsets;
  private final byte[] names;
  private final byte[] digests;

  private PartFiles(DiscBatch records, long[] offsets, byte[] names, byte[] digests) {
    this.records = records;
    this.offsets = offsets;
    this.names = names;
    this.digests = digests;
  }

  /** The records as they entered the write, without names in the volume or digests. */
  DiscBatch records() {
    return records;
  }

  /** Where a record's content goes. It is equal for those that share it. */
  long offset(int record) {
    return offsets[record];
  }

  /**
   * These records after copying. {@code digests} has an optional text for each record with content,
   * which is absent if the file is damaged.
   */
  PartFiles copied(RecordEncoder digests) {
    return new PartFiles(records, offsets, names, digests.toByteArray());
  }

  /** These records as copied, if each has brought its digest along. */
  PartFiles withOwnDigests() {
    RecordEncoder own = new RecordEncoder();
    for (DiscFile file : records) {
      if (file.type().hasContent()) {
        own.optionalText(file.digest().orElse(""));
      }
    }
    return copied(own);
  }

  /** Takes a record that is in a volume, and where its content lies. */
  interface Row {
    void accept(DiscFile placed, long offset) throws IOException;
  }

  /**
   * Gives the records as a volume's catalog has them, less the damaged. They must be {@link
   * #copied}.
   */
  void forEachPlaced(String volume, Hash hash, Row row) throws IOException {
    RecordDecoder restOfNames = new RecordDecoder(names, 0);
    RecordDecoder restOfDigests = new RecordDecoder(digests, 0);
    int index = 0;
    for (DiscFile record : records) {
      DiscFile file = Records.placed(record, volume, restOfNames.texts());
      String digest = file.type().hasContent() ? restOfDigests.optionalText() : "";
      if (digest != null) {
        row.accept(
            file.type().hasContent() ? Records.withDigest(file, hash, digest) : file,
            offsets[index]);
      }
      index++;
    }
  }

  void pack(RecordEncoder out) {
    PackedRecords.pack(records, out);
    out.numbers(offsets);
    out.bytes(names);
    out.bytes(digests);
  }

  static PartFiles unpack(RecordDecoder in) {
    return new PartFiles(PackedRecords.unpack(in), in.numbers(), in.bytes(), in.bytes());
  }

  /** Collects the records of one part. */
  static final class Builder {
    private final BatchBuilder records = new BatchBuilder();
    private final LongStream.Builder offsets = LongStream.builder();
    private final RecordEncoder names = new RecordEncoder();
    private long lastOffset = NOWHERE;

    /** Adds a record with its names in the views that changed them. */
    void add(DiscFile file, long offset, Map<String, String> namesInViews) {
      records.add(file);
      offsets.add(offset);
      names.texts(namesInViews);
      lastOffset = offset;
    }

    /** Whether a record at this offset should start a new part. Those that share content do not. */
    boolean endsBefore(long offset) {
      return records.isFull() && (offset == NOWHERE || offset != lastOffset);
    }

    PartFiles build() {
      return new PartFiles(
          records.build(), offsets.build().toArray(), names.toByteArray(), new byte[0]);
    }
  }
}
