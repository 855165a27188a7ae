package io.github.discio.examples;

import static io.github.discio.examples.Samples.GREETING;
import static io.github.discio.examples.Samples.NUMBERS;
import static io.github.discio.examples.Samples.PAGE_1;
import static io.github.discio.examples.Samples.PAGE_2;
import static io.github.discio.examples.Samples.README;
import static io.github.discio.examples.Samples.sha256;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CatalogToAvroTest {
  @Test
  void listsEveryEntryWithItsDigest(@TempDir Path out) throws Exception {
    CatalogToAvro.main(Samples.arguments(Samples.IMAGES.resolve("rockridge.iso"), out));

    assertThat(Samples.avroRecords(out, "catalog-*.avro"))
        .map(row -> row.get("type") + " " + row.get("path") + " " + row.get("digest"))
        .containsExactly(
            "directory empty null",
            "file empty.dat " + sha256(""),
            "symlink latest null",
            "directory letters null",
            "directory letters/1999 null",
            "file letters/1999/numbers.txt " + sha256(NUMBERS),
            "file letters/Grüße aus Köln.txt " + sha256(GREETING),
            "file readme.txt " + sha256(README),
            "directory scans null",
            "file scans/cover.tif " + sha256(PAGE_2),
            "file scans/page-001.tif " + sha256(PAGE_1),
            "file scans/page-002.tif " + sha256(PAGE_2));
  }
}
