package io.github.discio.internal.drive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DriveTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          700002000000000a000000003a0000000000 | no disc in the drive
          72023a0200000000 | no disc in the drive, and its tray is open
          f00003000012340a00000000110500000000 | the drive cannot correct the errors in a sector (sense 3/11/05)
          700004000000000a00000000ee0100000000 | the drive has a hardware fault (sense 4/EE/01)
          70000300 | the medium is damaged (sense 3/00/00)
          00 | the drive failed and gave no reason
          """)
  void senseDataBecomesASentence(String data, String sentence) {
    assertThat(Sense.parse(ByteBuffer.wrap(HexFormat.of().parseHex(data)))).hasToString(sentence);
  }

  @Test
  void anotherSystemGetsAClearMessage() {
    assertThatThrownBy(() -> Drive.requireLinux("Mac OS X"))
        .hasMessageStartingWith("drives can be read only on Linux, and this is Mac OS X");
  }

  @Test
  void aFileIsNoDevice(@TempDir Path folder) throws IOException {
    assertThat(Drive.isDevice(Files.createFile(folder.resolve("a.iso")).toString())).isFalse();
    assertThat(Drive.isDevice(folder.resolve("absent").toString())).isFalse();
  }
}
