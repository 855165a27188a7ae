package io.github.discio.cli.internal;

import static io.github.discio.cli.internal.Run.discio;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.discio.testdata.cd.RawCd;
import io.github.discio.testdata.iso.IsoBuilder;
import io.github.discio.testdata.iso.IsoDirectory;
import io.github.discio.testdata.iso.IsoFields;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** How the commands show losses, damage and mended sectors. */
class LossCommandsTest {
  private static final String TEXT = "abc".repeat(2000);
  private static final String SECRET = "after the volume".repeat(128);

  @TempDir Path folder;

  private static IsoBuilder disc() {
    IsoBuilder iso = new IsoBuilder();
    iso.root().file("A.TXT;1", TEXT);
    return iso;
  }

  private Path lossy() throws IOException {
    return Files.write(
        folder.resolve("a.iso"), IsoFields.bytes(disc().build(), SECRET.getBytes(US_ASCII)));
  }

  private Path out() {
    return folder.resolve("out");
  }

  @Test
  void aLossHasItsOwnOutcomeInTheSummaryAndBothReports() throws IOException {
    Run run = discio("migrate", lossy(), "-o", out());
    assertThat(run.status()).isZero();
    assertThat(run.out()).contains("1 warning, 0 errors (1 of them a loss)");
    assertThat(out().resolve("report.jsonl"))
        .content()
        .contains("\"outcome\":\"losses\"", "\"losses\":1", "\"loss\":true");
    assertThat(out().resolve("report.html"))
        .content()
        .contains(
            "<article class=\"losses\">", "<details class=\"loss\" open><summary>1 loss</summary>");
  }

  @Test
  void strictFailsButDeliversEverything() throws IOException {
    Path image = lossy();
    assertThat(discio("migrate", "--strict", image, "-o", out()).status()).isOne();
    assertThat(discio("cat", out().resolve("volume-0001.iso"), "a.iso/A.TXT").out())
        .isEqualTo(TEXT);
    Run cat = discio("cat", "--strict", image, "A.TXT");
    assertThat(cat.status()).isOne();
    assertThat(cat.out()).isEqualTo(TEXT);
  }

  @Test
  void wholeDeliversWhatWouldBeLost() throws IOException {
    assertThat(discio("extract", "--whole", "--strict", lossy(), "-o", out()).status()).isZero();
    try (Stream<Path> files = Files.list(out().resolve("a.iso/[UNLISTED]"))) {
      assertThat(files.toList())
          .singleElement()
          .satisfies(file -> assertThat(file).content().contains(SECRET));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"migrate", "extract", "catalog"})
  void soundDiscsPassAStrictRun(String command) {
    Run run = discio(command, "--strict", Run.IMAGES, "-o", out());
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(run.out()).doesNotContain("loss");
  }

  @Test
  void verifyNeverCallsALossOk() throws IOException {
    Run run = discio("verify", lossy());
    assertThat(run.out()).contains("a.iso: LOSSES (");
    assertThat(run.status()).isZero();
    Run strict = discio("verify", "--strict", lossy());
    assertThat(strict.out()).contains("a.iso: FAILED (");
    assertThat(strict.status()).isOne();
  }

  @Test
  void infoShowsTheAccount() throws IOException {
    assertThat(discio("info", lossy()).out())
        .contains("losses: 1\naccount:\n  delivered: 6000\n", "  leftOut: 2048\n");
    assertThat(discio("info", "--json", lossy()).out())
        .contains("\"account\":{\"delivered\":6000,", "\"leftOut\":2048}", "\"loss\":true");
  }

