package io.github.discio.beam.internal.write;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.github.discio.beam.DiscFile;
import io.github.discio.beam.internal.archive.DiscCopy;
import io.github.discio.beam.internal.archive.Receipt;
import io.github.discio.beam.internal.archive.Totals;
import io.github.discio.beam.internal.catalog.AvroCatalog;
import io.github.discio.beam.internal.element.ProblemTally;
import io.github.discio.beam.internal.element.Records;
import io.github.discio.beam.internal.element.SourceDisc;
import io.github.discio.beam.internal.plan.OutputFolder;
import io.github.discio.beam.internal.plan.WriteSettings;
import io.github.discio.beam.internal.shared.Counters;
import io.github.discio.beam.internal.storage.PipelineContext;
import io.github.discio.beam.internal.storage.Store;
import io.github.discio.internal.bridge.WriteProblem;
import io.github.discio.model.Problem;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.beam.sdk.metrics.Counter;
import org.apache.beam.sdk.options.PipelineOptions;
import org.jspecify.annotations.Nullable;

/**
 * Completes a volume once every part is copied, writes its catalog and manifest, and commits all
 * three. Committing again is harmless.
 */
record VolumeCommitter(
    WriteSettings settings, PipelineOptions options, Consumer<Problem> problems) {
  static final Counter WRITTEN = Counters.named("volumesWritten");

  /** How many entries of each image in a failed volume get an error each. The rest are counted. */
  private static final int NAMED_LOSSES = 20;

  private static final int WRITE_BUFFER = 256 << 10;

  /** Copies the parts on this worker, and commits. */
  VolumeState copyAndCommit(List<VolumePart> parts) throws IOException {
    PartCopier copier = new PartCopier(settings, PipelineContext.of(options));
    List<VolumePart> copied = new ArrayList<>();
    boolean failed = false;
    for (VolumePart part : parts) {
      copied.add(failed ? part : copier.copy(part));
      failed |= copied.get(copied.size() - 1).stage() != VolumePart.Stage.COPIED;
    }
    return commit(copied);
  }

  /**
   * If a source has failed, the volume's records become errors. If the output has, it is postponed.
   */
  VolumeState commit(Iterable<VolumePart> copied) throws IOException {
    VolumeState state = complete(copied);
    return settings.existing() == WriteSettings.Existing.OVERWRITE ? state : state.withoutReceipt();
  }

  private VolumeState complete(Iterable<VolumePart> copied) throws IOException {
    NavigableMap<Integer, VolumePart> byIndex = new TreeMap<>();
    copied.forEach(part -> byIndex.put(part.index(), part));
    List<VolumePart> parts = new ArrayList<>(byIndex.values());
    VolumeHeader header = VolumePart.headerOf(parts);
    OutputFolder folder = new OutputFolder(settings);
    // An earlier attempt at this bundle may have committed the volume, too.
    Optional<Receipt> earlier =
        parts.get(0).stage() == VolumePart.Stage.NEEDLESS
            ? Optional.of(header.receipt())
            : folder.committed(header.receipt());
    if (earlier.isPresent()) {
      return committedEarlier(header, earlier.get());
    }
    List<Problem> found = VolumePart.problemsOf(parts, VolumePart.Stage.COPIED);
    List<Problem> failures =
        new ArrayList<>(VolumePart.problemsOf(parts, VolumePart.Stage.SOURCE_FAILED));
    if (settings.reporter().fails()) {
      found.stream().filter(Problem::isError).forEach(failures::add);
    }
    if (!failures.isEmpty()) {
      discard(parts);
      return abandon(parts, failures);
    }
    if (VolumePart.problemsOf(parts, VolumePart.Stage.OUTPUT_FAILED).isEmpty()) {
      try {
        VolumeState state = stage(parts);
        if (!parts.get(0).volume().replaces()) {
          refuseForeign(header);
          requireNonNull(state.staged()).commit(store(), state.volume());
          WRITTEN.inc();
          state = state.asCommitted();
        }
        found.forEach(problems);
        return state;
      } catch (IOException e) {
        // An attempt that ran at the same time may have won.
        earlier = folder.committed(header.receipt());
        if (earlier.isPresent()) {
          return committedEarlier(header, earlier.get());
        }
        parts.set(0, parts.get(0).unwritten(settings.target(), e));
      }
    }
    discard(parts);
    return VolumeState.postponed(header, parts);
  }

  /**
   * Copying is not repeated, so its problems come from the receipt. Those of planning have arisen
   * again.
   */
  private VolumeState committedEarlier(VolumeHeader header, Receipt receipt) {
    Set<String> planning =
        Stream.of(WriteProblem.values()).map(WriteProblem::code).collect(Collectors.toSet());

    for (DiscCopy disc : receipt.discs()) {

      disc.writing().replay(disc.source().image()).stream()
          .filter(problem -> !planning.contains(problem.code()))
          .forEach(problems);
    }
    return VolumeState.committed(header.with(receipt));
  }

  /**
   * Only one job at a time may write into a folder, but a second must not cost the first its
   * volume.
   */
  private void refuseForeign(VolumeHeader header) throws IOException {
    if (settings
        .target()
        .jobOf(header.receipt().number())
        .filter(job -> !job.equals(header.receipt().job().id()))
        .isPresent()) {
      throw WriteProblem.OUTPUT_EXISTS.exception("another job has written this volume meanwhile");
    }
  }

  private VolumeState stage(List<VolumePart> copied) throws IOException {
    VolumePart first = copied.get(0);
    if (copied.size() != first.count()
        || !copied.stream()
            .allMatch(
                part ->
                    part.temporary().equals(first.temporary())
                        && part.stage() == VolumePart.Stage.COPIED)) {
      throw new IOException("its parts are from several attempts");
    }
    VolumeWriter.Finished finished = new VolumeWriter(settings, options).finish(copied);
    VolumeHeader header = VolumePart.headerOf(finished.parts());
    VolumeState.Staged files =
        new VolumeState.Staged(
            finished.parts().get(0).temporary(),
            settings.target().temporary(),
            header.summary().manifest() == null ? null : settings.target().temporary());
    try {
      if (store()
          .stat(files.volume())
          .filter(file -> file.size() == header.summary().size())
          .isEmpty()) {
        throw new IOException("the unfinished volume is gone");
      }
      Receipt receipt = writeManifest(finished, files.manifest());
      writeCatalog(finished.parts(), receipt, files.catalog());
      for (String file : first.volume().replaces() ? files.all() : List.<String>of()) {
        store().flush(file);
      }
      return VolumeState.staged(header.with(receipt), files);
    } catch (IOException e) {
      files.all().forEach(file -> store().discard(file, e));
      throw e;
    }
  }

  /** Returns the receipt with what is delivered of each disc, which the same pass adds up. */
  private Receipt writeManifest(VolumeWriter.Finished finished, @Nullable String location)
      throws IOException {
    VolumeHeader header = VolumePart.headerOf(finished.parts());
    Map<SourceDisc.Key, Totals> delivered = new HashMap<>();
    try (OutputStream lines =
        location == null ? OutputStream.nullOutputStream() : create(location)) {
      for (VolumePart part : finished.parts()) {
        part.files()
            .forEachPlaced(
                "",
                settings.hash(),
                (file, offset) -> {
                  delivered.compute(
                      SourceDisc.Key.of(file),
                      (disc, sum) -> requireNonNullElse(sum, Totals.ZERO).plus(file));
                  lines.write(AboutFiles.lineOf(file, header));
                });
      }
      lines.write(finished.aboutLines().array());
    }
    Receipt receipt = header.receipt();
    return receipt.with(
        receipt.size(),
        receipt.discs().stream()
            .map(
                disc ->
                    disc.plusWritten(
                        delivered.getOrDefault(disc.source().key(), Totals.ZERO),
                        new ProblemTally()))
            .toList());
  }

  private void writeCatalog(List<VolumePart> parts, Receipt receipt, String location)
      throws IOException {
    Map<String, String> header = new HashMap<>(receipt.header());
    header.put(
        AvroCatalog.RECORDS_KEY,
        Long.toString(parts.stream().mapToLong(part -> part.files().records().size()).sum()));
    String volume = settings.target().volume(receipt.number());
    try (OutputStream stream = create(location);
        AvroCatalog.Writer rows = new AvroCatalog.Writer(stream, header)) {
      for (VolumePart part : parts) {
        part.files().forEachPlaced(volume, settings.hash(), (file, offset) -> rows.write(file));
      }
    }
  }

  private Store store() {
    return settings.target().store();
  }

  private OutputStream create(String location) throws IOException {
    return new BufferedOutputStream(
        Channels.newOutputStream(store().create(location)), WRITE_BUFFER);
  }

  private void discard(List<VolumePart> parts) throws IOException {
    String temporary = parts.get(0).temporary();
    if (store().stat(temporary).isPresent()) {
      store().delete(temporary);
    }
  }

  /**
   * Gives up a volume: reports why, with one error for each image and kind, and then its records.
   */
  VolumeState abandon(List<VolumePart> parts, List<Problem> failures) {
    VolumeHeader header = VolumePart.headerOf(parts);
    Set<List<String>> told = new HashSet<>();
    failures.stream()
        .filter(failure -> told.add(List.of(failure.image(), failure.code())))
        .forEach(problems);
    String culprit = failures.get(0).image();
    String why =
        " in no volume, because "
            + header.summary().location()
            + " could not be finished"
            + (culprit.equals(header.summary().location()) ? "" : " without " + culprit);
    Map<String, Long> counts = new TreeMap<>();
    for (DiscFile file : VolumePart.recordsOf(parts)) {
      // Loose files are each an image of their own, and may be millions.
      String image =
          file.imageName().isEmpty()
                  && counts.size() >= NAMED_LOSSES
                  && !counts.containsKey(file.image())
              ? header.summary().location()
              : file.image();
      if (counts.merge(image, 1L, Long::sum) <= NAMED_LOSSES) {
        problems.accept(Records.error(file, WriteProblem.VOLUME_FAILED.exception("it is" + why)));
      }
    }
    counts.forEach(
        (image, count) -> {
          if (count > NAMED_LOSSES) {
            problems.accept(
                WriteProblem.VOLUME_FAILED.error(
                    image, (count - NAMED_LOSSES) + " more entries are" + why));
          }
        });
    return VolumeState.failed(header);
  }
}
