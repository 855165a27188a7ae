package example;

import io.github.discio.beam.DiscIO;
import org.apache.beam.sdk.Pipeline;

/** Copies the files of some images into volumes. */
public final class Repack {
  private Repack() {}

  public static void main(String[] args) {
    Pipeline pipeline = Pipeline.create();
    pipeline.apply(DiscIO.read().from(args[0])).apply(DiscIO.write().to(args[1]));
    pipeline.run().waitUntilFinish();
  }
}
