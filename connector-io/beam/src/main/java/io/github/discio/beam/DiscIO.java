package io.github.discio.beam;

import io.github.discio.beam.internal.storage.PipelineContext;
import java.io.IOException;
import org.apache.beam.sdk.io.FileIO;
import org.apache.beam.sdk.options.PipelineOptions;
import org.apache.beam.sdk.values.PBegin;
import org.apache.beam.sdk.values.PCollection;

/**
 * Transforms that read ISO 9660 and UDF images in parallel, and write UDF bridge volumes.
 *
 * <h2>Reading</h2>
 *
 * <pre>{@code
 * PCollection<DiscFile> files =
 *     pipeline.apply(DiscIO.read().from("s3://archive/*.iso").withPaths("**.tif"));
 * }</pre>
 *
 * <p>A {@link DiscFile} says where its bytes lie and never holds them, so a 40 GB file is a small
 * element. The step that wants the bytes calls {@link DiscFile#open()}. Directories and links are
 * records too.
 *
 * <h2>Windows and timestamps</h2>
 *
 * <p>Every collection is bounded and in the global window. Sources stamp their records with the
 * earliest timestamp that there is, as {@code TextIO} does, so {@code WithTimestamps} can give them
 * any other. {@link #readFiles()}, {@link #digest()} and {@link #chunk()} stamp an output no later
 * than the input that it came from. The timestamps of what the sinks yield are unspecified.
 *
 * <h2>Writing</h2>
 *
 * <pre>{@code
 * WriteResult result = files.apply(DiscIO.write().to("out").withCapacity(Capacity.BD_25));
 * }</pre>
 *
 * <p>Volumes are planned and laid out from metadata alone; then each byte is read once, hashed and
 * written. {@link #extract()} writes plain files instead.
 *
 * <h2>An archive that grows</h2>
 *
 * <pre>{@code
 * ReadResult read = pipeline.apply(
 *     DiscIO.read().from("in").withKeepFolders(true).withoutImagesHeldIn("out").withResult());
 * read.batches().apply(
 *     DiscIO.writeBatches().to("out").withOutcomes(read.outcomes()).withAppend(true).withDescribe(true));
 * }</pre>
 *
 * <p>A later pipeline proves the result with {@code
 * DiscIO.audit(DiscIO.read().from("in")).withVolumes("out")}.
 *
 * <h2>Chunks, digests and catalogs</h2>
 *
 * <pre>{@code
 * PCollection<DiscChunk> chunks = files.apply(DiscIO.chunk().withChunkSize(8 << 20));
 * PCollection<DiscFile> hashed = files.apply(DiscIO.digest()).files();
 * files.apply(DiscIO.catalog().to("catalog"));
 * }</pre>
 *
 * <p>A later pipeline gets the records back from {@link #readCatalog()}.
 *
 * <h2>Compressed images</h2>
 *
 * <p>An image that is compressed with gzip, bzip2, xz or zstd is expanded once into the job's
 * {@code tempLocation}, or without one, by each JVM that needs it into {@code java.io.tmpdir}.
 * Records name the compressed file, so they outlast the expansion. Delete it when the job has
 * ended:
 *
 * <pre>{@code
 * try {
 *   pipeline.run().waitUntilFinish();
 * } finally {
 *   DiscIO.deleteExpandedImages(pipeline.getOptions());
 * }
 * }</pre>
 *
 * <h2>Errors</h2>
 *
 * <p>Warnings are logged and counted. An error, which means that something cannot be delivered,
 * fails the pipeline with a {@link ProblemException}, unless the transform was given a bad-record
 * handler. Then it costs only the file or directory that it touches.
 *
 * <h2>Millions of files</h2>
 *
 * <p>Where no step of yours needs single records, take {@link ReadResult#batches()} from {@link
 * Read#withResult()}, and hand them to {@link #writeBatches()} or another of its kind.
 */
public final class DiscIO {
  private DiscIO() {}

  /** Reads the images that {@link Read#from} names. */
  public static Read<PBegin> read() {
    return Read.of(Read.Source.PATTERNS);
  }

  /**
   * Reads the images of a bounded collection, as {@link FileIO#readMatches()} yields them. Every
   * file is tried, and the files of one image count once.
   */
  public static Read<PCollection<FileIO.ReadableFile>> readFiles() {
    return Read.of(Read.Source.MATCHED_FILES);
  }

  /**
   * Reads the plain files, directories and links below the folders that {@link Read#from} names.
   */
  public static Read<PBegin> readFolder() {
    return Read.of(Read.Source.FOLDERS);
  }

  /** Writes records into volumes, each at its {@link DiscFile#destination()}. */
  public static Write<DiscFile> write() {
    return Write.of(false);
  }

  /** Does what {@link #write()} does, for batches. */
  public static Write<DiscBatch> writeBatches() {
    return Write.of(true);
  }

  /** Writes records as plain files below a folder, each at its {@link DiscFile#destination()}. */
  public static Extract<DiscFile> extract() {
    return Extract.of(false);
  }

  /** Does what {@link #extract()} does, for batches. */
  public static Extract<DiscBatch> extractBatches() {
    return Extract.of(true);
  }

  /** Cuts files into references to ranges of bounded size, which spread over the workers. */
  public static Chunk<DiscFile> chunk() {
    return Chunk.of(false);
  }

  /** Does what {@link #chunk()} does, for batches. */
  public static Chunk<DiscBatch> chunkBatches() {
    return Chunk.of(true);
  }

  /** Reads the content of records, and gives each its {@link DiscFile#digest()}. */
  public static Digest<DiscFile> digest() {
    return Digest.of(false);
  }

  /** Does what {@link #digest()} does, for batches. */
  public static Digest<DiscBatch> digestBatches() {
    return Digest.of(true);
  }

  /** Writes records with their digests as Avro, JSON Lines or CSV. */
  public static Catalog<DiscFile> catalog() {
    return Catalog.of(false);
  }

  /** Does what {@link #catalog()} does, for batches. */
  public static Catalog<DiscBatch> catalogBatches() {
    return Catalog.of(true);
  }

  /** Reads the Avro catalogs that {@link ReadCatalog#from} names, as records that still open. */
  public static ReadCatalog readCatalog() {
    return ReadCatalog.of();
  }

  /**
   * Proves that every file of the images that a read names is on a volume, with the same digest.
   */
  public static Audit audit(Read<PBegin> sources) {
    return Audit.of(sources);
  }

  /** Checks the images that {@link Verify#from} names, each by itself. */
  public static Verify verify() {
    return Verify.of();
  }

  /**
   * Deletes the images that a job expanded, which lie in {@code discio-expanded-<jobName>} in its
   * {@code tempLocation}. Without that option it deletes those in this JVM's own temporary folder.
   * A JVM deletes the local files that it made when it exits, but never remote ones.
   */
  public static void deleteExpandedImages(PipelineOptions options) throws IOException {
    PipelineContext.deleteExpansions(options);
  }
}