  @Test
  void extractReportsDroppedAttributesOnceAndMigrateKeepsThem() throws IOException {
    IsoBuilder iso = disc();
    for (String name : new String[] {"ONE", "TWO"}) {
      IsoDirectory directory = iso.root().directory(name);
      directory
          .file("B.TXT;1", name)
          .systemUse(IsoFields.bytes("AA", new byte[] {14, 2}, "TEXTttxt", new byte[2]));
    }
    Path image = Files.write(folder.resolve("a.iso"), iso.build());
    Run run = discio("extract", "--strict", image, "-o", out());
    assertThat(run.err().lines())
        .singleElement()
        .asString()
        .startsWith("error: ")
        .contains("finder_creator", "[not-recorded]");
    assertThat(run.status()).isOne();
    assertThat(out().resolve("a.iso/TWO/B.TXT")).hasContent("TWO");
    assertThat(discio("extract", image, "-o", out()).status()).isZero();
    assertThat(out().resolve("report.jsonl")).content().contains("\"outcome\":\"losses\"");
    assertThat(discio("migrate", "--strict", image, "-o", folder.resolve("volumes")).status())
        .isZero();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ls --hash=md5 IMAGE",
        "cat IMAGE A.TXT",
        "verify IMAGE",
        "extract IMAGE -o OUT",
        "catalog IMAGE -o OUT",
        "migrate IMAGE -o OUT"
      })
  void everyCommandThatReadsBytesReportsAMendedSector(String line) throws IOException {
    byte[] raw = new RawCd(2352).withParity().mode1(disc().build()).build();
    raw[(IsoBuilder.DATA_SECTOR + 1) * 2352 + 100] ^= 1;
    Path image = Files.write(folder.resolve("a.bin"), raw);
    Run run =
        discio(
            Stream.of(line.split(" "))
                .map(word -> word.equals("IMAGE") ? image : word.equals("OUT") ? out() : word)
                .toArray());
    assertThat(run.err().lines().filter(problem -> problem.contains("A.TXT")))
        .singleElement()
        .asString()
        .startsWith("warning: " + image + ": A.TXT: ")
        .contains("[sector-mended");
    assertThat(run.status()).isZero();
  }

  @Test
  void aNamedMapMarksDamageThatCanBeSalvaged() throws IOException {
    Path image = Files.write(folder.resolve("a.iso"), disc().build());
    Path map =
        Files.writeString(
            folder.resolve("rescue"),
            "0 + 1\n0 0x14800 +\n0x14800 0x800 -\n0x15000 "
                + (Files.size(image) - 0x15000)
                + " +\n");
    Path relative = Path.of("").toAbsolutePath().relativize(map);
    assertThat(discio("extract", "--salvage", "--map", relative, image, "-o", out()).status())
        .isOne();
    assertThat(out().resolve("a.iso/A.TXT")).doesNotExist();
    assertThat(out().resolve("a.iso/A.TXT.damaged")).hasSize(TEXT.length());
  }

  @Test
  void catDoesNotPassOverAnEmptyMap() throws IOException {
    Files.createFile(folder.resolve("a.map"));
    Run run = discio("cat", Files.write(folder.resolve("a.iso"), disc().build()), "A.TXT");
    assertThat(run.err()).contains("[bad-rescue-map]");
    assertThat(run.status()).isOne();
  }

  @Test
  void oneMapForSeveralImagesIsRefused() {
    assertThat(
            Stream.of(
                discio("ls", "--map=m", Run.IMAGES),
                discio("migrate", "--map=m", Run.IMAGES, "-o", out())))
        .allSatisfy(
            run -> {
              assertThat(run.status()).isEqualTo(2);
              assertThat(run.err()).contains("--map is for a single image");
            });
    assertThat(out()).doesNotExist();
  }

  @Test
  void theViewNoneIsShownButCannotBeAskedFor() throws IOException {
    Files.write(folder.resolve("a.bin"), new RawCd(2352).audio(20).build());
    Path cue =
        Files.writeString(
            folder.resolve("a.cue"), "FILE \"a.bin\" BINARY\nTRACK 01 AUDIO\nINDEX 01 00:00:00\n");
    assertThat(discio("info", "--whole", cue).out()).contains("view: none\n");
    assertThat(discio("migrate", "--whole", cue, "-o", out()).status()).isZero();
    assertThat(out().resolve("report.jsonl")).content().contains("\"view\":\"none\"");
    assertThat(discio("ls", "--view=none", cue).status()).isEqualTo(2);
    assertThat(discio("ls", "--help").out()).contains("supplementary or iso9660.");
    assertThat(discio("completion").out()).contains("\"supplementary\" \"iso9660\")");
  }
}
