package io.github.discio.beam.internal.plan;

import static java.util.Objects.requireNonNull;

import io.github.discio.beam.internal.archive.Receipt;
import io.github.discio.beam.internal.element.Coders;
import io.github.discio.beam.internal.element.Json;
import io.github.discio.internal.split.RecordDecoder;
import io.github.discio.internal.split.RecordEncoder;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import org.apache.beam.sdk.coders.Coder;

/**
 * Which volume each piece goes into.
 *
 * @param volumes by piece; a piece that is not to be written has none
 * @param receipts by number, each volume's receipt as far as it is known before its layout
 */
public record VolumePlan(Map<PieceId, PlannedVolume> volumes, Map<Integer, Receipt> receipts) {
  static final Coder<VolumePlan> CODER =
      Coders.of(VolumePlan.class, VolumePlan::pack, VolumePlan::unpack);

  Receipt.Job job() {
    return receipts.values().iterator().next().job();
  }

  VolumePlan replacing() {
    Map<PieceId, PlannedVolume> replacing = new LinkedHashMap<>(volumes);
    replacing.replaceAll(
        (piece, volume) ->
            new PlannedVolume(volume.number(), volume.volumeKey(), volume.descriptionRoom(), true));
    return new VolumePlan(replacing, receipts);
  }

  public Receipt receiptOf(PlannedVolume volume) {
    return requireNonNull(receipts.get(volume.number()));
  }

  private void pack(RecordEncoder out) {
    out.list(
        volumes.entrySet(),
        piece -> {
          piece.getKey().pack(out);
          piece.getValue().pack(out);
        });
    out.list(receipts.values(), receipt -> Json.pack(receipt.fields(), out));
  }

  private static VolumePlan unpack(RecordDecoder in) {
    Map<PieceId, PlannedVolume> volumes = new LinkedHashMap<>();
    for (int left = in.count(); left > 0; left--) {
      volumes.put(PieceId.unpack(in), PlannedVolume.unpack(in));
    }
    Map<Integer, Receipt> receipts = new TreeMap<>();
    in.list(() -> Receipt.of(Json.unpack(in)))
        .forEach(receipt -> receipts.put(receipt.number(), receipt));
    return new VolumePlan(volumes, receipts);
  }
}
