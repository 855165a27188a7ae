package io.github.discio.model;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class DiscEntryTest {
  private static final List<String> RECORDED =
      List.of("", "é", "aé", "\baé", "\0aé", "/aé", "ÿaé", "\b\baé", "Aé", "aé;1", "a¬", "\0a\0é");

  @Test
  void theRecordedNameIsKeptWhateverThePathIsOrBecomes() {
    for (String path : List.of("aé", "d/aé", "d/a€", "a/é")) {
      for (String name : RECORDED) {
        DiscEntry entry = entry(path, name);

        assertThat(entry.recordedName()).isEqualTo(name.getBytes(ISO_8859_1));
        assertThat(entry.toBuilder().path("e/other").build()).isEqualTo(entry("e/other", name));
        assertThat(RECORDED)
            .filteredOn(other -> entry(path, other).equals(entry))
            .containsExactly(name);
      }
    }
  }

  @Test
  void contentGivesBackWhatItWasMadeOf() {
    List<StoredFile> files = List.of(StoredFile.of("a.iso", 1 << 20, 0));
    Extent plain = Extent.of(4704, 5000);
    for (Extent extent :
        List.of(
            plain, plain.framed(2352, 2048, 0), plain.interleaved(2048, 2048), Extent.hole(7))) {
      for (long base : new long[] {0, 2352}) {
        Content content = Content.of(files, base, List.of(extent));

        assertThat(content.extents()).containsExactly(extent);
        assertThat(content.base()).isEqualTo(base);
        assertThat(content.encoded(Content.Encoding.NONE, extent.length()))
            .isEqualTo(content)
            .hasSameHashCodeAs(content);
        assertThat(content.encoded(Content.Encoding.ZISOFS, 9000).extents())
            .containsExactly(extent);
      }
    }
  }

  private static DiscEntry entry(String path, String recorded) {
    return DiscEntry.builder(path, EntryType.FILE)
        .recordedName(recorded.getBytes(ISO_8859_1))
        .build();
  }
}
