package io.github.discio.beam;

import io.github.discio.beam.internal.shared.Reported;
import java.util.Map;
import org.apache.beam.sdk.values.PCollection;

/**
 * What verifying has found. The images are sound if none of the {@link #problems()} is an error.
 */
public final class VerifyResult extends Result {
  private final PCollection<ImageOutcome> outcomes;

  VerifyResult(Reported<ImageOutcome> done) {
    super(done.problems(), Map.of("outcomes", done.output()));
    this.outcomes = done.output();
  }

  /**
   * One for each image, with the files and bytes that were read, and its problems. It has no view
   * or label.
   */
  public PCollection<ImageOutcome> outcomes() {
    return outcomes;
  }
}
