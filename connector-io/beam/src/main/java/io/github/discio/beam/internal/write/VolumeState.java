package io.github.discio.beam.internal.write;

import static java.util.Objects.requireNonNull;

import io.github.discio.beam.internal.archive.Receipt;
import io.github.discio.beam.internal.element.Coders;
import io.github.discio.beam.internal.element.Json;
import io.github.discio.beam.internal.element.VolumeSummary;
import io.github.discio.beam.internal.storage.Store;
import io.github.discio.internal.split.RecordDecoder;
import io.github.discio.internal.split.RecordEncoder;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.beam.sdk.coders.Coder;
import org.jspecify.annotations.Nullable;

/**
 * What has become of a volume, for the last step of a job.
 *
 * @param receipt only a job that overwrites needs it
 * @param staged its files, if they are whole but wait to replace another job's
 * @param postponed its parts, if the output could not take it while other volumes were being
 *     written
 */
record VolumeState(
    @Nullable Receipt receipt,
    VolumeSummary volume,
    boolean committed,
    @Nullable Staged staged,
    List<VolumePart> postponed) {
  static final Coder<VolumeState> CODER =
      Coders.of(VolumeState.class, VolumeState::pack, VolumeState::unpack);

  /** The temporary locations of a volume's files. */
  record Staged(String volume, String catalog, @Nullable String manifest) {
    List<String> all() {
      return Stream.of(volume, manifest, catalog).filter(Objects::nonNull).toList();
    }

    /**
     * Renames them over another job's. The catalog tells whose the others are, so the old one goes
     * first and the new one comes last. A repeated attempt goes on where the last one stopped.
     */
    void replace(Store store, VolumeSummary to) throws IOException {
      if (store.stat(catalog).isEmpty()) {
        return;
      }
      store.delete(to.catalog());
      if (store.stat(volume).isPresent()) {
        store.commit(volume, to.location());
      }
      if (manifest != null && store.stat(manifest).isPresent()) {
        store.commit(manifest, requireNonNull(to.manifest()));
      }
      store.commit(catalog, to.catalog());
    }

    /** Gives them their names. The volume is last, so one that has its name is complete. */
    void commit(Store store, VolumeSummary to) throws IOException {
      store.commit(catalog, to.catalog());
      if (manifest != null) {
        store.commit(manifest, requireNonNull(to.manifest()));
      }
      store.commit(volume, to.location());
    }
  }

  static VolumeState committed(VolumeHeader header) {
    return new VolumeState(header.receipt(), header.summary(), true, null, List.of());
  }

  static VolumeState staged(VolumeHeader header, Staged files) {
    return new VolumeState(header.receipt(), header.summary(), false, files, List.of());
  }

  static VolumeState postponed(VolumeHeader header, List<VolumePart> parts) {
    return new VolumeState(header.receipt(), header.summary(), false, null, parts);
  }

  VolumeState withoutReceipt() {
    return new VolumeState(null, volume, committed, staged, postponed);
  }

  VolumeState asCommitted() {
    return new VolumeState(receipt, volume, true, null, List.of());
  }

  static VolumeState failed(VolumeHeader header) {
    return postponed(header, List.of());
  }

  private void pack(RecordEncoder out) {
    out.list(Stream.ofNullable(receipt).toList(), present -> Json.pack(present.fields(), out));
    volume.pack(out);
    out.number(committed ? 1 : 0);
    out.optionalText(staged == null ? null : staged.volume);
    if (staged != null) {
      out.text(staged.catalog);
      out.optionalText(staged.manifest);
    }
    out.list(postponed, part -> part.pack(out));
  }

  private static VolumeState unpack(RecordDecoder in) {
    Receipt receipt = in.list(() -> Receipt.of(Json.unpack(in))).stream().findAny().orElse(null);
    VolumeSummary volume = VolumeSummary.unpack(in);
    boolean committed = in.number() == 1;
    String staged = in.optionalText();
    return new VolumeState(
        receipt,
        volume,
        committed,
        staged == null ? null : new Staged(staged, in.text(), in.optionalText()),
        in.list(() -> VolumePart.unpack(in)));
  }
}
