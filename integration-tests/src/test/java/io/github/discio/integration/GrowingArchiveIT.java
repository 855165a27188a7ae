package io.github.discio.integration;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.discio.testdata.Discs;
import io.github.discio.testdata.Folders;
import io.github.discio.testdata.Tools;
import io.github.discio.testdata.cd.CueBuilder;
import io.github.discio.testdata.cd.RawCd;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The life of an archive, from a messy collection to a restored disc, on each runner. */
class GrowingArchiveIT {
  private static final int LARGE_DISCS = 10;
  private static final String LETTER = "Dear archivist, this must survive.";

  @TempDir Path temp;
  private Path in;
  private Path out;
  private String runner;

  @ParameterizedTest
  @ValueSource(strings = {"direct", "flink"})
  void isMigratedResumedAppendedToAuditedAndRestoredFrom(String chosen) throws Exception {
    runner = "--runner=" + chosen;
    in = temp.resolve("in");
    out = temp.resolve("out");
    collect();

    killAndResume();

    Discs.plain(in.resolve("2000/january.iso"), "LETTERS/A.TXT", LETTER, "B.TXT", "more");
    append(in, 1);
    Path copied = temp.resolve("copied");
    Tools.run("cp", "-r", in, copied);
    Discs.plain(copied.resolve("2000/february.iso"), "C.TXT", "in another place");
    append(temp.resolve("./copied"), 1);

    Launch.Result scratched = audit(copied);
    assertThat(scratched.status()).isOne();
    assertThat(errors(scratched)).singleElement().asString().contains("scratched.bin: BAD.TXT");

    Discs.scratched(
        copied.resolve("1998/scratched.bin"),
        "polished away",
        "BAD.TXT",
        "a scratch",
        "GOOD.TXT",
        "sound");
    assertThat(append(copied, 0).err()).contains("[superseded]");
    audit(copied).succeeded();
    Launch.discio("verify", out).succeeded();

    Path volume = out.resolve(volumeOf("2000/january.iso/LETTERS/A.TXT"));
    Path sound = Files.copy(volume, temp.resolve("sound"));
    Discs.flipBit(volume, LETTER);
    assertThat(errors(audit(copied)))
        .singleElement()
        .asString()
        .contains("january.iso: LETTERS/A.TXT", "the volume has changed");
    Files.move(sound, volume, StandardCopyOption.REPLACE_EXISTING);

    assertThat(
            Launch.discio("cat", out.resolve(volumeOf("BAD.TXT")), "1998/scratched.bin/BAD.TXT")
                .succeeded()
                .out())
        .isEqualTo("a scratch");
    Launch.discio(
            "extract",
            volume,
            "--include",
            "2000/january.iso",
            "-o",
            temp.resolve("restored"),
            runner)
        .succeeded();
    assertThat(
            temp.resolve("restored")
                .resolve(volume.getFileName())
                .resolve("2000/january.iso/LETTERS/A.TXT"))
        .hasContent(LETTER);

    // Without DiscIO, from a volume that lacks a damaged file.
    Path unpacked = Files.createDirectory(temp.resolve("unpacked"));
    String first =
        Launch.discio("find", out, "GOOD.TXT", "--all")
            .out()
            .lines()
            .filter(line -> line.contains("superseded"))
            .findAny()
            .orElseThrow()
            .split(" ", -1)[0];
    Tools.run("udfinfo", out.resolve(first));
    Tools.run("7zz", "x", "-tudf", "-o" + unpacked, out.resolve(first));
    Tools.run("sh", "-c", "cd \"$0\" && sha256sum --strict -c DISCIO-MANIFEST.sha256", unpacked);
    assertThat(unpacked.resolve("DISCIO-README.txt"))
        .content()
        .contains("Disc: 1998/scratched.bin", "- BAD.TXT: ");
    assertThat(Tools.run("bsdtar", "-tf", out.resolve(first)))
        .contains("GOOD.TXT")
        .doesNotContain("BAD.TXT");
  }

