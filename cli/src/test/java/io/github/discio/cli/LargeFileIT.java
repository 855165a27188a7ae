package io.github.discio.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.discio.testdata.Folders;
import io.github.discio.testdata.Tools;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A file past 4 GiB, from an image that xorriso made, in a small heap. */
class LargeFileIT {
  private static final long GIB = 1L << 30;

  @TempDir Path scratch;

  @Test
  void fiveGibibytesMigrateIn256Mebibytes() throws IOException {
    Path file = Files.createDirectory(scratch.resolve("tree")).resolve("large.bin");
    try (RandomAccessFile out = new RandomAccessFile(file.toFile(), "rw")) {
      out.setLength(5 * GIB);
      // Each block near a boundary of either file system's extents says where it belongs.
      for (long boundary = GIB; boundary <= 5 * GIB; boundary += GIB) {
        for (long at = boundary - 16 * 2048;
            at < Math.min(boundary + 16 * 2048, 5 * GIB);
            at += 2048) {
          out.seek(at);
          out.writeLong(at);
        }
      }
    }
    String digest = Folders.sha256(file);
    Path image = scratch.resolve("large.iso");
    Tools.run("xorriso", "-as", "mkisofs", "-iso-level", "3", "-R", "-o", image, file.getParent());

    Path out = scratch.resolve("out");
    Tools.Result run =
        Tools.attempt(
            Map.of("JAVA_OPTS", "-Xmx256m"), Listing.LAUNCHER, "migrate", image, "-o", out);

    assertThat(run).isEqualTo(new Tools.Result(0, run.out(), run.err()));
    assertThat(out.resolve("volume-0001.sha256")).hasContent(digest + "  large.iso/large.bin");
    for (String type : List.of("udf", "iso")) {
      assertThat(Tools.run("7zz", "t", "-t" + type, "-scrcSHA256", out.resolve("volume-0001.iso")))
          .containsIgnoringCase(digest);
    }
  }
}
