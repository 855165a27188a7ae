package io.github.discio.beam;

import io.github.discio.beam.internal.shared.Lazy;
import io.github.discio.beam.internal.write.WriteSteps;
import java.util.Map;
import org.apache.beam.sdk.values.PCollection;

/** The volumes of a write, and where each record went. */
public final class WriteResult extends Result {
  private final PCollection<WrittenVolume> volumes;
  private final PCollection<ImageOutcome> held;
  private final boolean dryRun;
  private final Lazy<PCollection<DiscFile>> files;

  WriteResult(WriteSteps.Outputs done, boolean dryRun) {
    super(done.problems(), Map.of("volumes", done.volumes(), "alreadyHeld", done.held()));
    this.volumes = done.volumes();
    this.held = done.held();
    this.dryRun = dryRun;
    this.files = new Lazy<>(() -> WriteSteps.readBack(volumes));
  }

  /** Each volume of the job, whether this run or an earlier one wrote it. */
  public PCollection<WrittenVolume> volumes() {
    return volumes;
  }

  /**
   * The discs that {@link Write#withAppend} did not write, because the folder holds them. Each has
   * its {@link ImageOutcome#heldIn()}.
   */
  public PCollection<ImageOutcome> alreadyHeld() {
    return held;
  }

  /**
   * The records with their {@link DiscFile#volume()} and {@link DiscFile#digest()}, read back from
   * the catalogs. A folder that spans volumes appears once for each.
   */
  public PCollection<DiscFile> files() {
    if (dryRun) {
      throw new IllegalStateException(
          "files() does not go with withDryRun(), which writes no catalog");
    }
    return files.get();
  }
}