  /**
   * Namesakes, a scratch, a cue sheet with audio, a compressed image, sidecars, and a disc for
   * several volumes.
   */
  private void collect() throws IOException {
    Discs.scratched(
        in.resolve("1998/scratched.bin"), "scratch", "BAD.TXT", "a scratch", "GOOD.TXT", "sound");
    Discs.plain(in.resolve("1998/disc1.iso"), "A.TXT", "of 1998");
    Tools.run("gzip", Discs.plain(in.resolve("1999/disc1.iso"), "A.TXT", "of 1999"));
    Files.copy(Launch.SAMPLES.resolve("bridge.iso"), in.resolve("1999/Grüße [1].iso"));
    byte[] data = Files.readAllBytes(Launch.SAMPLES.resolve("plain.iso"));
    Files.write(in.resolve("1999/mixed.bin"), new RawCd(2352).mode1(data).audio(200).build());
    Files.write(
        in.resolve("1999/mixed.cue"),
        new CueBuilder()
            .file("mixed.bin")
            .track("MODE1/2352", 0)
            .track("AUDIO", data.length / 2048)
            .build());
    Files.writeString(in.resolve("1998/notes.txt"), "found in the cellar");
    Files.writeString(
        in.resolve("SHA256SUMS"),
        Folders.sha256(in.resolve("1998/disc1.iso")) + "  1998/disc1.iso\n");
    Discs.plain(
        in.resolve("wide.iso"),
        "1",
        "1".repeat(9_000_000),
        "2",
        "2".repeat(9_000_000),
        "3",
        "3".repeat(9_000_000));
    for (int disc = 0; disc < LARGE_DISCS; disc++) {
      Discs.plain(
          in.resolve("large/" + disc + ".iso"), "DATA", Integer.toString(disc).repeat(9_000_000));
    }
  }

  private List<Object> migrate(Path from, Path to) {
    return List.of("migrate", from, "-o", to, "--archive", "--capacity", "16M", runner);
  }

  private void killAndResume() throws Exception {
    Launch.Result undisturbed = Launch.discio(migrate(in, temp.resolve("undisturbed")));
    assertThat(errors(undisturbed)).singleElement().asString().contains("scratched.bin: BAD.TXT");
    SortedMap<String, String> expected = volumes(temp.resolve("undisturbed"));

    Map<String, String> environment =
        Map.of("JAVA_OPTS", "-Djava.io.tmpdir=" + Files.createDirectory(temp.resolve("tmp")));
    try (Launch killed = Launch.start(environment, migrate(in, out))) {
      while (killed.isAlive() && !hasVolume()) {
        Thread.onSpinWait();
      }
    }
    assertThat(volumes(out)).isNotEqualTo(expected);

    Launch.Result resumed = Launch.discioWith(environment, migrate(in, out));

    assertThat(errors(resumed)).isEqualTo(errors(undisturbed));
    assertThat(volumes(out)).isEqualTo(expected);
    assertThat(out.resolve("report.jsonl"))
        .hasSameTextualContentAs(temp.resolve("undisturbed/report.jsonl"));
    assertThat(temp.resolve("tmp")).isDirectoryNotContaining("glob:**/discio-expanded-*");
  }

  private boolean hasVolume() {
    String[] names = out.toFile().list();
    return names != null && Stream.of(names).anyMatch(name -> name.endsWith(".iso"));
  }

  /** Appends, which must add one volume and change none. */
  private Launch.Result append(Path from, int status) throws Exception {
    SortedMap<String, String> before = volumes(out);
    Launch.Result result = Launch.discio(migrate(from, out));
    assertThat(result.status()).as(result.err()).isEqualTo(status);
    assertThat(volumes(out)).containsAllEntriesOf(before).hasSize(before.size() + 3);
    return result;
  }

  private Launch.Result audit(Path sources) throws Exception {
    return Launch.discio("audit", sources, "--volumes", out, runner);
  }

  private String volumeOf(String glob) throws Exception {
    String found = Launch.discio("find", out, glob).succeeded().out();
    assertThat(found).hasLineCount(1);
    return found.substring(0, found.indexOf(' '));
  }

  private static List<String> errors(Launch.Result result) {
    return result.err().lines().filter(line -> line.startsWith("error")).toList();
  }

  private static SortedMap<String, String> volumes(Path folder) throws IOException {
    SortedMap<String, String> files = Folders.contents(folder);
    files.keySet().removeIf(name -> name.startsWith("report.") || name.startsWith("copies-"));
    return files;
  }
}
