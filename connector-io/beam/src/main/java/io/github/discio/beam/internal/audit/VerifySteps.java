package io.github.discio.beam.internal.audit;

import io.github.discio.beam.ImageOutcome;
import io.github.discio.beam.internal.archive.FolderCheck;
import io.github.discio.beam.internal.element.Coders;
import io.github.discio.beam.internal.element.ImageSummary;
import io.github.discio.beam.internal.read.FindImages;
import io.github.discio.beam.internal.read.SourceSettings;
import io.github.discio.beam.internal.shared.ErrorPolicy;
import io.github.discio.beam.internal.shared.Reported;
import io.github.discio.beam.internal.shared.Reporter;
import io.github.discio.beam.internal.storage.AnyStorage;
import io.github.discio.beam.internal.storage.Lineages;
import io.github.discio.beam.internal.storage.PipelineContext;
import io.github.discio.internal.disc.FoundImage;
import io.github.discio.internal.disc.HeapTurns;
import io.github.discio.internal.problem.Problems;
import io.github.discio.internal.storage.ExpansionScope;
import io.github.discio.internal.verify.ImageSums;
import io.github.discio.internal.verify.Verifier;
import io.github.discio.options.ReadOptions;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.beam.sdk.coders.StringUtf8Coder;
import org.apache.beam.sdk.options.PipelineOptions;
import org.apache.beam.sdk.transforms.Create;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.transforms.DoFn.MultiOutputReceiver;
import org.apache.beam.sdk.values.KV;
import org.apache.beam.sdk.values.PBegin;
import org.apache.beam.sdk.values.PCollectionTuple;
import org.apache.beam.sdk.values.TupleTag;
import org.jspecify.annotations.Nullable;

/** The steps of verifying: each image on one worker, and each folder of volumes as a whole. */
public record VerifySteps(ReadOptions options, ErrorPolicy errors) {
  public static final String NAME = "DiscIO.Verify";

  private static final TupleTag<ImageOutcome> OUTCOMES = new TupleTag<>("outcomes");
  private static final TupleTag<Void> NOTHING = new TupleTag<>("nothing");

  public Reported<ImageOutcome> apply(PBegin begin, List<String> patterns) {
    Reporter reporter = errors.reporter();
    PCollectionTuple found =
        FindImages.matching(
            begin, patterns, Set.of(SourceSettings.Flag.CHECK_SUMS), null, reporter);
    PCollectionTuple verified =
        FindImages.named(found, false)
            .apply("Verify", Reporter.parDo(new ImageFn(options, reporter), OUTCOMES));
    PCollectionTuple folders =
        begin
            .apply("Folders", Create.of(patterns).withCoder(StringUtf8Coder.of()))
            .apply("CheckFolders", Reporter.parDo(new FolderFn(reporter), NOTHING));
    return new Reported<>(
        verified.get(OUTCOMES).setCoder(Coders.OUTCOME),
        errors.collect(NAME, found, verified, folders));
  }

  private static final class ImageFn extends DoFn<KV<String, FoundImage>, ImageOutcome> {
    private final ReadOptions options;
    private final Reporter reporter;
    private transient @Nullable ImageSums sums;

    ImageFn(ReadOptions options, Reporter reporter) {
      this.options = options;
      this.reporter = reporter;
    }

    @ProcessElement
    public void process(
        @Element KV<String, FoundImage> named, PipelineOptions pipeline, MultiOutputReceiver out) {
      FoundImage image = named.getValue();
      PipelineContext context = PipelineContext.of(pipeline);
      ImageSums shared = sums == null ? new ImageSums(AnyStorage.INSTANCE) : sums;
      sums = shared;
      Verifier.Verdict verdict;
      try (ExpansionScope storage = new ExpansionScope(context.storage())) {
        verdict = HeapTurns.run(() -> Verifier.verify(storage, image, options, shared));
        Lineages.source(image.file().location());
      } catch (IOException e) {
        verdict =
            new Verifier.Verdict(0, 0, Optional.empty(), List.of(Problems.of(image.given(), e)));
      }
      reporter.report(verdict.problems(), out);
      out.get(OUTCOMES)
          .output(
              ImageSummary.unread(
                      image.given(),
                      named.getKey(),
                      verdict.files(),
                      verdict.files(),
                      verdict.bytes(),
                      verdict.problems())
                  .toOutcome());
    }
  }

  private static final class FolderFn extends DoFn<String, Void> {
    private final Reporter reporter;

    FolderFn(Reporter reporter) {
      this.reporter = reporter;
    }

    @ProcessElement
    public void process(@Element String pattern, MultiOutputReceiver out) {
      FolderCheck.checkFoldersOf(pattern, reporter.to(out));
    }
  }
}
