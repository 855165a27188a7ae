package io.github.discio.testdata;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.github.discio.testdata.cd.RawCd;
import io.github.discio.testdata.iso.IsoBuilder;
import io.github.discio.testdata.iso.IsoDirectory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * Small discs for tests of whole collections. Files are given as names, each followed by its
 * content.
 */
public final class Discs {
  private Discs() {}

  /** Writes a plain image. A name may have one folder. */
  public static Path plain(Path file, String... namesAndContents) throws IOException {
    return write(file, image(namesAndContents));
  }

  /**
   * Writes raw sectors, of which the last one of each file that holds {@code scratch} is beyond
   * repair.
   */
  public static Path scratched(Path file, String scratch, String... namesAndContents)
      throws IOException {
    byte[] raw = new RawCd(2352).mode1(image(namesAndContents)).build();
    int sector = IsoBuilder.DATA_SECTOR;
    for (int i = 1; i < namesAndContents.length; i += 2) {
      sector +=
          (namesAndContents[i].getBytes(UTF_8).length + IsoBuilder.SECTOR - 1) / IsoBuilder.SECTOR;
      if (namesAndContents[i].contains(scratch)) {
        Arrays.fill(raw, (sector - 1) * 2352 + 100, (sector - 1) * 2352 + 900, (byte) 0x55);
      }
    }
    return write(file, raw);
  }

  /** Changes one bit in the first occurrence of a text, and keeps the file's time. */
  public static void flipBit(Path file, String text) throws IOException {
    FileTime time = Files.getLastModifiedTime(file);
    byte[] bytes = Files.readAllBytes(file);
    bytes[new String(bytes, ISO_8859_1).indexOf(text)] ^= 1;
    Files.setLastModifiedTime(Files.write(file, bytes), time);
  }

  private static byte[] image(String... namesAndContents) {
    IsoBuilder image = new IsoBuilder().label("TEST").primaryField(318, "THE PUBLISHER");
    Map<String, IsoDirectory> folders = new HashMap<>(Map.of("", image.root()));
    for (int i = 0; i < namesAndContents.length; i += 2) {
      int slash = namesAndContents[i].indexOf('/');
      folders
          .computeIfAbsent(
              namesAndContents[i].substring(0, Math.max(0, slash)), image.root()::directory)
          .file(namesAndContents[i].substring(slash + 1) + ";1", namesAndContents[i + 1]);
    }
    return image.build();
  }

  private static Path write(Path file, byte[] bytes) throws IOException {
    Files.createDirectories(requireNonNull(file.getParent()));
    return Files.write(file, bytes);
  }
}
