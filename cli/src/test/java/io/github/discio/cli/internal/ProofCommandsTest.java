package io.github.discio.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.discio.testdata.Discs;
import io.github.discio.testdata.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The commands that check volumes: against their sources, their manifests and their folder. */
class ProofCommandsTest {
  @TempDir Path folder;
  private Archive archive;

  @BeforeEach
  void migrate() throws IOException {
    archive = Archive.below(folder);
    archive.add("a.iso", "D/A.TXT", "in the first", "EMPTY", "");
    archive.add("b.iso", "B.TXT", "in the second");
    assertThat(archive.migrate("-a", "--volume-per-image").status()).isZero();
  }

  private Path out(String name) {
    return archive.out().resolve(name);
  }

  @Test
  void anAuditNamesEachDifference() throws IOException {
    assertThat(archive.audit().out())
        .endsWith("0 errors; every file is on a volume, with the same digest\n");
    Discs.flipBit(out("volume-0001.iso"), "in the first");
    archive.add("b.iso", "B.TXT", "in the SECOND", "NEW.TXT", "abc");
    archive.add("c.iso", "C.TXT", "never migrated");

    Run audit = archive.audit();

    assertThat(audit.status()).isOne();
    assertThat(audit.out()).endsWith("4 errors; the audit FAILED\n");
    assertThat(audit.err().lines().sorted())
        .satisfiesExactly(
            line -> assertThat(line).contains("a.iso: D/A.TXT: ", "the volume has changed"),
            line -> assertThat(line).contains("b.iso: B.TXT: ", "the source has changed"),
            line -> assertThat(line).contains("b.iso: NEW.TXT: it is on no volume"),
            line -> assertThat(line).contains("c.iso: no catalog"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"volume-0002.iso", "catalog-0002.avro", "volume-0002.sha256"})
  void aMissingFileIsNoticed(String name) throws IOException {
    assertThat(Run.discio("verify", archive.out()).err()).isEmpty();
    Files.delete(out(name));

    Run verify = Run.discio("verify", archive.out());

    assertThat(verify.status()).isOne();
    assertThat(verify.err()).hasLineCount(1).contains(name + " is missing");
    assertThat(archive.audit().status()).isEqualTo(name.endsWith("sha256") ? 0 : 1);
  }

  @Test
  void anAuditReadsAsTheMigrationDidButForgivesNoExclusion() throws IOException {
    Archive other = Archive.below(folder.resolve("other"));
    Files.copy(Run.BRIDGE, Files.createDirectories(other.in()).resolve("bridge.iso"));
    Files.copy(Run.ROCK_RIDGE, other.in().resolve("links.iso"));
    Path csv =
        Files.writeString(
            folder.resolve("discs.csv"), "Image;View;Exclude\r\nbridge.iso;iso9660;README.TXT\r\n");
    assertThat(other.migrate("--disc-options", csv, "--no-udf-links").out())
        .contains("; 1 file excluded; ");

    assertThat(other.audit().err())
        .hasLineCount(1)
        .contains("bridge.iso: README.TXT: it is on no volume");
    assertThat(other.audit("--disc-options", csv).status()).isZero();
  }

  @ParameterizedTest
  @ValueSource(strings = {"extract", "migrate"})
  void aChangedFileOfOurOwnVolumeIsNotPassedOn(String command) throws IOException {
    Discs.flipBit(out("volume-0001.iso"), "in the first");

    Run run = Run.discio(command, archive.out(), "-o", folder.resolve("again"));

    assertThat(run.status()).isOne();
    assertThat(run.err()).hasLineCount(1).contains("a.iso/D/A.TXT", "[digest-differs]");
    Path again = folder.resolve("again");
    String delivered =
        command.equals("extract")
            ? Folders.contents(again).toString()
            : Run.discio("find", again, "*").out();
    assertThat(delivered).contains("B.TXT").doesNotContain("A.TXT");
  }

  @Test
  void theManifestInsideIsEnoughAndASalvageDeliversWhatDiffers() throws IOException {
    Discs.flipBit(out("volume-0001.iso"), "in the first");
    Path alone = Files.copy(out("volume-0001.iso"), folder.resolve("burnt.iso"));

    assertThat(Run.discio("extract", alone, "-o", folder.resolve("x"), "--salvage").err())
        .hasLineCount(1)
        .contains("[digest-differs]");

    assertThat(folder.resolve("x/burnt.iso/a.iso/D/A.TXT.damaged")).hasContent("hn the first");
  }

  @Test
  void checksumFilesAreCheckedOnRequestAndOtherwiseMentioned() throws IOException {
    String right = Folders.sha256(archive.in().resolve("a.iso"));
    Files.writeString(
        archive.in().resolve("SHA256SUMS"), right + "  a.iso\n" + right + "  b.iso\n");

    assertThat(archive.migrate("-a").err()).contains("SHA256SUMS were not checked");
    Run checked = archive.migrate("-a", "--check-sums");

    assertThat(checked.status()).isOne();
    assertThat(checked.err())
        .doesNotContain("sums-not-checked", "a.iso")
        .contains("b.iso", "[digest-differs]");
    archive.migrate("-a");
    assertThat(archive.report("name", "outcome")).containsExactly("b.iso errors", "a.iso ok");
    Files.writeString(
        archive.in().resolve("b.iso.sha256"), Folders.sha256(archive.in().resolve("b.iso")));
    Files.writeString(archive.in().resolve("SHA256SUMS"), right + "  a.iso\n");
    assertThat(archive.migrate("-a", "--check-sums").status()).isZero();
    assertThat(archive.report("outcome")).containsOnly("ok");
  }

  @Test
  void anAuditThatComparesNothingFails() {
    assertThat(archive.audit("--include", "*.tif").out()).endsWith("the audit FAILED\n");
  }

  @Test
  void someonesOwnChecksumOfAVolumeIsChecked() throws IOException {
    Files.writeString(out("volume-0001.md5"), "0".repeat(32) + "  volume-0001.iso\n");

    assertThat(Run.discio("ls", out("volume-0001.iso"), "--check-sums").err())
        .contains("volume-0001.md5", "[digest-differs");
  }

  @Test
  void aPackedCopyOfAManifestIsNotTakenForTheVolumesOwn() throws IOException {
    Run.discio("extract", out("volume-0001.iso"), "-o", folder.resolve("x"));
    Files.writeString(folder.resolve("x/volume-0001.iso/a.iso/D/A.TXT"), "edited");
    Run.discio(
        "pack",
        folder.resolve("x/volume-0001.iso"),
        "-o",
        folder.resolve("p/again.iso"),
        "--describe");

    Run verify =
        Run.discio(
            "verify", Files.copy(folder.resolve("p/again.iso"), folder.resolve("burnt.iso")));

    assertThat(verify.out()).contains(": OK", "DISCIO-MANIFEST~2.sha256");
  }

  @Test
  void aVolumeDescribesItselfInPlainText() throws IOException {
    Archive other = Archive.below(folder.resolve("other"));
    Discs.scratched(
        other.in().resolve("1998/a.bin"), "scratch", "BAD\u001B.TXT", "scratch", "GOOD.TXT", "abc");
    other.migrate("-a");
    Path volume = other.out().resolve("volume-0001.iso");

    assertThat(Run.discio("cat", volume, "DISCIO-README.txt").out())
        .contains(
            "Disc: 1998/a.bin",
            "Label:       TEST",
            "Publisher:   THE PUBLISHER",
            "Files found: 2",
            "Errors:      1",
            "- BAD\\u001b.TXT: ",
            "Losses:      none")
        .contains("Source:      " + other.in().toRealPath().resolve("1998/a.bin"));
    assertThat(Run.discio("cat", volume, "DISCIO-MANIFEST.sha256").out())
        .hasLineCount(2)
        .startsWith(
            "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad "
                + " 1998/a.bin/GOOD.TXT\n")
        .endsWith("  DISCIO-README.txt\n");
  }
}
