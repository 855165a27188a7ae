package io.github.discio.integration;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Debian's kernel on an emulated processor, with no network and no device of the host. It sees the
 * host's programs read-only, and a copy of the discio command under /share.
 */
final class Guest {
  private static final Path SCRIPTS = Launch.ROOT.resolve("integration-tests/guest");

  private final Path folder;
  private final List<Object> hardware = new ArrayList<>();

  Guest(Path folder) {
    this.folder = folder;
  }

  Guest device(String description) {
    hardware.addAll(List.of("-device", description));
    return this;
  }

  /** Adds a device that holds a file. What the guest might write goes to the file, to be seen. */
  Guest drive(String device, Object file, String options) {
    String id = "drive" + hardware.size();
    hardware.addAll(
        List.of("-drive", "if=none,format=raw,rerror=report,id=" + id + ",file=" + file + options));
    return device(device + ",drive=" + id);
  }

  /** A name for a file under which every read of one 512-byte sector fails. */
  String failingAt(long sector, Path file) throws IOException {
    Path rules = Files.createTempFile(folder, "blkdebug", ".conf");
    Files.writeString(
        rules,
        "[inject-error]\nevent = \"read_aio\"\nerrno = \"5\"\nsector = \"" + sector + "\"\n");
    return "blkdebug:" + rules + ":" + file;
  }

  /** Boots, runs a script of the guest folder, and returns what that left in /share/out. */
  Path run(String job) throws IOException, InterruptedException {
    Path share = folder.resolve("share");
    Path lib = Files.createDirectories(share.resolve("discio/lib"));
    for (String jar : Launch.ownJars().split(":", -1)) {
      Files.copy(Path.of(jar), lib.resolve(Path.of(jar).getFileName()));
    }
    Files.copy(
        Launch.ROOT.resolve("cli/bin/discio"),
        Files.createDirectory(share.resolve("discio/bin")).resolve("discio"),
        StandardCopyOption.COPY_ATTRIBUTES);
    Files.copy(SCRIPTS.resolve(job), share.resolve("job"));
    Launch.run(SCRIPTS.resolve("build"), folder).succeeded();

    List<Object> qemu =
        new ArrayList<>(List.of("qemu-system-x86_64", "-accel", "tcg", "-m", "768", "-no-reboot"));
    qemu.addAll(List.of("-nodefaults", "-nic", "none", "-display", "none", "-serial", "stdio"));
    qemu.addAll(List.of("-kernel", folder.resolve("vmlinuz"), "-initrd", folder.resolve("initrd")));
    qemu.addAll(
        List.of(
            "-append",
            "console=ttyS0 quiet panic=-1 mitigations=off no_timer_check rdinit=/boot/init"));
    Map.of("usr", "/usr", "etc", "/etc", "jdk", System.getProperty("java.home"), "share", share)
        .forEach(
            (tag, path) ->
                qemu.addAll(
                    List.of(
                        "-virtfs",
                        "local,security_model=none,multidevs=remap,mount_tag="
                            + tag
                            + ",path="
                            + path
                            + (path.equals(share) ? "" : ",readonly=on"))));
    qemu.addAll(hardware);
    String console = Launch.run(qemu.toArray()).succeeded().out();
    assertThat(share.resolve("out")).as("the guest's results, after: %s", console).isDirectory();
    return share.resolve("out");
  }
}
