package io.github.discio.internal.drive;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.discio.disc.Disc;
import io.github.discio.model.DiscEntry;
import io.github.discio.model.Problem;
import io.github.discio.testdata.iso.IsoBuilder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;

/** Images scripted drives into a folder, and keeps what they report. */
final class Bench implements Watcher {
  final Path folder;
  final List<String> problems = new ArrayList<>();
  BooleanSupplier stop = () -> false;
  boolean raw;
  boolean overwrite;
  boolean eject;

  Bench(Path folder) {
    this.folder = folder;
  }

  /** An image with A.BIN and B.BIN, of 100 sectors each. */
  static byte[] volume(long seed) {
    IsoBuilder image = new IsoBuilder().label("TEST");
    image.root().file("A.BIN;1", noise(seed, 100 * 2048));
    image.root().file("B.BIN;1", noise(seed + 1, 100 * 2048));
    return image.build();
  }

  static byte[] noise(long seed, int size) {
    byte[] bytes = new byte[size];
    new Random(seed).nextBytes(bytes);
    return bytes;
  }

  Imager.Result image(ScriptedDrive drive) throws IOException {
    problems.clear();
    try (Drive open = drive.open()) {
      return open.image(
          new Imager.Request(folder.resolve("disc.iso"), raw, 2, overwrite, eject), this);
    }
  }

  byte[] bytes(String name) throws IOException {
    return Files.readAllBytes(folder.resolve(name));
  }

  /** The blocks of a map, in sectors, as in {@code 0..5+ 5..6-}. */
  String map(String name, int sectorBytes) throws IOException {
    return Files.readAllLines(folder.resolve(name)).stream()
        .filter(line -> !line.startsWith("#"))
        .skip(1)
        .map(line -> line.split(" +", -1))
        .map(
            block ->
                Long.decode(block[0]) / sectorBytes
                    + ".."
                    + (Long.decode(block[0]) + Long.decode(block[1])) / sectorBytes
                    + block[2])
        .collect(Collectors.joining(" "));
  }

  /** The files that the reader cannot deliver from an image. */
  List<String> lost(String name) throws IOException {
    try (Disc disc = Disc.open(folder.resolve(name))) {
      return disc.entries().stream()
          .filter(entry -> entry.failure().isPresent())
          .map(DiscEntry::path)
          .toList();
    }
  }

  @Override
  public void progress(String stage, long done, long total) {
    assertThat(done).isBetween(0L, total);
  }

  @Override
  public void problem(Problem problem) {
    problems.add(problem.severity().id() + " " + problem.code() + ": " + problem.message());
  }

  @Override
  public boolean wantsStop() {
    return stop.getAsBoolean();
  }
}
