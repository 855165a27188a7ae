package io.github.discio.beam.internal.write;

import io.github.discio.beam.DiscFile;
import io.github.discio.beam.internal.element.Records;
import io.github.discio.beam.internal.plan.WriteSettings;
import io.github.discio.beam.internal.shared.Counters;
import io.github.discio.beam.internal.storage.PipelineContext;
import io.github.discio.beam.internal.storage.Store;
import io.github.discio.internal.binary.SectorOutput;
import io.github.discio.internal.content.ContentCopier;
import io.github.discio.internal.content.ContentReader;
import io.github.discio.internal.problem.Problems;
import io.github.discio.internal.split.RecordEncoder;
import io.github.discio.model.Problem;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.WritableByteChannel;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import org.apache.beam.sdk.metrics.Counter;

/**
 * Copies the content of a part into its volume, hashing it on the way. A damaged file costs only
 * itself, and its place is left blank. Any other failure fails the part.
 */
record PartCopier(WriteSettings settings, PipelineContext context) {
  private static final Counter BYTES = Counters.named("bytesWritten");

  /** Copies a part unless that is done. Repeating this writes the same bytes to the same place. */
  VolumePart copy(VolumePart part) {
    if (part.stage() != VolumePart.Stage.TO_COPY) {
      return part;
    }
    Store.PartWriter writer = settings.target().store().partWriter().orElseThrow();
    long start = part.start();
    Map<Long, Long> spoilt = new TreeMap<>();
    try {
      VolumePart copied;
      try (WritableByteChannel channel = writer.openPart(part.temporary(), start);
          ContentReader reader = new ContentReader(context.storage())) {
        copied = copy(part, reader, channel, start, spoilt::put);
      }
      for (Map.Entry<Long, Long> range : spoilt.entrySet()) {
        try (Filler blank = new Filler(writer.rewritePart(part.temporary(), range.getKey()), 0)) {
          blank.padTo(range.getValue());
        }
      }
      return copied;
    } catch (IOException e) {
      return part.unwritten(settings.target(), e);
    }
  }

  /**
   * Copies to a channel that stands at byte {@code start} of the volume, and leaves it at the end
   * of the part's last sector.
   *
   * @param spoilt is told where a damaged file starts, and how many of its bytes were written
   * @throws IOException if the channel fails
   */
  VolumePart copy(
      VolumePart part,
      ContentReader reader,
      WritableByteChannel channel,
      long start,
      BiConsumer<Long, Long> spoilt)
      throws IOException {
    ContentCopier copier =
        new ContentCopier(reader, settings.hash(), unchecked(channel), context::addCopied);
    List<Problem> problems = new ArrayList<>();
    RecordEncoder digests = new RecordEncoder();
    int record = 0;
    long copied = 0;
    long previous = PartFiles.NOWHERE;
    String digest = "";
    IOException damage = null;
    try {
      for (DiscFile file : part.files().records()) {
        long offset = part.files().offset(record++);
        if (!file.type().hasContent()) {
          continue;
        }
        if (offset == PartFiles.NOWHERE || offset != previous) {
          copier.padTo(offset - start);
          long before = copier.position();
          try {
            digest = copier.copy(file.entry(), Records.expectedDigest(file));
            damage = null;
          } catch (IOException e) {
            if (!Problems.isDamage(e)) {
              return part.at(
                  VolumePart.Stage.SOURCE_FAILED, part.files(), List.of(Records.error(file, e)));
            }
            damage = e;
            spoilt.accept(start + before, copier.position() - before);
          }
          copier.padTo(before + SectorOutput.sectors(file.size()) * SectorOutput.SECTOR);
          copied += damage == null ? file.size() : 0;
        }
        previous = offset;
        List<Problem> warnings = reader.takeWarnings(file.image());
        problems.addAll(damage == null ? warnings : List.of(Records.error(file, damage)));
        digests.optionalText(damage == null ? digest : null);
      }
      copier.flush();
    } catch (UncheckedIOException e) {
      throw e.getCause();
    } finally {
      BYTES.inc(copied);
    }
    List<Problem> changes = changes(part, reader);
    return changes.isEmpty()
        ? part.at(VolumePart.Stage.COPIED, part.files().copied(digests), problems)
        : part.at(VolumePart.Stage.SOURCE_FAILED, part.files(), changes);
  }

  /** An error for each image that has changed while it was read. */
  private static List<Problem> changes(VolumePart part, ContentReader reader) {
    try {
      reader.verifyUnchanged();
      return List.of();
    } catch (IOException some) {
      Map<String, Problem> changes = new TreeMap<>();
      for (DiscFile file : part.files().records()) {
        try {
          reader.verifyUnchanged(file.entry());
        } catch (IOException e) {
          changes.putIfAbsent(file.image(), Problems.of(file.image(), e));
        }
      }
      return changes.isEmpty()
          ? List.of(Problems.of(part.temporary(), some))
          : List.copyOf(changes.values());
    }
  }

  /** Keeps a failure of the output apart from those of the sources. */
  private static ContentCopier.Sink unchecked(WritableByteChannel channel) {
    return bytes -> {
      try {
        ContentCopier.Sink.of(channel).write(bytes);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    };
  }
}
