package io.github.discio.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.github.discio.options.Capacity;
import io.github.discio.testdata.Discs;
import io.github.discio.testdata.Folders;
import io.github.discio.testdata.Tools;
import io.github.discio.testdata.iso.IsoBuilder;
import io.github.discio.testdata.iso.IsoDirectory;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.avro.generic.GenericRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whole collections through one command. */
class ArchiveScaleIT {
  @TempDir Path scratch;

  @Test
  void theCorpusMigratesOntoSeveralVolumesWithNothingLost() throws IOException {
    org.junit.jupiter.api.Assumptions.assumeTrue(
        Files.isDirectory(Listing.SHARED), "the corpus is not beside this checkout");
    Path corpus = Listing.SHARED.resolve("corpus");
    Path out = scratch.resolve("out");
    Tools.Result listed =
        Tools.attempt(Map.of(), Listing.LAUNCHER, "ls", "--json", "--hash", "sha256", corpus);
    Tools.Result run =
        Tools.attempt(
            Map.of(), Listing.LAUNCHER, "migrate", corpus, "-o", out, "--capacity", "dvd");

    // What cannot be read at all is an error in both.
    assertThat(errors(run)).isEqualTo(errors(listed));
    assertThat(run.status()).isEqualTo(listed.status());
    StringBuilder readable = new StringBuilder();
    for (String line : listed.out().lines().toList()) {
      JsonNode row = new ObjectMapper().readTree(line);
      if (!row.hasNonNull("error")) {
        readable.append(line).append('\n');
      }
    }
    Map<String, String> source =
        Listing.ofJson(
            readable.toString(), row -> row.get("image").asText() + " " + row.get("path").asText());
    Map<String, String> migrated = new TreeMap<>();
    int number = 1;
    for (; Files.exists(out.resolve("volume-000" + number + ".iso")); number++) {
      Path volume = out.resolve("volume-000" + number + ".iso");
      assertThat(Files.size(volume)).isLessThanOrEqualTo(Capacity.DVD.bytes());
      Map<String, String> held =
          Listing.ofJson(
              Tools.run(
                  Listing.LAUNCHER,
                  "ls",
                  "--json",
                  "--hash",
                  "sha256",
                  "--view",
                  "rockridge",
                  volume),
              row -> row.get("path").asText());
      for (GenericRecord record : Catalogs.read(out.resolve("catalog-000" + number + ".avro"))) {
        String found = String.valueOf(held.get(record.get("destination").toString()));
        assertThat(record.get("volume")).hasToString(volume.getFileName().toString());
        if (record.get("digest") != null) {
          assertThat(record.get("digest")).hasToString(found);
        }
        if (!record.get("image").toString().isEmpty()) {
          migrated.put(record.get("image") + " " + record.get("path"), found);
        }
      }
    }
    assertThat(number - 1).isGreaterThan(1);
    Listing.assertSame("the volumes", migrated, source);
  }

  @Test
  void twoHundredThousandFilesMigrateIn256Mebibytes() throws IOException {
    // Every folder is grafted from the same files, which spares the disk.
    Path folder = Files.createDirectory(scratch.resolve("folder"));
    for (int i = 0; i < 200; i++) {
      Files.writeString(folder.resolve("document-" + i + ".txt"), "number " + i);
    }
    Path grafts =
        Files.write(
            scratch.resolve("grafts"),
            IntStream.range(0, 1000).mapToObj(i -> "folder" + i + "/=" + folder).toList());
    Path image = scratch.resolve("many.iso");
    Tools.run(
        "genisoimage",
        "-quiet",
        "-R",
        "-no-cache-inodes",
        "-graft-points",
        "-path-list",
        grafts,
        "-o",
        image);
    Path out = scratch.resolve("out");

    Tools.Result run =
        Tools.attempt(
            Map.of("JAVA_OPTS", "-Xmx256m"), Listing.LAUNCHER, "migrate", image, "-o", out);

    assertThat(run.status()).as(run.err()).isZero();
    assertThat(run.out()).contains("; 0 warnings, 0 errors");
    assertThat(Files.readAllLines(out.resolve("volume-0001.sha256")))
        .hasSize(200_000)
        .contains(
            Folders.sha256(folder.resolve("document-7.txt"))
                + "  many.iso/folder999/document-7.txt");
    assertThat(Tools.run("udfinfo", out.resolve("volume-0001.iso")).lines())
        .contains("numfiles=200000");
  }

  /**
   * Time belongs in the benchmarks. This shows why it is short: no old volume or image is opened.
   */
  @Test
  void appendingToTenThousandDiscsOpensNoneOfThem() throws IOException {
    Path in = scratch.resolve("in");
    Path out = scratch.resolve("out");
    for (int disc = 0; disc < 10_000; disc++) {
      Discs.plain(in.resolve(disc / 1000 + "/" + disc + ".iso"), "A.TXT", "disc " + disc);
    }
    Tools.run(Listing.LAUNCHER, "migrate", in, "-o", out, "--archive", "--capacity", "20M");
    List<Path> old;
    try (Stream<Path> files = Files.walk(scratch)) {
      old = files.filter(file -> file.toString().endsWith(".iso")).toList();
    }
    for (Path file : old) {
      blank(file);
    }
    for (int disc = 10_000; disc < 10_010; disc++) {
      Discs.plain(in.resolve("new/" + disc + ".iso"), "A.TXT", "disc " + disc);
    }

    Tools.Result run =
        Tools.attempt(
            Map.of("JAVA_OPTS", "-Xmx256m"),
            Listing.LAUNCHER,
            "migrate",
            in,
            "-o",
            out,
            "--archive");

    assertThat(run.err()).doesNotContain("error", "warning");
    assertThat(run.out()).contains("10,000 images already held; 1 volume; 0 warnings, 0 errors");
    assertThat(Files.readAllLines(out.resolve("report.jsonl")))
        .hasSize(10_010)
        .allMatch(row -> row.contains("\"outcome\":\"ok\""));
  }

  /** Makes a file all zeros, and keeps its size and time. */
  private static void blank(Path file) throws IOException {
    FileTime time = Files.getLastModifiedTime(file);
    long size = Files.size(file);
    try (RandomAccessFile open = new RandomAccessFile(file.toFile(), "rw")) {
      open.setLength(0);
      open.setLength(size);
    }
    Files.setLastModifiedTime(file, time);
  }

  @Test
  void anImageTooLargeForTheHeapIsNamedAndTheOthersGoOn() throws IOException {
    IsoBuilder huge = new IsoBuilder();
    for (int folder = 0; folder < 1000; folder++) {
      IsoDirectory directory = huge.root().directory("F" + folder);
      for (int file = 0; file < 1000; file++) {
        directory.record("DOCUMENT" + file + ".TXT;1");
      }
    }
    Path in = Files.createDirectory(scratch.resolve("in"));
    Files.write(in.resolve("huge.iso"), huge.build());
    for (int disc = 0; disc < 20; disc++) {
      Discs.plain(in.resolve(disc + ".iso"), "A.TXT", "disc " + disc);
    }

    Tools.Result run =
        Tools.attempt(
            Map.of("JAVA_OPTS", "-Xmx96m"),
            Listing.LAUNCHER,
            "migrate",
            in,
            "-o",
            scratch.resolve("out"));

    assertThat(errors(run)).singleElement().asString().contains("huge.iso", "[out-of-memory]");
    assertThat(Files.readAllLines(scratch.resolve("out/volume-0001.sha256"))).hasSize(20);
  }

  private static List<String> errors(Tools.Result run) {
    return run.err().lines().filter(line -> line.startsWith("error: ")).sorted().toList();
  }
}
