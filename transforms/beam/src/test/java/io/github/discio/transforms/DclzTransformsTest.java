package io.github.discio.transforms;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.discio.beam.DiscFile;
import io.github.discio.beam.DiscIO;
import io.github.discio.codecs.dclz.Dclz;
import io.github.discio.codecs.dclz.DclzOutputStream;
import io.github.discio.codecs.dclz.ResetPolicy;
import io.github.discio.model.EntryType;
import io.github.discio.testdata.Tools;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.testing.PAssert;
import org.apache.beam.sdk.transforms.Count;
import org.apache.beam.sdk.transforms.Create;
import org.apache.beam.sdk.transforms.Filter;
import org.apache.beam.sdk.transforms.display.DisplayData;
import org.apache.beam.sdk.transforms.errorhandling.BadRecord;
import org.apache.beam.sdk.transforms.errorhandling.ErrorHandler;
import org.apache.beam.sdk.values.PCollection;
import org.junit.jupiter.api.Test;

class DclzTransformsTest {
  private final Pipeline pipeline = Pipeline.create();
  private final ErrorHandler<BadRecord, PCollection<String>> handler =
      pipeline.registerBadRecordErrorHandler(new Descriptions());

  @Test
  void elementsSurviveARoundTripUpToTheLimit() throws Exception {
    byte[] text = "abab".getBytes(US_ASCII);
    PCollection<byte[]> streams =
        pipeline.apply(Create.of(text, new byte[0], new byte[5])).apply(DclzTransforms.compress());
    PAssert.that(
            streams.apply(
                DclzTransforms.decompress().withBadRecordErrorHandler(handler).withMaxSize(4)))
        .containsInAnyOrder(List.of(text, new byte[0]));
    runExpecting(
        "dclzDecompress: an element of 8 bytes: At byte 8, found a stream that decodes to more"
            + " bytes but expected at most 4.");
  }

  @Test
  void theResetPolicyReachesTheEncoder() throws Exception {
    byte[] noise = new byte[20_000];
    new Random(1).nextBytes(noise);
    byte[] expected = Dclz.compress(noise, ResetPolicy.NEVER);
    assertThat(expected).isNotEqualTo(Dclz.compress(noise));
    DclzTransforms.Compress compress =
        DclzTransforms.compress()
            .withResetPolicy(ResetPolicy.NEVER)
            .withBadRecordErrorHandler(handler);
    assertThat(DisplayData.from(compress).toString()).contains("resetPolicy=NEVER");
    PAssert.that(pipeline.apply(Create.of(noise)).apply(compress))
        .containsInAnyOrder(List.of(expected));
    runExpecting();
  }

  @Test
  void aFaultCostsOnlyTheRestOfItsFile() throws Exception {
    byte[] stream = records("a", "b");
    DiscFile cut = DiscFile.of(Arrays.copyOf(stream, stream.length - 1), "cut");
    DiscFile large = DiscFile.of(records("abc"), "large");
    PAssert.that(
            pipeline
                .apply(Create.of(DiscFile.of(stream, "whole"), cut, large))
                .apply(
                    DclzTransforms.readRecords()
                        .withMaxRecordSize(2)
                        .withBadRecordErrorHandler(handler)))
        .containsInAnyOrder(
            FileRecord.of("", "whole", 0, new byte[] {'a'}),
            FileRecord.of("", "whole", 1, new byte[] {'b'}),
            FileRecord.of("", "cut", 0, new byte[] {'a'}));
    runExpecting(
        "dclzReadRecords: cut: At byte 8, found the end of the stream but expected the rest of a"
            + " record.",
        "dclzReadRecords: large: At byte 8, found a record that decodes to more bytes but expected"
            + " at most 2.");
  }

  @Test
  void directoriesArePassedOver() throws Exception {
    PCollection<DiscFile> directories =
        pipeline
            .apply(DiscIO.read().from(Tools.root().resolve("testdata/images/plain.iso").toString()))
            .apply(Filter.by(file -> file.type() == EntryType.DIRECTORY));
    PAssert.thatSingleton(directories.apply(Count.globally())).notEqualTo(0L);
    PAssert.that(directories.apply(DclzTransforms.readRecords().withBadRecordErrorHandler(handler)))
        .empty();
    runExpecting();
  }

  @Test
  void withoutAHandlerAFaultFailsThePipeline() {
    Pipeline failing = Pipeline.create();
    failing.apply(Create.of(new byte[] {1, 0, 4, 0})).apply(DclzTransforms.decompress());
    assertThatThrownBy(failing::run).hasMessageContaining("At byte 2, found the reserved code 4");
  }

  private void runExpecting(String... faults) throws Exception {
    handler.close();
    PAssert.that(requireNonNull(handler.getOutput())).containsInAnyOrder(faults);
    pipeline.run().waitUntilFinish();
  }

  private static byte[] records(String... records) throws IOException {
    ByteArrayOutputStream stream = new ByteArrayOutputStream();
    try (DclzOutputStream out = new DclzOutputStream(stream)) {
      for (String record : records) {
        out.write(record.getBytes(US_ASCII));
        out.endRecord();
      }
    }
    return stream.toByteArray();
  }
}
