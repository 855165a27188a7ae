package io.github.discio.examples;

import io.github.discio.beam.DiscFile;
import io.github.discio.beam.DiscIO;
import io.github.discio.options.Capacity;
import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.transforms.Filter;
import org.apache.beam.sdk.transforms.MapElements;
import org.apache.beam.sdk.values.TypeDescriptor;

/**
 * Gathers the TIFF files of some disc images into DVD-sized volumes, below a folder named {@code
 * tiff}. Empty ones are left out. The bytes of other files are never read.
 */
public final class RepackByType {
  private RepackByType() {}

  public static void main(String[] args) {
    ExampleOptions options = ExampleOptions.parse(args);

    Pipeline pipeline = Pipeline.create(options);
    pipeline
        .apply(DiscIO.read().from(options.getImages()).withPaths("**.tif", "**.TIF"))
        .apply(Filter.by(file -> file.size() > 0))
        .apply(
            MapElements.into(TypeDescriptor.of(DiscFile.class))
                .via(file -> file.withDestination("tiff/" + file.destination())))
        .apply(DiscIO.write().to(options.getOutput()).withCapacity(Capacity.DVD));
    pipeline.run().waitUntilFinish();
  }
}
