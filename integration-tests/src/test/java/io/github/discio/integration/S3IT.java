package io.github.discio.integration;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.discio.beam.DiscFile;
import io.github.discio.beam.DiscIO;
import io.github.discio.model.Problem;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.PipelineResult;
import org.apache.beam.sdk.io.FileSystems;
import org.apache.beam.sdk.io.fs.MatchResult;
import org.apache.beam.sdk.metrics.Lineage;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class S3IT extends StoreContract {
  private S3Server s3;
  private Jobs jobs;

  /** S3's times are whole seconds, so each file is given one of its own. */
  private long clock = 1_700_000_000;

  @BeforeAll
  void start(@TempDir Path folder) throws Exception {
    s3 = new S3Server(folder);
    jobs = new Jobs(s3.options());
  }

  @BeforeEach
  void mendTheProxy() {
    s3.proxy.reset();
  }

  @AfterAll
  void stop() throws IOException {
    s3.close();
  }

  @Test
  void shortReadsAndCutConnectionsLoseNothing() throws Exception {
    byte[] bytes = random(3_000_001);
    DiscFile file = record(stored("cut.bin", bytes));
    s3.proxy.pieceSize = 777;
    s3.proxy.cutAfter = 400_000;

    assertThat(file.readAllBytes()).isEqualTo(bytes);
    assertThat(s3.proxy.requests())
        .filteredOn(line -> line.startsWith("GET"))
        .hasSizeGreaterThan(7);
  }

  @Test
  void aConnectionThatAlwaysBreaksIsAnError() throws Exception {
    DiscFile file = record(stored("hopeless.bin", random(100_000)));
    s3.proxy.cutAfter = 5000;

    assertThatThrownBy(file::readAllBytes).isInstanceOf(IOException.class);
    assertThat(s3.proxy.requests()).filteredOn(line -> line.startsWith("GET")).hasSize(4);
  }

  @Test
  void aSourceThatFailsLeavesNoPartialObject() throws Exception {
    put("failing/file", random(100_000));
    s3.proxy.cutAfter = 5000;

    assertThat(jobs.pack(root() + "failing", root() + "failed/volume.iso"))
        .extracting(Problem::code)
        .contains("io-failed", "volume-failed");
    assertThat(files("failed/")).isEmpty();
  }

  @Test
  void listedTimesMayBeFinerThanThoseOfSingleObjects() throws Exception {
    put("fine/a.iso", Files.readAllBytes(SAMPLE));
    s3.proxy.listsMilliseconds = true;
    MatchResult.Metadata listed = FileSystems.match(root() + "fine/*").metadata().get(0);

    assertThat(listed.lastModifiedMillis() % 1000).isEqualTo(789);
    assertThat(SAMPLE).hasBinaryContent(DiscFile.of(listed, "a.iso").readAllBytes());
    assertThat(jobs.migrate(root() + "fine/*", root() + "fine-out")).noneMatch(Problem::isError);
    assertThat(files("fine-out/")).contains("volume-0001.iso");
  }

  @Test
  void aMissingBucketGetsOneLine() throws Exception {
    for (List<?> command :
        List.of(
            List.of("ls", "s3://absent/a.iso"),
            List.of("migrate", SAMPLE, "-o", "s3://absent/o"))) {
      Launch.Result result = Launch.discio(command, s3.options());

      assertThat(result.status()).isEqualTo(1);
      assertThat(result.err())
          .hasLineCount(1)
          .startsWith("error: s3://absent/")
          .contains("bucket does not exist")
          .doesNotContain("Exception");
    }
    assertThat(jobs.extract(SAMPLE.toString(), "s3://absent/o", false))
        .filteredOn(Problem::isError)
        .hasSize(7);
  }

  @Test
  void aVolumeOfTooManyPartsIsRefusedBeforeItsUpload(@TempDir Path local) throws Exception {
    try (RandomAccessFile sparse = new RandomAccessFile(local.resolve("big").toFile(), "rw")) {
      sparse.setLength(60_000_000_000L);
    }

    assertThat(jobs.pack(local.toString(), root() + "huge/volume.iso"))
        .filteredOn(Problem::isError)
        .anyMatch(problem -> problem.message().contains("--s3UploadBufferSizeBytes"));
    assertThat(s3.proxy.requests()).noneMatch(line -> line.contains("upload"));
  }

  @Test
  void extractionReportsItsLineageAndCounts() {
    Pipeline pipeline = jobs.pipeline();
    pipeline
        .apply(DiscIO.read().from(SAMPLE.toString()))
        .apply(DiscIO.extract().to(root() + "counted"));

    PipelineResult result = pipeline.run();
    result.waitUntilFinish();

    assertThat(Lineage.query(result.metrics(), Lineage.Type.SINK))
        .singleElement()
        .asString()
        .startsWith("s3:discs.")
        .contains("counted");
    assertThat(result.metrics().allMetrics().getCounters())
        .extracting(counter -> counter.getName().getName() + "=" + counter.getAttempted())
        .contains("filesExtracted=7", "bytesExtracted=94503");
  }

  @Test
  void migratingOnFlinkGivesTheBytesOfALocalRun(@TempDir Path local) throws Exception {
    Path images = Files.createDirectories(s3.bucket.resolve("flink-in"));
    for (String name : List.of("plain.iso", "rockridge.iso", "bridge.iso")) {
      S3Server.adopt(Files.copy(Launch.SAMPLES.resolve(name), images.resolve(name)));
    }
    Path content = Files.createDirectories(local.resolve("content"));
    for (int i = 0; i < 5; i++) {
      Files.write(content.resolve("file-" + i), random((6 << 20) + i));
    }
    Launch.run("genisoimage", "-udf", "-R", "-J", "-o", images.resolve("large.iso"), content)
        .succeeded();
    S3Server.adopt(images.resolve("large.iso"));
    Path out = local.resolve("out");

    Launch.discio("migrate", images, "-o", out, "--capacity=20MiB").succeeded();
    Launch.discioWith(
            Map.of("JAVA_OPTS", "-Xmx400m"),
            List.of("migrate", root() + "flink-in", "-o", root() + "flink-out", "--capacity=20MiB"),
            List.of("--runner", "flink"),
            s3.options())
        .succeeded();

    assertThat(files("flink-out/")).hasSize(8).containsExactlyElementsOf(below(out));
    for (String name : below(out)) {
      // A catalog names the images by their locations.
      if (name.startsWith("volume-")) {
        assertThat(Files.mismatch(out.resolve(name), s3.bucket.resolve("flink-out/" + name)))
            .as(name)
            .isEqualTo(-1);
      }
    }
  }

  @Test
  void extractingOnFlinkWritesEveryFile(@TempDir Path local) throws Exception {
    Launch.discio("extract", SAMPLE, "-o", local).succeeded();
    Files.delete(local.resolve("rockridge.iso/latest"));

    Launch.discio(
            List.of("extract", SAMPLE, "-o", root() + "flink-files", "--runner=flink"),
            s3.options())
        .succeeded();

    assertThat(files("flink-files/")).hasSize(9).isEqualTo(below(local));
  }

  @Override
  String root() {
    return S3Server.BUCKET;
  }

  @Override
  Jobs jobs() {
    return jobs;
  }

  @Override
  void put(String path, byte[] bytes) throws IOException {
    Path staged = Files.write(s3.bucket.resolve("../../staged"), bytes);
    S3Server.adopt(staged);
    Files.setLastModifiedTime(staged, FileTime.from(Instant.ofEpochSecond(clock++)));
    Path file = s3.bucket.resolve(path);
    Files.createDirectories(requireNonNull(file.getParent()));
    Files.move(staged, file, StandardCopyOption.ATOMIC_MOVE);
  }

  @Override
  byte[] get(String path) throws IOException {
    return Files.readAllBytes(s3.bucket.resolve(path));
  }

  @Override
  List<String> files(String folder) throws IOException {
    return below(s3.bucket.resolve(folder));
  }

  @Override
  boolean holdsEmptyFolders() {
    return false;
  }

  private static List<String> below(Path folder) throws IOException {
    try (Stream<Path> all = Files.exists(folder) ? Files.walk(folder) : Stream.empty()) {
      return all.filter(Files::isRegularFile)
          .map(file -> folder.relativize(file).toString())
          .sorted()
          .toList();
    }
  }
}
