package io.github.discio.cli.internal.arguments;

import io.github.discio.beam.DiscBatch;
import io.github.discio.beam.DiscIO;
import io.github.discio.beam.Write;
import io.github.discio.model.Hash;
import io.github.discio.options.Capacity;
import io.github.discio.options.UdfRevision;
import io.github.discio.options.VolumeOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options for writing volumes. */
public final class VolumeSink {
  @Option(
      names = "--capacity",
      paramLabel = "SIZE",
      description =
          "cd, dvd, dvd-dl, bd25 (the default), bd50, bd100, or bytes such as 700M or 4GiB.")
  @Nullable Capacity capacity;

  @Option(
      names = "--hash",
      paramLabel = "ALG",
      description = "sha256 (the default), sha512, sha1, md5 or none.")
  Hash hash = Hash.SHA256;

  @Option(
      names = "--label",
      paramLabel = "TEXT",
      description = "The label, with {n} for the volume's number. Default: ${DEFAULT-VALUE}.")
  String label = VolumeOptions.defaults().label();

  @Option(names = "--publisher", paramLabel = "TEXT", description = "The publisher to record.")
  String publisher = "";

  @Option(
      names = "--volume-set",
      paramLabel = "TEXT",
      description = "The name of the collection to record.")
  String volumeSet = "";

  @Option(names = "--udf", paramLabel = "REVISION", description = "1.02 (the default) or 2.01.")
  String udf = "1.02";

  @Option(names = "--no-joliet", description = "Leave out the Joliet tree.")
  boolean noJoliet;

  @Option(
      names = {"--no-rockridge", "--no-rock-ridge"},
      description = "Leave out Rock Ridge.")
  boolean noRockRidge;

  @Option(
      names = "--no-udf-links",
      description =
          "Keep links and special files out of the UDF tree, which 7-Zip otherwise refuses.")
  boolean noUdfLinks;

  @Option(
      names = "--overwrite",
      description = "Replace the volumes of another job, once all new ones are whole.")
  boolean overwrite;

  @Option(
      names = "--describe",
      description = "Put on each volume its manifest, and a text that describes its discs.")
  boolean describe;

  public boolean overwrites() {
    return overwrite;
  }

  public Write<DiscBatch> write() {
    UdfRevision revision =
        switch (udf) {
          case "1.02" -> UdfRevision.V1_02;
          case "2.01" -> UdfRevision.V2_01;
          default -> throw new UsageException("--udf must be 1.02 or 2.01, but was '" + udf + "'");
        };
    VolumeOptions options =
        VolumeOptions.defaults()
            .withLabel(label)
            .withPublisher(publisher)
            .withVolumeSet(volumeSet)
            .withUdfRevision(revision)
            .withUdfLinks(!noUdfLinks)
            .withJoliet(!noJoliet)
            .withRockRidge(!noRockRidge);
    Write<DiscBatch> write =
        DiscIO.writeBatches()
            .withOptions(options)
            .withHash(hash)
            .withOverwrite(overwrite)
            .withDescribe(describe)
            .withErrorsAsProblems();
    return capacity == null ? write : write.withCapacity(capacity);
  }
}
