package io.github.discio.beam;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.discio.beam.internal.element.Origin;
import io.github.discio.beam.internal.element.Records;
import io.github.discio.disc.Disc;
import io.github.discio.internal.disc.FoundImage;
import io.github.discio.internal.storage.LocalStorage;
import io.github.discio.internal.verify.Verifier;
import io.github.discio.model.DiscEntry;
import io.github.discio.model.EntryType;
import io.github.discio.model.Hash;
import io.github.discio.model.Problem;
import io.github.discio.model.StoredFile;
import io.github.discio.model.View;
import io.github.discio.options.ReadOptions;
import io.github.discio.testdata.Discs;
import io.github.discio.testdata.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.beam.sdk.Pipeline;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A file that fails while it is copied costs that file, and nothing else. */
class DamagedFilesTest {
  private static final String BAD = "scratch ".repeat(200_000);

  @TempDir Path folder;

  private static DiscFile[] records(Path image) throws IOException {
    try (Disc disc = Disc.open(image)) {
      Origin origin = new Origin(image.toString(), "a.bin", disc.view());
      return disc.entries().stream()
          .map(entry -> Records.of(origin, entry))
          .toArray(DiscFile[]::new);
    }
  }

  private static Verifier.Verdict verify(Path volume) throws IOException {
    StoredFile file = LocalStorage.INSTANCE.stat(volume.toString()).orElseThrow();
    return Verifier.verify(
        LocalStorage.INSTANCE,
        new FoundImage("v", file, true),
        ReadOptions.defaults().withStrict(true));
  }

  @ParameterizedTest
  @CsvSource({"false, FIRST", "true, FIRST", "true, MIDDLE", "false, LAST", "true, LAST"})
  void partsAndOneStreamGiveTheSameSoundVolume(boolean describe, String bad) throws IOException {
    List<String> files = new ArrayList<>();
    for (String name : List.of("FIRST", "MIDDLE", "LAST")) {
      files.addAll(List.of(name, name.equals(bad) ? BAD : name.repeat(1000)));
    }
    DiscFile[] records =
        records(Discs.scratched(folder.resolve("a.bin"), "scratch", files.toArray(String[]::new)));
    Write<DiscFile> write = DiscIO.write().withDescribe(describe).withErrorsAsProblems();

    Written local = Written.by(write.to(folder + "/local"), records);
    Written.by(write.to(LinkedFileSystem.PREFIX + folder + "/streamed"), records);

    assertThat(local.problems())
        .map(problem -> problem.code() + " " + problem.path().orElseThrow())
        .containsExactly("bad-edc " + bad);
    assertThat(local.files()).map(DiscFile::path).hasSize(2).doesNotContain(bad);
    assertThat(Folders.contents(folder.resolve("streamed")))
        .hasSize(3)
        .isEqualTo(Folders.contents(folder.resolve("local")));
    // A strict check also finds any byte of the damaged file that is left behind.
    Verifier.Verdict verdict = verify(folder.resolve("local/volume-0001.iso"));
    assertThat(verdict.problems()).isEmpty();
    assertThat(verdict.files()).isEqualTo(describe ? 4 : 2);
  }

  @Test
  void namesThatWereToldApartAreChosenAnewAndLinksFailTogether() throws IOException {
    DiscFile[] disc =
        records(Discs.scratched(folder.resolve("a.bin"), "scratch", "BAD", BAD, "GOOD", "abc"));
    DiscFile bad =
        Stream.of(disc).filter(file -> file.path().equals("BAD")).findAny().orElseThrow();
    DiscFile good =
        Stream.of(disc).filter(file -> file.path().equals("GOOD")).findAny().orElseThrow();
    String stem = "d/" + "n".repeat(300);

    Written written =
        Written.by(
            DiscIO.write().to(folder + "/out").withDescribe(true).withErrorsAsProblems(),
            bad.withDestination(stem + "1"),
            bad.withDestination("only/link"),
            good.withDestination(stem + "2"));

    assertThat(written.codes()).filteredOn("bad-edc"::equals).hasSize(1);
    DiscFile row = written.files().iterator().next();
    assertThat(written.files()).hasSize(1);
    String volume = folder + "/out/volume-0001.iso";
    for (View view : List.of(View.UDF, View.JOLIET, View.ROCKRIDGE)) {
      try (Disc read = Disc.open(Path.of(volume), ReadOptions.defaults().withView(view))) {
        assertThat(read.entries())
            .map(DiscEntry::path)
            .contains("d/" + row.nameInVolume(view).orElse("n".repeat(300) + "2"))
            .doesNotContain("only");
      }
    }
    assertThat(verify(Path.of(volume)).problems()).isEmpty();
  }

  @Test
  void aSpecialFileThatBecomesAnEmptyOneIsInTheManifests() throws IOException {
    Written.by(
        DiscIO.write().to(folder.toString()).withDescribe(true),
        DiscFile.of(DiscEntry.builder("SONG.DA", EntryType.OTHER).build()));

    assertThat(verify(folder.resolve("volume-0001.iso")).problems()).noneMatch(Problem::isError);
  }

  @Test
  void aRerunTellsOfTheDamageAgainAndLeavesTheVolume() throws IOException {
    DiscFile[] records =
        records(Discs.scratched(folder.resolve("a.bin"), "scratch", "BAD", BAD, "GOOD", "abc"));
    Write<DiscFile> write = DiscIO.write().to(folder + "/out").withErrorsAsProblems();
    Written first = Written.by(write, records);
    Fixtures.touch(folder + "/out/volume-0001.iso");

    assertThat(Written.by(write, records).problems())
        .hasSize(1)
        .containsExactlyElementsOf(first.problems());
    assertThat(Files.getLastModifiedTime(folder.resolve("out/volume-0001.iso")).toMillis())
        .isEqualTo(1000);
  }

  @Test
  void byDefaultDamageFailsThePipelineAndNothingIsPublished() throws IOException {
    Pipeline pipeline = Fixtures.pipeline();
    Fixtures.input(
            pipeline, records(Discs.scratched(folder.resolve("a.bin"), "scratch", "BAD", BAD)))
        .apply(DiscIO.write().to(folder + "/out"));

    assertThat(Fixtures.failure(pipeline).code()).isEqualTo("bad-edc");
    assertThat(folder.resolve("out")).isEmptyDirectory();
  }

  @Test
  void aFileThatLacksTheDigestOfItsRecordIsLeftOut() {
    DiscFile right =
        Records.withDigest(Fixtures.made("right", "abc"), Hash.SHA256, Fixtures.SHA256_OF_ABC);
    DiscFile wrong =
        Records.withDigest(Fixtures.made("wrong", "abd"), Hash.SHA256, Fixtures.SHA256_OF_ABC);

    Written written =
        Written.by(
            DiscIO.write().to(folder.toString()).withHash(Hash.MD5).withErrorsAsProblems(),
            right,
            wrong);

    assertThat(written.codes()).containsExactly("digest-differs");
    assertThat(written.places()).containsExactly("volume-0001.iso right");
  }
}
