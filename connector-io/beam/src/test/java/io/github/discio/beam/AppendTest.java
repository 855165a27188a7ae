package io.github.discio.beam;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.discio.model.Problem;
import io.github.discio.options.Capacity;
import io.github.discio.testdata.Discs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.beam.sdk.Pipeline;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Appending, auditing and verifying through the public transforms. */
class AppendTest {
  @TempDir Path folder;

  private Write<DiscFile> append() {
    return DiscIO.write().to(folder + "/out").withAppend(true).withErrorsAsProblems();
  }

  private DiscFile disc(String path, String content) throws IOException {
    return Fixtures.record(Discs.plain(folder.resolve(path), "A.TXT", content).toString(), "A.TXT");
  }

  @Test
  void recordsAloneAreEnoughToKnowADiscAgain() throws IOException {
    Written.by(append(), disc("in/a.iso", "abc"));
    DiscFile copy = disc("elsewhere/a.iso", "abc");

    assertThat(Written.by(append(), copy, disc("in/b.iso", "abd")).places())
        .containsExactly("volume-0002.iso b.iso/A.TXT");
  }

  @Test
  void recordsFromNoImageAreWrittenUnlessAllAreHeld() {
    Written.by(append(), Fixtures.made("a", "abc"));

    assertThat(Written.by(append(), Fixtures.made("a", "abc")).places()).isEmpty();
    assertThat(Written.by(append(), Fixtures.made("a", "abd")).places())
        .containsExactly("volume-0002.iso a");
  }

  @Test
  void aFileThatWasTooLargeIsWrittenOnceTheCapacityHoldsIt() throws IOException {
    String image =
        Discs.plain(folder.resolve("a.iso"), "LARGE", "x".repeat(900_000), "SMALL", "abc")
            .toString();
    DiscFile[] files = {Fixtures.record(image, "LARGE"), Fixtures.record(image, "SMALL")};
    Write<DiscFile> small = append().withCapacity(Capacity.parse("1M"));
    Written.by(small, files);

    Written again = Written.by(small, files);

    assertThat(again.codes()).containsExactly("too-large");
    assertThat(again.places()).isEmpty();
    assertThat(Written.by(append(), files).files()).hasSize(2);
  }

  @Test
  void appendingDoesNotGoWithOverwritingOrASingleFile() {
    assertThatThrownBy(() -> Written.by(append().withOverwrite(true)))
        .hasMessageContaining("withOverwrite()");
    assertThatThrownBy(() -> Written.by(append().toFile(folder + "/a.iso")))
        .hasMessageContaining("toFile()");
  }

  @Test
  void heldImagesAreNotOpenedOrNotWritten() throws IOException {
    Path in = folder.resolve("in");
    Discs.plain(in.resolve("kept.iso"), "A.TXT", "abc");
    Path touched = Discs.plain(in.resolve("touched.iso"), "B.TXT", "abc");
    for (int run = 0; run < 2; run++) {
      Pipeline pipeline = Fixtures.pipeline();
      ReadResult read =
          pipeline.apply(
              DiscIO.read().from(in.toString()).withoutImagesHeldIn(folder + "/out").withResult());
      WriteResult written = read.files().apply(append().withOutcomes(read.outcomes()));
      if (run == 1) {
        Fixtures.expect(read.files(), DiscFile::path, "B.TXT");
        Fixtures.expect(
            read.outcomes(),
            image -> image.imageName() + image.heldIn(),
            "kept.iso[volume-0001.iso]",
            "touched.iso[]");
        Fixtures.expect(
            written.alreadyHeld(),
            image -> image.imageName() + image.heldIn(),
            "touched.iso[volume-0001.iso]");
        Fixtures.expect(written.volumes(), WrittenVolume::location);
      }
      pipeline.run();
      Fixtures.touch(touched.toString());
    }
  }

  @Test
  void anAuditYieldsWhatItProvedAndByDefaultFailsAtADifference() throws IOException {
    Written.by(append(), disc("in/a.iso", "abc"), disc("in/b.iso", "flip me"));
    Discs.flipBit(folder.resolve("out/volume-0001.iso"), "flip me");
    Audit audit = DiscIO.audit(DiscIO.read().from(folder + "/in")).withVolumes(folder + "/out");

    Pipeline lenient = Fixtures.pipeline();
    AuditResult result = lenient.apply(audit.withErrorsAsProblems());
    Fixtures.expect(
        result.files(),
        file ->
            file.volume().orElseThrow()
                + " "
                + file.destination()
                + " "
                + file.digest().orElseThrow(),
        "volume-0001.iso a.iso/A.TXT " + Fixtures.SHA256_OF_ABC);
    Fixtures.expect(result.problems(), Problem::code, "copy-differs");
    lenient.run();

    Pipeline strict = Fixtures.pipeline();
    strict.apply(audit);
    assertThat(Fixtures.failure(strict).message())
        .endsWith("the volume has changed since it was written");
  }

  @Test
  void verifyingFindsAChangedFileAndAMissingVolume() throws IOException {
    Written.by(
        append().withVolumeKey(DiscFile::imageName),
        disc("a.iso", "flip me"),
        disc("b.iso", "abc"),
        disc("c.iso", "abd"));
    Discs.flipBit(folder.resolve("out/volume-0001.iso"), "flip me");
    Files.delete(folder.resolve("out/volume-0002.iso"));
    Pipeline pipeline = Fixtures.pipeline();

    VerifyResult result =
        pipeline.apply(DiscIO.verify().from(folder + "/out").withErrorsAsProblems());

    Fixtures.expect(
        result.outcomes(),
        image -> image.imageName() + " " + image.problems().size(),
        "volume-0001.iso 1",
        "volume-0003.iso 0");
    Fixtures.expect(result.problems(), Problem::code, "digest-differs", "record-incomplete");
    pipeline.run();
  }
}
