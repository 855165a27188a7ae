package io.github.discio.beam;

import static io.github.discio.beam.Fixtures.PLAIN;
import static io.github.discio.beam.Fixtures.expect;
import static io.github.discio.beam.Fixtures.unique;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.discio.model.Content;
import io.github.discio.model.DiscEntry;
import io.github.discio.model.EntryType;
import io.github.discio.model.Extent;
import io.github.discio.testdata.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.io.FileIO;
import org.apache.beam.sdk.transforms.Combine;
import org.apache.beam.sdk.transforms.Count;
import org.apache.beam.sdk.transforms.Distinct;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.transforms.Filter;
import org.apache.beam.sdk.transforms.Flatten;
import org.apache.beam.sdk.transforms.Impulse;
import org.apache.beam.sdk.transforms.MapElements;
import org.apache.beam.sdk.transforms.ParDo;
import org.apache.beam.sdk.transforms.Reify;
import org.apache.beam.sdk.transforms.WithTimestamps;
import org.apache.beam.sdk.transforms.windowing.BoundedWindow;
import org.apache.beam.sdk.transforms.windowing.FixedWindows;
import org.apache.beam.sdk.transforms.windowing.Window;
import org.apache.beam.sdk.values.PCollection;
import org.apache.beam.sdk.values.PCollectionList;
import org.apache.beam.sdk.values.TypeDescriptors;
import org.apache.beam.sdk.values.WindowingStrategy;
import org.joda.time.Duration;
import org.joda.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TimestampsTest {
  @TempDir Path folder;
  private final Pipeline pipeline = Fixtures.pipeline();

  @Test
  void everySourceStampsItsRecordsWithTheEarliestTime() throws IOException {
    Files.writeString(folder.resolve("a.txt"), "a");
    String catalog = Tools.root().resolve("testdata/catalogs/version-1.avro").toString();
    ReadResult read = pipeline.apply("Read", DiscIO.read().from(PLAIN).withResult());
    Map<String, PCollection<?>> sources =
        Map.of(
            "read", read.files(),
            "batches", read.batches(),
            "outcomes", read.outcomes(),
            "digest", read.files().apply(DiscIO.digest()).files(),
            "chunk", read.files().apply(DiscIO.chunk()),
            "readFiles",
                pipeline
                    .apply(FileIO.match().filepattern(PLAIN))
                    .apply(FileIO.readMatches())
                    .apply("Files", DiscIO.readFiles()),
            "readFolder", pipeline.apply("Folder", DiscIO.readFolder().from(folder.toString())),
            "readCatalog", pipeline.apply(DiscIO.readCatalog().from(catalog)));
    List<PCollection<String>> stamps = new ArrayList<>();
    sources.forEach(
        (name, source) -> {
          assertThat(source.getWindowingStrategy())
              .as(name)
              .isEqualTo(WindowingStrategy.globalDefault());
          stamps.add(stamps(name, source));
        });
    expect(
        PCollectionList.of(stamps).apply(Flatten.pCollections()).apply(Distinct.create()),
        stamp -> stamp,
        sources.keySet().stream()
            .map(name -> name + " " + BoundedWindow.TIMESTAMP_MIN_VALUE)
            .toArray(String[]::new));
    pipeline.run();
  }

  @Test
  void recordsCanBeWindowedByTheirTimeOfModificationAndNoneIsLate() {
    PCollection<Long> counts =
        pipeline
            .apply(DiscIO.read().from(PLAIN).withSplitSize(1))
            .apply(Filter.by(file -> file.type().hasContent()))
            .apply(
                WithTimestamps.of(
                    file ->
                        Instant.ofEpochMilli(file.entry().modified().orElseThrow().toEpochMilli())))
            .apply(Window.into(FixedWindows.of(Duration.standardDays(1))))
            .apply(Combine.globally(Count.<DiscFile>combineFn()).withoutDefaults());
    expect(
        counts.apply(Reify.timestamps()),
        count -> count.getValue() + " " + count.getTimestamp(),
        "5 2001-09-09T23:59:59.999Z");
    pipeline.run();
  }

  @Test
  void aRecordThatTravelsInABatchIsNotStampedLater() {
    PCollection<DiscChunk> chunks =
        pipeline
            .apply(Impulse.create())
            .apply(ParDo.of(new StampedFilesFn()))
            .apply(DiscIO.chunk());
    expect(
        chunks.apply(Reify.timestamps()),
        chunk ->
            Boolean.toString(
                chunk.getTimestamp().getMillis() <= Long.parseLong(chunk.getValue().file().path())),
        Collections.nCopies(StampedFilesFn.COUNT, "true").toArray(String[]::new));
    pipeline.run();
  }

  private static <T> PCollection<String> stamps(String name, PCollection<T> elements) {
    return elements
        .apply(unique(), Reify.timestamps())
        .apply(
            unique(),
            MapElements.into(TypeDescriptors.strings())
                .via(element -> name + " " + element.getTimestamp()));
  }

  /** In one bundle, files that fill several batches, named for timestamps that rise and fall. */
  private static final class StampedFilesFn extends DoFn<byte[], DiscFile> {
    static final int COUNT = 11;

    @ProcessElement
    public void process(OutputReceiver<DiscFile> out) {
      Content large = Content.of(List.of(), 0, List.of(Extent.hole(30 << 20)));
      for (long i = 0; i < COUNT; i++) {
        long time = i * 5 % COUNT;
        DiscEntry entry =
            DiscEntry.builder(Long.toString(time), EntryType.FILE).content(large).build();
        out.outputWithTimestamp(DiscFile.of(entry), Instant.ofEpochMilli(time));
      }
    }
  }
}
