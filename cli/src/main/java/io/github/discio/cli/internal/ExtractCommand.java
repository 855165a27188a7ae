package io.github.discio.cli.internal;

import io.github.discio.beam.DiscIO;
import io.github.discio.beam.FilesResult;
import io.github.discio.beam.ReadResult;
import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = "Write the files of images to DIR/<image's file name>/<path>.",
    footer = "%nExample: discio extract archive/ -o files --include '**.tif'")
final class ExtractCommand implements Task {
  @Mixin ImageSource images = new ImageSource();
  @Mixin PipelineRun run = new PipelineRun();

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
    run.run(
        PipelineRun.Job.EXTRACT,
        output,
        console,
        pipeline -> {
          ReadResult read = images.read(pipeline);
          FilesResult written =
              read.batches()
                  .apply(
                      DiscIO.extractBatches()
                          .to(output)
                          .withOverwrite(overwrite)
                          .withErrorsAsProblems());
          return new PipelineRun.Ends(read, written.problems(), null);
        });
  }
}
