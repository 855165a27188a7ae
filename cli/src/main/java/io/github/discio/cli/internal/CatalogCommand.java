package io.github.discio.cli.internal;

import io.github.discio.beam.Catalog;
import io.github.discio.beam.CatalogResult;
import io.github.discio.beam.DiscIO;
import io.github.discio.beam.ReadResult;
import io.github.discio.model.Hash;
import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = "List the entries of images with their digests, in DIR/catalog*.FORMAT.",
    footer = "%nExample: discio catalog archive/ -o catalog --format csv")
final class CatalogCommand implements Task {
  @Mixin ImageSource images = new ImageSource();
  @Mixin PipelineRun run = new PipelineRun();

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "DIR",
      description = "The folder to write to.")
  String output = "";

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "avro (the default), jsonl or csv.")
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
    run.run(
        PipelineRun.Job.CATALOG,
        output,
        console,
        pipeline -> {
          ReadResult read = images.read(pipeline);
          CatalogResult written =
              read.batches()
                  .apply(
                      DiscIO.catalogBatches()
                          .to(output)
                          .withFormat(format)
                          .withHash(hash)
                          .withOverwrite(overwrite)
                          .withErrorsAsProblems());
          return new PipelineRun.Ends(read, written.problems(), null);
        });
  }
}
