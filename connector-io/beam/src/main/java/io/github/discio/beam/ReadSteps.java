package io.github.discio.beam;

import org.apache.beam.sdk.coders.StringUtf8Coder;
import org.apache.beam.sdk.io.FileIO;
import org.apache.beam.sdk.transforms.Create;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.transforms.PTransform;
import org.apache.beam.sdk.transforms.ParDo;
import org.apache.beam.sdk.transforms.display.DisplayData;
import org.apache.beam.sdk.values.PBegin;
import org.apache.beam.sdk.values.PCollection;
import org.apache.beam.sdk.values.PCollectionTuple;
import org.apache.beam.sdk.values.PInput;

/** The steps of a {@link Read}: find the images, index each, and emit its splits. */
final class ReadSteps<InputT extends PInput> extends PTransform<InputT, ReadResult> {
  private static final String NAME = "DiscIO.Read";

  private final Read<InputT> read;

  ReadSteps(Read<InputT> read) {
    super(NAME);
    this.read = read;
  }

  @Override
  @SuppressWarnings("unchecked") // DiscIO's factories pair each input type with its source.
  public ReadResult expand(InputT input) {
    if (read.source() != Read.Source.MATCHED_FILES && read.patterns().isEmpty()) {
      throw new IllegalArgumentException("from() is required");
    }
    return switch (read.source()) {
      case PATTERNS ->
          index(FindImages.matching((PBegin) input, read.patterns(), read.errors().reporter()));
      case MATCHED_FILES -> index(FindImages.among((PCollection<FileIO.ReadableFile>) input));
      case FOLDERS -> scan((PBegin) input);
    };
  }

  @Override
  public void populateDisplayData(DisplayData.Builder builder) {
    read.populateDisplayData(builder);
  }

  private ReadResult index(PCollectionTuple found) {
    IndexImageFn fn = new IndexImageFn(read.options(), read.splitBytes(), read.errors().reporter());
    PCollectionTuple indexed =
        FindImages.named(found)
            .apply("Index", Reporter.parDo(fn, IndexImageFn.SPLITS, IndexImageFn.OUTCOMES));
    PCollection<ImageSplit> splits = indexed.get(IndexImageFn.SPLITS).setCoder(ImageSplit.CODER);
    String name = splits.getName();
    return new ReadResult(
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
        indexed.get(IndexImageFn.OUTCOMES).setCoder(Coders.OUTCOME),
        read.errors().collect(NAME, found, indexed));
  }

  private ReadResult scan(PBegin begin) {
    if (read.options().view().isPresent() || read.options().session().isPresent()) {
      throw new IllegalArgumentException(
          "withView() and withSession() do not go with readFolder()");
    }
    PCollectionTuple scanned =
        begin
            .apply("Folders", Create.of(read.patterns()).withCoder(StringUtf8Coder.of()))
            .apply(
                "Scan",
                Reporter.parDo(
                    new ScanFolderFn(read.options(), read.errors().reporter()),
                    ScanFolderFn.BATCHES,
                    IndexImageFn.OUTCOMES));
    PCollection<DiscBatch> batches = scanned.get(ScanFolderFn.BATCHES).setCoder(Coders.BATCH);
    Lazy<PCollection<DiscBatch>> spread = new Lazy<>(() -> spread(batches));
    return new ReadResult(
        batches,
        () -> Batches.records(spread.get()),
        spread::get,
        scanned.get(IndexImageFn.OUTCOMES).setCoder(Coders.OUTCOME),
        read.errors().collect(NAME, scanned));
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
