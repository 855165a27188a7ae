package io.github.discio.examples;

import static io.github.discio.examples.Samples.PAGE_1;
import static io.github.discio.examples.Samples.PAGE_2;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.discio.disc.Disc;
import io.github.discio.model.DiscEntry;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RepackByTypeTest {
  @Test
  void theVolumeHoldsEveryTiffFileAndNoOther(@TempDir Path out) throws IOException {
    RepackByType.main(Samples.arguments(Samples.IMAGES, out));

    assertThat(filesIn(out.resolve("volume-0001.iso")))
        .isEqualTo(
            Map.of(
                "tiff/bridge.iso/scans/page-001.tif", PAGE_1,
                "tiff/bridge.iso/scans/page-002.tif", PAGE_2,
                "tiff/plain.iso/SCANS/PAGE_001.TIF", PAGE_1,
                "tiff/plain.iso/SCANS/PAGE_002.TIF", PAGE_2,
                "tiff/rockridge.iso/scans/cover.tif", PAGE_2,
                "tiff/rockridge.iso/scans/page-001.tif", PAGE_1,
                "tiff/rockridge.iso/scans/page-002.tif", PAGE_2));
  }

  private static Map<String, String> filesIn(Path volume) throws IOException {
    Map<String, String> files = new HashMap<>();
    try (Disc disc = Disc.open(volume)) {
      for (DiscEntry entry : disc.entries()) {
        if (entry.type().hasContent()) {
          try (InputStream in = Channels.newInputStream(disc.open(entry))) {
            files.put(entry.path(), new String(in.readAllBytes(), UTF_8));
          }
        }
      }
    }
    return files;
  }
}
