package io.github.discio.cli.internal.commands;

import io.github.discio.beam.Catalog;
import io.github.discio.beam.CatalogResult;
import io.github.discio.beam.DiscIO;
import io.github.discio.beam.ReadResult;
import io.github.discio.cli.internal.arguments.ImageSource;
import io.github.discio.cli.internal.console.Console;
import io.github.discio.cli.internal.run.JobKind;
import io.github.discio.cli.internal.run.JobOutputs;
import io.github.discio.cli.internal.run.PipelineRun;
import io.github.discio.cli.internal.run.RunnerOptions;
import io.github.discio.model.Hash;
import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = "List the entries of images with their digests, in DIR/catalog*.FORMAT.",
    footer = "%nExample: discio catalog archive/ -o catalog --format csv")
public final class CatalogCommand implements Task {
  @Mixin ImageSource images = new ImageSource();
  @Mixin RunnerOptions runner = new RunnerOptions();

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "DIR",
      description = "The folder to write to.")
  String output = "";

  @Option(names = "--format", paramLabel = "FORMAT", description = "${bundle:choices.format}.")
  Catalog.Format format = Catalog.Format.AVRO;

  @Option(
      names = "--hash",
      paramLabel = "ALG",
      description = "sha256 (the default), sha512, sha1, md5 or none.")
  Hash hash = Hash.SHA256;

  @Option(names = "--overwrite", description = "Replace another catalog of this format.")
  boolean overwrite;

  @Override
  public void run(Console console) throws IOException {
    new PipelineRun(JobKind.CATALOG, output, console)
        .run(
            runner,
            pipeline -> {
              ReadResult read = pipeline.apply(images.transform(console).withResult());
              CatalogResult written =
                  read.batches()
                      .apply(
                          DiscIO.catalogBatches()
                              .to(output)
                              .withFormat(format)
                              .withHash(hash)
                              .withOverwrite(overwrite)
                              .withErrorsAsProblems());
              return JobOutputs.of(read, written.problems()).withStrict(images.isStrict());
            });
  }
}
