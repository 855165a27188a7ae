package io.github.discio.beam.internal.write;

import static java.util.Objects.requireNonNull;

import io.github.discio.beam.DiscFile;
import io.github.discio.beam.internal.archive.VolumeFiles;
import io.github.discio.beam.internal.element.Coders;
import io.github.discio.beam.internal.plan.PlannedVolume;
import io.github.discio.beam.internal.shared.Batches;
import io.github.discio.internal.problem.Problems;
import io.github.discio.internal.split.RecordDecoder;
import io.github.discio.internal.split.RecordEncoder;
import io.github.discio.model.Problem;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.beam.sdk.coders.Coder;
import org.jspecify.annotations.Nullable;

/**
 * Consecutive records of a volume, whose content one worker copies.
 *
 * @param temporary where this attempt writes the volume; empty if it does not
 * @param header in the first part only
 * @param problems warnings, and an error for each damaged file; or why the part has failed
 */
record VolumePart(
    PlannedVolume volume,
    String temporary,
    int index,
    int count,
    @Nullable VolumeHeader header,
    PartFiles files,
    Stage stage,
    List<Problem> problems) {
  static final Coder<VolumePart> CODER =
      Coders.of(VolumePart.class, VolumePart::pack, VolumePart::unpack);

  enum Stage {
    TO_COPY,
    /** The content is written, less the files that are damaged, and the digests are known. */
    COPIED,
    /** A source has changed or could not be reached, so a sound file is missing. */
    SOURCE_FAILED,
    /** The output could not take the part. */
    OUTPUT_FAILED,
    /** An earlier run has committed the volume, or this is a dry run. */
    NEEDLESS
  }

  static List<VolumePart> of(
      PlannedVolume volume, String temporary, VolumeHeader header, List<PartFiles> contents) {
    List<VolumePart> parts = new ArrayList<>();
    for (PartFiles files : contents) {
      parts.add(
          new VolumePart(
              volume,
              temporary,
              parts.size(),
              contents.size(),
              parts.isEmpty() ? header : null,
              files,
              Stage.TO_COPY,
              List.of()));
    }
    return parts;
  }

  static VolumeHeader headerOf(List<VolumePart> parts) {
    return requireNonNull(parts.get(0).header);
  }

  static Iterable<DiscFile> recordsOf(List<VolumePart> parts) {
    return Batches.flatten(parts.stream().map(part -> part.files.records()).toList());
  }

  /** The problems of the parts that are at one stage. */
  static List<Problem> problemsOf(List<VolumePart> parts, Stage stage) {
    return parts.stream()
        .filter(part -> part.stage == stage)
        .flatMap(part -> part.problems.stream())
        .distinct()
        .toList();
  }

  /** The byte of the volume at which its content starts; 0 if it has none. */
  long start() {
    return files.records().size() == 0 ? 0 : Math.max(0, files.offset(0));
  }

  VolumePart at(Stage next, PartFiles copied, List<Problem> found) {
    return new VolumePart(volume, temporary, index, count, header, copied, next, found);
  }

  /** This part after the output has failed. The problem names the volume. */
  VolumePart unwritten(VolumeFiles target, IOException cause) {
    return at(
        Stage.OUTPUT_FAILED,
        files,
        List.of(Problems.of(target.folder() + target.volume(volume.number()), cause)));
  }

  void pack(RecordEncoder out) {
    volume.pack(out);
    out.text(temporary);
    out.number(index);
    out.number(count);
    if (index == 0) {
      requireNonNull(header).pack(out);
    }
    files.pack(out);
    out.text(stage.name());
    out.list(problems, out::problem);
  }

  static VolumePart unpack(RecordDecoder in) {
    PlannedVolume volume = PlannedVolume.unpack(in);
    String temporary = in.text();
    int index = in.count();
    return new VolumePart(
        volume,
        temporary,
        index,
        in.count(),
        index == 0 ? VolumeHeader.unpack(in) : null,
        PartFiles.unpack(in),
        Stage.valueOf(in.text()),
        in.list(in::problem));
  }
}
