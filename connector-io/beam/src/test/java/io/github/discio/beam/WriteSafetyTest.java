package io.github.discio.beam;

import static io.github.discio.beam.Fixtures.image;
import static io.github.discio.beam.Fixtures.input;
import static io.github.discio.beam.Fixtures.made;
import static io.github.discio.beam.Fixtures.names;
import static io.github.discio.beam.Fixtures.record;
import static io.github.discio.beam.Fixtures.touch;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.discio.model.Problem;
import io.github.discio.options.Capacity;
import io.github.discio.testdata.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.beam.sdk.Pipeline;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a write refuses, and what it leaves alone. */
class WriteSafetyTest {
  private static final Capacity SMALL = Capacity.parse("2M");
  private static final String LARGE = "x".repeat(900_000);

  @TempDir Path folder;

  private Write<DiscFile> write() {
    return DiscIO.write().to(folder + "/out").withCapacity(SMALL).withErrorsAsProblems();
  }

  private Path out(String name) {
    return folder.resolve("out").resolve(name);
  }

  @Test
  void aSecondRunWritesOnlyWhatIsMissingAndClearsUp() throws IOException {
    DiscFile[] files = {made("a/1", LARGE), made("b/2", LARGE)};
    Written.by(write(), files);
    List<String> whole = names(out(""));
    byte[] second = Files.readAllBytes(out("volume-0002.iso"));
    touch(out("volume-0001.iso").toString());
    Files.move(out("volume-0002.iso"), out(".discio-volume-killed.part"));

    assertThat(Written.by(write(), files).files()).hasSize(2);

    assertThat(names(out(""))).isEqualTo(whole);
    assertThat(Files.getLastModifiedTime(out("volume-0001.iso")).toMillis()).isEqualTo(1000);
    assertThat(out("volume-0002.iso")).hasBinaryContent(second);
  }

  @Test
  void anotherJobsVolumesAreReplacedOnlyOnRequest() throws IOException {
    Written.by(write(), made("a/1", LARGE), made("b/2", LARGE));
    byte[] first = Files.readAllBytes(out("volume-0001.iso"));
    Files.writeString(out("notes.txt"), "mine");

    assertThat(Written.by(write(), made("c", "new")).codes()).containsExactly("output-exists");
    assertThat(out("volume-0001.iso")).hasBinaryContent(first);

    assertThat(Written.by(write().withOverwrite(true), made("c", "new")).places())
        .containsExactly("volume-0001.iso c");
    assertThat(names(out("")))
        .containsExactly("catalog-0001.avro", "notes.txt", "volume-0001.iso", "volume-0001.sha256");
  }

  @ParameterizedTest
  @ValueSource(strings = {"FULL.TXT", "EMPTY.TXT"})
  void anInputIsNeverOverwrittenEvenByAnotherName(String entry) throws IOException {
    Path input = Path.of(image(out("volume-0007.iso"), "EMPTY.TXT", "", "FULL.TXT", "abc"));
    byte[] before = Files.readAllBytes(input);
    Path link = Files.createSymbolicLink(folder.resolve("link.iso"), input);

    assertThat(Written.by(write().withOverwrite(true), record(link.toString(), entry)).codes())
        .containsExactly("output-is-input");
    assertThat(input).hasBinaryContent(before);
  }

  @ParameterizedTest
  @CsvSource({"'', false", "'', true", "linked://, false"})
  void aBadSourceCostsOnlyItsVolumeWhoseEntriesAreNamed(String scheme, boolean deleted)
      throws IOException {
    String bad = image(folder.resolve("bad.iso"), "A.TXT", "abc", "B.TXT", "");
    String good = image(folder.resolve("good.iso"), "C.TXT", "abc");
    DiscFile[] files = {record(bad, "A.TXT"), record(bad, "B.TXT"), record(good, "C.TXT")};
    if (deleted) {
      Files.delete(Path.of(bad));
    } else {
      touch(bad);
    }

    Written written =
        Written.by(write().to(scheme + out("")).withVolumeKey(DiscFile::imageName), files);

    assertThat(written.places()).containsExactly("volume-0002.iso good.iso/C.TXT");
    assertThat(written.codes()).contains("source-changed");
    assertThat(written.problems())
        .filteredOn(problem -> problem.code().equals("volume-failed"))
        .map(problem -> problem.image() + " " + problem.path().orElseThrow())
        .containsExactlyInAnyOrder(bad + " A.TXT", bad + " B.TXT");
    assertThat(names(out("")))
        .containsExactly("catalog-0002.avro", "volume-0002.iso", "volume-0002.sha256");
  }

