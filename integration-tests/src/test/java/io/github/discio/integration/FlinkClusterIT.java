package io.github.discio.integration;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.discio.testdata.Folders;
import io.github.discio.testdata.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/** The tests share a cluster, so the one that kills a worker comes last. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class FlinkClusterIT {
  @TempDir static Path temp;
  private static Path files;
  private static Path image;
  private static FlinkCluster cluster;

  @BeforeAll
  static void start() throws Exception {
    files = Files.createDirectories(temp.resolve("files"));
    Random random = new Random(5);
    byte[] content = new byte[8 << 20];
    for (int i = 0; i < 48; i++) {
      random.nextBytes(content);
      Files.write(files.resolve("file-" + i), content);
    }
    image = temp.toRealPath().resolve("large.iso");
    Tools.run("genisoimage", "-quiet", "-R", "-o", image, files);
    cluster = new FlinkCluster(temp.resolve("flink"));
  }

  @AfterAll
  static void stop() throws IOException {
    if (cluster != null) {
      cluster.close();
    }
  }

  @Test
  void aUsersDoFnReadsOneImageOnBothWorkers() throws Exception {
    Path jar = temp.resolve("user.jar");
    Path classes =
        Path.of(WhoReads.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    ToolProvider.findFirst("jar")
        .orElseThrow()
        .run(System.out, System.err, "cf", jar.toString(), "-C", classes.toString(), ".");
    String jars = jar + ":" + Launch.ownJars() + ":" + String.join(":", Launch.extras("flink"));
    Path lines = temp.resolve("lines");
    List<Object> command = new ArrayList<>(List.of(Launch.JAVA, "-cp", jars));
    command.addAll(List.of(WhoReads.class.getName(), image, lines, "--parallelism=2"));
    command.addAll(cluster.arguments());

    Launch.run(command.toArray()).succeeded();

    Set<Long> readers = new HashSet<>();
    Map<String, String> digests = new TreeMap<>();
    for (String line : Files.readAllLines(lines)) {
      String[] fields = line.split(" ", -1);
      readers.add(Long.valueOf(fields[0]));
      assertThat(digests.put(fields[1], fields[2])).as("an earlier %s", fields[1]).isNull();
    }
    assertThat(digests).isEqualTo(Folders.contents(files));
    assertThat(readers)
        .containsExactlyInAnyOrderElementsOf(cluster.workers().stream().map(Launch::pid).toList());
  }

  @Test
  void theWorkersProblemsReachTheConsoleAndTheExitStatus() throws Exception {
    Path junk = Files.write(temp.resolve("junk.iso"), new byte[100_000]);
    Path cut = temp.resolve("cut.iso");
    byte[] whole = Files.readAllBytes(Launch.SAMPLES.resolve("plain.iso"));
    Files.write(cut, Arrays.copyOf(whole, whole.length / 2));
    List<Object> extract = List.of("extract", Launch.SAMPLES, junk, cut, "-o");

    Launch.Result direct = Launch.discio(extract, temp.resolve("x-direct"));
    Launch.Result flink = Launch.discio(extract, temp.resolve("x-flink"), cluster.arguments());

    assertThat(flink.err()).contains("error: " + junk, cut.toString());
    assertThat(flink.err().lines())
        .containsExactlyInAnyOrderElementsOf(direct.err().lines().toList());
    assertThat(flink.status()).isEqualTo(1);
    assertThat(Folders.output(temp.resolve("x-flink")))
        .isNotEmpty()
        .isEqualTo(Folders.output(temp.resolve("x-direct")));
  }

  /** Each process has its own /proc/self/cwd, as each machine has its own disk. */
  @Test
  void anOutputThatIsNotSharedIsAnError() throws Exception {
    List<Object> command =
        new ArrayList<>(
            List.of(Launch.ROOT.resolve("discio"), "extract", Launch.SAMPLES.resolve("plain.iso")));
    command.addAll(List.of("-o", "/proc/self/cwd/unshared"));
    command.addAll(cluster.arguments());
    Launch.Result result;
    try (Launch launch = new Launch(Map.of(), command, temp)) {
      result = launch.finish();
    }

    assertThat(temp.resolve("flink/unshared/plain.iso")).isNotEmptyDirectory();
    assertThat(temp.resolve("unshared/report.html"))
        .content()
        .contains("all machines must share it");
    assertThat(result.err()).contains("all machines must share it");
    assertThat(result.status()).isEqualTo(1);
  }

  @Test
  @Order(Integer.MAX_VALUE)
  void volumesAreTheDirectRunnersThoughAWorkerIsKilled() throws Exception {
    // Many volumes make many parts, so that neither worker is left without by chance.
    List<Object> migrate = List.of("migrate", image, "--capacity", "20M", "-o");
    Path direct = temp.resolve("direct");
    Path flink = temp.resolve("volumes");
    Launch.discio(migrate, direct).succeeded();

    try (Launch job = Launch.start(Map.of(), migrate, flink, cluster.arguments())) {
      Launch victim = awaitBothCopying(job);
      victim.close();
      assertThat(flink).as("the output at the kill").isDirectoryNotContaining("glob:**.iso");
      assertThat(job.finish().succeeded().err()).isEmpty();
    }

    assertThat(Folders.output(flink))
        .containsKey("volume-0024.iso")
        .isEqualTo(Folders.output(direct));
  }

  /** Returns the second worker that is seen to copy from the image, while it does. */
  private static Launch awaitBothCopying(Launch job) throws IOException, InterruptedException {
    Set<Launch> seen = new HashSet<>();
    while (job.isAlive()) {
      for (Launch worker : cluster.workers()) {
        if (isCopying(worker) && seen.add(worker) && seen.size() == 2) {
          return worker;
        }
      }
      Thread.sleep(5);
    }
    throw new AssertionError(seen.size() + " workers copied parts: " + job.errorsSoFar());
  }

  private static boolean isCopying(Launch worker) throws IOException {
    boolean reads = false;
    boolean writes = false;
    try (Stream<Path> descriptors = Files.list(Path.of("/proc/" + worker.pid() + "/fd"))) {
      for (Path descriptor : descriptors.toList()) {
        try {
          Path file = Files.readSymbolicLink(descriptor);
          reads |= file.equals(image);
          writes |= file.toString().endsWith(".part");
        } catch (NoSuchFileException closedMeanwhile) {
          // It is not open, then.
        }
      }
    }
    return reads && writes;
  }
}
