package io.github.discio.beam.internal.write;

import io.github.discio.beam.internal.archive.Receipt;
import io.github.discio.beam.internal.element.Json;
import io.github.discio.beam.internal.element.VolumeSummary;
import io.github.discio.internal.split.RecordDecoder;
import io.github.discio.internal.split.RecordEncoder;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a layout tells the step that commits its volume. It travels with the first part.
 *
 * @param receipt with the problems of the layout, but nothing delivered yet
 * @param udfNames by path, the names that the mounted volume shows instead
 * @param about null unless the volume describes itself
 */
record VolumeHeader(
    VolumeSummary summary,
    Receipt receipt,
    Addresses addresses,
    Map<String, String> udfNames,
    @Nullable AboutFiles about) {
  /**
   * The bytes at which the areas of a volume start, which stay the same whichever files fail.
   *
   * @param about after the records' contents; the same as {@code tail} if it does not describe
   *     itself
   */
  record Addresses(long data, long about, long tail) {}

  VolumeHeader with(Receipt receipt) {
    return new VolumeHeader(summary, receipt, addresses, udfNames, about);
  }

  void pack(RecordEncoder out) {
    summary.pack(out);
    Json.pack(receipt.fields(), out);
    out.numbers(new long[] {addresses.data, addresses.about, addresses.tail});
    out.texts(udfNames);
    out.list(Stream.ofNullable(about).toList(), files -> files.pack(out));
  }

  static VolumeHeader unpack(RecordDecoder in) {
    VolumeSummary summary = VolumeSummary.unpack(in);
    Receipt receipt = Receipt.of(Json.unpack(in));
    long[] at = in.numbers();
    return new VolumeHeader(
        summary,
        receipt,
        new Addresses(at[0], at[1], at[2]),
        in.texts(),
        in.list(() -> AboutFiles.unpack(in)).stream().findAny().orElse(null));
  }
}
