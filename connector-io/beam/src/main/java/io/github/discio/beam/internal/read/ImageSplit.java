package io.github.discio.beam.internal.read;

import io.github.discio.beam.DiscBatch;
import io.github.discio.beam.DiscFile;
import io.github.discio.beam.internal.element.Coders;
import io.github.discio.beam.internal.element.PackedRecords;
import io.github.discio.internal.split.RecordDecoder;
import io.github.discio.internal.split.RecordEncoder;
import io.github.discio.internal.split.Split;
import io.github.discio.model.DiscEntry;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.apache.beam.sdk.coders.Coder;
import org.apache.beam.sdk.io.range.OffsetRange;

/**
 * A batch whose records have ascending positions, so that a splittable DoFn can cut it anywhere.
 * After indexing these are offsets in the image; for chunks they come from {@link #endToEnd}.
 */
final class ImageSplit {
  static final Coder<ImageSplit> CODER =
      Coders.of(ImageSplit.class, ImageSplit::pack, ImageSplit::unpack);

  private final long[] positions;
  private final long end;
  private final DiscBatch files;

  private ImageSplit(long[] positions, long end, DiscBatch files) {
    this.positions = positions;
    this.end = end;
    this.files = files;
  }

  static ImageSplit of(Split split, Function<DiscEntry, DiscFile> toRecord) {
    long[] positions = new long[split.entries().size()];
    Arrays.setAll(positions, split::position);
    return new ImageSplit(
        positions, split.end(), DiscBatch.of(split.entries().stream().map(toRecord).toList()));
  }

  /** Files placed as if their contents followed each other from 0. An empty one takes a byte. */
  static ImageSplit endToEnd(List<DiscFile> files) {
    long[] positions = new long[files.size()];
    long end = 0;
    for (int i = 0; i < positions.length; i++) {
      positions[i] = end;
      end = Math.addExact(end, Math.max(1, files.get(i).size()));
    }
    return new ImageSplit(positions, end, DiscBatch.of(files));
  }

  /** The bytes of the image that the split covers. */
  OffsetRange range() {
    return new OffsetRange(positions[0], end);
  }

  DiscBatch files() {
    return files;
  }

  long position(int index) {
    return positions[index];
  }

  /** The index of the first record at or after a position. */
  int firstFrom(long position) {
    int found = Arrays.binarySearch(positions, position);
    return found >= 0 ? found : -found - 1;
  }

  private void pack(RecordEncoder out) {
    out.numbers(positions);
    out.number(end);
    PackedRecords.pack(files, out);
  }

  private static ImageSplit unpack(RecordDecoder in) {
    return new ImageSplit(in.numbers(), in.number(), PackedRecords.unpack(in));
  }
}
