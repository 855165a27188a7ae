package io.github.discio.beam;

import io.github.discio.model.Problem;
import java.io.IOException;
import java.util.Map;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.transforms.ParDo;
import org.apache.beam.sdk.values.PCollection;

/** The volumes of a write, and where each record went. */
public final class WriteResult extends Result {
  private final PCollection<WrittenVolume> volumes;
  private final boolean dryRun;
  private final Lazy<PCollection<DiscFile>> files;

  WriteResult(PCollection<WrittenVolume> volumes, PCollection<Problem> problems, boolean dryRun) {
    super(problems, Map.of("volumes", volumes));
    this.volumes = volumes;
    this.dryRun = dryRun;
    this.files =
        new Lazy<>(
            () ->
                volumes
                    .apply(volumes.getName() + "/Files", ParDo.of(new ReadBackFn()))
                    .setCoder(DiscFileSchema.coder()));
  }

  /** Each volume of the job, whether this run or an earlier one wrote it. */
  public PCollection<WrittenVolume> volumes() {
    return volumes;
  }

  /**
   * The records with their {@link DiscFile#volume()} and {@link DiscFile#digest()}, read back from
   * the catalogs. A folder that spans volumes appears once for each.
   */
  public PCollection<DiscFile> files() {
    if (dryRun) {
      throw new IllegalStateException(
          "files() does not go with withDryRun(), which writes no catalog");
    }
    return files.get();
  }

  private static final class ReadBackFn extends DoFn<WrittenVolume, DiscFile> {
    @ProcessElement
    public void process(@Element WrittenVolume volume, OutputReceiver<DiscFile> out)
        throws IOException {
      AvroCatalog.read(volume.catalog(), out::output);
    }
  }
}
