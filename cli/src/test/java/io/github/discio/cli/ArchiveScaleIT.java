package io.github.discio.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.github.discio.options.Capacity;
import io.github.discio.testdata.Folders;
import io.github.discio.testdata.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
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

  private static List<String> errors(Tools.Result run) {
    return run.err().lines().filter(line -> line.startsWith("error: ")).sorted().toList();
  }
}