  @Test
  void overwritingRemovesNothingUnlessAllNewVolumesAreWhole() throws IOException {
    Written.by(write(), made("old", "abc"));
    Map<String, String> before = Folders.contents(out(""));
    String bad = image(folder.resolve("bad.iso"), "A.TXT", "abc");
    String good = image(folder.resolve("a-good.iso"), "C.TXT", "abc");
    DiscFile[] files = {record(bad, "A.TXT"), record(good, "C.TXT")};
    touch(bad);

    Written written =
        Written.by(write().withOverwrite(true).withVolumeKey(DiscFile::imageName), files);

    assertThat(written.places()).isEmpty();
    assertThat(written.problems())
        .filteredOn(problem -> problem.code().equals("volume-failed"))
        .map(Problem::image)
        .containsExactlyInAnyOrder(bad, good);
    assertThat(Folders.contents(out(""))).isEqualTo(before);
  }

  @Test
  void everyClashOfPathsIsAnErrorEvenAcrossVolumes() {
    Written written =
        Written.by(
            write(),
            made("top", LARGE),
            made("top/a", LARGE),
            made("cut/b", LARGE),
            made("cut/b/c", LARGE),
            made("cut/d", LARGE + "1"),
            made("cut/d", LARGE + "2"));

    assertThat(written.problems())
        .map(problem -> problem.code() + " " + problem.path().orElseThrow())
        .containsExactlyInAnyOrder("path-taken top", "path-taken cut/b", "path-taken cut/d");
    assertThat(written.files())
        .map(DiscFile::destination)
        .containsExactlyInAnyOrder("top/a", "cut/b/c", "cut/d");
  }

  @Test
  void aFileTooLargeIsRefusedBeforeAnyWritingWithACapacityThatHoldsIt() throws IOException {
    DiscFile[] files = {made("d/large", LARGE), made("e/small", "abc")};
    Pipeline pipeline = Fixtures.pipeline();
    input(pipeline, files)
        .apply(DiscIO.write().to(folder.toString()).withCapacity(Capacity.parse("1M")));

    Problem refusal = Fixtures.failure(pipeline);

    assertThat(refusal.code()).isEqualTo("too-large");
    assertThat(refusal.path()).contains("d/large");
    assertThat(names(folder)).isEmpty();
    Capacity named = Capacity.parse(refusal.message().replaceAll(".*capacity of (\\d+).*", "$1"));
    assertThat(Written.by(write().withCapacity(named), files).files()).hasSize(2);
    assertThat(Files.size(out("volume-0001.iso"))).isBetween(900_000L, named.bytes());
  }

  @Test
  void namesThatWindowsTakesForOneGetAWarning() {
    Written written =
        Written.by(write(), made("d/Read.me", "1"), made("d/READ.ME", "2"), made("d/other", "3"));

    assertThat(written.problems())
        .filteredOn(problem -> problem.code().equals("names-alike"))
        .map(problem -> problem.isError() + " " + problem.path().orElseThrow())
        .containsExactly("false d/Read.me");
    assertThat(written.files()).hasSize(3);
  }

  @Test
  void halfASurrogatePairIsNoPath() {
    String half = "a" + Character.highSurrogate(0x1F4BF);
    assertThatThrownBy(() -> made("a", "").withDestination(half))
        .hasMessageContaining("half a surrogate pair");
    assertThatThrownBy(() -> made(half, "")).hasMessageContaining("half a surrogate pair");
    assertThat(made("a", "").withDestination("💿").destination()).isEqualTo("💿");
  }
}
