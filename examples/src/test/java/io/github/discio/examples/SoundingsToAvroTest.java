package io.github.discio.examples;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.discio.codecs.dclz.Dclz;
import io.github.discio.testdata.iso.IsoBuilder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SoundingsToAvroTest {
  @TempDir Path folder;

  @Test
  void writesEverySoundingOfEveryCompressedFile() throws IOException {
    SoundingsToAvro.main(Samples.arguments(Samples.SURVEY, folder));

    assertThat(written())
        .containsExactlyInAnyOrder(
            "{\"station\": \"KIEL\", \"serial\": 42, \"depth\": 123.45, \"pressure\": 5600.0}",
            "{\"station\": \"KIEL\", \"serial\": 43, \"depth\": null, \"pressure\": 0.01}",
            "{\"station\": \"OSLO\", \"serial\": 7, \"depth\": -0.25, \"pressure\": -15.0}");
  }

  @Test
  void aBadNumberFailsThePipeline() throws IOException {
    IsoBuilder iso = new IsoBuilder();
    byte[] stream = Dclz.compress("KIEL 00x2  123.45+0.56E+04".getBytes(US_ASCII));
    iso.root().file("BAD.DCZ;1", stream);
    Path image = Files.write(folder.resolve("bad.iso"), iso.build());

    assertThatThrownBy(() -> SoundingsToAvro.main(Samples.arguments(image, folder)))
        .hasMessageContaining("At column 8");
    assertThat(written()).isEmpty();
  }

  private List<String> written() throws IOException {
    return Samples.avroRecords(folder, "soundings*.avro").stream().map(Object::toString).toList();
  }
}
