package io.github.discio.beam;

import static io.github.discio.beam.Fixtures.PLAIN;
import static io.github.discio.beam.Fixtures.README;
import static io.github.discio.beam.Fixtures.expect;
import static io.github.discio.beam.Fixtures.made;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.discio.beam.internal.catalog.AvroCatalog;
import io.github.discio.beam.internal.element.Coders;
import io.github.discio.beam.internal.element.DiscFileSchema;
import io.github.discio.beam.internal.element.ImageSummary;
import io.github.discio.beam.internal.element.Origin;
import io.github.discio.beam.internal.element.ProblemTally;
import io.github.discio.beam.internal.element.Records;
import io.github.discio.beam.internal.element.SourceDisc;
import io.github.discio.beam.internal.element.VolumeSummary;
import io.github.discio.beam.internal.shared.Batches;
import io.github.discio.model.Content;
import io.github.discio.model.DiscEntry;
import io.github.discio.model.EntryType;
import io.github.discio.model.Extent;
import io.github.discio.model.Hash;
import io.github.discio.model.Problem;
import io.github.discio.model.Severity;
import io.github.discio.model.StoredFile;
import io.github.discio.model.View;
import io.github.discio.options.Capacity;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.coders.Coder;
import org.apache.beam.sdk.schemas.transforms.Select;
import org.apache.beam.sdk.testing.CoderProperties;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.transforms.ParDo;
import org.apache.beam.sdk.transforms.Reshuffle;
import org.apache.beam.sdk.util.CoderUtils;
import org.apache.beam.sdk.util.SerializableUtils;
import org.apache.beam.sdk.values.PCollection;
import org.apache.beam.sdk.values.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CodersTest {
  private static final Origin ORIGIN = new Origin("in/ü.iso", "ü.iso", View.UDF);
  private static final Problem PROBLEM =
      Problem.of("odd", Severity.WARNING, "a.iso", "it is odd")
          .withPath("a/b")
          .withOffset(1L << 40);

  /** Between them these set every field, and leave every optional one unset. */
  private static List<DiscFile> records() {
    Content content =
        Content.of(
            List.of(StoredFile.of("/a.bin", 1L << 40, 5), StoredFile.of("/b.bin", 9, -6)),
            16,
            List.of(
                Extent.of(1L << 33, 4096),
                Extent.hole(7),
                Extent.of(4704, 9000).framed(2352, 2048, 16).interleaved(2, 3)));
    DiscEntry entry =
        DiscEntry.builder("dir/😀.txt", EntryType.FILE)
            .recordedName(new byte[] {-1, 0, 1})
            .content(content)
            .modified(Instant.parse("1969-07-20T20:17:40.123456789Z"))
            .created(Instant.parse("0001-01-01T00:00:00Z"))
            .accessed(Instant.parse("9999-12-31T23:59:59.999999Z"))
            .mode(04755)
            .uid(0xFFFF_FFFEL)
            .gid(7)
            .hidden(true)
            .attribute("b", "2")
            .attribute("a", "1")
            .build();
    Content.Encoding[] encodings = Content.Encoding.values();
    return List.of(
        Records.withDigest(
            Records.placed(
                Records.of(ORIGIN, entry).withDestination("else/where"),
                "volume-0001.iso",
                Map.of("joliet", "w", "iso9660", "W")),
            Hash.MD5,
            "00ff"),
        Records.of(
            ORIGIN,
            entry.toBuilder()
                .content(content.encoded(encodings[encodings.length - 1], content.size()))
                .build()),
        DiscFile.of(DiscEntry.builder("link", EntryType.SYMLINK).target("../x").build()),
        DiscFile.of(DiscEntry.builder("folder", EntryType.DIRECTORY).build()),
        made("inline", "bytes"),
        made("empty", ""));
  }

  @Test
  void aRecordSurvivesItsSchemaCoder() throws Exception {
    Coder<DiscFile> inferred =
        Fixtures.pipeline().getSchemaRegistry().getSchemaCoder(DiscFile.class);
    for (Coder<DiscFile> coder : List.of(inferred, DiscFileSchema.coder())) {
      for (DiscFile file : records()) {
        assertThat(CoderUtils.clone(SerializableUtils.clone(coder), file)).isEqualTo(file);
      }
    }
  }

  @Test
  void aRecordSurvivesABatchAndACatalog(@TempDir Path folder) throws IOException {
    assertThat(CoderUtils.clone(Coders.BATCH, DiscBatch.of(records())))
        .containsExactlyElementsOf(records());
    Path catalog = folder.resolve("catalog.avro");
    try (AvroCatalog.Writer writer =
        new AvroCatalog.Writer(Files.newOutputStream(catalog), Map.of())) {
      for (DiscFile file : records()) {
        writer.write(file);
      }
    }
    List<DiscFile> read = new ArrayList<>();
    AvroCatalog.read(catalog.toString(), read::add);
    assertThat(read).isEqualTo(records());
  }

  @Test
  void aRowHoldsEachValueUnderItsName() {
    Row row = DiscFileSchema.toRow(records().get(0));
    assertThat(
            Stream.of(
                    "image",
                    "image_name",
                    "view",
                    "path",
                    "type",
                    "size",
                    "modified",
                    "mode",
                    "uid",
                    "gid",
                    "hidden",
                    "hash",
                    "digest",
                    "destination",
                    "volume")
                .map(name -> row.<Object>getValue(name)))
        .containsExactly(
            "in/ü.iso",
            "ü.iso",
            "udf",
            "dir/😀.txt",
            "file",
            13103L,
            Instant.parse("1969-07-20T20:17:40.123456Z"),
            04755,
            0xFFFF_FFFEL,
            7L,
            true,
            "md5",
            "00ff",
            "else/where",
            "volume-0001.iso");
  }

  @Test
  void theSchemaIsInferredForAUsersOutput() {
    Pipeline pipeline = Fixtures.pipeline();
    PCollection<DiscFile> moved =
        pipeline.apply(DiscIO.read().from(PLAIN).withPaths("*.TXT")).apply(ParDo.of(new MoveFn()));
    assertThat(moved.getSchema()).isEqualTo(DiscFileSchema.schema());
    expect(
        moved.apply(Select.fieldNames("destination", "size")),
        row -> row.getValues().toString(),
        "[moved/README.TXT, 32]");
    expect(moved.apply(Reshuffle.viaRandomKey()), Fixtures::text, README);
    pipeline.run();
  }

  @Test
  void theOtherCodersAreInferredAndDeterministic() throws Exception {
    check(DiscBatch.class, () -> DiscBatch.of(records()));
    check(DiscBatch.class, () -> Batches.EMPTY);
    check(Problem.class, () -> PROBLEM);
    check(Problem.class, () -> Problem.of("bad", Severity.ERROR, "", "it is bad"));
    check(
        ImageOutcome.class,
        () ->
            new ImageSummary(
                    new SourceDisc(
                        "a.iso",
                        "in/a.iso",
                        "/in/a.iso",
                        List.of(StoredFile.of("/in/a.iso", 5, 6)),
                        new SourceDisc.Reading(
                            "udf",
                            "LABEL",
                            Map.of("publisher", "é"),
                            Map.of("whole", "true"),
                            List.of("x"),
                            List.of("a.map"),
                            3,
                            2,
                            1,
                            ProblemTally.unnamed(List.of(PROBLEM)))),
                    3,
                    2,
                    1L << 40,
                    List.of(PROBLEM),
                    List.of("volume-0001.iso"))
                .toOutcome());
    check(
        WrittenVolume.class,
        () ->
            new VolumeSummary(
                    "/v.iso",
                    2,
                    "key",
                    "L",
                    1L << 40,
                    Capacity.MAXIMUM,
                    3,
                    List.of("a.iso"),
                    "/c.avro",
                    "/v.md5")
                .toVolume());
    check(
        WrittenVolume.class,
        () ->
            new VolumeSummary("/v.iso", 1, "", "L", 4, Capacity.CD, 0, List.of(), "/c.avro", null)
                .toVolume());
  }

  private static <T> void check(Class<T> type, Supplier<T> value) throws Exception {
    Coder<T> coder = Fixtures.pipeline().getCoderRegistry().getCoder(type);
    CoderProperties.coderSerializable(coder);
    CoderProperties.coderDecodeEncodeEqual(coder, value.get());
    CoderProperties.coderDeterministic(coder, value.get(), value.get());
  }

  private static final class MoveFn extends DoFn<DiscFile, DiscFile> {
    @ProcessElement
    public void process(@Element DiscFile file, OutputReceiver<DiscFile> out) {
      out.output(file.withDestination("moved/" + file.path()));
    }
  }
}
