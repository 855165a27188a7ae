package io.github.discio.cli.internal.run;

import static java.util.Objects.requireNonNull;

import io.github.discio.beam.internal.shared.Runners;
import io.github.discio.beam.internal.storage.UnfinishedFiles;
import io.github.discio.cli.internal.console.Console;
import io.github.discio.cli.internal.console.Interruption;
import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.PipelineResult;
import org.jspecify.annotations.Nullable;

/** Runs a pipeline on a thread of its own, so that it can be watched and stopped. */
final class Execution {
  private static final int TICK_MILLIS = 200;

  /** A run that ends within this many ticks shows no progress bar. */
  private static final int QUIET_TICKS = 5;

  private final Pipeline pipeline;
  private final Interruption interruption;
  private volatile @Nullable PipelineResult result;
  private volatile @Nullable DirectPacing pacing;

  Execution(Pipeline pipeline, Interruption interruption) {
    this.pipeline = pipeline;
    this.interruption = interruption;
  }

  boolean isDirect() {
    return Runners.isDirect(pipeline);
  }

  /**
   * Runs the pipeline. Returns why it did not finish, or empty if it did.
   *
   * @param whenDone receives the result if the pipeline finishes
   * @param tick is called a few times a second while it runs
   */
  Optional<String> run(Consumer<PipelineResult> whenDone, Runnable tick) throws IOException {
    UnfinishedFiles.startTracking();
    FutureTask<PipelineResult.State> running = new FutureTask<>(this::runToEnd);
    Thread thread = new Thread(running, "discio-pipeline");
    thread.setDaemon(true);
    thread.start();
    for (long ticks = 0; !interruption.isRequested(); ticks++) {
      try {
        PipelineResult.State state = running.get(TICK_MILLIS, TimeUnit.MILLISECONDS);
        if (state != PipelineResult.State.DONE) {
          // That is what the DirectRunner reports when one of its own threads has run out of
          // memory.
          return Optional.of(
              state.isTerminal() ? "the pipeline ended as " + state : Console.OUT_OF_MEMORY);
        }
        whenDone.accept(requireNonNull(result));
        return Optional.empty();
      } catch (TimeoutException notYet) {
        if (ticks >= QUIET_TICKS) {
          tick.run();
        }
      } catch (InterruptedException e) {
        break;
      } catch (ExecutionException e) {
        // After a signal, a failure is expected: an embedded Flink gets it too, and may stop first.
        if (!interruption.isRequested()) {
          throw new IllegalStateException("the pipeline failed", e.getCause());
        }
      }
    }
    return Optional.of(stop(running));
  }

  private PipelineResult.State runToEnd() {
    PipelineResult started = pipeline.run();
    pacing = DirectPacing.applyTo(started).orElse(null);
    result = started;
    return started.waitUntilFinish();
  }

  private String stop(Future<?> running) throws IOException {
    // Wait for the DirectRunner to start, which takes moments, or it could write after the cleanup.
    while (isDirect() && result == null && !running.isDone()) {
      LockSupport.parkNanos(1_000_000);
    }
    PipelineResult started = result;
    if (started != null) {
      started.cancel();
    }
    DirectPacing paced = pacing;
    if (paced != null) {
      paced.stopWorkers();
    }
    UnfinishedFiles.deleteAll();
    return "interrupted; "
        + (started == null ? "a job on a cluster runs on until it is cancelled there; " : "")
        + "run the same command to go on";
  }
}
