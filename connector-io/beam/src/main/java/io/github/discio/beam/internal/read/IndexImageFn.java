package io.github.discio.beam.internal.read;

import io.github.discio.beam.ImageOutcome;
import io.github.discio.beam.internal.archive.Holdings;
import io.github.discio.beam.internal.archive.RecordedOptions;
import io.github.discio.beam.internal.element.ImageSummary;
import io.github.discio.beam.internal.element.SourceDisc;
import io.github.discio.beam.internal.shared.Counters;
import io.github.discio.beam.internal.shared.Reporter;
import io.github.discio.beam.internal.storage.AnyStorage;
import io.github.discio.beam.internal.storage.Lineages;
import io.github.discio.beam.internal.storage.PipelineContext;
import io.github.discio.internal.disc.FoundImage;
import io.github.discio.internal.disc.HeapTurns;
import io.github.discio.internal.problem.Problems;
import io.github.discio.internal.verify.ImageSums;
import io.github.discio.model.Problem;
import io.github.discio.options.ReadOptions;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.apache.beam.sdk.metrics.Counter;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.transforms.DoFn.MultiOutputReceiver;
import org.apache.beam.sdk.values.KV;
import org.apache.beam.sdk.values.PCollectionView;
import org.apache.beam.sdk.values.TupleTag;
import org.jspecify.annotations.Nullable;

/** Reads the directories of an image once, and cuts its entries into splits. */
final class IndexImageFn extends DoFn<KV<String, FoundImage>, ImageSplit> {
  static final TupleTag<ImageSplit> SPLITS = new TupleTag<>("splits");
  static final TupleTag<ImageOutcome> OUTCOMES = new TupleTag<>("outcomes");

  private static final Counter IMAGES = Counters.named("images");

  private final SourceSettings settings;
  private final @Nullable PCollectionView<Iterable<Holdings>> archive;
  private final Reporter reporter;
  private transient @Nullable ImageSums sums;

  IndexImageFn(
      SourceSettings settings,
      @Nullable PCollectionView<Iterable<Holdings>> archive,
      Reporter reporter) {
    this.settings = settings;
    this.archive = archive;
    this.reporter = reporter;
  }

  @ProcessElement
  public void process(ProcessContext step, MultiOutputReceiver out) {
    String name = step.element().getKey();
    FoundImage image = step.element().getValue();
    sums = sums == null ? new ImageSums(AnyStorage.INSTANCE) : sums;
    PipelineContext context = PipelineContext.of(step.getPipelineOptions());
    RecordedImage recorded = new RecordedImage(settings, context, name, image);
    ImageReader reader = new ImageReader(settings, sums, context, recorded);
    IMAGES.inc();
    ImageReader.Result result;
    try {
      ReadOptions options = settings.options().of(image);
      if (archive != null) {
        Holdings holdings = step.sideInput(archive).iterator().next();
        if (settings.has(SourceSettings.Flag.AS_RECORDED)) {
          options = RecordedOptions.fillIn(options, recorded.optionsRecordedIn(holdings));
        } else {
          Optional<ImageOutcome> held = recorded.heldIn(holdings, options);
          if (held.isPresent()) {
            out.get(OUTCOMES).output(held.get());
            return;
          }
        }
      }
      ReadOptions chosen = options;
      result = HeapTurns.run(() -> reader.read(chosen));
    } catch (IOException e) {
      Problem problem = Problems.of(image.given(), e);
      reporter.report(problem, out);
      out.get(OUTCOMES)
          .output(
              new ImageSummary(
                      new SourceDisc(name, image.given(), image.place(), List.of(), null),
                      0,
                      0,
                      0,
                      List.of(problem),
                      List.of())
                  .toOutcome());
      return;
    }
    Lineages.source(image.file().location());
    reporter.report(result.problems(), out);
    result.splits().forEach(out.get(SPLITS)::output);
    Counters.ENTRIES_LISTED.inc(result.summary().entries());
    Counters.BYTES_LISTED.inc(result.summary().bytes());
    out.get(OUTCOMES).output(result.summary().toOutcome());
  }
}
