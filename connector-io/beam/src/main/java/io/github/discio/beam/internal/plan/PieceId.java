package io.github.discio.beam.internal.plan;

import io.github.discio.beam.internal.element.Coders;
import io.github.discio.internal.bridge.Piece;
import io.github.discio.internal.split.RecordDecoder;
import io.github.discio.internal.split.RecordEncoder;
import org.apache.beam.sdk.coders.Coder;

/** Identifies a {@link Piece} without its cost. */
record PieceId(String volumeKey, String name) {
  static final Coder<PieceId> CODER = Coders.of(PieceId.class, PieceId::pack, PieceId::unpack);

  static PieceId of(Piece piece) {
    return new PieceId(piece.key(), piece.name());
  }

  void pack(RecordEncoder out) {
    out.text(volumeKey);
    out.text(name);
  }

  static PieceId unpack(RecordDecoder in) {
    return new PieceId(in.text(), in.text());
  }
}
