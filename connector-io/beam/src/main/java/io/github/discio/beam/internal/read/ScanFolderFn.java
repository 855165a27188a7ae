package io.github.discio.beam.internal.read;

import io.github.discio.beam.DiscBatch;
import io.github.discio.beam.internal.element.BatchBuilder;
import io.github.discio.beam.internal.element.ImageSummary;
import io.github.discio.beam.internal.element.Origin;
import io.github.discio.beam.internal.element.Records;
import io.github.discio.beam.internal.shared.Counters;
import io.github.discio.beam.internal.shared.Reporter;
import io.github.discio.beam.internal.storage.Lineages;
import io.github.discio.beam.internal.storage.Locations;
import io.github.discio.beam.internal.storage.Store;
import io.github.discio.internal.problem.Problems;
import io.github.discio.model.DiscEntry;
import io.github.discio.options.ReadOptions;
import java.io.IOException;
import java.util.LongSummaryStatistics;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.transforms.DoFn.MultiOutputReceiver;
import org.apache.beam.sdk.values.TupleTag;

/** Lists a folder of plain files as records. */
final class ScanFolderFn extends DoFn<String, DiscBatch> {
  static final TupleTag<DiscBatch> BATCHES = new TupleTag<>("batches");

  private final ReadOptions options;
  private final Reporter reporter;

  ScanFolderFn(ReadOptions options, Reporter reporter) {
    this.options = options;
    this.reporter = reporter;
  }

  @ProcessElement
  public void process(@Element String folder, MultiOutputReceiver out) {
    Origin origin = new Origin(folder, "", null);
    BatchBuilder batch = new BatchBuilder();
    AtomicLong listed = new AtomicLong();
    LongSummaryStatistics sizes = new LongSummaryStatistics();
    Consumer<DiscEntry> entries =
        entry -> {
          listed.incrementAndGet();
          if (entry.type().hasContent()) {
            sizes.accept(entry.size());
          }
          batch.add(Records.of(origin, entry));
          if (batch.isFull()) {
            out.get(BATCHES).output(batch.build());
          }
        };
    Problems problems = new Problems(folder);
    try {
      Store.of(folder).scan(folder, options, problems, entries);
      // An empty batch is emitted too, so that an empty folder still gets a volume.
      out.get(BATCHES).output(batch.build());
    } catch (IOException e) {
      problems.add(Problems.of(folder, e));
    }
    reporter.report(problems.list(), out);
    if (listed.get() > 0) {
      Lineages.source(Locations.folder(folder));
    }
    Counters.ENTRIES_LISTED.inc(listed.get());
    Counters.BYTES_LISTED.inc(sizes.getSum());
    out.get(IndexImageFn.OUTCOMES)
        .output(
            ImageSummary.unread(
                    folder, "", listed.get(), sizes.getCount(), sizes.getSum(), problems.list())
                .toOutcome());
  }
}
