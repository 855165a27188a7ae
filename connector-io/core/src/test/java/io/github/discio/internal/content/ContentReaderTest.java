package io.github.discio.internal.content;

import static io.github.discio.internal.content.Entries.assertRefused;
import static io.github.discio.internal.content.Entries.file;
import static io.github.discio.internal.content.Entries.noise;
import static io.github.discio.internal.content.Entries.read;
import static io.github.discio.internal.content.Entries.text;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.discio.internal.problem.IoProblem;
import io.github.discio.internal.storage.MemoryStorage;
import io.github.discio.model.Content;
import io.github.discio.model.DiscEntry;
import io.github.discio.model.Extent;
import io.github.discio.model.Hash;
import io.github.discio.model.StoredFile;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class ContentReaderTest {
  private final MemoryStorage storage = new MemoryStorage();
  private final StoredFile digits = storage.put("digits", "0123456789".getBytes(UTF_8));
  private final ContentReader reader = new ContentReader(storage);

  @Test
  void gathersExtentsHolesAndInterleaveFromAnyPosition() throws IOException {
    DiscEntry entry =
        file("a", digits, Extent.of(8, 2), Extent.hole(2), Extent.of(0, 5).interleaved(2, 1));
    String expected = "89\0\0" + "01346";
    for (int position = 0; position <= expected.length() + 1; position++) {
      SeekableByteChannel channel = new SourceChannel(reader.open(entry), entry.size());
      assertThat(read(channel.position(position)))
          .asString(UTF_8)
          .isEqualTo(expected.substring(Math.min(position, expected.length())));
    }
  }

  @Test
  void readsAcrossFilesThatAreLaidEndToEnd() throws IOException {
    StoredFile letters = storage.put("letters", "abc".getBytes(UTF_8));
    Content content = Content.of(List.of(digits, letters), 100, List.of(Extent.of(108, 4)));
    assertThat(read(reader, file("a", content))).asString(UTF_8).isEqualTo("89ab");
  }

  @Test
  void neighboursShareTheirReads() throws IOException {
    byte[] bytes = noise(1000 * 2048);
    StoredFile image = storage.put("image", bytes);
    for (int at = 0; at < bytes.length; at += 2048) {
      assertThat(read(reader, file("a", image, Extent.of(at, 1500))))
          .isEqualTo(Arrays.copyOfRange(bytes, at, at + 1500));
    }
    assertThat(storage.reads()).isBetween(1, 10);
  }

  @Test
  void refusesBytesPastTheEnd() {
    assertRefused(IoProblem.PAST_END, () -> read(reader, file("a", digits, Extent.of(8, 3))));
  }

  @Test
  void neverPassesEncodedBytesForTheFile() {
    Content compressed = Content.of(digits).encoded(Content.Encoding.ZISOFS, 5);
    assertRefused(IoProblem.CANNOT_DECODE, () -> read(reader, file("a", compressed)));
    assertRefused(
        IoProblem.CANNOT_DECODE,
        () -> read(reader, file("a", digits, Extent.of(0, 4).framed(5, 2, 0))));
  }

  @Test
  void refusesASourceThatChangedOrWentSinceItWasListed() {
    storage.put("digits", new byte[10]);
    assertRefused(IoProblem.SOURCE_CHANGED, () -> read(reader, file("a", Content.of(digits))));
    assertRefused(
        IoProblem.SOURCE_CHANGED,
        () -> read(reader, file("a", Content.of(StoredFile.of("gone", 1, 1)))));
  }

  @Test
  void bytesReadAheadFromAChangedSourceAreNotDeliveredLater() throws IOException {
    StoredFile image = storage.put("image", noise(1 << 20));
    read(reader, file("a", image, Extent.of(0, 10)));
    storage.put("image", new byte[1 << 20]);
    read(reader, file("b", image, Extent.of(500_000, 10)));
    assertRefused(IoProblem.SOURCE_CHANGED, reader::verifyUnchanged);
    assertRefused(
        IoProblem.SOURCE_CHANGED, () -> read(reader, file("c", image, Extent.of(500_010, 10))));
    assertThat(read(reader, file("d", Content.of(digits)))).asString(UTF_8).isEqualTo("0123456789");
    reader.verifyUnchanged();
  }

  @Test
  void copierHashesEachFileAndPadsItsSector() throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ContentCopier copier =
        new ContentCopier(reader, Hash.MD5, ContentCopier.Sink.of(Channels.newChannel(out)));
    assertThat(copier.copy(text("a", "abc"))).isEqualTo("900150983cd24fb0d6963f7d28e17f72");
    copier.padTo(2048);
    assertThat(copier.copy(text("b", ""))).isEqualTo("d41d8cd98f00b204e9800998ecf8427e");
    copier.flush();
    assertThat(out.toByteArray()).isEqualTo(Arrays.copyOf("abc".getBytes(UTF_8), 2048));
  }
}
