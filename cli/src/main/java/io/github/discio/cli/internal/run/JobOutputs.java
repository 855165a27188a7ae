package io.github.discio.cli.internal.run;

import io.github.discio.beam.AuditResult;
import io.github.discio.beam.ImageOutcome;
import io.github.discio.beam.ReadResult;
import io.github.discio.beam.WriteResult;
import io.github.discio.internal.problem.Problems;
import io.github.discio.model.Problem;
import org.apache.beam.sdk.transforms.Flatten;
import org.apache.beam.sdk.transforms.MapElements;
import org.apache.beam.sdk.values.PCollection;
import org.apache.beam.sdk.values.PCollectionList;
import org.apache.beam.sdk.values.TypeDescriptor;
import org.jspecify.annotations.Nullable;

/**
 * The outputs of a command's transforms.
 *
 * @param laterProblems those that arise after an image's directories are read
 * @param written null unless the command writes volumes
 */
public record JobOutputs(
    PCollection<ImageOutcome> outcomes,
    @Nullable PCollection<Problem> readProblems,
    PCollection<Problem> laterProblems,
    @Nullable WriteResult written) {
  public static JobOutputs of(ReadResult read, PCollection<Problem> laterProblems) {
    return new JobOutputs(read.outcomes(), read.problems(), laterProblems, null);
  }

  public static JobOutputs of(ReadResult read, WriteResult written) {
    return new JobOutputs(read.outcomes(), read.problems(), written.problems(), written);
  }

  public static JobOutputs of(AuditResult audited) {
    return new JobOutputs(audited.outcomes(), null, audited.problems(), null);
  }

  /**
   * In a strict job, makes errors of the losses that arise after reading. That is done behind the
   * steps that write, so that a loss holds no file back.
   */
  public JobOutputs withStrict(boolean strict) {
    if (!strict) {
      return this;
    }
    PCollection<Problem> judged =
        laterProblems
            .apply(
                "LossesAsErrors",
                MapElements.into(TypeDescriptor.of(Problem.class)).via(Problems::strictly))
            .setCoder(laterProblems.getCoder());
    return new JobOutputs(outcomes, readProblems, judged, written);
  }

  PCollection<Problem> allProblems() {
    return readProblems == null
        ? laterProblems
        : PCollectionList.of(readProblems)
            .and(laterProblems)
            .apply("JoinProblems", Flatten.pCollections());
  }
}
