package io.github.discio.cli.internal.commands;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.discio.cli.internal.console.Console;
import io.github.discio.cli.internal.console.Invocation;
import io.github.discio.model.Content;
import io.github.discio.model.DiscEntry;
import io.github.discio.model.EntryType;
import io.github.discio.model.StoredFile;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class EntryTableTest {
  @Test
  void timesAreThoseOfAnInstantInAnyYear() throws IOException {
    Random random = new Random(1);
    List<DiscEntry> entries = new ArrayList<>();
    List<String> expected = new ArrayList<>();
    for (int i = 0; i < 1000; i++) {
      Instant time = Instant.ofEpochMilli(random.nextLong() >> (i % 2 == 0 ? 14 : 36));
      String path = "é".repeat(i + 1);
      entries.add(DiscEntry.builder(path, EntryType.DIRECTORY).modified(time).build());
      expected.add("d            0 " + time.truncatedTo(ChronoUnit.SECONDS) + " " + path);
    }

    assertThat(rows(entries, false)).isEqualTo(expected);
  }

  @Test
  void columnsStayApartAndTextStaysText() throws IOException {
    Content huge = Content.of(StoredFile.of("a.iso", 1L << 44, 0));

    assertThat(
            rows(
                List.of(
                    DiscEntry.builder("huge", EntryType.FILE).content(huge).build(),
                    DiscEntry.builder("a\nb", EntryType.SYMLINK).target("\tc").build()),
                true))
        .containsExactly(
            "- 17592186044416 -                    - huge",
            "l            0 -                    - a\\u000ab -> \\u0009c");
  }

  private static List<String> rows(List<DiscEntry> entries, boolean withDigests)
      throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Console console =
        new Console(
            InputStream.nullInputStream(),
            out,
            OutputStream.nullOutputStream(),
            new Invocation(List.of()));
    EntryTable table = new EntryTable(console, withDigests);
    for (DiscEntry entry : entries) {
      table.add(entry, "");
    }
    console.flush();
    return out.toString(UTF_8).lines().toList();
  }
}
