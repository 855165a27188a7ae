package io.github.discio.codecs.dclz;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.discio.testdata.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The sample stands for the streams that users have, so it is never written again. */
class StoredStreamTest {
  @Test
  void aStreamOfTheFirstReleaseStillYieldsItsRecords() throws IOException {
    String numbers =
        IntStream.rangeClosed(1, 5000)
            .mapToObj(number -> number + "\n")
            .collect(Collectors.joining());
    List<String> records = new ArrayList<>();
    try (DclzInputStream in =
        new DclzInputStream(
            Files.newInputStream(Tools.root().resolve("testdata/streams/version-1.dclz")))) {
      for (byte[] next = in.readRecord(1 << 20); next != null; next = in.readRecord(1 << 20)) {
        records.add(new String(next, US_ASCII));
      }
    }
    assertThat(records)
        .containsExactly("a", numbers, "A small disc for trying DiscIO.\n".repeat(1000));
  }
}
