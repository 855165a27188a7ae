package io.github.discio.beam;

import static io.github.discio.beam.Fixtures.expect;
import static io.github.discio.beam.Fixtures.image;
import static io.github.discio.beam.Fixtures.names;
import static io.github.discio.beam.Fixtures.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.discio.model.Problem;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.io.FileIO;
import org.apache.beam.sdk.metrics.MetricNameFilter;
import org.apache.beam.sdk.metrics.MetricsFilter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FindImagesTest {
  @TempDir Path folder;
  @TempDir Path scratch;
  private final Pipeline pipeline = Fixtures.pipeline();

  @ParameterizedTest
  @ValueSource(strings = {"", LinkedFileSystem.PREFIX})
  void aCompressedImageIsExpandedIntoTheTempLocation(String scheme) throws IOException {
    pipeline.getOptions().setTempLocation(scheme + scratch);
    pipeline.getOptions().setJobName("My/Job");
    expect(
        pipeline.apply(DiscIO.read().from(scheme + compressed("a.iso.gz"))),
        file -> file.destination() + " " + text(file),
        "a.iso.gz/A.TXT abc");
    pipeline.run().waitUntilFinish();
    Path cache = scratch.resolve("discio-expanded-my_job");
    assertThat(names(cache)).hasSize(1);
    DiscIO.deleteExpandedImages(pipeline.getOptions());
    assertThat(Files.exists(cache) ? names(cache) : List.<String>of()).isEmpty();
  }

  @Test
  void aRecordOutlastsTheExpansionButNotAChange() throws IOException {
    String image = compressed("a.iso.gz");
    DiscFile file = Fixtures.record(image, "A.TXT");
    assertThat(text(file)).isEqualTo("abc");
    Fixtures.touch(image);
    assertThatThrownBy(file::readAllBytes).hasMessageContaining("but is now");
  }

  @Test
  void aCompressedSourceIsNotReplacedByAVolume() throws IOException {
    String image = compressed("volume-0001.iso");
    pipeline
        .apply(DiscIO.read().from(image))
        .apply(DiscIO.write().to(folder.toString()).withOverwrite(true));
    assertThat(Fixtures.failure(pipeline).code()).isEqualTo("output-is-input");
  }

  @Test
  void sidecarsAreCounted() throws IOException {
    image(folder.resolve("a"), "A.TXT", "abc");
    Files.writeString(folder.resolve("a.md5"), "sum");
    Files.writeString(folder.resolve("a.log"), "log");
    ReadResult read = pipeline.apply(DiscIO.read().from(folder.toString()).withResult());
    expect(read.files(), DiscFile::destination, "a/A.TXT");
    expect(read.problems(), Problem::code, "passed-over", "sums-not-checked");
    MetricsFilter filter =
        MetricsFilter.builder()
            .addNameFilter(MetricNameFilter.named(DiscIO.class, "filesPassedOver"))
            .build();
    assertThat(pipeline.run().metrics().queryMetrics(filter).getCounters())
        .map(counter -> counter.getAttempted())
        .containsExactly(2L);
  }

  @Test
  void aCueSheetAndItsTrackCountOnce() throws IOException {
    String bin = image(folder.resolve("a.bin"), "A.TXT", "abc");
    Files.writeString(
        folder.resolve("a.cue"), "FILE \"a.bin\" BINARY\nTRACK 01 MODE1/2048\nINDEX 01 00:00:00\n");
    expect(
        pipeline.apply("glob", DiscIO.read().from(folder + "/*")),
        DiscFile::destination,
        "a.cue/A.TXT");
    expect(
        pipeline.apply("named", DiscIO.read().from(folder.toString(), bin)),
        DiscFile::destination,
        "a.bin/A.TXT");
    expect(
        pipeline
            .apply(FileIO.match().filepattern(folder + "/*"))
            .apply(FileIO.readMatches())
            .apply(DiscIO.readFiles()),
        DiscFile::destination,
        "a.cue/A.TXT");
    pipeline.run();
  }

  @Test
  void aSheetDisplacesATrackOfAnotherName() throws IOException {
    String bin = image(folder.resolve("data.bin"), "A.TXT", "abc");
    Path cue =
        Files.writeString(
            folder.resolve("game.cue"),
            "FILE \"data.bin\" BINARY\nTRACK 01 MODE1/2048\nINDEX 01 00:00:00\n");
    expect(
        pipeline.apply(DiscIO.read().from(bin, cue.toString())),
        DiscFile::destination,
        "game.cue/A.TXT");
    pipeline.run();
  }

  private String compressed(String name) throws IOException {
    Path file = Path.of(image(folder.resolve(name), "A.TXT", "abc"));
    byte[] plain = Files.readAllBytes(file);
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
      out.write(plain);
    }
    return file.toString();
  }
}
