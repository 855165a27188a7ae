package io.github.discio.examples;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.discio.testdata.iso.IsoBuilder;
import java.io.IOException;
import java.nio.charset.MalformedInputException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CsvToJsonTest {
  @TempDir Path folder;

  @Test
  void readsEachRecordByItsFilesOwnHeader() throws IOException {
    CsvToJson.main(Samples.arguments(Samples.SURVEY, folder));

    assertThat(Samples.lines(folder, "stations*.jsonl"))
        .containsExactlyInAnyOrder(
            station("BALTIC", "KIEL", "Kiel, outer fjord", 54.5),
            station("BALTIC", "RUEG", "Rügen\\r\\nnorth buoy", 54.75),
            station("NORTH", "OSLO", "The \\\"inner\\\" fjord", 59.9));
  }

  @Test
  void textThatIsNotUtf8FailsThePipeline() throws IOException {
    IsoBuilder iso = new IsoBuilder();
    byte[] csv = "code,name,latitude\nRUEG,Rügen,54.75\n".getBytes(ISO_8859_1);
    iso.root().file("A.CSV;1", csv);
    Path image = Files.write(folder.resolve("latin.iso"), iso.build());

    assertThatThrownBy(() -> CsvToJson.main(Samples.arguments(image, folder)))
        .hasRootCauseInstanceOf(MalformedInputException.class);
  }

  private static String station(String sea, String code, String name, double latitude) {
    return "{\"file\":\"survey.iso/%s/STATIONS.CSV\",\"code\":\"%s\",\"name\":\"%s\",\"latitude\":%s}"
        .formatted(sea, code, name, latitude);
  }
}
