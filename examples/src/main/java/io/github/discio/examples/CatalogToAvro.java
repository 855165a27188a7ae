package io.github.discio.examples;

import io.github.discio.beam.DiscIO;
import org.apache.beam.sdk.Pipeline;

/** Lists every entry of some disc images as Avro, with the SHA-256 digest of each file. */
public final class CatalogToAvro {
  private CatalogToAvro() {}

  public static void main(String[] args) {
    ExampleOptions options = ExampleOptions.parse(args);

    // No step here needs single records, and batches cost a runner far less.
    Pipeline pipeline = Pipeline.create(options);
    pipeline
        .apply(DiscIO.read().from(options.getImages()).withResult())
        .batches()
        .apply(DiscIO.catalogBatches().to(options.getOutput()));
    pipeline.run().waitUntilFinish();
  }
}
