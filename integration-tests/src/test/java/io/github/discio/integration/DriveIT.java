package io.github.discio.integration;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.discio.disc.Disc;
import io.github.discio.model.DiscEntry;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Images qemu's drives from inside a guest, through Linux's own drivers. One boot serves all. */
class DriveIT {
  private static final Path DISC = Launch.SAMPLES.resolve("bridge.iso");
  private static final int DISK_BYTES = 2 << 20;
  private static final int BAD_BLOCK = 1234;
  private static final byte[] DISK = disk(1);
  private static final byte[] OTHER_DISK = disk(2);

  @TempDir static Path folder;
  private static Path out;
  private static DiscEntry damaged;
  private static int badSector;

  /** Noise, with a table of one partition: 1,000 blocks from block 64 on. */
  private static byte[] disk(long seed) {
    ByteBuffer disk = ByteBuffer.allocate(DISK_BYTES).order(ByteOrder.LITTLE_ENDIAN);
    new Random(seed).nextBytes(disk.array());
    disk.put(446, new byte[64]).put(450, (byte) 0x83).putInt(454, 64).putInt(458, 1000);
    return disk.putShort(510, (short) 0xAA55).array();
  }

  @BeforeAll
  static void runGuest() throws Exception {
    try (Disc disc = Disc.open(DISC)) {
      damaged =
          disc.entries().stream().max(Comparator.comparingLong(DiscEntry::size)).orElseThrow();
    }
    badSector = (int) (damaged.content().offset().orElseThrow() / 2048);
    Guest guest = new Guest(folder);
    out =
        guest
            .drive("ide-cd,bus=ide.0,unit=0", DISC, ",readonly=on")
            .drive("ide-cd,bus=ide.0,unit=1", guest.failingAt(badSector * 4L, DISC), ",readonly=on")
            .device("ide-cd,bus=ide.1,unit=0")
            .device("qemu-xhci")
            .drive("usb-storage,removable=on", Files.write(folder.resolve("stick"), DISK), "")
            .device("virtio-scsi-pci")
            .drive(
                "scsi-hd,scsi-id=1",
                guest.failingAt(BAD_BLOCK, Files.write(folder.resolve("worn"), DISK)),
                "")
            .drive(
                "scsi-hd,scsi-id=2",
                Files.write(folder.resolve("slow"), DISK),
                ",throttling.bps-read=300000")
            .drive("virtio-blk-pci", Files.write(folder.resolve("plain"), OTHER_DISK), "")
            .run("drives-job");
  }

  private static Launch.Result step(String name) throws IOException {
    return new Launch.Result(
        Integer.parseInt(Files.readString(out.resolve(name + ".status")).strip()),
        Files.readString(out.resolve(name + ".out")),
        Files.readString(out.resolve(name + ".err"))
            .replaceAll("(?m)^[a-z]+ing .*\\(\\d+:\\d\\d:\\d\\d.*\n", ""));
  }

  private static byte[] without(byte[] bytes, int sector, int sectorBytes) {
    byte[] rest = bytes.clone();
    Arrays.fill(rest, sector * sectorBytes, (sector + 1) * sectorBytes, (byte) 0);
    return rest;
  }

  /** As GNU ddrescue's own tool reads a map. */
  private static List<String> unread(String map, int sectorBytes) throws Exception {
    return Launch.run("ddrescuelog", "-b" + sectorBytes, "--list-blocks=?*/-", out.resolve(map))
        .succeeded()
        .out()
        .lines()
        .toList();
  }

  @Test
  void anAtapiDiscIsImagedWithoutRootAndChecksOut() throws Exception {
    assertThat(step("cd").succeeded().err()).isEmpty();
    assertThat(out.resolve("cd.iso")).hasSameBinaryContentAs(DISC);
    assertThat(unread("cd.iso.map", 2048)).isEmpty();
    try (Launch check =
        new Launch(Map.of(), List.of("sha256sum", "-c", "cd.iso.sha256", "raw.sha256"), out)) {
      assertThat(check.finish().succeeded().out())
          .isEqualTo("cd.iso: OK\nraw.bin: OK\nraw.cue: OK\n");
    }
    Launch.discio("verify", out.resolve("cd.iso")).succeeded();
  }

