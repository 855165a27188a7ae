package io.github.discio.beam.internal.write;

import io.github.discio.beam.DiscBatch;
import io.github.discio.beam.internal.archive.Receipt;
import io.github.discio.beam.internal.plan.OutputFolder;
import io.github.discio.beam.internal.plan.PlannedVolume;
import io.github.discio.beam.internal.plan.WriteSettings;
import io.github.discio.beam.internal.storage.PipelineContext;
import io.github.discio.beam.internal.storage.Store;
import io.github.discio.internal.content.ContentReader;
import io.github.discio.model.Problem;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.beam.sdk.options.PipelineOptions;

/**
 * Writes the structures of a volume around its content. They are written at once, on the chance
 * that no file fails, and again after the content if one does. A store without a {@link
 * Store.PartWriter} gets the whole volume as one stream, and in that case a second one.
 */
record VolumeWriter(WriteSettings settings, PipelineOptions options) {

  /**
   * Lays out a volume, and returns its parts for copying. They have failed if there is no room for
   * it.
   */
  List<VolumePart> start(
      PlannedVolume planned, Receipt receipt, Iterable<DiscBatch> batches, Consumer<Problem> report)
      throws IOException {
    return start(planned, VolumeLayout.of(settings, planned, receipt, batches, report), false)
        .get();
  }

  /**
   * Starts a volume again, whatever room the store reports: a sparse file needs less than its size.
   */
  List<VolumePart> restart(List<VolumePart> failed) throws IOException {
    VolumeHeader header = VolumePart.headerOf(failed);
    PlannedVolume planned = failed.get(0).volume();
    List<DiscBatch> batches = failed.stream().map(part -> part.files().records()).toList();
    VolumeLayout again =
        VolumeLayout.of(settings, planned, header.receipt(), batches, toldAlready -> {});
    return start(planned, new VolumeLayout(again.volume(), header, again.order()), true).get();
  }

  /** Returns a supplier, so that the layout can be garbage-collected before the parts are built. */
  private Supplier<List<VolumePart>> start(
      PlannedVolume planned, VolumeLayout layout, boolean regardless) throws IOException {
    VolumeHeader header = layout.header();
    CopyOrder order = layout.order();
    Optional<Receipt> committed =
        settings.dryRun()
            ? Optional.of(header.receipt())
            : new OutputFolder(settings).committed(header.receipt());
    if (committed.isPresent()) {
      return () ->
          List.of(
              new VolumePart(
                  planned,
                  "",
                  0,
                  1,
                  header.with(committed.get()),
                  PartFiles.NONE,
                  VolumePart.Stage.NEEDLESS,
                  List.of()));
    }
    String temporary = settings.target().temporary();
    try {
      if (!regardless && store().room(settings.target().folder()) < layout.volume().size()) {
        throw new IOException("the output has too little room");
      }
      Store.PartWriter writer = store().partWriter().orElse(null);
      if (writer == null) {
        List<VolumePart> parts =
            stream(layout, VolumePart.of(planned, temporary, header, order.cut()));
        return () -> parts;
      }
      writer.begin(temporary, layout.volume().size());
      try (OutputStream head = Channels.newOutputStream(writer.openPart(temporary, 0));
          OutputStream tail =
              Channels.newOutputStream(writer.openPart(temporary, layout.volume().tailOffset()))) {
        layout.volume().writeHead(head);
        layout.volume().writeTail(tail);
      }
      return () -> VolumePart.of(planned, temporary, header, order.cut());
    } catch (IOException e) {
      return () ->
          VolumePart.of(planned, temporary, header, order.cut()).stream()
              .map(part -> part.unwritten(settings.target(), e))
              .toList();
    }
  }

  /**
   * A volume that is whole under its temporary name.
   *
   * @param parts of the files that it has, with a header whose receipt has all problems
   * @param aboutLines the lines of its {@link AboutFiles} for the manifest beside it
   */
  record Finished(List<VolumePart> parts, ByteBuffer aboutLines) {}

