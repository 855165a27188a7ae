package io.github.discio.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.discio.testdata.Discs;
import io.github.discio.testdata.Folders;
import io.github.discio.testdata.Tools;
import io.github.discio.testdata.cd.CueBuilder;
import io.github.discio.testdata.iso.IsoBuilder;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.SortedMap;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AppendCommandTest {
  private static final String LARGE = "x".repeat(900_000);

  @TempDir Path folder;
  private Archive archive;

  @BeforeEach
  void start() {
    archive = Archive.below(folder);
  }

  @Test
  void onlyNewDiscsAreWrittenAndTheReportCoversAll() throws IOException {
    archive.add("1998/a.iso", "A.TXT", "one");
    archive.migrate("--archive");
    SortedMap<String, String> before = archive.volumes();
    Archive next = new Archive(folder.resolve("next"), archive.out());
    next.add("1999/a.iso", "A.TXT", "two");

    assertThat(next.migrate("-a").beforeSummary()).isEqualTo(Run.printed(""));

    assertThat(archive.volumes()).containsAllEntriesOf(before).hasSize(6);
    assertThat(archive.places("A.TXT")).containsExactly("1 1998/a.iso/A.TXT", "2 1999/a.iso/A.TXT");
    assertThat(archive.report("name", "outcome", "delivered", "label"))
        .containsExactly("1998/a.iso ok 1 TEST", "1999/a.iso ok 1 TEST");
  }

  @Test
  void aDiscIsKnownAgainWhenMovedCopiedRenamedOrCompressed() throws IOException {
    Path a = archive.add("a.iso", "A.TXT", "one");
    Path b = archive.add("b.iso", "A.TXT", "two");
    archive.migrate("-a");
    SortedMap<String, String> before = archive.volumes();
    Path moved = Files.createDirectories(folder.resolve("moved/sub"));
    try (OutputStream out =
        new GZIPOutputStream(Files.newOutputStream(moved.resolve("a.iso.gz")))) {
      Files.copy(a, out);
    }
    Files.copy(b, moved.resolve("renamed.iso"));
    Files.move(b, moved.resolveSibling("b.iso"));
    Archive again = new Archive(folder.resolve("./moved"), archive.out());

    assertThat(again.migrate("-a").out())
        .contains("3 images already held; 0 volumes; 0 warnings, 0 errors");

    assertThat(archive.volumes()).isEqualTo(before);
    assertThat(archive.places("renamed.iso")).containsExactly("1 b.iso/A.TXT");
    assertThat(again.audit().status()).isZero();
    // The record now knows the copy by its size and time, so it is not even opened.
    FileTime time = Files.getLastModifiedTime(moved.resolve("renamed.iso"));
    Files.write(moved.resolve("renamed.iso"), new byte[(int) Files.size(a)]);
    Files.setLastModifiedTime(moved.resolve("renamed.iso"), time);
    assertThat(again.migrate("-a").out()).contains("3 images already held");
    assertThat(again.audit().status()).isOne();
  }

  @Test
  void anImageWithOtherBytesSupersedesItsCopy() throws IOException {
    archive.add("a.iso", "A.TXT", "old", "GONE.TXT", "only once");
    archive.add("b.iso", "B.TXT", "old");
    archive.migrate("-a");
    archive.add("a.iso", "A.TXT", "old");
    archive.add("b.iso", "B.TXT", "new");

    assertThat(archive.migrate("-a").err())
        .contains("supersedes a.iso in volume-0001.iso [superseded]");

    assertThat(archive.places("*.TXT")).containsExactlyInAnyOrder("2 a.iso/A.TXT", "2 b.iso/B.TXT");
    assertThat(Run.discio("find", archive.out(), "GONE.TXT").err())
        .contains("only superseded copies have: 1");
    assertThat(Run.discio("find", archive.out(), "GONE.TXT", "--all").out())
        .contains("volume-0001.iso", "(superseded)");
    assertThat(archive.report("volumes", "supersedes"))
        .containsOnly("[volume-0002.iso] [volume-0001.iso]")
        .hasSize(2);
    assertThat(archive.audit().status()).isZero();
  }

  @Test
  void anotherDiscWithTheSameNameSupersedesNothing() throws IOException {
    archive.add("disc1.iso", "LETTER.TXT", "one");
    archive.migrate("-a");
    Archive next = new Archive(folder.resolve("next"), archive.out());
    next.add("disc1.iso", "PHOTO.TIF", "two");

    assertThat(next.migrate("-a").err()).contains("[name-shared]");

    assertThat(archive.places("disc1.iso"))
        .containsExactly("1 disc1.iso/LETTER.TXT", "2 disc1.iso/PHOTO.TIF");
    assertThat(List.of(archive.audit().status(), next.audit().status())).containsOnly(0);
  }

  @Test
  void anotherDiscInAnOldPlaceSupersedesNothing() throws IOException {
    archive.add("disc.iso", "TAX1", "one", "TAX2", "two", "README", "read");
    archive.migrate("-a");
    archive.add("disc.iso", "PHOTO", "three", "README", "me");

    assertThat(archive.migrate("-a").err()).contains("[name-shared]");

    assertThat(archive.places("README")).containsExactly("1 disc.iso/README", "2 disc.iso/README");
  }

  @Test
  void aDiscThatHasMadeWayForAnotherStaysCurrent() throws IOException {
    Path first = archive.add("1.iso", "A.TXT", "old");
    archive.migrate("-a");
    Files.move(first, first.resolveSibling("2.iso"));
    archive.add("1.iso", "A.TXT", "new");

    archive.migrate("-a");

    assertThat(archive.places("A.TXT")).containsExactly("1 1.iso/A.TXT", "2 1.iso/A.TXT");
    assertThat(archive.audit().status()).isZero();
  }

  @Test
  void anImageThatWasSeenUnderAFilterIsComparedAgainWithoutIt() throws IOException {
    archive.add("a.iso", "A.TXT", "same", "B.TXT", "old");
    archive.migrate("-a");
    archive.add("a.iso", "A.TXT", "same", "B.TXT", "new");
    assertThat(archive.migrate("-a", "--include", "A.TXT").out()).contains("1 image already held");

    archive.migrate("-a");

    assertThat(archive.places("B.TXT")).containsExactly("2 a.iso/B.TXT");
  }

  @Test
  void aSupersededVolumeWithFilesOfItsOwnIsStillMissed() throws IOException {
    Discs.scratched(archive.in().resolve("a.bin"), "none", "BAD.TXT", "scratch", "GOOD.TXT", "abc");
    archive.migrate("-a");
    Discs.scratched(
        archive.in().resolve("a.bin"), "scratch", "BAD.TXT", "scratch", "GOOD.TXT", "abc");
    archive.migrate("-a");
    Files.delete(archive.out().resolve("volume-0001.iso"));

    assertThat(Run.discio("verify", archive.out()).status()).isOne();
  }

  @Test
  void aDamagedFileThatIsNoLongerExcludedIsAnError() throws IOException {
    Discs.scratched(
        archive.in().resolve("a.bin"), "scratch", "BAD.TXT", "scratch", "GOOD.TXT", "abc");
    archive.migrate("--exclude", "BAD.TXT");

    assertThat(archive.migrate("-a").err()).hasLineCount(1).contains("BAD.TXT", "[bad-edc");
    assertThat(archive.report("outcome", "delivered", "found")).containsExactly("errors 1 2");
  }

  @Test
  void aNewImageSupersedesUnderALaterNameAndWithACueSheet() throws IOException {
    Path first =
        Discs.scratched(
            archive.in().resolve("a.bin"), "scratch", "BAD.TXT", "scratch", "GOOD.TXT", "abc");
    archive.migrate("-a");
    Path renamed = Files.move(first, first.resolveSibling("letters.bin"));
    archive.migrate("-a");
    Discs.scratched(renamed, "none", "BAD.TXT", "scratch", "GOOD.TXT", "abc");
    Files.write(
        first.resolveSibling("letters.cue"),
        new CueBuilder().file("letters.bin").track("MODE1/2352", 0).build());

    assertThat(archive.migrate("-a").err()).contains("[superseded]");
    assertThat(archive.report("name", "outcome")).containsExactly("letters.cue ok");
  }

  @Test
  void copiesUnderOtherFiltersComplementEachOther() throws IOException {
    archive.add("a.iso", "A.TXT", "a", "B.DOC", "b");
    archive.migrate("-a", "--exclude", "*.DOC");
    archive.migrate("-a", "--include", "*.DOC");

    assertThat(archive.places("*")).containsExactly("1 a.iso/A.TXT", "2 a.iso/B.DOC");
  }

  @Test
  void aMapThatAppearsBesideAHeldImageIsHeeded() throws IOException {
    Path image = archive.add("a.iso", "A.TXT", "abc");
    archive.migrate("-a");
    long data = (long) IsoBuilder.DATA_SECTOR * IsoBuilder.SECTOR;
    Files.writeString(
        image.resolveSibling("a.map"),
        "# Mapfile. Created by GNU ddrescue\n0x0 + 1\n0 " + data + " +\n" + data + " 2048 -\n");

    assertThat(archive.migrate("-a").err()).contains("[unread-sectors");
  }

  @Test
  void theOutputMayLieInsideTheInput() throws IOException {
    Archive inside = new Archive(archive.in(), archive.in().resolve("volumes"));
    inside.add("a.iso", "A.TXT", "one");
    inside.migrate("-a");
    inside.add("b.iso", "B.TXT", "two");

    assertThat(inside.migrate("-a").beforeSummary()).isEqualTo(Run.printed(""));
    assertThat(inside.audit().status()).isZero();
  }

  @Test
  void overwritingKeepsWhatCannotBeReadNow() throws IOException {
    Path image =
        Discs.scratched(
            archive.in().resolve("a.bin"), "none", "BAD.TXT", "scratch", "GOOD.TXT", "abc");
    archive.add("b.iso", "B.TXT", "abc");
    archive.migrate();
    SortedMap<String, String> before = archive.volumes();

    Run mistyped =
        Run.discio(
            "migrate",
            image + "x",
            archive.in().resolve("b.iso"),
            "-o",
            archive.out(),
            "--overwrite");
    Discs.scratched(image, "scratch", "BAD.TXT", "scratch", "GOOD.TXT", "abc");
    Path renamed = Files.move(image, image.resolveSibling("renamed.bin"));
    Run scratched = archive.migrate("--overwrite");
    Files.writeString(Files.move(renamed, image.resolveSibling("a.bin.gz")), "cut short");
    Run unreadable = archive.migrate("--overwrite");

    assertThat(mistyped.err()).contains("nothing is replaced");
    assertThat(scratched.err()).contains("the earlier volumes stay");
    assertThat(unreadable.err()).contains("nothing is replaced");
    assertThat(archive.volumes()).isEqualTo(before);
  }

  @Test
  void fewerFilesAreHeldAndMoreAreWritten() throws IOException {
    archive.add("a.iso", "A.TXT", "a", "B.TXT", "b", "C.TXT", "c");
    archive.migrate("-a", "--exclude", "C.TXT");

    assertThat(archive.migrate("-a", "--include", "A.TXT").out()).contains("1 image already held");
    archive.migrate("-a");

    assertThat(archive.places("*"))
        .containsExactly("2 a.iso/A.TXT", "2 a.iso/B.TXT", "2 a.iso/C.TXT");
  }

  @Test
  void aScratchStaysAnErrorUntilItIsExcluded() throws IOException {
    Discs.scratched(
        archive.in().resolve("a.bin"), "scratch", "BAD.TXT", "scratch", "GOOD.TXT", "abc");
    archive.add("b.iso", "BAD.TXT", "fine");
    Run first = archive.migrate("-a");
    Files.setLastModifiedTime(archive.in().resolve("a.bin"), FileTime.fromMillis(1000));

    Run second = archive.migrate("-a");
    assertThat(archive.out().resolve("report.html")).content().contains("1 of 2 files");
    Run acknowledged = archive.migrate("-a", "--exclude", "a.bin!/BAD.TXT");

    assertThat(first.err()).hasLineCount(1).contains("BAD.TXT", "[bad-edc").isEqualTo(second.err());
    assertThat(List.of(first.status(), second.status(), acknowledged.status()))
        .containsExactly(1, 1, 0);
    assertThat(archive.places("BAD.TXT")).containsExactly("1 b.iso/BAD.TXT");
    assertThat(archive.report("name", "outcome", "delivered", "found", "excluded"))
        .containsExactly("a.bin ok 1 1 1", "b.iso ok 1 1 0");
  }

  @Test
  void aStoppedRunResumesToTheSameBytesEvenInTheMiddleOfADisc() throws IOException {
    archive.add("first.iso", "A.TXT", "abc");
    archive.migrate("-a");
    archive.add("wide.iso", "1", LARGE, "2", LARGE + 2, "3", LARGE + 3);
    archive.add("other.iso", "4", LARGE + 4);
    archive.migrate("-a", "--capacity", "2M");
    SortedMap<String, String> whole = archive.volumes();
    for (String name :
        List.of("volume-0003.iso", "volume-0003.sha256", "catalog-0003.avro", "volume-0005.iso")) {
      Files.delete(archive.out().resolve(name));
    }
    assertThat(Run.discio("verify", archive.out()).err().lines())
        .filteredOn(line -> line.contains("[record-incomplete]"))
        .hasSize(2);

    assertThat(archive.migrate("-a", "--capacity", "2M").beforeSummary())
        .isEqualTo(Run.printed(""));

    assertThat(archive.volumes()).hasSize(15).isEqualTo(whole);
  }

  @Test
  void afterAStoppedRunOtherInputGoesOnWithoutItsMissingVolumes() throws IOException {
    archive.add("wide.iso", "1", LARGE, "2", LARGE + 2, "3", LARGE + 3);
    archive.migrate("-a", "--capacity", "2M");
    for (String name : List.of("volume-0002.iso", "volume-0002.sha256", "catalog-0002.avro")) {
      Files.delete(archive.out().resolve(name));
    }
    archive.add("new.iso", "A.TXT", "abc");

    assertThat(archive.migrate("-a").status()).isZero();

    assertThat(archive.places("*")).hasSize(4).allMatch(place -> place.startsWith("4 "));
    assertThat(archive.audit().status()).isZero();
    Run verify = Run.discio("verify", archive.out());
    assertThat(verify.status()).isZero();
    assertThat(verify.err())
        .hasLineCount(1)
        .startsWith("warning")
        .contains("volume-0002.iso is missing");
  }

  @Test
  void aFolderOfVersion1IsAppendedTo() throws IOException {
    Path sample = Tools.root().resolve("testdata/volumes/version-1-discs");
    Files.createDirectories(archive.out());
    for (String name : Folders.contents(sample).keySet()) {
      Files.copy(sample.resolve(name), archive.out().resolve(name));
    }
    Files.copy(
        Run.PLAIN, Files.createDirectories(archive.in().resolve("1998")).resolve("plain.iso"));
    archive.add("new.iso", "NEW.TXT", "abc");

    assertThat(archive.migrate("-a").out())
        .contains("1 image already held; 1 volume; 0 warnings, 0 errors");

    assertThat(archive.volumes())
        .containsEntry("volume-0001.iso", Folders.sha256(sample.resolve("volume-0001.iso")));
    assertThat(archive.report("name", "label", "volumes"))
        .containsExactly("plain.iso PLAIN [volume-0001.iso]", "new.iso TEST [volume-0002.iso]");
    assertThat(archive.audit().status()).isZero();
  }

  @Test
  void aRefusalSaysWhatDiffers() throws IOException {
    archive.add("a.iso", "A.TXT", "abc");
    Path b = archive.add("b.iso", "B.TXT", "abc");
    archive.migrate("--capacity", "cd");
    Files.setLastModifiedTime(b, FileTime.fromMillis(1000));
    archive.add("c.iso", "C.TXT", "abc");

    assertThat(archive.migrate("--capacity", "dvd").err())
        .contains(
            "volume-0001.iso is not from this job (capacity was '736960512 bytes' and is now"
                + " '4700372992 bytes'; another size or time: b.iso; not in its volumes: c.iso)");
    assertThat(archive.migrate("-a", "--overwrite").status()).isEqualTo(2);
  }
}
