package io.github.discio.cli.internal.run;

import io.github.discio.beam.internal.storage.Locations;
import io.github.discio.beam.internal.storage.PipelineContext;
import io.github.discio.cli.internal.console.Console;
import io.github.discio.cli.internal.console.Progress;
import io.github.discio.cli.internal.report.RunEvent;
import io.github.discio.cli.internal.report.RunReport;
import java.io.IOException;
import java.util.Optional;

/** Follows a running pipeline: prints its problems, shows its progress and fills its report. */
final class RunMonitor {
  private final JobKind job;
  private final RunReport report;
  private final Console console;
  private final PipelineContext context;

  RunMonitor(JobKind job, RunReport report, Console console, PipelineContext context) {
    this.context = context;
    this.job = job;
    this.report = report;
    this.console = console;
  }

  /** Adds the steps that relay events through {@code folder}, and runs the pipeline to its end. */
  void run(Execution execution, JobOutputs outputs, String folder) throws IOException {
    try (EventRelay relay =
            new EventRelay(Locations.folder(Locations.absolute(folder)), this::onEvent);
        Progress progress = new Progress(console)) {
      if (outputs.readProblems() != null) {
        relay.send("ReadProblems", outputs.readProblems(), RunEvent.ProblemFound::new);
      }
      relay.send(
          "Problems", outputs.laterProblems(), problem -> new RunEvent.ProblemFound(problem, true));
      relay.send("Images", outputs.outcomes(), RunEvent::of);
      if (outputs.written() != null) {
        relay.send("Volumes", outputs.written().volumes(), RunEvent::of);
        relay.send("HeldImages", outputs.written().alreadyHeld(), RunEvent::of);
      }
      if (!execution.isDirect()) {
        relay.addSharedFolderProbe(outputs.outcomes().getPipeline());
      }
      Optional<String> failure;
      try {
        failure = execution.run(relay::expectFilesOf, () -> update(progress, execution.isDirect()));
      } catch (RuntimeException | OutOfMemoryError e) {
        if (!Console.describe(e).equals(Console.OUT_OF_MEMORY)) {
          throw e;
        }
        failure = Optional.of(Console.OUT_OF_MEMORY);
      }
      failure.ifPresent(report::unfinished);
      failure.ifPresent(console::fail);
      failure
          .filter(Console.OUT_OF_MEMORY::equals)
          .flatMap(unused -> report.blameForHeap())
          .map(RunEvent.ProblemFound::new)
          .ifPresent(this::onEvent);
    }
  }

  private void onEvent(RunEvent event) {
    report.add(event);
    if (event instanceof RunEvent.ProblemFound found) {
      console.report(found.problem());
    }
  }

  private void update(Progress progress, boolean direct) {
    long copied = context.bytesCopied();
    if (copied == 0) {
      progress.update(direct ? "indexing" : "running", report.bytes(), Progress.UNKNOWN);
    } else {
      progress.update(job.stage, copied, Math.max(copied, report.bytes()));
    }
  }
}
