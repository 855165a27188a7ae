package io.github.discio.cli.internal;

import static io.github.discio.cli.internal.Run.BRIDGE;
import static io.github.discio.cli.internal.Run.PLAIN;
import static io.github.discio.cli.internal.Run.discio;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.github.discio.testdata.iso.IsoBuilder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReportCommandsTest {
  @TempDir Path folder;

  private static List<String> rows(Path out, String... fields) throws IOException {
    List<String> rows = new ArrayList<>();
    for (String line : Files.readAllLines(out.resolve("report.jsonl"))) {
      JsonNode row = new ObjectMapper().readTree(line);
      rows.add(
          Path.of(row.get("image").asText()).getFileName()
              + Stream.of(fields).map(field -> " " + row.at(field)).collect(Collectors.joining()));
    }
    return rows;
  }

  /** An image whose second file lies past its end. */
  private Path cutImage() throws IOException {
    IsoBuilder image = new IsoBuilder().label("CUT");
    image.root().file("A.TXT;1", "whole");
    image.root().file("B.BIN;1", new byte[10_000]);
    byte[] bytes = image.build();
    return Files.write(folder.resolve("cut.iso"), Arrays.copyOf(bytes, bytes.length - 4096));
  }

  @ParameterizedTest
  @ValueSource(strings = {"catalog", "extract", "migrate"})
  void eachImageHasARowWithFailuresFirst(String command) throws IOException {
    Path junk = Files.writeString(folder.resolve("junk.iso"), "junk");
    Path out = folder.resolve("out");

    Run run = discio(command, PLAIN, cutImage(), junk, folder.resolve("gone.iso"), "-o", out);

    String volumes = command.equals("migrate") ? "[\"volume-0001.iso\"]" : "[]";
    assertThat(rows(out, "/outcome", "/files", "/errors", "/problems/0/code", "/volumes"))
        .containsExactly(
            "gone.iso \"failed\" 0 1 \"not-found\" []",
            "junk.iso \"failed\" 0 1 \"not-an-image\" []",
            "cut.iso \"errors\" 1 1 \"past-end\" " + volumes,
            "plain.iso \"ok\" 5 0  " + volumes);
    assertThat(run.out())
        .hasLineCount(1)
        .startsWith("3 images with 6 files, ")
        .endsWith(", 3 errors; see " + out + "/report.html\n");
    assertThat(out.resolve("report.html")).content().contains(junk.toString());
  }

  @Test
  void whatAVolumeCouldNotKeepStandsWithItsImage() throws IOException {
    discio("migrate", Run.ROCK_RIDGE, PLAIN, "-o", folder);

    assertThat(rows(folder, "/outcome", "/problems/0/path"))
        .containsExactly(
            "rockridge.iso \"warnings\" \"rockridge.iso/latest\"", "plain.iso \"ok\" ");
  }

  @Test
  void aRefusedJobLeavesTheReportOfTheOneThatIsThere() throws IOException {
    discio("migrate", PLAIN, "-o", folder);

    Run refused = discio("migrate", BRIDGE, "-o", folder);

    assertThat(refused.out()).contains("; 0 volumes; ").endsWith(" 1 error\n");
    assertThat(rows(folder, "/outcome")).containsExactly("plain.iso \"ok\"");
  }

  @Test
  void aResumedJobStillSaysWhereEachImageWent() throws IOException {
    discio("migrate", PLAIN, BRIDGE, "-o", folder, "--volume-per-image");
    Files.delete(folder.resolve("report.jsonl"));

    discio("migrate", PLAIN, BRIDGE, "-o", folder, "--volume-per-image");

    assertThat(rows(folder, "/volumes"))
        .containsExactlyInAnyOrder(
            "bridge.iso [\"volume-0001.iso\"]", "plain.iso [\"volume-0002.iso\"]");
  }

  @ParameterizedTest
  @ValueSource(strings = {"report.html", "report.jsonl"})
  void someoneElsesFileIsNotReplaced(String name) throws IOException {
    Path precious = Files.writeString(folder.resolve(name), "precious");

    Run run = discio("extract", PLAIN, "-o", folder);

    assertThat(run.err()).startsWith("warning: " + folder + ": no report is written");
    assertThat(precious).hasContent("precious");
  }

  @Test
  void aDryRunShowsTheSizesThatARunThenWrites() throws IOException {
    Path out = folder.resolve("out");

    Run plan = discio("migrate", PLAIN, BRIDGE, "-o", out, "--capacity", "2MiB", "--dry-run");

    assertThat(out).doesNotExist();
    discio("migrate", PLAIN, BRIDGE, "-o", out, "--capacity", "2MiB");
    long size = Files.size(out.resolve("volume-0001.iso"));
    assertThat(plan.status()).isZero();
    assertThat(plan.out())
        .startsWith(
            "volume-0001.iso: "
                + size
                + " bytes, "
                + 100 * size / (2 << 20)
                + "% of 2.0 MiB\n  "
                + BRIDGE
                + "\n  "
                + PLAIN
                + "\n")
        .endsWith("; nothing was written\n");
  }

  @Test
  void aDryRunDeletesNothingAndTellsOfARefusal() throws IOException {
    Path volume = Files.writeString(folder.resolve("volume-0001.iso"), "precious");
    Path part = Files.writeString(folder.resolve(".discio-volume-other.part"), "under way");

    assertThat(discio("migrate", PLAIN, "-o", folder, "--dry-run").err())
        .contains("[output-exists]");
    assertThat(discio("migrate", PLAIN, "-o", folder, "--dry-run", "--overwrite").status())
        .isZero();

    assertThat(volume).hasContent("precious");
    assertThat(part).exists();
  }
}
