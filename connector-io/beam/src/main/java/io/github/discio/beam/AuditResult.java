package io.github.discio.beam;

import io.github.discio.beam.internal.shared.Batches;
import io.github.discio.beam.internal.shared.Lazy;
import io.github.discio.beam.internal.shared.Reported;
import java.util.Map;
import org.apache.beam.sdk.values.PCollection;

/** What an audit has proved. It has passed if none of its {@link #problems()} is an error. */
public final class AuditResult extends Result {
  private final PCollection<ImageOutcome> outcomes;
  private final Lazy<PCollection<DiscFile>> files;

  AuditResult(Reported<DiscBatch> done, PCollection<ImageOutcome> outcomes) {
    super(done.problems(), Map.of("batches", done.output(), "outcomes", outcomes));
    this.outcomes = outcomes;
    this.files = new Lazy<>(() -> Batches.records(done.output()));
  }

  /**
   * The source entries that are on a volume, with their {@link DiscFile#volume()}, {@link
   * DiscFile#destination()} and the {@link DiscFile#digest()} that both sides have.
   */
  public PCollection<DiscFile> files() {
    return files.get();
  }

  /** What reading the directories of each image has shown. */
  public PCollection<ImageOutcome> outcomes() {
    return outcomes;
  }
}
