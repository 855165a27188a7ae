package io.github.discio.internal.drive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.discio.model.DiscException;
import io.github.discio.model.Hash;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PlainImagingTest {
  private static final byte[] VOLUME = Bench.volume(1);
  private static final int SECTORS = VOLUME.length / 2048;
  private static final int IN_B = SECTORS - 50;

  private final ScriptedDrive drive = ScriptedDrive.dataCd(VOLUME);
  private final Bench bench;

  PlainImagingTest(@TempDir Path folder) {
    bench = new Bench(folder);
  }

  private void assertFails(ScriptedDrive drive, String code, String message) {
    assertThatThrownBy(() -> bench.image(drive))
        .isInstanceOfSatisfying(DiscException.class, e -> assertThat(e.code()).isEqualTo(code))
        .hasMessageContaining(message);
    assertThat(drive.locked).isFalse();
  }

  @Test
  void aDataDiscIsReadInLargeRunsBehindALockedDoor() throws IOException {
    bench.eject = true;

    Imager.Result result = bench.image(drive);

    String digest = HexFormat.of().formatHex(Hash.SHA256.newDigest().orElseThrow().digest(VOLUME));
    assertThat(bench.bytes("disc.iso")).isEqualTo(VOLUME);
    assertThat(result)
        .isEqualTo(new Imager.Result(bench.folder.resolve("disc.iso"), VOLUME.length, 0, digest));
    assertThat(bench.folder.resolve("disc.iso.sha256")).hasContent(digest + "  disc.iso");
    assertThat(bench.map("disc.iso.map", 2048)).isEqualTo("0.." + SECTORS + "+");
    assertThat(bench.problems).isEmpty();
    assertThat(drive.reads).isLessThan(SECTORS / 8);
    assertThat(drive.readsUnlocked).isZero();
    assertThat(drive.ejected).isTrue();
  }

  @Test
  void anRbcDeviceIsReadWithRead10() throws IOException {
    ScriptedDrive disk = ScriptedDrive.rbc(Bench.noise(2, 301 * 512));

    bench.image(disk);

    assertThat(bench.bytes("disc.iso")).isEqualTo(Bench.noise(2, 301 * 512));
    assertThat(disk.codes).isSubsetOf(0x00, 0x12, 0x1E, 0x25, 0x28);
  }

  @Test
  void anOldDriveWithoutRead12ProfilesOrAutomaticSenseWorks() throws IOException {
    drive.unknownCodes.addAll(List.of(0xA8, 0x46, 0x1E));
    drive.withholdsSense = true;

    bench.image(drive);

    assertThat(bench.bytes("disc.iso")).isEqualTo(VOLUME);
    assertThat(bench.problems)
        .first()
        .isEqualTo(
            "warning door-failed: the door cannot be locked: the drive does not know the command"
                + " (sense 5/20/00)");
  }

  @Test
  void badSectorsCostOnlyThemselvesAndTheReaderNamesTheirFile() throws IOException {
    drive.failures.putAll(Map.of(IN_B, 1000, IN_B + 1, 1000));

    assertThat(bench.image(drive).unreadBytes()).isEqualTo(4096);

    byte[] expected = VOLUME.clone();
    Arrays.fill(expected, IN_B * 2048, (IN_B + 2) * 2048, (byte) 0);
    assertThat(bench.bytes("disc.iso")).isEqualTo(expected);
    assertThat(bench.map("disc.iso.map", 2048))
        .isEqualTo("0..%d+ %d..%d- %d..%d+", IN_B, IN_B, IN_B + 2, IN_B + 2, SECTORS);
    assertThat(bench.problems)
        .singleElement()
        .asString()
        .startsWith(
            "error unreadable-sectors: 2 sectors could not be read, from sector "
                + IN_B
                + " on: the drive cannot correct");
    assertThat(bench.lost("disc.iso")).containsExactly("B.BIN");
    assertThat(drive.failures.get(IN_B + 1)).as("alone and two retries").isEqualTo(1000 - 3);
  }

  @Test
  void aSectorThatYieldsToARetryIsAWarning() throws IOException {
    drive.failures.put(IN_B, 3);

    bench.image(drive);

    assertThat(bench.bytes("disc.iso")).isEqualTo(VOLUME);
    assertThat(bench.problems)
        .containsExactly(
            "warning weak-sectors: 1 sector could be read only on a retry, and the drive now fails"
                + " to verify 1; the medium is wearing out");
  }

  @Test
  void runOutSectorsAreAWarningOnlyIfNoFileLiesInThem() throws IOException {
    ScriptedDrive recorded = ScriptedDrive.dataCd(Arrays.copyOf(VOLUME, VOLUME.length + 4096));
    recorded.failures.putAll(Map.of(SECTORS, 1000, SECTORS + 1, 1000));
    bench.image(recorded);
    assertThat(bench.problems).singleElement().asString().startsWith("warning unreadable-sectors");

    bench.overwrite = true;
    drive.failures.put(SECTORS - 1, 1000);
    bench.image(drive);
    assertThat(bench.problems).singleElement().asString().startsWith("error unreadable-sectors");
  }

  @Test
  void aDriveThatIsBecomingReadyIsWaitedForButNotForEver() throws IOException {
    drive.pending.addAll(List.of(ScriptedDrive.CHANGED, new Sense(2, 4, 2)));
    drive.pending.addAll(Collections.nCopies(40, ScriptedDrive.SPINNING_UP));
    bench.image(drive);
    assertThat(drive.codes).containsOnlyOnce(0x1B);

    drive.pending.addAll(Collections.nCopies(1000, ScriptedDrive.SPINNING_UP));
    assertFails(drive, "drive-failed", "after 90 seconds, the drive is becoming ready");
  }

  @Test
  void anEmptyDriveLeavesNoFile() {
    drive.empty = true;

    assertFails(drive, "drive-failed", "no disc in the drive");
    assertThat(bench.folder).isEmptyDirectory();
  }

  @Test
  void afterAResetTheDoorIsLockedAgain() throws IOException {
    drive.beforeRead.put(
        3, () -> drive.pending.addAll(List.of(ScriptedDrive.RESET, ScriptedDrive.SPINNING_UP)));

    bench.image(drive);

    assertThat(bench.bytes("disc.iso")).isEqualTo(VOLUME);
    assertThat(drive.readsUnlocked).isZero();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aChangeOfMediumStopsTheRunAndKeepsWhatCameBefore(boolean takenOut) throws IOException {
    drive.beforeRead.put(
        3, () -> drive.pending.add(takenOut ? ScriptedDrive.NO_DISC : ScriptedDrive.CHANGED));

    assertFails(drive, "medium-changed", takenOut ? "taken out" : "changed");

    assertThat(bench.map("disc.iso.map", 2048)).isEqualTo("0..64+ 64.." + SECTORS + "?");
    assertThat(bench.lost("disc.iso")).containsExactly("A.BIN", "B.BIN");
    assertThat(bench.folder.resolve("disc.iso.sha256")).doesNotExist();
  }

  @Test
  void aChangeThatTheDriveDoesNotTellVoidsTheRun() throws IOException {
    drive.beforeRead.put(
        4, () -> drive.tracks.set(0, ScriptedDrive.dataCd(Bench.volume(7)).tracks.get(0)));

    assertFails(drive, "medium-changed", "no longer holds");

    assertThat(bench.map("disc.iso.map", 2048)).isEqualTo("0.." + SECTORS + "?");
  }

  @Test
  void anInterruptedRunResumesOnlyWithTheSameDisc() throws IOException {
    bench.stop = () -> drive.reads == 4;
    assertFails(drive, "imaging-stopped", "resume");
    bench.stop = () -> false;
    byte[] partial = bench.bytes("disc.iso");

    assertFails(ScriptedDrive.dataCd(Bench.volume(7)), "other-medium", "their sectors differ");
    assertFails(
        ScriptedDrive.dataCd(Arrays.copyOf(VOLUME, VOLUME.length + 2048)),
        "other-medium",
        "tracks or size");
    assertThat(bench.bytes("disc.iso")).isEqualTo(partial);

    drive.failures.put(70, 1000);
    bench.image(drive);
    assertThat(bench.bytes("disc.iso")).as("sector 70 is from the first run").isEqualTo(VOLUME);
    assertThat(bench.problems).isEmpty();
  }

  @Test
  void anotherDriveFillsWhatTheFirstCouldNotRead() throws IOException {
    drive.failures.put(IN_B, 1000);
    bench.image(drive);

    bench.image(ScriptedDrive.dataCd(VOLUME));

    assertThat(bench.bytes("disc.iso")).isEqualTo(VOLUME);
    assertThat(bench.lost("disc.iso")).isEmpty();
  }

  @Test
  void aMapOfDdrescueIsResumedFromItsLastWholeSector() throws IOException {
    Files.write(bench.folder.resolve("disc.iso"), Arrays.copyOf(VOLUME, 0x10200));
    Files.writeString(
        bench.folder.resolve("disc.iso.map"),
        "# Mapfile. Created by GNU ddrescue\n0x10200 ? 1\n0 0x10200 +\n0x10200 "
            + (VOLUME.length - 0x10200)
            + " /\n");

    bench.image(drive);

    assertThat(bench.bytes("disc.iso")).isEqualTo(VOLUME);
  }

  @Test
  void anImageThatIsShorterThanItsMapSaysIsNotResumed() throws IOException {
    bench.image(drive);
    Files.write(bench.folder.resolve("disc.iso"), Arrays.copyOf(VOLUME, 4096));

    assertFails(drive, "other-medium", "its map contradicts");
  }

  @Test
  void aFileThatIsThereIsReplacedOnlyOnRequest() throws IOException {
    Files.write(bench.folder.resolve("disc.iso"), new byte[1 << 20]);
    assertFails(drive, "output-exists", "overwrite");

    bench.overwrite = true;
    bench.image(drive);
    assertThat(bench.bytes("disc.iso")).isEqualTo(VOLUME);
  }

  @Test
  void onlyACdIsReadRaw() {
    drive.profile = 0x10;
    bench.raw = true;

    assertFails(drive, "drive-failed", "this is a DVD");
  }

  @Test
  void whateverFailsTheMapVouchesForExactlyTheRestOfTheSectors() throws IOException {
    Random random = new Random(8);
    byte[] blocks = Bench.noise(3, 700 * 512);
    bench.overwrite = true;
    for (int round = 0; round < 20; round++) {
      ScriptedDrive disk = ScriptedDrive.rbc(blocks);
      random.ints(round * 3L, 0, 700).forEach(block -> disk.failures.put(block, 1000));
      byte[] expected = blocks.clone();
      disk.failures
          .keySet()
          .forEach(block -> Arrays.fill(expected, block * 512, (block + 1) * 512, (byte) 0));

      assertThat(bench.image(disk).unreadBytes()).isEqualTo(disk.failures.size() * 512L);

      assertThat(bench.bytes("disc.iso")).isEqualTo(expected);
      Set<Integer> marked = new HashSet<>();
      Pattern.compile("(\\d+)\\.\\.(\\d+)-")
          .matcher(bench.map("disc.iso.map", 512))
          .results()
          .forEach(
              bad ->
                  IntStream.range(Integer.parseInt(bad.group(1)), Integer.parseInt(bad.group(2)))
                      .forEach(marked::add));
      assertThat(marked).isEqualTo(disk.failures.keySet());
    }
  }

  @Test
  void aSessionThatIsNotClosedIsAnErrorAndTheRestIsImaged() throws IOException {
    drive.discState = 0b0101;

    bench.image(drive);

    assertThat(bench.problems).singleElement().asString().startsWith("error open-session");
    assertThat(bench.bytes("disc.iso")).isEqualTo(VOLUME);
  }

  @Test
  void aRefusalThatEverySectorWouldGetEndsTheRun() {
    drive.beforeRead.put(2, () -> drive.pending.add(new Sense(5, 0x6F, 3)));
    assertFails(drive, "drive-failed", "copy protection");

    ScriptedDrive hung = ScriptedDrive.rbc(new byte[8 << 20]);
    hung.beforeRead.put(2, () -> hung.pending.addAll(Collections.nCopies(8, Sense.NO_ANSWER)));
    bench.overwrite = true;
    assertFails(hung, "drive-failed", "stopped answering");
  }

  @Test
  void whatLiesBeyondWideDamageIsReadBeforeTheDamageIsWorkedThrough() throws IOException {
    ScriptedDrive disk = ScriptedDrive.rbc(new byte[200 * 128 * 512]);
    IntStream.range(128, 100 * 128).forEach(block -> disk.failures.put(block, 1000));
    bench.stop = () -> disk.reads == 80;

    assertFails(disk, "imaging-stopped", "resume");

    assertThat(bench.map("disc.iso.map", 512 * 128))
        .startsWith("0..1+ 1..3* 3..4? 4..5* 5..8?")
        .endsWith(" 128..200+");
  }

  @Test
  void aDriveThatGivesOutAtTheEndVoidsNothing() throws IOException {
    drive.beforeRead.put(
        (SECTORS + 31) / 32 + 1,
        () -> IntStream.range(0, SECTORS).forEach(sector -> drive.failures.put(sector, 1000)));

    assertThat(bench.image(drive).unreadBytes()).isZero();

    assertThat(bench.problems).singleElement().asString().startsWith("warning medium-may-differ");
  }
}
