package io.github.discio.cli.internal.report;

import io.github.discio.beam.ImageOutcome;
import io.github.discio.beam.WrittenVolume;
import io.github.discio.beam.internal.element.ImageSummary;
import io.github.discio.internal.disc.ImageNames;
import io.github.discio.internal.split.RecordDecoder;
import io.github.discio.internal.split.RecordEncoder;
import io.github.discio.model.Problem;
import java.util.List;
import java.util.stream.LongStream;

/**
 * Something that a worker reports to the process that started the job. A retried bundle reports the
 * same events again.
 */
public sealed interface RunEvent {
  /**
   * A warning or an error. It is {@code late} if it arose after the image's directories were read.
   */
  record ProblemFound(Problem problem, boolean late) implements RunEvent {
    public ProblemFound(Problem problem) {
      this(problem, false);
    }
  }

  /** The directories of an image were read, or could not be, or the output was found to hold it. */
  record ImageRead(ImageSummary image) implements RunEvent {}

  /** A volume was committed or, in a dry run, planned. */
  record VolumeWritten(int number, String name, long size, long capacity, List<String> images)
      implements RunEvent {
    /** Rounded down, so that only a full volume shows 100%. */
    public int percentFull() {
      return (int) (100 * size / capacity);
    }
  }

  static RunEvent of(ImageOutcome read) {
    ImageSummary image = ImageSummary.of(read);
    // Problems are events of their own.
    return new ImageRead(
        new ImageSummary(
            image.disc(),
            image.entries(),
            image.files(),
            image.bytes(),
            List.of(),
            image.heldIn()));
  }

  static RunEvent of(WrittenVolume volume) {
    return new VolumeWritten(
        volume.number(),
        ImageNames.fileName(volume.location()),
        volume.size(),
        volume.capacity().bytes(),
        volume.images());
  }

  default void encode(RecordEncoder out) {
    if (this instanceof ProblemFound found) {
      out.text("problem");
      out.problem(found.problem);
      out.number(found.late ? 1 : 0);
    } else if (this instanceof ImageRead image) {
      out.text("image");
      image.image.pack(out);
    } else if (this instanceof VolumeWritten volume) {
      out.text("volume");
      out.number(volume.number);
      out.text(volume.name);
      LongStream.of(volume.size, volume.capacity).forEach(out::number);
      out.list(volume.images, out::text);
    }
  }

  static RunEvent decode(RecordDecoder in) {
    return switch (in.text()) {
      case "problem" -> new ProblemFound(in.problem(), in.number() == 1);
      case "image" -> new ImageRead(ImageSummary.unpack(in));
      default ->
          new VolumeWritten(in.count(), in.text(), in.number(), in.number(), in.list(in::text));
    };
  }
}
