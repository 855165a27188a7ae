package io.github.discio.codecs.iso2022;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.discio.codecs.CodecException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Has glibc encode all of Unicode, a character to a line, and decodes each line with both. */
class IconvIT {
  @TempDir Path folder;

  private byte[] iconv(String from, String to, byte[] input)
      throws IOException, InterruptedException {
    Path file = Files.write(folder.resolve("input"), input);
    Process process =
        new ProcessBuilder("iconv", "-c", "-f", from, "-t", to, file.toString())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    byte[] output = process.getInputStream().readAllBytes();
    assertThat(process.waitFor()).isBetween(0, 1);
    return output;
  }

  /** Columns: characters that agree, then glibc's>ours where they differ, then those we refuse. */
  @ParameterizedTest
  @CsvSource({
    "ISO_2022_JP, ISO-2022-JP, 6975, 2015>2014, ''",
    "ISO_2022_JP_2, ISO-2022-JP-2, 18764, 2015>2014, ''",
    "ISO_2022_KR, ISO-2022-KR, 8322, '', ''",
    "ISO_2022_CN, ISO-2022-CN, 16394, '', ''",
    "ISO_2022_CN, ISO-2022-CN-EXT, 50911, '', 2F958",
    "EUC_JP, EUC-JP, 13105, 2015>2014, ''",
    "EUC_KR, EUC-KR, 8323, '', ''",
    "EUC_CN, EUC-CN, 7540, '', ''",
    "EUC_TW, EUC-TW, 55535, '', 2F958"
  })
  void decodesAllThatIconvEncodes(
      String preset, String name, int agreeing, String differences, String refusals)
      throws Exception {
    Iso2022 code = (Iso2022) Iso2022.class.getField(preset).get(null);
    StringBuilder all = new StringBuilder();
    for (int c = ' '; c < 0x30000; c++) {
      if (Character.getType(c) != Character.SURROGATE && !Character.isISOControl(c)) {
        all.appendCodePoint(c).append('\n');
      }
    }
    byte[] coded = iconv("UTF-8", name, all.toString().getBytes(UTF_8));
    String[] theirs = new String(iconv(name, "UTF-8", coded), UTF_8).split("\n", -1);
    List<String> different = new ArrayList<>();
    List<String> refused = new ArrayList<>();
    int same = 0;
    int start = 0;
    int line = 0;
    for (int end = 0; end < coded.length; end++) {
      if (coded[end] != '\n') {
        continue;
      }
      String expected = theirs[line++];
      try {
        String ours = code.decode(Arrays.copyOfRange(coded, start, end));
        if (!ours.equals(expected)) {
          different.add(hex(expected) + ">" + hex(ours));
        } else if (!ours.isEmpty()) {
          same++;
        }
      } catch (CodecException e) {
        // The JDK has no table for ISO-IR-165, and glibc 2.36 writes one single shift twice.
        if (!e.found().startsWith("ESC $ ) E") && !e.found().endsWith("(1B 4E 1B)")) {
          refused.add(hex(expected));
        }
      }
      start = end + 1;
    }
    assertThat(String.join(" ", different)).isEqualTo(differences);
    assertThat(String.join(" ", refused)).isEqualTo(refusals);
    assertThat(same).isGreaterThanOrEqualTo(agreeing);
  }

  @ParameterizedTest
  @CsvSource({
    "A,1", "B,2", "C,3", "D,4", "L,5", "G,6", "F,7", "H,8", "M,9", "T,11", "Y,13", "b,15", "f,16"
  })
  void agreesOnEveryPositionOfIso8859(char finalByte, int part) throws Exception {
    byte[] escapes = {0x1B, '-', (byte) finalByte};
    ByteArrayOutputStream lines = new ByteArrayOutputStream();
    StringBuilder ours = new StringBuilder();
    for (int b = 0xA0; b <= 0xFF; b++) {
      lines.write(b);
      lines.write('\n');
      try {
        ours.append(Iso2022.EIGHT_BIT.withEscapes(escapes).decode(new byte[] {(byte) b}))
            .append('\n');
      } catch (CodecException e) {
        ours.append('\n');
      }
    }
    assertThat(ours.toString())
        .isEqualTo(new String(iconv("ISO-8859-" + part, "UTF-8", lines.toByteArray()), UTF_8));
  }

  private static String hex(String text) {
    return String.join("+", text.codePoints().mapToObj("%04X"::formatted).toList());
  }
}
