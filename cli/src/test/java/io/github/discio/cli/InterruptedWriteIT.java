package io.github.discio.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.discio.testdata.Folders;
import io.github.discio.testdata.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Stops, starves and repeats the launcher's jobs, which must always end in the same bytes. */
class InterruptedWriteIT {
  private static final int DISCS = 12;

  @TempDir static Path shared;
  private static SortedMap<String, String> expected = new TreeMap<>();

  @TempDir Path out;

  /** Discs of growing size, of which no two fit one volume. */
  @BeforeAll
  static void migrateUndisturbed() throws IOException {
    Random random = new Random(1);
    Path tree = Files.createDirectory(shared.resolve("tree"));
    Files.createDirectory(shared.resolve("images"));
    for (int disc = 0; disc < DISCS; disc++) {
      for (int file = 0; file < 10; file++) {
        byte[] content = new byte[400_000 + 20_000 * disc];
        random.nextBytes(content);
        Files.write(tree.resolve("file" + file), content);
      }
      Tools.run("genisoimage", "-R", "-o", shared.resolve("images/" + disc + ".iso"), tree);
    }
    Tools.run(migrate(shared.resolve("whole"), "--targetParallelism=1").toArray());
    expected = Folders.output(shared.resolve("whole"));
    assertThat(expected).hasSize(3 * DISCS + 2);
  }

  private static List<String> migrate(Path out, String... more) {
    return Stream.concat(
            Stream.of(
                Listing.LAUNCHER,
                "migrate",
                shared.resolve("images"),
                "-o",
                out,
                "--capacity",
                "7M"),
            Stream.of(more))
        .map(Object::toString)
        .toList();
  }

  @Test
  void parallelismAndTheOrderOfImagesChangeNoByte() throws IOException {
    List<Object> command =
        new ArrayList<>(
            List.of(
                Listing.LAUNCHER,
                "migrate",
                "-o",
                out,
                "--capacity",
                "7M",
                "--targetParallelism=4"));
    for (int disc = DISCS - 1; disc >= 0; disc--) {
      command.add(shared.resolve("images/" + disc + ".iso"));
    }
    Tools.Result run = Tools.attempt(Map.of("TZ", "Asia/Kathmandu"), command.toArray());

    assertThat(run).isEqualTo(new Tools.Result(0, run.out(), ""));
    Listing.assertSame("parallelism 4", Folders.output(out), expected);
  }

  @Test
  void aKilledRunIsFinishedByTheSameCommand() throws Exception {
    Process process = new ProcessBuilder(migrate(out, "--targetParallelism=1")).inheritIO().start();
    while (process.isAlive() && (volumes().isEmpty() || !hasUnfinishedVolume())) {
      Thread.onSpinWait();
    }
    process.destroyForcibly().waitFor();

    finish();
  }

  @Test
  void aRunThatCouldNotWriteIsFinishedByTheSameCommand() throws IOException {
    // The limit fails writes as a full disk does, and needs no right to mount.
    Tools.Result run = attempt(List.of("bash", "-c", "ulimit -f 5500; exec \"$@\"", "-"));

    assertThat(run.status()).isOne();
    assertThat(run.err()).contains("File too large", "[volume-failed]").doesNotContain("Exception");
    assertThat(Folders.output(out)).hasSize(3 * volumes().size() + 2);
    finish();
  }

  @Test
  void aFullDiskLeavesOnlyWholeVolumesAndIsFinishedOnceItHasRoom() throws IOException {
    org.junit.jupiter.api.Assumptions.assumeTrue(
        Tools.attempt(Map.of(), "unshare", "-rm", "mount", "-t", "tmpfs", "none", out).status()
            == 0,
        "mounting is not allowed");
    // The mount is private and ends with the shell, so what it holds is copied out.
    String script =
        """
        mount -t tmpfs -o size=30m none "$0" || exit 9
        "$@" >/dev/null; echo $?; cp -a "$0" "$0-full"; rm -f "$0-full"/report.*
        mount -o remount,size=100m "$0" && "$@" >/dev/null && cp -a "$0" "$0-roomy"
        """;
    Path disk = Files.createDirectory(out.resolve("disk"));
    List<String> command =
        new ArrayList<>(List.of("unshare", "-rm", "bash", "-c", script, disk.toString()));
    command.addAll(migrate(disk));

    Tools.Result run = Tools.attempt(Map.of(), command.toArray());

    assertThat(run).isEqualTo(new Tools.Result(0, "1\n", run.err()));
    assertThat(run.err()).contains("No space left on device").doesNotContain("Exception");
    // All 12 would take 65 MB, and a volume has at most 7.
    assertThat(Folders.output(out.resolve("disk-full")).keySet())
        .filteredOn(name -> name.endsWith(".iso"))
        .hasSizeGreaterThanOrEqualTo(4);
    assertThat(expected.entrySet())
        .containsAll(Folders.output(out.resolve("disk-full")).entrySet());
    Listing.assertSame("with room", Folders.output(out.resolve("disk-roomy")), expected);
  }

  @Test
  void sourceDateEpochDatesTheVolume() throws IOException {
    Path volume = out.resolve("a.iso");
    Tools.Result run =
        Tools.attempt(
            Map.of("SOURCE_DATE_EPOCH", "1000000000"),
            Listing.LAUNCHER,
            "pack",
            shared.resolve("tree"),
            "-o",
            volume);

    assertThat(run.status()).isZero();
    assertThat(Tools.run("xorriso", "-indev", volume, "-pvd_info"))
        .containsPattern("Creation Time: 2001090901464000");
  }

  @Test
  void anUnreadableInputAmongTheVolumesIsNotOverwritten() throws IOException {
    Path input = Files.writeString(out.resolve("volume-0001.iso"), "damaged, but the only copy");

    Tools.Result run =
        Tools.attempt(Map.of(), migrate(out, "--overwrite", input.toString()).toArray());

    assertThat(run.status()).isOne();
    assertThat(run.err()).contains("[output-is-input]");
    assertThat(input).hasContent("damaged, but the only copy");
  }

  private Tools.Result attempt(List<String> wrapper) throws IOException {
    return Tools.attempt(
        Map.of(), Stream.concat(wrapper.stream(), migrate(out).stream()).toArray());
  }

  /** Some volumes must be whole and the rest absent. A second run adds only the rest. */
  private void finish() throws IOException {
    List<Path> finished = volumes();
    assertThat(finished).hasSizeBetween(1, DISCS - 1);
    FileTime mark = FileTime.fromMillis(1000);
    for (Path volume : finished) {
      assertThat(Folders.sha256(volume)).isEqualTo(expected.get(volume.getFileName().toString()));
      Files.setLastModifiedTime(volume, mark);
    }

    Tools.run(migrate(out).toArray());

    Listing.assertSame("the second run", Folders.output(out), expected);
    for (Path volume : finished) {
      assertThat(Files.getLastModifiedTime(volume)).isEqualTo(mark);
    }
  }

  private boolean hasUnfinishedVolume() throws IOException {
    try (Stream<Path> files = Files.list(out)) {
      return files.anyMatch(file -> file.toString().endsWith(".part"));
    }
  }

  private List<Path> volumes() throws IOException {
    try (Stream<Path> files = Files.list(out)) {
      return files.filter(file -> file.toString().endsWith(".iso")).toList();
    }
  }
}
