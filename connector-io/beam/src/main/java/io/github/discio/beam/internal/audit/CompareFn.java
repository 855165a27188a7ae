package io.github.discio.beam.internal.audit;

import io.github.discio.beam.DiscBatch;
import io.github.discio.beam.DiscFile;
import io.github.discio.beam.internal.archive.ArchiveProblem;
import io.github.discio.beam.internal.element.Records;
import io.github.discio.beam.internal.shared.Counters;
import io.github.discio.beam.internal.shared.Reporter;
import io.github.discio.beam.internal.storage.PipelineContext;
import io.github.discio.internal.content.ContentCopier;
import io.github.discio.internal.content.ContentReader;
import io.github.discio.internal.problem.Problems;
import io.github.discio.model.Hash;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.beam.sdk.metrics.Counter;
import org.apache.beam.sdk.options.PipelineOptions;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.transforms.DoFn.MultiOutputReceiver;
import org.apache.beam.sdk.values.TupleTag;

/** Hashes files of source discs and their copies, and passes on those whose digests are equal. */
final class CompareFn extends DoFn<Pairs, DiscBatch> {
  static final TupleTag<DiscBatch> PROVED = new TupleTag<>("proved");

  private static final Counter FILES = Counters.named("filesAudited");

  private final Reporter reporter;

  CompareFn(Reporter reporter) {
    this.reporter = reporter;
  }

  @ProcessElement
  public void process(@Element Pairs pairs, PipelineOptions options, MultiOutputReceiver out)
      throws IOException {
    PipelineContext context = PipelineContext.of(options);
    List<DiscFile> proved = new ArrayList<>();
    try (ContentReader discs = new ContentReader(context.storage());
        ContentReader volume = new ContentReader(context.storage())) {
      Iterator<DiscFile> copies = pairs.copies().iterator();
      for (DiscFile file : pairs.sources()) {
        DiscFile copy = copies.next();
        try {
          proved.add(file.type().hasContent() ? compare(file, discs, copy, volume, context) : file);
        } catch (IOException e) {
          reporter.report(Records.error(file, e), out);
        }
        reporter.report(discs.takeWarnings(file.image()), out);
      }
      try {
        discs.verifyUnchanged();
        volume.verifyUnchanged();
      } catch (IOException changed) {
        proved.forEach(file -> reporter.report(Records.error(file, changed), out));
        proved.clear();
      }
    }
    FILES.inc(proved.stream().filter(file -> file.type().hasContent()).count());
    out.get(PROVED).output(DiscBatch.of(proved));
  }

  private static DiscFile compare(
      DiscFile file,
      ContentReader discs,
      DiscFile copy,
      ContentReader volume,
      PipelineContext context)
      throws IOException {
    Hash hash = file.hash() == Hash.NONE ? Hash.SHA256 : file.hash();
    String name = file.volume().orElseThrow();
    String source =
        new ContentCopier(discs, hash, ContentCopier.Sink.DISCARD, context::addCopied)
            .copy(file.entry());
    String copied;
    try {
      copied = ContentCopier.digest(volume, copy.entry(), hash);
    } catch (IOException e) {
      throw ArchiveProblem.COPY_DIFFERS.exception(
          "its copy in " + name + " cannot be read: " + Problems.describe(e));
    }
    if (!source.equals(copied)) {
      String blame =
          file.digest()
              .map(
                  recorded ->
                      recorded.equals(source)
                          ? "; the volume has changed since it was written"
                          : recorded.equals(copied)
                              ? "; the source has changed since it was copied"
                              : "; both have changed since it was copied")
              .orElse("");
      throw ArchiveProblem.COPY_DIFFERS.exception(
          "its " + hash.id() + " is " + source + ", but in " + name + " " + copied + blame);
    }
    return Records.withDigest(file, hash, source);
  }
}
