package io.github.discio.beam.internal.element;

import io.github.discio.beam.ImageOutcome;
import io.github.discio.internal.split.RecordDecoder;
import io.github.discio.internal.split.RecordEncoder;
import io.github.discio.model.Problem;
import java.util.Comparator;
import java.util.List;

/**
 * The inside of an {@link ImageOutcome}.
 *
 * @param disc has no reading if the image could not be opened
 * @param heldIn the volumes that held the disc before this run, if it is not written for that
 *     reason
 */
public record ImageSummary(
    SourceDisc disc,
    long entries,
    long files,
    long bytes,
    List<Problem> problems,
    List<String> heldIn) {
  static final Facade<ImageOutcome, ImageSummary> FACADE =
      new Facade<>(ImageOutcome.class, ImageSummary.class);

  private static final int MAX_PROBLEMS = 1000;

  public ImageSummary {
    problems =
        problems.stream()
            .sorted(
                Comparator.<Problem, Boolean>comparing(problem -> !problem.isError())
                    .thenComparing(problem -> !problem.isLoss()))
            .limit(MAX_PROBLEMS)
            .toList();
  }

  /** A folder, or an image that could not be opened. */
  public static ImageSummary unread(
      String image, String name, long entries, long files, long bytes, List<Problem> problems) {
    return new ImageSummary(
        new SourceDisc(name, image, image, List.of(), null),
        entries,
        files,
        bytes,
        problems,
        List.of());
  }

  public static ImageSummary of(ImageOutcome outcome) {
    return FACADE.unwrap(outcome);
  }

  public ImageOutcome toOutcome() {
    return FACADE.wrap(this);
  }

  public void pack(RecordEncoder out) {
    Json.pack(disc.fields(), out);
    out.number(entries);
    out.number(files);
    out.number(bytes);
    out.list(problems, out::problem);
    out.list(heldIn, out::text);
  }

  public static ImageSummary unpack(RecordDecoder in) {
    return new ImageSummary(
        SourceDisc.of(Json.unpack(in)),
        in.number(),
        in.number(),
        in.number(),
        in.list(in::problem),
        in.list(in::text));
  }
}
