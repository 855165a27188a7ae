package io.github.discio.beam.internal.read;

import io.github.discio.beam.DiscBatch;
import io.github.discio.beam.DiscFile;
import io.github.discio.beam.ImageOutcome;
import io.github.discio.beam.internal.archive.Holdings;
import io.github.discio.beam.internal.archive.VolumeFiles;
import io.github.discio.beam.internal.element.Coders;
import io.github.discio.beam.internal.element.DiscFileSchema;
import io.github.discio.beam.internal.shared.Batches;
import io.github.discio.beam.internal.shared.ErrorPolicy;
import io.github.discio.beam.internal.shared.Lazy;
import io.github.discio.beam.internal.shared.Reporter;
import io.github.discio.beam.internal.shared.Shuffles;
import io.github.discio.model.Problem;
import io.github.discio.options.ReadOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.beam.sdk.coders.StringUtf8Coder;
import org.apache.beam.sdk.io.FileIO;
import org.apache.beam.sdk.transforms.Create;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.transforms.ParDo;
import org.apache.beam.sdk.values.PBegin;
import org.apache.beam.sdk.values.PCollection;
import org.apache.beam.sdk.values.PCollectionTuple;
import org.apache.beam.sdk.values.PCollectionView;

/**
 * The steps of reading: find the images, index each, and emit its splits.
 *
 * <pre>
 * patterns - FindImages - Index - splits - records or batches
 * folders - Scan - batches
 * </pre>
 */
public record ReadSteps(SourceSettings settings, ErrorPolicy errors) {
  public static final String NAME = "DiscIO.Read";

  /**
   * The outputs of reading. Each supplier adds steps to the pipeline when it is called.
   *
   * @param source the collection that the suppliers' steps consume
   */
  public record Listing(
      PCollection<?> source,
      Supplier<PCollection<DiscFile>> files,
      Supplier<PCollection<DiscBatch>> batches,
      PCollection<ImageOutcome> outcomes,
      PCollection<Problem> problems) {}

  public Listing images(PBegin begin, List<String> patterns) {
    return index(
        FindImages.matching(
            begin, patterns, settings.flags(), settings.archive(), errors.reporter()));
  }

  public Listing images(PCollection<FileIO.ReadableFile> files) {
    return index(FindImages.among(files));
  }

  private Listing index(PCollectionTuple found) {
    VolumeFiles folder = settings.archive();
    PCollectionView<Iterable<Holdings>> archive =
        folder == null ? null : Holdings.view(found.getPipeline(), folder);
    IndexImageFn fn = new IndexImageFn(settings, archive, errors.reporter());
    PCollectionTuple indexed =
        FindImages.named(found, settings.has(SourceSettings.Flag.KEEP_FOLDERS))
            .apply(
                "Index",
                Reporter.parDo(fn, IndexImageFn.SPLITS, IndexImageFn.OUTCOMES)
                    .withSideInputs(Stream.ofNullable(archive).toList()));
    PCollection<ImageOutcome> outcomes =
        indexed.get(IndexImageFn.OUTCOMES).setCoder(Coders.OUTCOME);
    List<PCollectionTuple> stages = new ArrayList<>(List.of(found, indexed));
    if (settings.options().hasPatterns()) {
      stages.add(
          Shuffles.toOneWorker("GatherOutcomes", outcomes)
              .apply(
                  "FindUnmatched",
                  Reporter.parDo(
                      new UnmatchedFn(settings.options(), errors.reporter()),
                      UnmatchedFn.NOTHING)));
    }
    PCollection<ImageSplit> splits = indexed.get(IndexImageFn.SPLITS).setCoder(ImageSplit.CODER);
    String name = splits.getName();
    return new Listing(
        splits,
        () ->
            splits
                .apply(name + "/Files", ParDo.of(new EmitFilesFn()))
                .setCoder(DiscFileSchema.coder()),
        () ->
            spread(
                splits
                    .apply(name + "/Batches", ParDo.of(new BatchOfSplitFn()))
                    .setCoder(Coders.BATCH)),
        outcomes,
        errors.collect(NAME, stages.toArray(PCollectionTuple[]::new)));
  }

  public Listing folders(PBegin begin, List<String> folders) {
    ReadOptions options = settings.options().common();
    if (options.view().isPresent() || options.session().isPresent()) {
      throw new IllegalArgumentException(
          "withView() and withSession() do not go with readFolder()");
    }
    PCollectionTuple scanned =
        begin
            .apply("Folders", Create.of(folders).withCoder(StringUtf8Coder.of()))
            .apply(
                "Scan",
                Reporter.parDo(
                    new ScanFolderFn(options, errors.reporter()),
                    ScanFolderFn.BATCHES,
                    IndexImageFn.OUTCOMES));
    PCollection<DiscBatch> batches = scanned.get(ScanFolderFn.BATCHES).setCoder(Coders.BATCH);
    Lazy<PCollection<DiscBatch>> spread = new Lazy<>(() -> spread(batches));
    return new Listing(
        batches,
        () -> Batches.records(spread.get()),
        spread::get,
        scanned.get(IndexImageFn.OUTCOMES).setCoder(Coders.OUTCOME),
        errors.collect(NAME, scanned));
  }

  /** Without this, runners fuse what follows with the one worker that indexed the image. */
  private static PCollection<DiscBatch> spread(PCollection<DiscBatch> batches) {
    return Shuffles.spread(batches.getName() + "/Spread", batches);
  }

  private static final class BatchOfSplitFn extends DoFn<ImageSplit, DiscBatch> {
    @ProcessElement
    public void process(@Element ImageSplit split, OutputReceiver<DiscBatch> out) {
      out.output(split.files());
    }
  }
}
