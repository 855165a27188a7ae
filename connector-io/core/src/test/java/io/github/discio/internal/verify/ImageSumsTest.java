package io.github.discio.internal.verify;

import static io.github.discio.internal.verify.Shelf.digest;
import static io.github.discio.internal.verify.Shelf.gzip;
import static io.github.discio.internal.verify.Shelf.md5;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.discio.internal.disc.FoundImage;
import io.github.discio.internal.storage.ExpansionScope;
import io.github.discio.model.Hash;
import io.github.discio.model.StoredFile;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ImageSumsTest {
  private static final String DATA = "the bytes of a disc";
  private static final String MD5 = md5(DATA);
  private static final String OTHER = md5("other");
  private static final String SHA256 = digest(Hash.SHA256, DATA.getBytes(UTF_8));
  private static final String DIFFERS = "error digest-differs";
  private static final String NONE = "warning no-checksum";

  private final Shelf shelf = new Shelf();

  private ImageSums.Result check(FoundImage image, int above) throws IOException {
    try (ExpansionScope content = new ExpansionScope(shelf)) {
      return new ImageSums(shelf).check(content, image, above);
    }
  }

  /** The names compared with, and then the problems. */
  private List<String> outcome(FoundImage image, int above) throws IOException {
    ImageSums.Result result = check(image, above);
    List<String> outcome = new ArrayList<>(result.comparedWith());
    result.problems().forEach(each -> outcome.add(each.severity().id() + " " + each.code()));
    return outcome;
  }

  private void assertGuards(String location, int above, String source) throws IOException {
    assertThat(outcome(shelf.put(location, DATA), above)).containsExactly(source);
    assertThat(outcome(shelf.put(location, "rotten"), above)).containsExactly(source, DIFFERS);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<md5>  a b.iso\n",
        "<MD5> *A B.ISO\r\n\u001A",
        "<md5> a b.iso\r",
        "<md5>\t./a b.iso ",
        "\\<md5> *C:\\\\discs\\\\a b.iso\n",
        "<md5>  D:\\old\\a b.iso\n",
        "<md5>  .\\a b.iso\n",
        "<md5>  /mnt/old/a b.iso\n",
        "<md5>  in/a b.iso\n",
        "<md5>  ../in/a b.iso\n",
        "# made in 2004\n; by hand\n\nMD5 (a b.iso) = <md5>\n",
        "SHA2-256(a b.iso)= <sha256>\n",
        "SHA3-256 (a b.iso) = <zeros>\nSHA256 (a b.iso) = <sha256>\n",
        """
        MD5 hash of file a b.iso:\r
        <spaced>\r
        CertUtil: -hashfile command completed successfully.\
        """,
        """
        SHA256 hash of C:\\x\\a b.iso:
        <sha256>
        CertUtil: -hashfile command completed successfully.\
        """,
        "MD5-Hash von a b.iso:\n<md5>\nCertUtil: -hashfile-Befehl wurde erfolgreich ausgeführt.",
        "Hachage MD5 de a b.iso\u00A0:\n<md5>\nCertUtil: -hashfile La commande s’est terminée.",
        "Хэш MD5 a b.iso:\n<md5>\n",
        "MD5 的 a b.iso 哈希:\n<md5>\n",
        "MD5 ハッシュ (対象 a b.iso):\n<md5>\n",
        """

        Algorithm  Hash     Path
        ---------  ----     ----
        MD5        <MD5>    C:\\x\\a b.iso \s

        """,
        "\nAlgorithm : MD5\nHash      : <MD5>\nPath      : C:\\long\\a b\n            .iso\n\n",
        "#TYPE FileHash\n\"Algorithm\",\"Hash\",\"Path\"\n\"MD5\",\"<MD5>\",\"C:\\a b.iso\"\n",
        """
        -----BEGIN PGP SIGNED MESSAGE-----
        Hash: SHA256

        <md5>  a b.iso
        -----BEGIN PGP SIGNATURE-----

        iQIzBAEB
        =abcd
        -----END PGP SIGNATURE-----
        """
      })
  void understandsEachFormOfLine(String form) throws IOException {
    shelf.put(
        "/in/CHECKSUMS.txt",
        form.replace("<md5>", MD5)
            .replace("<MD5>", MD5.toUpperCase(Locale.ROOT))
            .replace("<sha256>", SHA256)
            .replace("<zeros>", "0".repeat(64))
            .replace("<spaced>", MD5.replaceAll("..(?!$)", "$0 ")));
    assertGuards("/in/a b.iso", 0, "CHECKSUMS.txt");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252"})
  void understandsEachEncoding(String name) throws IOException {
    Charset charset = Charset.forName(name);
    for (String mark : name.startsWith("UTF") ? List.of("", "\uFEFF") : List.of("")) {
      shelf.put("/in/MD5SUMS", (mark + MD5 + "  Köln.iso\r\n").getBytes(charset));
      assertGuards("/in/Ko\u0308ln.iso", 0, "MD5SUMS");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.iso.md5", "A.MD5", "a.md5sum", "a.iso.md5.txt", "a.sha256"})
  void aSidecarAppliesWhateverItsOneLineNames(String name) throws IOException {
    for (String rest : List.of("", "  -", "  old.iso", "  /dev/sr0")) {
      shelf.put("/in/" + name, MD5 + rest + "\n");
      assertGuards("/in/a.iso", 0, name);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.zip", "a.iso.gz", "movie.mpg", "a.log", "a.img"})
  void aSidecarOfSomethingElseRaisesNoAlarm(String named) throws IOException {
    shelf.put("/in/a.log", "other");
    shelf.put("/in/a.img", "other");
    shelf.put("/in/a.md5", OTHER + "  " + named);
    assertThat(outcome(shelf.put("/in/a.iso", DATA), 0)).containsExactly(NONE);
    assertThat(shelf.opened).isSubsetOf("/in/a.md5", "/in/a.iso");
  }

  @Test
  void sidecarsFollowImagesWhoseNamesWereSwapped() throws IOException {
    shelf.put("/in/b.iso", "other");
    shelf.put("/in/b.iso.md5", OTHER + "  a.iso");
    shelf.put("/in/a.iso.md5", MD5 + "  b.iso");
    assertGuards("/in/a.iso", 0, "a.iso.md5");
  }

  @Test
  void oneSidecarMayListTheWholeSet() throws IOException {
    shelf.put("/in/set.iso", "other");
    shelf.put("/in/set.md5", OTHER + "  set.iso\n" + MD5 + "  bonus.iso\n");
    assertGuards("/in/bonus.iso", 0, "set.md5");
  }

  @Test
  void findsARenamedImageAmongTheAbsentFilesOnly() throws IOException {
    shelf.put("/in/MD5SUMS", MD5 + "  old.iso\n" + OTHER + "  here.iso\n");
    shelf.put("/in/here.iso", "other");
    assertThat(outcome(shelf.put("/in/new.iso", DATA), 0)).containsExactly("MD5SUMS");
    assertThat(outcome(shelf.put("/in/new.iso", "unheard of"), 0)).containsExactly(NONE);
    assertThat(outcome(shelf.put("/in/new.iso", "other"), 0)).containsExactly(NONE);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "/old/", "E:\\"})
  void aLineOfOneFolderIsNotAppliedToAnother(String prefix) throws IOException {
    shelf.put("/in/MD5SUMS", MD5 + "  " + prefix + "1998/a.iso\n");
    assertGuards("/in/1998/a.iso", 1, "MD5SUMS");
    assertThat(outcome(shelf.put("/in/1998/a.iso", DATA), 0)).containsExactly(NONE);
    assertThat(outcome(shelf.put("/in/1999/a.iso", "other"), 1)).containsExactly(NONE);
    assertThat(outcome(shelf.put("/in/a.iso", "other"), 0)).containsExactly(NONE);
    shelf.put("/in/1999/MD5SUMS", MD5 + "  " + prefix + "1998/a.iso\n");
    assertThat(outcome(shelf.put("/in/1999/a.iso", "other"), 0)).containsExactly(NONE);
  }

  @Test
  void namesThatDifferInCaseKeepTheirOwnLines() throws IOException {
    shelf.put("/in/A.iso", "other");
    shelf.put("/in/A.iso.md5", OTHER);
    shelf.put("/in/MD5SUMS", OTHER + "  A.iso\n" + MD5 + "  a.iso\n");
    assertGuards("/in/a.iso", 0, "MD5SUMS");
  }

  @Test
  void findsTheBagAboveTheInput() throws IOException {
    shelf.put("/bag/manifest-sha256.txt", SHA256 + "   data/cd/100%25%0A%41.iso\n");
    shelf.put("/bag/tagmanifest-md5.txt", "junk");
    assertGuards("/bag/data/./cd/100%\n%41.iso", 0, "manifest-sha256.txt");
  }

  @Test
  void neverLeavesTheBucket() throws IOException {
    shelf.put("mem://data/MD5SUMS", MD5 + "  /x/a.iso");
    assertGuards("mem://data/a.iso", 5, "MD5SUMS");
    assertThat(shelf.listed).containsOnly("mem://data/");
  }

  @Test
  void comparesBothTheExpandedAndTheStoredBytes() throws IOException {
    byte[] packed = gzip(DATA.getBytes(UTF_8));
    shelf.put("/in/MD5SUMS", MD5 + "  a.iso\n");
    shelf.put("/in/SHA1SUMS", digest(Hash.SHA1, packed) + "  a.iso.gz\n");
    assertThat(outcome(shelf.put("/in/a.iso.gz", packed), 0))
        .containsExactlyInAnyOrder("MD5SUMS", "SHA1SUMS");
    assertThat(check(shelf.put("/in/a.iso.gz", gzip(new byte[9])), 0).problems())
        .hasSize(2)
        .anyMatch(problem -> problem.message().contains("MD5SUMS has " + MD5 + " for a.iso"));
  }

  @Test
  void findsAnImageThatWasBothRenamedAndCompressed() throws IOException {
    shelf.put("/in/MD5SUMS", MD5 + "  old.iso\n");
    assertThat(outcome(shelf.put("/in/new.iso.gz", gzip(DATA.getBytes(UTF_8))), 0))
        .containsExactly("MD5SUMS");
  }

  @Test
  void readsEachPartOnceForAllAlgorithmsAndTheWhole() throws IOException {
    FoundImage first = shelf.put("/in/a.iso.001", DATA.substring(0, 10));
    shelf.put("/in/a.iso.002", DATA.substring(10));
    shelf.put("/in/a.iso.sha256", SHA256);
    shelf.put("/in/MD5SUMS", md5(DATA.substring(0, 10)) + "  a.iso.001\n" + OTHER + "  a.iso.002");
    assertThat(check(first, 0).problems())
        .singleElement()
        .matches(problem -> problem.path().orElseThrow().equals("a.iso.002"))
        .matches(problem -> problem.image().equals("given"));
    assertThat(shelf.opened).containsOnlyOnce("/in/a.iso.001", "/in/a.iso.002");
  }

  @Test
  void aTrackWithoutAChecksumIsNoSilentPass() throws IOException {
    StoredFile cue = shelf.put("/in/a.cue", "sheet").file();
    List<StoredFile> tracks =
        List.of(shelf.put("/in/t/1.bin", DATA).file(), shelf.put("/in/t/2.bin", "other").file());
    FoundImage image = new FoundImage("given", cue, true, cue, tracks, List.of());
    shelf.put("/in/MD5SUMS", MD5 + "  t/1.bin\n");
    assertThat(check(image, 0).problems())
        .singleElement()
        .matches(problem -> problem.message().startsWith("no checksum was found for 2.bin"));
    shelf.put("/in/a.md5", OTHER + "  old.bin\n");
    assertThat(outcome(image, 0)).containsExactlyInAnyOrder("MD5SUMS", "a.md5");
  }

  @Test
  void aLineNeverLeadsToReadingAnotherFile() throws IOException {
    shelf.put("/secret", "other");
    shelf.put("/in/a.log", "other");
    shelf.put("/in/a.md5", OTHER + "  ../secret\n" + OTHER + "  /secret\n" + OTHER + "  a.log\n");
    assertThat(outcome(shelf.put("/in/a.iso", DATA), 0)).containsExactly(NONE);
    assertThat(shelf.opened).isSubsetOf("/in/a.md5", "/in/a.iso");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "<html>",
        "0123abcd  a.iso",
        "MD5 hash of a.iso:\n",
        "CertUtil: -hashfile command FAILED: 0x80070002",
        "SHA256 (a.iso) = 0123456789abcdef0123456789abcdef",
        "BLAKE2b (a.iso) = 0123456789abcdef0123456789abcdef"
      })
  void reportsWhatItCannotUnderstand(String text) throws IOException {
    shelf.put("/one/a.iso.md5", text);
    assertThat(outcome(shelf.put("/one/a.iso", DATA), 0))
        .containsExactly("error bad-manifest", NONE);
    shelf.put("/all/MD5SUMS", text);
    assertThat(outcome(shelf.put("/all/a.iso", DATA), 0))
        .containsExactly("warning bad-manifest", NONE);
  }

  @Test
  void readsOnAfterABadOrEndlessLine() throws IOException {
    shelf.put("/in/MD5SUMS", "My discs\n" + "a".repeat(200_000) + "\n" + MD5 + "  a.iso\n");
    assertGuards("/in/a.iso", 0, "MD5SUMS");
  }

  @Test
  void findsSidecarsWhereListingsAreRefused() throws IOException {
    shelf.refusesListings = true;
    shelf.put("/in/a.iso.md5", MD5);
    FoundImage image = shelf.put("/in/a.iso", DATA);
    assertThat(outcome(image, 0)).containsExactly("a.iso.md5", "warning io-failed");
    assertThat(new ImageSums(shelf).anyBeside(image, 0)).contains("/in/a.iso.md5");
  }

  @Test
  void anyBesideReadsNothingAndIgnoresWhatConcernsOthers() {
    FoundImage volume = shelf.put("/in/x/volume-0001.iso", DATA);
    FoundImage single = shelf.put("/in/x/a.iso", DATA);
    FoundImage foreign = shelf.put("/in/x/b.iso", DATA);
    for (String name :
        List.of("volume-0001.sha256", "catalog-0001.avro", "a.md5", "a.catalog.avro", "b.md5")) {
      shelf.put("/in/x/" + name, "");
    }
    shelf.put("/in/MD5SUMS", "");
    ImageSums sums = new ImageSums(shelf);
    assertThat(sums.anyBeside(volume, 0)).isEmpty();
    assertThat(sums.anyBeside(single, 0)).isEmpty();
    assertThat(sums.anyBeside(single, 1)).contains("/in/MD5SUMS");
    assertThat(sums.anyBeside(foreign, 0)).contains("/in/x/b.md5");
    assertThat(shelf.opened).isEmpty();
  }

  @Test
  void listsAndParsesOnceForManyImages() throws IOException {
    List<FoundImage> images = new ArrayList<>();
    StringBuilder list = new StringBuilder();
    for (int i = 0; i < 10_000; i++) {
      images.add(shelf.put("/in/" + i + ".iso", "disc " + i));
      if (i % 2 == 0) {
        shelf.put("/in/" + i + ".md5", md5("disc " + i));
      }
      list.append(md5("disc " + i)).append("  ").append(i).append(".iso\n");
    }
    shelf.put("/in/MD5SUMS", list.toString());
    ImageSums sums = new ImageSums(shelf);
    for (FoundImage image : images) {
      assertThat(sums.check(shelf, image, 0).problems()).isEmpty();
    }
    assertThat(shelf.listed).containsExactly("/in/");
    assertThat(shelf.opened).hasSize(15_001);
  }

  @Test
  void knowsTheNamesOfChecksumFiles() {
    assertThat(
            List.of(
                "MD5SUMS",
                "sha512sums.TXT",
                "md5sum.txt",
                "CHECKSUM",
                "Checksums.txt",
                "a.SHA1",
                "a.md5sum",
                "a.iso.sha256.txt",
                "manifest-md5.txt",
                "Disc-1-CHECKSUM"))
        .allMatch(ImageSums::isChecksumName);
    assertThat(List.of("a.iso", "md5", "._a.md5", "tagmanifest-md5.txt", "SHA256SUMS.gpg", "a.txt"))
        .noneMatch(ImageSums::isChecksumName);
  }
}
