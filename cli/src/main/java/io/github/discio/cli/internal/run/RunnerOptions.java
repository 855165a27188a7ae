package io.github.discio.cli.internal.run;

import io.github.discio.cli.internal.arguments.BeamArguments;
import io.github.discio.internal.storage.LocalPaths;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.beam.sdk.options.PipelineOptions;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that choose and configure a runner. */
public final class RunnerOptions {
  /**
   * Turns off the DirectRunner's checks, which are meant for tests and encode every element several
   * times, and makes {@code run()} return at once.
   */
  private static final Map<String, String> DIRECT_DEFAULTS =
      Map.of("enforceImmutability", "false", "enforceEncodability", "false", "blockOnRun", "false");

  @Option(
      names = "--runner",
      paramLabel = "NAME",
      description = "direct (the default), flink or dataflow. Other Beam options pass through.")
  String runner = "direct";

  @Mixin BeamArguments beam = new BeamArguments();

  PipelineOptions pipelineOptions(JobKind job, String output) throws IOException {
    Map<String, String> defaults = new HashMap<>(DIRECT_DEFAULTS);
    defaults.put("runner", runner);
    defaults.put("appName", "discio-" + job.command);
    defaults.put("jobName", JobNames.of(job, output));
    if (FlinkSetup.isFlink(runner)) {
      defaults.putAll(FlinkSetup.defaults(beam));
    }
    return beam.options(defaults);
  }

  /** Lets the command reach these locations before it has a pipeline. */
  public void connect(List<String> locations) {
    if (!locations.stream().allMatch(LocalPaths::isLocal)) {
      beam.storage(locations);
    }
  }

  /** Whether the pipeline is to be saved as a Dataflow template instead of being run. */
  boolean createsTemplate() {
    return beam.value("templateLocation").filter(location -> !location.isEmpty()).isPresent();
  }
}
