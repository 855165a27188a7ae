package io.github.discio.cli.internal.run;

import io.github.discio.beam.DiscIO;
import io.github.discio.beam.internal.storage.Locations;
import io.github.discio.beam.internal.storage.PipelineContext;
import io.github.discio.beam.internal.storage.Store;
import io.github.discio.cli.internal.arguments.UsageException;
import io.github.discio.cli.internal.console.Console;
import io.github.discio.cli.internal.console.Interruption;
import io.github.discio.cli.internal.report.RunReport;
import io.github.discio.internal.problem.IoProblem;
import io.github.discio.internal.problem.Problems;
import io.github.discio.internal.storage.LocalPaths;
import io.github.discio.internal.text.Terminal;
import io.github.discio.model.Problem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import java.util.function.Function;
import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.io.TextIO;
import org.apache.beam.sdk.options.PipelineOptions;
import org.apache.beam.sdk.transforms.MapElements;
import org.apache.beam.sdk.values.PCollection;
import org.apache.beam.sdk.values.TypeDescriptors;

/** One run of a pipeline command, from building the pipeline to printing the summary. */
public final class PipelineRun {
  private static final Duration STOP_TIMEOUT = Duration.ofSeconds(60);

  private final JobKind job;
  private final String folder;
  private final Console console;

  /**
   * {@code folder} is the output folder. It also receives the report and remote workers' events.
   */
  public PipelineRun(JobKind job, String folder, Console console) {
    this.job = job;
    this.folder = folder;
    this.console = console;
  }

  /** Builds the pipeline with {@code wiring}, and runs it to its end. */
  public void run(RunnerOptions runner, Function<Pipeline, JobOutputs> wiring) throws IOException {
    PipelineOptions options = runner.pipelineOptions(job, folder);
    Pipeline pipeline = UsageException.checking(() -> Pipeline.create(options));
    JobOutputs outputs = UsageException.checking(() -> wiring.apply(pipeline));

    if (runner.createsTemplate()) {
      writeTemplate(outputs.allProblems());
      return;
    }
    try {
      checkOutput();
    } catch (IOException e) {
      console.report(Problems.of(folder, e));
      return;
    }
    RunReport report =
        new RunReport(job.command, Locations.absolute(folder), outputs.written() != null);
    try (Interruption interruption = new Interruption(STOP_TIMEOUT)) {
      try {
        new RunMonitor(job, report, console, PipelineContext.of(options))
            .run(new Execution(pipeline, interruption), outputs, folder);
      } catch (IOException | RuntimeException | OutOfMemoryError e) {
        report.unfinished(Console.describe(e));
        throw e;
      } finally {

        deleteExpansions(options);
        RunSummary.write(job, report, folder, console);
      }
    }
  }

  private void deleteExpansions(PipelineOptions options) {
    try {
      DiscIO.deleteExpandedImages(options);
    } catch (IOException e) {
      console.report(
          IoProblem.IO_FAILED.warning(
              Objects.requireNonNullElse(
                  options.getTempLocation(), System.getProperty("java.io.tmpdir")),
              "expanded images may be left behind: " + Problems.describe(e)));
    }
  }

  /** A template's jobs run later and have no console, so they list their problems in a file. */
  private void writeTemplate(PCollection<Problem> problems) {
    String file = Locations.folder(Locations.absolute(folder)) + "discio-problems.txt";
    problems
        .apply(
            "DescribeProblems",
            MapElements.into(TypeDescriptors.strings())
                .via(problem -> Terminal.safe(problem.toString())))
        .apply("WriteProblems", TextIO.write().to(file).withoutSharding());
    problems.getPipeline().run();
  }

  /** Fails before any image is read if the output cannot be a folder. Creates nothing. */
  private void checkOutput() throws IOException {
    if (!LocalPaths.isLocal(folder)) {
      Store.of(folder).names(Locations.folder(folder));
      return;
    }
    Path existing = LocalPaths.at(folder).toAbsolutePath();
    while (existing != null && !Files.exists(existing, LinkOption.NOFOLLOW_LINKS)) {
      existing = existing.getParent();
    }
    if (existing != null && !Files.isDirectory(existing)) {
      throw new IOException(
          (job == JobKind.AUDIT ? "" : "nothing is written, because ")
              + LocalPaths.location(existing)
              + " is not a folder");
    }
  }
}
