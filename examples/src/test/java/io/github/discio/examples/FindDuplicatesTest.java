package io.github.discio.examples;

import static io.github.discio.examples.Samples.PAGE_2;
import static io.github.discio.examples.Samples.README;
import static io.github.discio.examples.Samples.sha256;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.discio.testdata.iso.IsoBuilder;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FindDuplicatesTest {
  @Test
  void listsContentThatIsOnSeveralDiscsWhateverItsName(@TempDir Path folder) throws Exception {
    Path images = Files.createDirectory(folder.resolve("images"));
    Files.copy(Samples.IMAGES.resolve("rockridge.iso"), images.resolve("a.iso"));
    IsoBuilder iso = new IsoBuilder();
    iso.root().file("COPY.TXT;1", README);
    iso.root().file("EMPTY.DAT;1", "");
    iso.root().file("NUMBERS.TXT;1", "The same name alone does not count.");
    iso.root().file("PAGE.TIF;1", PAGE_2);
    iso.root().file("TWICE.1;1", "Twice on one disc.");
    iso.root().file("TWICE.2;1", "Twice on one disc.");
    Files.write(images.resolve("b.iso"), iso.build());

    FindDuplicates.main(Samples.arguments(images, folder));

    assertThat(Samples.lines(folder, "duplicates*.jsonl"))
        .containsExactlyInAnyOrder(
            duplicate(README, "a.iso/readme.txt", "b.iso/COPY.TXT"),
            duplicate(
                PAGE_2, "a.iso/scans/cover.tif", "a.iso/scans/page-002.tif", "b.iso/PAGE.TIF"));
  }

  private static String duplicate(String content, String... copies) throws Exception {
    return "{\"sha256\":\"%s\",\"copies\":[\"%s\"]}"
        .formatted(sha256(content), String.join("\",\"", copies));
  }
}
