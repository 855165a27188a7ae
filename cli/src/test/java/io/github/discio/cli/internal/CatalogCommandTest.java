package io.github.discio.cli.internal;

import static io.github.discio.cli.internal.Run.BRIDGE;
import static io.github.discio.cli.internal.Run.ROCK_RIDGE;
import static io.github.discio.cli.internal.Run.discio;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CatalogCommandTest {
  @TempDir Path folder;

  @Test
  void jsonLinesAreThoseOfLs() throws IOException {
    assertThat(
            discio("catalog", BRIDGE, ROCK_RIDGE, "-o", folder, "--format", "jsonl")
                .beforeSummary())
        .isEqualTo(Run.printed(""));
    assertThat(Files.readString(only(".jsonl")))
        .contains("\"sha256\":\"")
        .isEqualTo(discio("ls", "--json", "--hash", "sha256", BRIDGE, ROCK_RIDGE).out());
  }

  @Test
  void anotherCatalogNeedsOverwrite() throws IOException {
    assertThat(discio("catalog", BRIDGE, "-o", folder).status()).isZero();
    Path first = only(".avro");
    Run refused = discio("catalog", ROCK_RIDGE, "-o", folder);
    assertThat(refused.status()).isOne();
    assertThat(refused.err()).contains(first.getFileName() + " is of another catalog");
    assertThat(discio("catalog", ROCK_RIDGE, "-o", folder, "--overwrite").status()).isZero();
    assertThat(only(".avro")).isNotEqualTo(first);
  }

  @Test
  void aMissingImageCostsOnlyItself() throws IOException {
    Run run =
        discio(
            "catalog",
            BRIDGE,
            "missing.iso",
            "-o",
            folder,
            "--format",
            "csv",
            "--hash",
            "md5",
            "--include",
            "empty.dat");
    assertThat(run.status()).isOne();
    assertThat(run.err()).startsWith("error: missing.iso: ");
    assertThat(Files.readAllLines(only(".csv")))
        .satisfiesExactly(
            header -> assertThat(header).contains("\"target\",\"md5\",\"mode\""),
            row ->
                assertThat(row).contains("\"empty.dat\"", "\"d41d8cd98f00b204e9800998ecf8427e\""));
  }

  private Path only(String extension) throws IOException {
    try (Stream<Path> listing = Files.list(folder)) {
      List<Path> files =
          listing.filter(file -> !file.getFileName().toString().startsWith("report.")).toList();
      assertThat(files).hasSize(1);
      assertThat(files.get(0).getFileName().toString()).startsWith("catalog").endsWith(extension);
      return files.get(0);
    }
  }
}
