package io.github.discio.integration;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.discio.beam.DiscFile;
import io.github.discio.beam.internal.storage.AnyStorage;
import io.github.discio.model.ByteSource;
import io.github.discio.model.Content;
import io.github.discio.model.DiscEntry;
import io.github.discio.model.DiscException;
import io.github.discio.model.EntryType;
import io.github.discio.model.Problem;
import io.github.discio.model.StoredFile;
import io.github.discio.testdata.Discs;
import io.github.discio.testdata.Tools;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What must hold on every remote store. Files are put and fetched without DiscIO or Beam. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class StoreContract {
  static final Path SAMPLE = Launch.SAMPLES.resolve("rockridge.iso");

  /** Each odd name stands beside those that it would match or become if it were misread. */
  private static final List<String> ODD_NAMES =
      List.of("a b", "a%20b", "a+b", "100%", "a*", "a?", "a[1]", "a1", "{a,b}", "a", "a#b", "ü");

  /** The store's URI, ending with a slash. */
  abstract String root();

  abstract Jobs jobs();

  /** Stores a file, or replaces it in one step. */
  abstract void put(String path, byte[] bytes) throws IOException;

  abstract byte[] get(String path) throws IOException;

  /** The paths of the files below a folder, from there. */
  abstract List<String> files(String folder) throws IOException;

  abstract boolean holdsEmptyFolders();

  @Test
  void aMigrationGivesTheLocalBytesAndCanBeRepeated(@TempDir Path local) throws Exception {
    String name = "disc [1] 50%.iso";
    String out = "migrated * 50%/";
    put("migrate in/" + name, Files.readAllBytes(SAMPLE));
    put("migrated too 50%/volume-0001.iso", new byte[] {1});
    Path image = Files.copy(SAMPLE, local.resolve(name));
    assertThat(jobs().migrate(image.toString(), local + "/out")).noneMatch(Problem::isError);

    for (int run = 0; run < 2; run++) {
      assertThat(jobs().migrate(root() + "migrate in", root() + out)).noneMatch(Problem::isError);
    }

    assertThat(files(out))
        .containsExactlyInAnyOrder("volume-0001.iso", "volume-0001.sha256", "catalog-0001.avro");
    for (String file : List.of("volume-0001.iso", "volume-0001.sha256")) {
      assertThat(local.resolve("out").resolve(file)).hasBinaryContent(get(out + file));
    }
    assertThat(get("migrated too 50%/volume-0001.iso")).containsExactly(1);
  }

  @Test
  void anArchiveOutlivesAScratchGrowsAndIsAudited(@TempDir Path local) throws Exception {
    String in = root() + "grow in";
    String out = root() + "grown";
    put(
        "grow in/1998/a.bin",
        Files.readAllBytes(
            Discs.scratched(local.resolve("a"), "scratch", "BAD", "scratch", "GOOD", "abc")));
    assertThat(jobs().archive(in, out)).extracting(Problem::code).containsExactly("bad-edc");
    byte[] first = get("grown/volume-0001.iso");
    put("grow in/1999/a.iso", Files.readAllBytes(Discs.plain(local.resolve("b"), "NEW", "def")));

    for (int run = 0; run < 2; run++) {
      assertThat(jobs().archive(in, out)).extracting(Problem::code).containsExactly("bad-edc");
    }

    assertThat(files("grown/")).hasSize(6).contains("volume-0002.iso");
    assertThat(get("grown/volume-0001.iso")).isEqualTo(first);
    assertThat(Tools.run("bsdtar", "-tf", Files.write(local.resolve("first.iso"), first)))
        .contains("1998/a.bin/GOOD")
        .doesNotContain("BAD");
    assertThat(jobs().audit(in, out))
        .extracting(problem -> problem.code() + " " + problem.path().orElse(""))
        .containsExactly("not-on-volume BAD");
  }

  @Test
  void oddNamesSurvivePackingAndExtraction(@TempDir Path local) throws Exception {
    Map<String, byte[]> expected = new TreeMap<>(Map.of("empty", new byte[0]));
    expected.put("several parts", random(11 << 20));
    ODD_NAMES.forEach(name -> expected.put(name + "/" + name, name.getBytes(UTF_8)));
    for (Map.Entry<String, byte[]> file : expected.entrySet()) {
      put("odd [x]/" + file.getKey(), file.getValue());
    }

    assertThat(jobs().pack(root() + "odd [x]", root() + "packed/odd.iso"))
        .noneMatch(Problem::isError);
    assertThat(jobs().extract(root() + "packed/odd.iso", root() + "unpacked", false))
        .noneMatch(Problem::isError);

    Path volume = Files.write(local.resolve("odd.iso"), get("packed/odd.iso"));
    Tools.run("bsdtar", "-xf", volume, "-C", local);
    assertThat(files("unpacked/odd.iso/")).containsExactlyInAnyOrderElementsOf(expected.keySet());
    for (Map.Entry<String, byte[]> file : expected.entrySet()) {
      assertThat(get("unpacked/odd.iso/" + file.getKey())).isEqualTo(file.getValue());
      assertThat(Files.readAllBytes(local.resolve(file.getKey()))).isEqualTo(file.getValue());
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a[1].iso    | a[1].iso
          a[0-9].iso  | a1.iso
          a?.iso      | a1.iso
          {a1,b}.iso  | a1.iso;b.iso
          *.iso       | a1.iso;a[1].iso;b.iso
          **/b.iso    | b.iso;x y/b.iso;x y/z%/b.iso
          */b.iso     | x y/b.iso
          x y         | x y/b.iso;x y/z%/b.iso
          """)
  void aPatternMeansWhatItDoesLocally(String pattern, String expected) throws Exception {
    for (String name : List.of("a1.iso", "a[1].iso", "b.iso", "x y/b.iso", "x y/z%/b.iso")) {
      put("globs/" + name, new byte[] {1});
    }
    String folder = root() + "globs/";

    assertThat(AnyStorage.find(folder + pattern, problem -> {}))
        .extracting(found -> found.file().location().replace(folder, ""))
        .containsExactly(expected.split(";"));
  }

  @Test
  void extractionReportsWhatTheStoreCannotHold() throws Exception {
    List<Problem> problems = jobs().extract(SAMPLE.toString(), root() + "lossy", false);

    assertThat(files("lossy/rockridge.iso/")).hasSize(7).contains("letters/Grüße aus Köln.txt");
    assertThat(problems).noneMatch(Problem::isError);
    assertThat(problems)
        .extracting(Problem::message)
        .anyMatch(message -> message.contains("'letters/1999/numbers.txt' is left out"))
        .anyMatch(message -> message.contains("times and modes are not kept"));
    assertThat(problems.stream().filter(Problem::isLoss).map(problem -> problem.path().orElse("")))
        .containsExactlyInAnyOrderElementsOf(
            holdsEmptyFolders() ? List.of("latest") : List.of("latest", "empty"));
    assertThat(files("lossy/")).hasSize(7);
  }

  @Test
  void extractionReplacesOtherBytesOnlyOnRequest() throws Exception {
    String readme = "again/rockridge.iso/readme.txt";
    jobs().extract(SAMPLE.toString(), root() + "again", false);
    byte[] right = get(readme);
    put(readme, new byte[right.length]);

    assertThat(jobs().extract(SAMPLE.toString(), root() + "again", false))
        .filteredOn(Problem::isError)
        .extracting(problem -> problem.code() + " " + problem.path().orElseThrow())
        .containsExactly("output-exists readme.txt");
    assertThat(get(readme)).containsOnly(0);

    assertThat(jobs().extract(SAMPLE.toString(), root() + "again", true))
        .noneMatch(Problem::isError);
    assertThat(get(readme)).isEqualTo(right);
  }

  @Test
  void seeksAnywhereAndToTheEnd() throws Exception {
    byte[] bytes = random(6 << 20);
    StoredFile file = stored("seek.bin", bytes);

    try (ByteSource source = AnyStorage.INSTANCE.open(file)) {
      assertThat(source.read(ByteBuffer.allocate(1), bytes.length)).isEqualTo(-1);
      assertThat(source.read(ByteBuffer.allocate(1), bytes.length + 1L)).isEqualTo(-1);
      for (int position : new int[] {bytes.length - 1, 0, 5 << 20, 1000, 1 << 20}) {
        ByteBuffer some = ByteBuffer.allocateDirect(200_000);
        int count = source.read(some, position);
        assertThat(count).isPositive();
        assertThat(some.flip()).isEqualTo(ByteBuffer.wrap(bytes, position, count));
      }
    }
  }

  @Test
  void aFileThatIsReplacedDuringAReadIsAnError() throws Exception {
    byte[] bytes = random(8 << 20);
    DiscFile file = record(stored("replaced.bin", bytes));

    assertThatThrownBy(
            () -> {
              try (SeekableByteChannel channel = file.open()) {
                channel.position(6 << 20).read(ByteBuffer.allocate(1000));
                put("replaced.bin", new byte[bytes.length]);
                channel.position(0).read(ByteBuffer.allocate(1000));
              }
            })
        .isInstanceOfSatisfying(
            DiscException.class, e -> assertThat(e.code()).isEqualTo("source-changed"));
  }

  @Test
  void aMissingImageIsAnError() {
    assertThat(jobs().extract(root() + "absent.iso", root() + "nothing", false))
        .extracting(Problem::code)
        .containsExactly("not-found");
  }

  StoredFile stored(String path, byte[] bytes) throws IOException {
    put(path, bytes);
    return AnyStorage.INSTANCE.stat(root() + path).orElseThrow();
  }

  static DiscFile record(StoredFile file) {
    return DiscFile.of(DiscEntry.builder("file", EntryType.FILE).content(Content.of(file)).build());
  }

  static byte[] random(int size) {
    byte[] bytes = new byte[size];
    new Random(size).nextBytes(bytes);
    return bytes;
  }
}
