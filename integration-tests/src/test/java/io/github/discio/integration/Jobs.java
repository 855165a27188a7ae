package io.github.discio.integration;

import io.github.discio.beam.DiscBatch;
import io.github.discio.beam.DiscFile;
import io.github.discio.beam.DiscIO;
import io.github.discio.beam.Read;
import io.github.discio.beam.ReadResult;
import io.github.discio.beam.Write;
import io.github.discio.model.Problem;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Function;
import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.io.FileSystems;
import org.apache.beam.sdk.options.PipelineOptions;
import org.apache.beam.sdk.options.PipelineOptionsFactory;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.transforms.ParDo;
import org.apache.beam.sdk.values.PBegin;
import org.apache.beam.sdk.values.PCollection;

/** Runs pipelines in this JVM, one at a time, with the options of a store. Returns problems. */
final class Jobs {
  private static final Queue<Problem> PROBLEMS = new ConcurrentLinkedQueue<>();

  private final PipelineOptions options;

  Jobs(List<String> args) {
    options = PipelineOptionsFactory.fromArgs(args.toArray(String[]::new)).create();
    FileSystems.setDefaultPipelineOptions(options);
  }

  Pipeline pipeline() {
    return Pipeline.create(options);
  }

  List<Problem> extract(String images, String folder, boolean overwrite) {
    return run(
        DiscIO.read().from(images),
        files ->
            files
                .apply(DiscIO.extract().to(folder).withOverwrite(overwrite).withErrorsAsProblems())
                .problems());
  }

  List<Problem> migrate(String images, String folder) {
    return run(
        DiscIO.read().from(images),
        files -> files.apply(DiscIO.write().to(folder).withErrorsAsProblems()).problems());
  }

  /** As {@code migrate --archive} does it. */
  List<Problem> archive(String images, String folder) {
    PROBLEMS.clear();
    Pipeline pipeline = pipeline();
    ReadResult read =
        pipeline.apply(
            DiscIO.read()
                .from(images)
                .withWhole(true)
                .withKeepFolders(true)
                .withoutImagesHeldIn(folder)
                .withErrorsAsProblems()
                .withResult());
    Write<DiscBatch> write =
        DiscIO.writeBatches()
            .to(folder)
            .withOutcomes(read.outcomes())
            .withAppend(true)
            .withDescribe(true)
            .withErrorsAsProblems();
    read.problems().apply("KeepReadProblems", ParDo.of(new KeepFn()));
    return finish(read.batches().apply(write).problems());
  }

  List<Problem> audit(String images, String folder) {
    PROBLEMS.clear();
    return finish(
        pipeline()
            .apply(
                DiscIO.audit(DiscIO.read().from(images)).withVolumes(folder).withErrorsAsProblems())
            .problems());
  }

  List<Problem> pack(String folder, String volume) {
    return run(
        DiscIO.readFolder().from(folder),
        files -> files.apply(DiscIO.write().toFile(volume).withErrorsAsProblems()).problems());
  }

  private List<Problem> run(
      Read<PBegin> read, Function<PCollection<DiscFile>, PCollection<Problem>> write) {
    PROBLEMS.clear();
    Pipeline pipeline = pipeline();
    ReadResult result = pipeline.apply(read.withErrorsAsProblems().withResult());
    result.problems().apply("KeepReadProblems", ParDo.of(new KeepFn()));
    return finish(write.apply(result.files()));
  }

  private static List<Problem> finish(PCollection<Problem> problems) {
    problems.apply("KeepWriteProblems", ParDo.of(new KeepFn()));
    problems.getPipeline().run().waitUntilFinish();
    return List.copyOf(PROBLEMS);
  }

  private static final class KeepFn extends DoFn<Problem, Void> {
    @ProcessElement
    public void process(@Element Problem problem) {
      PROBLEMS.add(problem);
    }
  }
}
