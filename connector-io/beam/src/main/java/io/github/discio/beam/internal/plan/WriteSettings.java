package io.github.discio.beam.internal.plan;

import io.github.discio.beam.internal.archive.VolumeFiles;
import io.github.discio.beam.internal.shared.Reporter;
import io.github.discio.internal.bridge.Budget;
import io.github.discio.model.Hash;
import io.github.discio.options.VolumeOptions;
import java.io.Serializable;
import java.time.Instant;
import java.util.Map;
import java.util.TreeMap;

/** The settings of a write that its workers need. */
public record WriteSettings(
    VolumeFiles target,
    Budget budget,
    Hash hash,
    Existing existing,
    boolean dryRun,
    Reporter reporter)
    implements Serializable {
  /** What a write does about the volumes of other jobs in its folder. */
  public enum Existing {
    REFUSE,
    OVERWRITE,
    APPEND
  }

  /**
   * The options that shape the volumes, other than capacity and hash, by their names on the command
   * line.
   */
  Map<String, String> options() {
    VolumeOptions volume = budget.options();
    Map<String, String> options = new TreeMap<>();
    options.put("label", volume.label());
    options.put("publisher", volume.publisher());
    options.put("volume-set", volume.volumeSet());
    options.put("udf", volume.udfRevision().name().substring(1).replace('_', '.'));
    options.put("joliet", Boolean.toString(volume.joliet()));
    options.put("rockridge", Boolean.toString(volume.rockRidge()));
    options.put("udf-links", Boolean.toString(volume.udfLinks()));
    options.put("time", volume.time().map(Instant::toString).orElse(""));
    options.put("describe", Boolean.toString(budget.described()));
    return options;
  }
}
