package io.github.discio.beam.internal.plan;

import io.github.discio.beam.internal.archive.DiscCopy;
import io.github.discio.beam.internal.element.Coders;
import io.github.discio.beam.internal.element.Json;
import io.github.discio.beam.internal.element.SourceDisc;
import io.github.discio.internal.split.RecordDecoder;
import io.github.discio.internal.split.RecordEncoder;
import io.github.discio.model.Problem;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.beam.sdk.coders.Coder;
import org.jspecify.annotations.Nullable;

/**
 * How a disc that is to be appended relates to those that the folder holds.
 *
 * @param heldAs the copy that makes it needless to write the disc
 * @param supersedes the copies that it replaces, if it is written
 * @param namesakes other discs that have its name
 * @param damage an error for each file that the copy lacks and that cannot be read
 */
record Verdict(
    SourceDisc source,
    DiscCopy.@Nullable Id heldAs,
    List<DiscCopy.Id> supersedes,
    List<DiscCopy.Id> namesakes,
    List<Problem> damage) {
  static final Coder<Verdict> CODER = Coders.of(Verdict.class, Verdict::pack, Verdict::unpack);

  /** This verdict without superseding the copies that other images are held by. */
  Verdict sparing(Set<DiscCopy.Id> inUse) {
    return new Verdict(
        source,
        heldAs,
        supersedes.stream().filter(id -> !inUse.contains(id)).toList(),
        namesakes,
        damage);
  }

  private void pack(RecordEncoder out) {
    Json.pack(source.fields(), out);
    for (List<DiscCopy.Id> ids :
        List.of(Stream.ofNullable(heldAs).toList(), supersedes, namesakes)) {
      out.list(
          ids,
          id -> {
            out.text(id.job());
            out.text(id.name());
          });
    }
    out.list(damage, out::problem);
  }

  private static Verdict unpack(RecordDecoder in) {
    Supplier<List<DiscCopy.Id>> ids = () -> in.list(() -> new DiscCopy.Id(in.text(), in.text()));
    return new Verdict(
        SourceDisc.of(Json.unpack(in)),
        ids.get().stream().findAny().orElse(null),
        ids.get(),
        ids.get(),
        in.list(in::problem));
  }
}
