package io.github.discio.beam.internal.element;

import io.github.discio.beam.WrittenVolume;
import io.github.discio.internal.split.RecordDecoder;
import io.github.discio.internal.split.RecordEncoder;
import io.github.discio.options.Capacity;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The inside of a {@link WrittenVolume}. */
public record VolumeSummary(
    String location,
    int number,
    String key,
    String label,
    long size,
    Capacity capacity,
    long entries,
    List<String> images,
    String catalog,
    @Nullable String manifest) {
  static final Facade<WrittenVolume, VolumeSummary> FACADE =
      new Facade<>(WrittenVolume.class, VolumeSummary.class);

  public WrittenVolume toVolume() {
    return FACADE.wrap(this);
  }

  public VolumeSummary withEntries(long entries) {
    return new VolumeSummary(
        location, number, key, label, size, capacity, entries, images, catalog, manifest);
  }

  public void pack(RecordEncoder out) {
    out.text(location);
    out.number(number);
    out.text(key);
    out.text(label);
    out.number(size);
    out.number(capacity.bytes());
    out.number(entries);
    out.list(images, out::text);
    out.text(catalog);
    out.optionalText(manifest);
  }

  public static VolumeSummary unpack(RecordDecoder in) {
    return new VolumeSummary(
        in.text(),
        in.count(),
        in.text(),
        in.text(),
        in.number(),
        Capacity.ofBytes(in.number()),
        in.number(),
        in.list(in::text),
        in.text(),
        in.optionalText());
  }
}