  /** Completes a volume whose parts are all copied. Repeating this writes the same bytes. */
  Finished finish(List<VolumePart> copied) throws IOException {
    List<Problem> problems = VolumePart.problemsOf(copied, VolumePart.Stage.COPIED);
    Store.PartWriter writer = store().partWriter().orElse(null);
    VolumePart first = copied.get(0);
    List<VolumePart> parts;
    if (problems.stream().noneMatch(Problem::isError)) {
      VolumeHeader header = VolumePart.headerOf(copied);
      Receipt receipt =
          new VolumeProblems(header.summary().location(), header.receipt()).charge(problems);
      parts =
          VolumePart.of(
              first.volume(),
              first.temporary(),
              header.with(receipt),
              copied.stream().map(VolumePart::files).toList());
    } else {
      VolumeLayout layout = VolumeLayout.ofCopied(settings, copied);
      List<PartFiles> files = layout.order().cut().stream().map(PartFiles::withOwnDigests).toList();
      if (writer == null) {
        store().delete(first.temporary());
        parts =
            stream(
                layout,
                VolumePart.of(
                    first.volume(), settings.target().temporary(), layout.header(), files));
        if (parts.stream()
            .anyMatch(
                part ->
                    part.stage() != VolumePart.Stage.COPIED
                        || part.problems().stream().anyMatch(Problem::isError))) {
          store().delete(parts.get(0).temporary());
          throw new IOException("a file that could be read once could not be read again");
        }
      } else {
        parts = VolumePart.of(first.volume(), first.temporary(), layout.header(), files);
        try (OutputStream head =
            Channels.newOutputStream(writer.rewritePart(first.temporary(), 0))) {
          layout.volume().writeHead(head);
        }
      }
    }
    VolumeHeader header = VolumePart.headerOf(parts);
    if (header.about() == null) {
      return new Finished(parts, ByteBuffer.allocate(0));
    }
    // A stream has the files already, so there only their digests are wanted.
    long offset = header.addresses().about();
    try (Filler out =
        new Filler(
            writer == null
                ? Channels.newChannel(OutputStream.nullOutputStream())
                : writer.openPart(first.temporary(), offset),
            offset)) {
      return new Finished(parts, ByteBuffer.wrap(header.about().write(parts, out)));
    }
  }

  /** Writes the whole volume. After a damaged file it only reads on, to find the others. */
  private List<VolumePart> stream(VolumeLayout layout, List<VolumePart> given) throws IOException {
    store().checkSize(layout.volume().size(), options);
    PipelineContext context = PipelineContext.of(options);
    List<VolumePart> parts = new ArrayList<>(given);
    try (Filler out = new Filler(store().create(parts.get(0).temporary()), 0);
        ContentReader reader = new ContentReader(context.storage())) {
      layout.volume().writeHead(Channels.newOutputStream(out));
      PartCopier copier = new PartCopier(settings, context);
      boolean sound = true;
      for (int i = 0; i < parts.size(); i++) {
        VolumePart part = parts.get(i);
        part =
            sound
                ? copier.copy(part, reader, out, out.position(), (offset, length) -> {})
                : copier.copy(
                    part,
                    reader,
                    Channels.newChannel(OutputStream.nullOutputStream()),
                    part.start(),
                    (offset, length) -> {});
        parts.set(i, part);
        if (part.stage() != VolumePart.Stage.COPIED) {
          return parts;
        }
        sound &= part.problems().stream().noneMatch(Problem::isError);
      }
      if (sound) {
        out.padTo(layout.header().addresses().about());
        if (layout.header().about() != null) {
          layout.header().about().write(parts, out);
        }
        layout.volume().writeTail(Channels.newOutputStream(out));
      }
    }
    return parts;
  }

  private Store store() {
    return settings.target().store();
  }
}
