package io.github.discio.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.discio.testdata.Tools;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SortedMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the launcher on compressed images with little room to expand them, and after a kill. */
class ExpansionRoomIT {
  private static final int DISCS = 16;

  @TempDir static Path shared;
  @TempDir Path out;
  @TempDir Path temporary;

  /** Discs of 5 MB, 80 MB in all. The eight that are read at once do not fit in 20 MB either. */
  @BeforeAll
  static void compressImages() throws IOException {
    Random random = new Random(1);
    Path tree = Files.createDirectory(shared.resolve("tree"));
    Files.createDirectory(shared.resolve("images"));
    for (int disc = 0; disc < DISCS; disc++) {
      for (int file = 0; file < 10; file++) {
        byte[] content = new byte[500_000];
        random.nextBytes(content);
        Files.write(tree.resolve("file" + file), content);
      }
      Path image = shared.resolve("images/" + disc + ".iso");
      Tools.run("genisoimage", "-R", "-o", image, tree);
      Tools.run("gzip", "-1", image);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"migrate", "extract", "catalog --format=csv"})
  void roomForAQuarterOfTheImagesChangesNoResult(String command) throws IOException {
    assumeTrue(
        Tools.attempt(Map.of(), "unshare", "-rm", "mount", "-t", "tmpfs", "none", out).status()
            == 0,
        "mounting is not allowed");
    Tools.run(discio(command, "roomy").toArray());
    // The mount is private and ends with the shell, so the shell lists what is left on it.
    String script = "mount -t tmpfs -o size=20m none \"$0\" && \"$@\" >/dev/null && ls -A \"$0\"";
    List<String> tight =
        new ArrayList<>(List.of("unshare", "-rm", "bash", "-c", script, temporary.toString()));
    tight.addAll(discio(command, "tight"));

    assertThat(Tools.attempt(environment(), tight.toArray()))
        .isEqualTo(new Tools.Result(0, "", ""));
    Listing.assertSame(command, results("tight"), results("roomy"));
  }

  @Test
  void aRerunClearsThePrivateFolderOfAKilledRunButNotOfALiveOne() throws Exception {
    Process first = startExpanding(discio("migrate", "first"));
    try {
      Tools.run("bash", "-c", "kill -STOP " + first.pid());
      List<Path> held = expansions();
      assertThat(Tools.attempt(environment(), discio("migrate", "second").toArray()).status())
          .isZero();
      assertThat(expansions()).isNotEmpty().containsAll(held);
    } finally {
      first.destroyForcibly().waitFor();
    }
    assertThat(expansions()).isNotEmpty();

    assertThat(Tools.attempt(environment(), discio("migrate", "first").toArray()).status())
        .isZero();

    assertNothingOfOursIsLeft();
    Listing.assertSame("the rerun", results("first"), results("second"));
  }

  @Test
  void aRerunClearsTheTempLocationOfAKilledRun() throws Exception {
    String command = "migrate --tempLocation=" + temporary;
    startExpanding(discio(command, "volumes")).destroyForcibly().waitFor();
    assertThat(expansions()).isNotEmpty();

    Tools.run(discio(command, "./volumes/").toArray());

    assertNothingOfOursIsLeft();
  }

  /** A killed JVM also leaves the native library that Snappy unpacks. */
  private void assertNothingOfOursIsLeft() {
    assertThat(temporary).isDirectoryNotContaining("glob:**/discio-*");
  }

  private List<String> discio(String command, String output) {
    List<String> words = new ArrayList<>(List.of(Listing.LAUNCHER.toString()));
    words.addAll(List.of(command.split(" ", 2)));
    words.addAll(List.of(shared + "/images", "-o", out + "/" + output, "--targetParallelism=8"));
    return words;
  }

  private Map<String, String> environment() {
    return Map.of("JAVA_OPTS", "-Djava.io.tmpdir=" + temporary);
  }

  /** Returns once an expansion is whole. */
  private Process startExpanding(List<String> command) throws Exception {
    ProcessBuilder builder = new ProcessBuilder(command).inheritIO();
    builder.environment().putAll(environment());
    Process process = builder.start();
    while (process.isAlive() && expansions().isEmpty()) {
      Thread.onSpinWait();
    }
    return process;
  }

  private List<Path> expansions() throws IOException {
    try (Stream<Path> files = Files.walk(temporary)) {
      return files.filter(file -> file.getFileName().toString().matches("[0-9a-f]{32}")).toList();
    } catch (UncheckedIOException renamedMeanwhile) {
      return List.of();
    }
  }

  /** Without the report, which names the output folder. */
  private SortedMap<String, String> results(String output) throws IOException {
    SortedMap<String, String> listing = Listing.ofFolder(out.resolve(output));
    listing.keySet().removeIf(name -> name.startsWith("report."));
    return listing;
  }
}
