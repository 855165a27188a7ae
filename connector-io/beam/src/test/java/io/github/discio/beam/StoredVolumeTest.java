package io.github.discio.beam;

import static io.github.discio.beam.Fixtures.expect;
import static io.github.discio.beam.Fixtures.input;
import static io.github.discio.beam.Fixtures.made;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.discio.beam.internal.archive.FolderCheck;
import io.github.discio.beam.internal.archive.HeldDisc;
import io.github.discio.beam.internal.archive.Holdings;
import io.github.discio.beam.internal.archive.Shelf;
import io.github.discio.beam.internal.archive.Totals;
import io.github.discio.beam.internal.archive.VolumeFiles;
import io.github.discio.disc.Disc;
import io.github.discio.internal.disc.FoundImage;
import io.github.discio.internal.storage.LocalStorage;
import io.github.discio.internal.verify.Verifier;
import io.github.discio.model.Problem;
import io.github.discio.model.StoredFile;
import io.github.discio.model.View;
import io.github.discio.options.ReadOptions;
import io.github.discio.testdata.Folders;
import io.github.discio.testdata.Tools;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.transforms.Filter;
import org.apache.beam.sdk.values.PCollection;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The sample stands for the volumes that users have, so it is never written again. */
class StoredVolumeTest {
  private static final Path SAMPLE = Tools.root().resolve("testdata/volumes/version-1");
  private static final Path VOLUME = SAMPLE.resolve("volume-0001.iso");
  private static final String DIGEST =
      "5b7a92832bcc51c7b25993348cb0100e0466784a94d4de6e0f3f18cbe510c4b9";

  private final Pipeline pipeline = Fixtures.pipeline();

  @ParameterizedTest
  @CsvSource({
    "UDF, letters/Grüße.txt",
    "ROCKRIDGE, letters/Grüße.txt",
    "JOLIET, letters/Grüße.txt",
    "ISO9660, LETTERS/GR__E.TXT"
  })
  void everyViewOfTheVolumeOpens(View view, String path) throws IOException {
    try (Disc disc = Disc.open(VOLUME, ReadOptions.defaults().withView(view));
        InputStream in = Channels.newInputStream(disc.open(disc.find(path).orElseThrow()))) {
      assertThat(disc.problems()).noneMatch(Problem::isError);
      assertThat(disc.label()).isEqualTo("VOLUME_0001");
      assertThat(in).hasBinaryContent("Grüße aus Köln\n".getBytes(UTF_8));
    }
  }

  @Test
  void theVolumeIsSoundAndMatchesItsManifest() throws IOException {
    StoredFile volume = LocalStorage.INSTANCE.stat(VOLUME.toString()).orElseThrow();
    Verifier.Verdict verdict =
        Verifier.verify(
            LocalStorage.INSTANCE, new FoundImage("sample", volume, true), ReadOptions.defaults());
    assertThat(verdict.problems()).isEmpty();
    assertThat(verdict.manifest()).contains("volume-0001.sha256");
    assertThat(verdict.files()).isEqualTo(4);
  }

  @Test
  void itsCatalogSaysWhereEachRecordWent() {
    PCollection<DiscFile> files = pipeline.apply(DiscIO.readCatalog().from(SAMPLE.toString()));
    expect(
        files.apply(Filter.by(file -> file.path().equals("back\\slash.txt"))),
        file ->
            String.join(
                " ",
                file.volume().orElseThrow(),
                file.destination(),
                file.nameInVolume(View.JOLIET).orElseThrow(),
                file.digest().orElseThrow()),
        "volume-0001.iso back\\slash.txt back_slash.txt " + DIGEST);
    pipeline.run();
  }

  /**
   * Its first disc was scratched and then imaged again, and its second was seen again as a copy.
   */
  @Test
  void aRecordOfVersion2OpensWithItsSums() throws IOException {
    VolumeFiles folder = VolumeFiles.inFolder(SAMPLE.resolveSibling("version-2").toString());
    Holdings holdings = Holdings.read(folder);

    assertThat(holdings.discs())
        .map(
            disc ->
                List.of(
                        disc.name(),
                        disc.copy().volumes(),
                        disc.superseded(),
                        disc.sources().size(),
                        disc.copy().problems().errors())
                    .toString())
        .containsExactly(
            "[1998/a.bin, [1], true, 1, 1]",
            "[b.iso, [1], false, 2, 0]",
            "[1998/a.bin, [2], false, 1, 0]");
    for (HeldDisc disc : holdings.discs()) {
      List<Totals> rows = new ArrayList<>();
      disc.readRows(folder, disc.copy().volumes().get(0), row -> rows.add(Totals.ZERO.plus(row)));
      assertThat(rows.stream().reduce(Totals::plus)).contains(disc.copy().delivered());
    }
    assertThat(FolderCheck.problems(holdings, folder)).isEmpty();
  }

  @Test
  void itsReceiptNamesItsJobAndKeepsAnotherOut(@TempDir Path folder) throws IOException {
    for (String name : Fixtures.names(SAMPLE)) {
      Files.copy(SAMPLE.resolve(name), folder.resolve(name));
    }
    assertThat(
            Shelf.read(VolumeFiles.inFolder(folder.toString()))
                .isWhole(1, "c862c3a5cb8763bc277d7b496bc5e9a9"))
        .isTrue();
    input(pipeline, made("other.txt", "other")).apply(DiscIO.write().to(folder.toString()));
    assertThat(Fixtures.failure(pipeline).code()).isEqualTo("output-exists");
    assertThat(Folders.contents(folder)).isEqualTo(Folders.contents(SAMPLE));
  }
}