  @Test
  void aRawImageHoldsTheSameSectorsAndFiles() throws Exception {
    step("raw").succeeded();
    byte[] raw = Files.readAllBytes(out.resolve("raw.bin"));
    ByteArrayOutputStream data = new ByteArrayOutputStream();
    for (int at = 0; at < raw.length; at += 2352) {
      data.write(raw, at + 16, 2048);
    }
    assertThat(DISC).hasBinaryContent(data.toByteArray());
    assertThat(Launch.discio("ls", "--hash", "sha256", out.resolve("raw.cue")).succeeded().out())
        .isEqualTo(Launch.discio("ls", "--hash", "sha256", DISC).out());
  }

  @Test
  void aBadSectorIsMappedAndItsFileNamed() throws Exception {
    assertThat(step("scratched").status()).isEqualTo(1);
    assertThat(step("scratched").err())
        .contains("1 sector could not be read, from sector " + badSector);
    assertThat(out.resolve("scratched.iso"))
        .hasBinaryContent(without(Files.readAllBytes(DISC), badSector, 2048));
    assertThat(unread("scratched.iso.map", 2048)).containsExactly("" + badSector);
    for (List<?> command :
        List.of(List.of("ls"), List.of("migrate", "-o", folder.resolve("volumes")))) {
      Launch.Result read = Launch.discio(command, out.resolve("scratched.iso"));
      assertThat(read.status()).isEqualTo(1);
      assertThat(read.err().lines().filter(line -> line.startsWith("error:")))
          .singleElement()
          .asString()
          .contains(damaged.path());
    }
  }

  @Test
  void ejectingEmptiesTheDrive() throws IOException {
    assertThat(step("ejected").status()).isEqualTo(1);
    assertThat(step("ejected").err()).contains("no disc in the drive");
    assertThat(out.resolve("ejected.iso")).doesNotExist();
  }

  @Test
  void infoShowsDrivesAndTracks() throws IOException {
    List<String> lines = step("info").out().lines().toList();

    assertThat(lines).hasSize(3);
    assertThat(lines.get(0))
        .contains(
            "\"product\":\"QEMU DVD-ROM\"",
            "\"locks\":true",
            "\"type\":\"data\",\"start\":0,\"time\":\"00:02:00\",\"sectors\":"
                + Files.size(DISC) / 2048);
    assertThat(lines.get(1)).contains("\"vendor\":\"QEMU\"", "no disc in the drive");
    assertThat(lines.get(2)).contains("\"removable\":true", "\"sectors\":4096,\"sectorSize\":512");
  }

  @Test
  void aUsbDiskItsPartitionAndADiskWithoutScsiAreImaged() throws IOException {
    for (String name : List.of("stick", "partition", "plain")) {
      assertThat(step(name).succeeded().err()).isEmpty();
    }
    assertThat(out.resolve("stick.img")).hasBinaryContent(DISK);
    assertThat(out.resolve("partition.img"))
        .hasBinaryContent(Arrays.copyOfRange(DISK, 64 * 512, 1064 * 512));
    assertThat(out.resolve("plain.img")).hasBinaryContent(OTHER_DISK);
  }

  @Test
  void aBadBlockOfAScsiDiskCostsOnlyItself() throws Exception {
    assertThat(step("worn").status()).isEqualTo(1);
    assertThat(out.resolve("worn.img")).hasBinaryContent(without(DISK, BAD_BLOCK, 512));
    assertThat(unread("worn.img.map", 512)).containsExactly("" + BAD_BLOCK);
  }

  @Test
  void aSignalLeavesAMapFromWhichOnlyTheSameDiskResumes() throws Exception {
    assertThat(step("stopped").status()).isEqualTo(128 + 15);
    assertThat(step("stopped").err()).contains("run the same command to resume");
    assertThat(unread("stopped.map", 512)).isNotEmpty().doesNotContain("0");
    assertThat(step("other").err()).contains("is not of this medium");
    step("resumed").succeeded();
    assertThat(out.resolve("slow.img")).hasBinaryContent(DISK);
  }

  @Test
  void noMediumWasWrittenTo() {
    for (String name : List.of("stick", "worn", "slow")) {
      assertThat(folder.resolve(name)).hasBinaryContent(DISK);
    }
    assertThat(folder.resolve("plain")).hasBinaryContent(OTHER_DISK);
  }
}
