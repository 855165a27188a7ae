package io.github.discio.beam.internal.plan;

import io.github.discio.beam.internal.archive.DiscCopy;
import io.github.discio.beam.internal.element.Coders;
import io.github.discio.beam.internal.element.Json;
import io.github.discio.beam.internal.element.SourceDisc;
import io.github.discio.internal.bridge.Cost;
import io.github.discio.internal.bridge.Piece;
import io.github.discio.internal.split.RecordDecoder;
import io.github.discio.internal.split.RecordEncoder;
import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.beam.sdk.coders.Coder;

/**
 * What the planner needs to know of a group.
 *
 * @param pieces each with the discs that it has records of
 * @param fingerprint a sum over the records, which changes with any of them but not with their
 *     order
 * @param inputsInOutput the names of sources that lie among the files that the job may replace
 */
record GroupSummary(
    Map<Piece, List<SourceDisc.Key>> pieces,
    List<DiscCopy> discs,
    BigInteger fingerprint,
    List<String> inputsInOutput) {
  static final Coder<GroupSummary> CODER =
      Coders.of(GroupSummary.class, GroupSummary::pack, GroupSummary::unpack);

  private void pack(RecordEncoder out) {
    out.list(
        pieces.entrySet(),
        each -> {
          Piece piece = each.getKey();
          out.text(piece.key());
          out.text(piece.name());
          out.number(piece.cost().bytes());
          out.number(piece.cost().directories());
          out.list(each.getValue(), disc -> disc.pack(out));
        });
    out.list(discs, disc -> Json.pack(disc.fields(), out));
    out.bytes(fingerprint.toByteArray());
    out.list(inputsInOutput, out::text);
  }

  private static GroupSummary unpack(RecordDecoder in) {
    Map<Piece, List<SourceDisc.Key>> pieces = new LinkedHashMap<>();
    for (int left = in.count(); left > 0; left--) {
      pieces.put(
          new Piece(in.text(), in.text(), new Cost(in.number(), in.number())),
          in.list(() -> SourceDisc.Key.unpack(in)));
    }
    return new GroupSummary(
        pieces,
        in.list(() -> DiscCopy.of(Json.unpack(in))),
        new BigInteger(in.bytes()),
        in.list(in::text));
  }
}
