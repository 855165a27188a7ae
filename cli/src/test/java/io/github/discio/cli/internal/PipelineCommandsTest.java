package io.github.discio.cli.internal;

import static io.github.discio.cli.internal.Run.BRIDGE;
import static io.github.discio.cli.internal.Run.IMAGES;
import static io.github.discio.cli.internal.Run.PLAIN;
import static io.github.discio.cli.internal.Run.README;
import static io.github.discio.cli.internal.Run.discio;
import static io.github.discio.cli.internal.Run.failed;
import static io.github.discio.cli.internal.Run.printed;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PipelineCommandsTest {
  @TempDir Path folder;

  @Test
  void migrateWritesVolumesAndReportsWhatItCouldNotRead() throws IOException {
    Path junk = Files.writeString(folder.resolve("junk.iso"), "junk");
    Path out = folder.resolve("new/out");
    Run run =
        discio("migrate", junk, BRIDGE, folder + "/*.img", PLAIN, folder + "/gone.iso", "-o", out);
    assertThat(run.err().lines())
        .containsExactlyInAnyOrder(
            "error: " + junk + ": the file holds neither ISO 9660 nor UDF [not-an-image]",
            "error: " + folder + "/*.img: no file matches [not-found]",
            "error: " + folder + "/gone.iso: no such file or folder [not-found]");
    assertThat(run.status()).isEqualTo(1);
    assertThat(names(out))
        .containsExactly(
            "catalog-0001.avro",
            "report.html",
            "report.jsonl",
            "volume-0001.iso",
            "volume-0001.sha256");
    assertThat(discio("cat", out.resolve("volume-0001.iso"), "bridge.iso/readme.txt"))
        .isEqualTo(printed(README));
    assertThat(Files.readAllLines(out.resolve("volume-0001.sha256")))
        .hasSize(11)
        .contains(
            "e3b0c44298fc1c149afbf4c8996fb92427ae41e4649b934ca495991b7852b855 "
                + " plain.iso/EMPTY.DAT");
  }

  @Test
  void packWritesOneFileAndReplacesAnotherOnlyWhenAsked() throws IOException {
    Path source = Files.createDirectories(folder.resolve("source/d")).getParent();
    Files.writeString(source.resolve("d/a.txt"), "abc");
    Files.writeString(source.resolve("b.tmp"), "left out");
    Path volume = Files.writeString(folder.resolve("a.iso"), "precious");
    Run refused = discio("pack", source, "-o", volume);
    assertThat(refused.status()).isEqualTo(1);
    assertThat(refused.err()).hasLineCount(1).contains("[output-exists]");
    assertThat(volume).hasContent("precious");

    assertThat(
            discio(
                    "pack",
                    source,
                    "-o",
                    volume,
                    "--overwrite",
                    "--exclude",
                    "*.tmp",
                    "--hash",
                    "md5",
                    "--label",
                    "BOX",
                    "--no-joliet",
                    "--udf",
                    "2.01")
                .beforeSummary())
        .isEqualTo(printed(""));
    assertThat(names(folder)).containsExactly("a.catalog.avro", "a.iso", "a.md5", "source");
    assertThat(folder.resolve("a.md5")).hasContent("900150983cd24fb0d6963f7d28e17f72  d/a.txt");
    assertThat(discio("info", volume).out().lines())
        .contains("label: BOX", "views: udf, rockridge, iso9660", "  revision: 2.01", "entries: 2");
  }

  @Test
  void packSpansVolumesOfACapacity() throws IOException {
    Path source = Files.createDirectory(folder.resolve("source"));
    Files.write(source.resolve("a"), new byte[900_000]);
    Files.write(source.resolve("b"), new byte[900_000]);
    Path out = folder.resolve("out");
    assertThat(discio("pack", source, "-o", out, "--capacity", "2MiB").beforeSummary())
        .isEqualTo(printed(""));
    assertThat(names(out))
        .filteredOn(name -> name.endsWith(".iso"))
        .containsExactly("volume-0001.iso", "volume-0002.iso");
  }

  @Test
  void extractTakesBeamsOptionsAmongItsOwn() throws IOException {
    assertThat(
            discio(
                    "extract",
                    "--targetParallelism",
                    "1",
                    BRIDGE,
                    "--enforceImmutability",
                    PLAIN,
                    "--runner",
                    "DirectRunner",
                    "--jobName=x",
                    "-o",
                    folder,
                    "--include",
                    "readme.txt",
                    "--include",
                    "README.TXT")
                .beforeSummary())
        .isEqualTo(printed(""));
    assertThat(names(folder))
        .containsExactly("bridge.iso", "plain.iso", "report.html", "report.jsonl");
    assertThat(names(folder.resolve("bridge.iso"))).containsExactly("readme.txt");
    assertThat(Files.readString(folder.resolve("plain.iso/README.TXT"))).isEqualTo(README);
  }

  @ParameterizedTest
  @ValueSource(strings = {"extract", "migrate", "pack"})
  void anOutputThatIsOrLiesBelowAFileGetsOneLine(String command) throws IOException {
    Path file = Files.writeString(folder.resolve("file"), "precious");
    for (Path out : List.of(file, file.resolve("below"))) {
      assertThat(discio(command, IMAGES, "-o", out))
          .isEqualTo(
              failed(out, "nothing is written, because " + file + " is not a folder [io-failed]"));
    }
    assertThat(file).hasContent("precious");
  }

  @ParameterizedTest
  @ValueSource(strings = {"extract", "migrate"})
  void anOutputThatCannotBeMadeGetsOneLine(String command) {
    Run run = discio(command, BRIDGE, PLAIN, "-o", folder.resolve("x".repeat(300)));
    assertThat(run.err()).hasLineCount(1).startsWith("error: " + folder);
    assertThat(run.status()).isEqualTo(1);
  }

  @Test
  void anOutputOfAnUnknownSchemeGetsOneLine() {
    assertThat(discio("migrate", PLAIN, "-o", "nofs://out"))
        .isEqualTo(failed("nofs://out", "No filesystem found for scheme nofs [io-failed]"));
  }

  private static List<String> names(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.map(file -> file.getFileName().toString()).sorted().toList();
    }
  }
}
