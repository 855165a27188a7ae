package io.github.discio.beam.internal.audit;

import io.github.discio.beam.DiscBatch;
import io.github.discio.beam.internal.element.Coders;
import io.github.discio.beam.internal.element.PackedRecords;
import io.github.discio.beam.internal.element.SourceDisc;
import org.apache.beam.sdk.coders.Coder;

/** Records of a source disc, on their way to the volume that should hold them as {@code copy}. */
record Route(SourceDisc.Key copy, DiscBatch records) {
  static final Coder<Route> CODER =
      Coders.of(
          Route.class,
          (route, out) -> {
            route.copy.pack(out);
            PackedRecords.pack(route.records, out);
          },
          in -> new Route(SourceDisc.Key.unpack(in), PackedRecords.unpack(in)));
}
