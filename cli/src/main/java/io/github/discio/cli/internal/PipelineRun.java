package io.github.discio.cli.internal;

import io.github.discio.beam.internal.Outputs;
import io.github.discio.internal.io.LocalPaths;
import io.github.discio.internal.io.Problems;
import io.github.discio.internal.io.Terminal;
import io.github.discio.model.Problem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.PipelineResult;
import org.apache.beam.sdk.io.TextIO;
import org.apache.beam.sdk.options.PipelineOptions;
import org.apache.beam.sdk.transforms.Flatten;
import org.apache.beam.sdk.transforms.MapElements;
import org.apache.beam.sdk.values.PCollection;
import org.apache.beam.sdk.values.PCollectionList;
import org.apache.beam.sdk.values.TypeDescriptors;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Builds the pipeline of a command, runs it, and brings its problems to the console. */
final class PipelineRun {
  /** The DirectRunner's checks are for tests: they encode every element several times. */
  private static final Map<String, String> DIRECT_DEFAULTS =
      Map.of("enforceImmutability", "false", "enforceEncodability", "false", "blockOnRun", "false");

  interface Wiring {
    /** Applies the transforms, and returns their problems. */
    List<PCollection<Problem>> apply(Pipeline pipeline);
  }

  @Option(
      names = "--runner",
      paramLabel = "NAME",
      description = "direct (the default), flink or dataflow. Other Beam options pass through.")
  String runner = "direct";

  @Mixin BeamArguments beam = new BeamArguments();

  /**
   * Runs to the end. Workers in other processes leave their problems in {@code folder} meanwhile.
   */
  void run(String command, String folder, Console console, Wiring wiring) throws IOException {
    Map<String, String> defaults = new HashMap<>(DIRECT_DEFAULTS);
    defaults.put("runner", runner);
    defaults.put("appName", "discio-" + command);
    if (FlinkSetup.isFlink(runner)) {
      defaults.putAll(FlinkSetup.defaults(beam));
    }
    PipelineOptions options = beam.options(defaults);
    Pipeline pipeline = UsageException.checking(() -> Pipeline.create(options));
    PCollection<Problem> problems =
        PCollectionList.of(UsageException.checking(() -> wiring.apply(pipeline)))
            .apply("JoinProblems", Flatten.pCollections());
    if (beam.value("templateLocation").filter(location -> !location.isEmpty()).isPresent()) {
      writeTemplate(problems, folder);
    } else {
      await(problems, options, folder, console);
    }
  }

  /** A template's jobs run later and have no console, so they list their problems in a file. */
  private static void writeTemplate(PCollection<Problem> problems, String folder) {
    String file = Outputs.folder(Outputs.absolute(folder)) + "discio-problems.txt";
    problems
        .apply(
            "DescribeProblems",
            MapElements.into(TypeDescriptors.strings())
                .via(problem -> Terminal.safe(problem.toString())))
        .apply("WriteProblems", TextIO.write().to(file).withoutSharding());
    problems.getPipeline().run();
  }

  private static void await(
      PCollection<Problem> problems, PipelineOptions options, String folder, Console console)
      throws IOException {
    try {
      checkOutput(folder);
    } catch (IOException e) {
      console.report(Problems.of(folder, null, e));
      return;
    }
    ExpansionCleanup cleanup = new ExpansionCleanup(options, console);
    try (cleanup;
        ProblemRelay relay =
            new ProblemRelay(Outputs.folder(Outputs.absolute(folder)), console::report)) {
      relay.send(problems);
      PipelineResult result = problems.getPipeline().run();
      DirectPacing.applyTo(result);
      PipelineResult.State state = result.waitUntilFinish();
      if (state == PipelineResult.State.DONE) {
        relay.expectAllOf(result);
      } else {
        console.fail("the pipeline ended as " + state);
      }
    }
  }

  /** Finds an output that cannot be a folder before any image is read. It makes nothing. */
  private static void checkOutput(String folder) throws IOException {
    if (!LocalPaths.isLocal(folder)) {
      Outputs.names(Outputs.folder(folder));
      return;
    }
    Path existing = LocalPaths.at(folder).toAbsolutePath();
    while (existing != null && !Files.exists(existing, LinkOption.NOFOLLOW_LINKS)) {
      existing = existing.getParent();
    }
    if (existing != null && !Files.isDirectory(existing)) {
      throw new IOException(
          "nothing is written, because " + LocalPaths.location(existing) + " is not a folder");
    }
  }
}
