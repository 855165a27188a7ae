package io.github.discio.beam.internal.write;

import io.github.discio.beam.DiscBatch;
import io.github.discio.beam.internal.archive.Receipt;
import io.github.discio.beam.internal.archive.VolumeFiles;
import io.github.discio.beam.internal.element.VolumeSummary;
import io.github.discio.beam.internal.plan.PlannedVolume;
import io.github.discio.beam.internal.plan.WriteSettings;
import io.github.discio.beam.internal.shared.Batches;
import io.github.discio.internal.binary.SectorOutput;
import io.github.discio.internal.bridge.BridgeVolume;
import io.github.discio.internal.bridge.Budget;
import io.github.discio.internal.bridge.VolumeNotes;
import io.github.discio.internal.problem.Problems;
import io.github.discio.internal.tree.VolumeTree;
import io.github.discio.model.Hash;
import io.github.discio.model.Problem;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.LongStream;

/**
 * A volume laid out from its records. The first layout reserves every address. If files then fail,
 * a second one leaves them out of the structures, and keeps all other content where it is.
 */
record VolumeLayout(BridgeVolume volume, VolumeHeader header, CopyOrder order) {

  /** Lays out all records. {@code report} is told of those that clash, and of names that change. */
  static VolumeLayout of(
      WriteSettings settings,
      PlannedVolume planned,
      Receipt receipt,
      Iterable<DiscBatch> batches,
      Consumer<Problem> report) {
    VolumeFiles target = settings.target();
    Budget budget = settings.budget();
    String location = target.folder() + target.volume(planned.number());
    List<Problem> found = new ArrayList<>();
    VolumeContents contents = new VolumeContents(batches, found::add);
    VolumeTree tree = contents.tree();
    long contentBytes = tree.dataSectors() * SectorOutput.SECTOR;

    AboutFiles about = null;
    if (budget.described()) {
      about =
          AboutFiles.of(
              tree,
              new VolumeProblems(location, receipt).charge(found),
              target,
              manifest -> planned.descriptionRoom());
      tree = about.addTo(tree, about.size() + Budget.LATE_ERRORS);
    }
    VolumeProblems problems = new VolumeProblems(location, receipt);
    VolumeNotes notes = new VolumeNotes(problems::ofPath);
    BridgeVolume volume = new BridgeVolume(tree, budget.options(), planned.number(), notes);
    if (volume.size() > budget.capacity().bytes()) {
      throw new IllegalStateException(
          location + " was planned for " + budget.capacity() + " but takes " + volume.size());
    }
    notes.checkForWindows(tree);
    found.addAll(problems.warnings());
    found.forEach(report);

    VolumeSummary summary =
        new VolumeSummary(
            location,
            planned.number(),
            planned.volumeKey(),
            volume.label(),
            volume.size(),
            budget.capacity(),
            tree.entries(),
            contents.images(),
            target.folder() + target.catalog(planned.number()),
            settings.hash() == Hash.NONE
                ? null
                : target.folder() + target.manifest(planned.number(), settings.hash()));
    Receipt charged = problems.charge(found);
    return new VolumeLayout(
        volume,
        new VolumeHeader(
            summary,
            charged.with(volume.size(), charged.discs()),
            new VolumeHeader.Addresses(
                volume.dataOffset(), volume.dataOffset() + contentBytes, volume.tailOffset()),
            notes.udfNames(),
            about),
        new CopyOrder(volume, contents, notes));
  }

  /**
   * Lays out what parts have copied. Its records have their digests, and its receipt the parts'
   * problems.
   */
  static VolumeLayout ofCopied(WriteSettings settings, List<VolumePart> parts) throws IOException {
    VolumeHeader first = VolumePart.headerOf(parts);
    VolumeHeader.Addresses at = first.addresses();
    List<DiscBatch> batches = new ArrayList<>();
    Batches.ByKey<String> batcher = new Batches.ByKey<>((unused, batch) -> batches.add(batch));
    LongStream.Builder offsets = LongStream.builder();
    for (VolumePart part : parts) {
      part.files()
          .forEachPlaced(
              "",
              settings.hash(),
              (file, offset) -> {
                batcher.add("", file);
                offsets.add(offset);
              });
    }
    batcher.flush();
    long[] byOrdinal = offsets.build().toArray();
    VolumeContents contents = new VolumeContents(batches, settledAlready -> {});
    VolumeTree tree =
        contents
            .tree()
            .placedAt(
                ordinal -> (byOrdinal[ordinal] - at.data()) / SectorOutput.SECTOR,
                (at.about() - at.data()) / SectorOutput.SECTOR);

    Receipt receipt =
        new VolumeProblems(first.summary().location(), first.receipt())
            .charge(VolumePart.problemsOf(parts, VolumePart.Stage.COPIED));
    AboutFiles about =
        first.about() == null
            ? null
            : AboutFiles.of(
                tree, receipt, settings.target(), manifest -> at.tail() - at.about() - manifest);
    tree = about == null ? tree : about.addTo(tree, at.tail() - at.about());
    VolumeNotes notes = new VolumeNotes(new Problems("told by the first layout"));
    BridgeVolume volume =
        new BridgeVolume(tree, settings.budget().options(), receipt.number(), notes, at.data());
    if (volume.dataOffset() != at.data()) {
      throw new IOException(
          "without the damaged files, names change and the directories outgrow their place; exclude"
              + " those files");
    }
    return new VolumeLayout(
        volume,
        new VolumeHeader(
            first.summary().withEntries(tree.entries()), receipt, at, notes.udfNames(), about),
        new CopyOrder(volume, contents, notes));
  }
}
