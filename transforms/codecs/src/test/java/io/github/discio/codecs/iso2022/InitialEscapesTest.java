package io.github.discio.codecs.iso2022;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.discio.codecs.CodecException;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;

/** Names as a supplementary volume descriptor codes them (ECMA-119 9.5.7). */
class InitialEscapesTest {
  private static String decode(String escapes, String hex) throws CodecException {
    return Iso2022.EIGHT_BIT
        .withEscapes(escapes.getBytes(ISO_8859_1))
        .decode(HexFormat.of().parseHex(hex));
  }

  @Test
  void g1IsOnTheRight() throws CodecException {
    assertThat(decode("\033(B\033$)A", "b5b5b0b82e545854")).isEqualTo("档案.TXT");
    assertThat(decode("\033(B\033$)B", "bbf1cec12e545854")).isEqualTo("資料.TXT");
    assertThat(decode("\033(B\033-L", "b0c0c5b8b22e545854")).isEqualTo("АРХИВ.TXT");
    assertThat(decode("\033%/I", "c3a9")).isEqualTo("é");
  }

  @Test
  void anUnknownSetIsQuotedEvenIfUnused() {
    assertThatThrownBy(() -> decode("\033(B\033$)Z", ""))
        .isInstanceOf(CodecException.class)
        .hasMessage(
            "At byte 3, found ESC $ ) Z (1B 24 29 5A) but expected the designation of a known"
                + " character set.");
  }

  @Test
  void offsetsInTheTextLeaveOutTheEscapes() {
    assertThatThrownBy(() -> decode("\033$)A", "41b5")).hasMessageStartingWith("At byte 1,");
  }

  @Test
  void escapesAreCompleteAndHoldNoText() {
    assertThatThrownBy(() -> decode("(B", "41")).hasMessageContaining("expected ESC");
    assertThatThrownBy(() -> decode("\033(", "42")).hasMessageContaining("the end of the input");
    assertThatThrownBy(() -> decode("\033c", "41")).hasMessageContaining("a control function");
    assertThatThrownBy(() -> decode("\033.A\033N", "41"))
        .hasMessageContaining("a control function");
  }
}
