package io.github.discio.cli.internal.commands;

import io.github.discio.beam.DiscIO;
import io.github.discio.beam.FilesResult;
import io.github.discio.beam.ReadResult;
import io.github.discio.cli.internal.arguments.ImageSource;
import io.github.discio.cli.internal.console.Console;
import io.github.discio.cli.internal.run.JobKind;
import io.github.discio.cli.internal.run.JobOutputs;
import io.github.discio.cli.internal.run.PipelineRun;
import io.github.discio.cli.internal.run.RunnerOptions;
import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = "Write the files of images to DIR/<image's file name>/<path>.",
    footer = "%nExample: discio extract archive/ -o files --include '**.tif'")
public final class ExtractCommand implements Task {
  @Mixin ImageSource images = new ImageSource();
  @Mixin RunnerOptions runner = new RunnerOptions();

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "DIR",
      description = "The folder to write to.")
  String output = "";

  @Option(names = "--overwrite", description = "Replace files that are there with other bytes.")
  boolean overwrite;

  @Override
  public void run(Console console) throws IOException {
    new PipelineRun(JobKind.EXTRACT, output, console)
        .run(
            runner,
            pipeline -> {
              ReadResult read =
                  pipeline.apply(images.transform(console).withManifestDigests(true).withResult());
              FilesResult written =
                  read.batches()
                      .apply(
                          DiscIO.extractBatches()
                              .to(output)
                              .withOverwrite(overwrite)
                              .withErrorsAsProblems());
              return JobOutputs.of(read, written.problems()).withStrict(images.isStrict());
            });
  }
}
