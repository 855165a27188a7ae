package io.github.discio.cli.internal.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.discio.beam.internal.storage.Locations;
import io.github.discio.internal.storage.LocalPaths;
import io.github.discio.model.Hash;
import java.io.IOException;
import java.util.HexFormat;
import java.util.Locale;

/**
 * Gives a rerun the same job name as the run before it. The folder of expansions under {@code
 * --tempLocation} is named after the job, so the rerun reuses and clears what a killed run left.
 */
final class JobNames {
  private static final int HASH_BYTES = 8;

  private JobNames() {}

  /** A name of lower-case letters, digits and hyphens, as Dataflow demands. */
  static String of(JobKind job, String output) {
    byte[] digest = Hash.SHA256.newDigest().orElseThrow().digest(normalise(output).getBytes(UTF_8));
    return "discio-"
        + job.name().toLowerCase(Locale.ROOT).replace('_', '-')
        + "-"
        + HexFormat.of().formatHex(digest, 0, HASH_BYTES);
  }

  /** Resolves no link, because the output exists for the rerun but may not for the first run. */
  private static String normalise(String output) {
    try {
      return LocalPaths.isLocal(output)
          ? LocalPaths.location(LocalPaths.at(output).toAbsolutePath().normalize())
          : Locations.folder(output);
    } catch (IOException noFileName) {
      // The run reports this when it checks its output.
      return output;
    }
  }
}
