package io.github.discio.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.discio.testdata.Tools;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The launcher at a terminal, in a pipe and under Ctrl-C. */
class LongRunsIT {
  @TempDir static Path shared;
  private static Path image;

  @TempDir Path out;

  /** Thousands of names, and a large file that takes seconds to copy. */
  @BeforeAll
  static void makeImage() throws IOException {
    Path tree = Files.createDirectory(shared.resolve("tree"));
    for (int i = 0; i < 5000; i++) {
      Files.writeString(tree.resolve("a file with a name long enough to fill a pipe " + i), "");
    }
    try (RandomAccessFile large = new RandomAccessFile(tree.resolve("large").toFile(), "rw")) {
      large.setLength(3L << 30);
    }
    image = shared.resolve("large.iso");
    Tools.run(Listing.LAUNCHER, "pack", tree, "-o", image, "--hash", "none");
  }

  private List<String> left() throws IOException {
    try (Stream<Path> files = Files.list(out)) {
      return files.map(file -> file.getFileName().toString()).sorted().toList();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"extract", "migrate"})
  void ctrlCLeavesNoUnfinishedFileAndAReportThatSaysSo(String command) throws Exception {
    // A process that Maven starts in the background would inherit that SIGINT is ignored.
    Process process =
        new ProcessBuilder(
                "env",
                "--default-signal=INT",
                Listing.LAUNCHER.toString(),
                command,
                image.toString(),
                "-o",
                out.toString(),
                "--include",
                "large")
            .redirectErrorStream(true)
            .start();
    while (process.isAlive() && left().isEmpty()) {
      Thread.onSpinWait();
    }
    Tools.run("bash", "-c", "kill -INT " + process.pid());

    String said = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(said).isEqualTo(130);
    assertThat(said)
        .hasLineCount(2)
        .startsWith(
            "error: interrupted; run the same command to go on\n1 image with 1 file, 3.0 GiB; ");
    try (Stream<Path> files = Files.walk(out)) {
      assertThat(files.filter(Files::isRegularFile).map(file -> out.relativize(file).toString()))
          .containsExactlyInAnyOrder("report.html", "report.jsonl");
    }
    assertThat(left()).noneMatch(name -> name.startsWith(".discio-"));
    assertThat(out.resolve("report.jsonl")).content().contains("\"outcome\":\"unfinished\"");
  }

  @Test
  void aTerminalShowsABarThatGivesWayToTheSummary() throws IOException {
    String shown =
        Tools.attempt(
                Map.of(
                    "TERM",
                    "xterm",
                    "DISCIO",
                    Listing.LAUNCHER.toString(),
                    "IMAGE",
                    image.toString(),
                    "OUT",
                    out.toString()),
                "script",
                "-qec",
                "stty cols 100; \"$DISCIO\" catalog \"$IMAGE\" -o \"$OUT\" --hash sha512",
                "/dev/null")
            .out();

    assertThat(shown)
        .containsPattern(
            "\r"
                + "hashing +\\d+% \\[=*>? *\\] +\\d+/3072 MiB \\(0:\\d\\d:\\d\\d /"
                + " 0:\\d\\d:\\d\\d\\) [\\d.]+ MiB/s");
    assertThat(shown).contains("\r\u001B[K1 image with 5,001 files, 3.0 GiB; 0 warnings, 0 errors");
  }

  @Test
  void aReaderThatHasSeenEnoughEndsTheListingQuietly() throws IOException {
    Tools.Result run =
        Tools.attempt(
            Map.of(),
            "bash",
            "-o",
            "pipefail",
            "-c",
            "\"$0\" ls \"$1\" | head -n 1",
            Listing.LAUNCHER,
            image);

    assertThat(run).isEqualTo(new Tools.Result(0, run.out(), ""));
    assertThat(run.out()).hasLineCount(1);
  }

  @Test
  void bashCompletesCommandsAndOptions() throws IOException {
    String script =
        """
        source <("$0" completion)
        try() { COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); COMP_LINE="$*"; _complete_discio; echo "${COMPREPLY[*]}"; }
        try discio mig
        try discio migrate --dr
        """;

    assertThat(Tools.run("bash", "-c", script, Listing.LAUNCHER)).isEqualTo("migrate\n--dry-run\n");
  }

  @Test
  void theVersionIsTheProjects() throws IOException {
    String version = Tools.run(Listing.LAUNCHER, "--version").strip().replace("discio ", "");

    assertThat(Tools.root().resolve("pom.xml"))
        .content()
        .contains("<version>" + version + "</version>");
  }
}
