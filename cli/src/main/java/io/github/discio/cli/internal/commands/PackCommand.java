package io.github.discio.cli.internal.commands;

import io.github.discio.beam.DiscBatch;
import io.github.discio.beam.DiscIO;
import io.github.discio.beam.ReadResult;
import io.github.discio.beam.Write;
import io.github.discio.beam.internal.storage.Locations;
import io.github.discio.cli.internal.arguments.PathOptions;
import io.github.discio.cli.internal.arguments.UsageException;
import io.github.discio.cli.internal.arguments.VolumeSink;
import io.github.discio.cli.internal.console.Console;
import io.github.discio.cli.internal.run.JobKind;
import io.github.discio.cli.internal.run.JobOutputs;
import io.github.discio.cli.internal.run.PipelineRun;
import io.github.discio.cli.internal.run.RunnerOptions;
import java.io.IOException;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "Write a folder as one bridge volume, or as several of a capacity.",
    footer =
        "%nExamples: discio pack photos -o photos.iso%n          discio pack photos -o volumes"
            + " --capacity dvd")
public final class PackCommand implements Task {
  @Parameters(paramLabel = "FOLDER", description = "A path or URI.")
  String folder = "";

  @Mixin PathOptions paths = new PathOptions();
  @Mixin VolumeSink volumes = new VolumeSink();
  @Mixin RunnerOptions runner = new RunnerOptions();

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "FILE.iso|DIR",
      description = "The volume, or a folder for numbered volumes.")
  String output = "";

  @Override
  public void run(Console console) throws IOException {
    boolean single = output.toLowerCase(Locale.ROOT).endsWith(".iso");
    String absolute = UsageException.checking(() -> Locations.absolute(output));
    new PipelineRun(
            JobKind.PACK,
            single ? absolute.substring(0, absolute.lastIndexOf('/') + 1) : output,
            console)
        .run(
            runner,
            pipeline -> {
              Write<DiscBatch> write =
                  single ? volumes.write().toFile(output) : volumes.write().to(output);
              ReadResult read =
                  pipeline.apply(
                      DiscIO.readFolder()
                          .from(folder)
                          .withOptions(paths.options())
                          .withErrorsAsProblems()
                          .withResult());
              return JobOutputs.of(read, read.batches().apply(write));
            });
  }
}
