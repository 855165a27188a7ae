package io.github.discio.internal.iso9660;

import static io.github.discio.internal.iso9660.SampleTrees.directory;
import static io.github.discio.internal.iso9660.SampleTrees.file;
import static io.github.discio.internal.iso9660.SampleTrees.link;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.discio.internal.tree.Node;
import io.github.discio.model.Content;
import io.github.discio.model.DiscEntry;
import io.github.discio.model.EntryType;
import io.github.discio.model.Extent;
import io.github.discio.model.StoredFile;
import io.github.discio.model.View;
import io.github.discio.testdata.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Independent tools read what the layout writes. */
class IsoLayoutIT {
  private static final String PYCDLIB_EXTRACT =
      """
      import os, sys, pycdlib
      iso = pycdlib.PyCdlib()
      iso.open(sys.argv[1])
      key = sys.argv[3]
      for top, _, files in iso.walk(**{key: '/'}):
          os.makedirs(sys.argv[2] + top, exist_ok=True)
          for name in files:
              path = top.rstrip('/') + '/' + name
              record = iso.get_record(**{key: path})
              if record.is_symlink():
                  os.symlink(record.rock_ridge.symlink_path(), sys.argv[2] + path)
              else:
                  iso.get_file_from_iso(sys.argv[2] + path, **{key: path})
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3})
  void toolsExtractRandomTrees(int seed) throws IOException {
    List<DiscEntry> entries = new ArrayList<>(SampleTrees.random(seed, 300));
    entries.add(file("1/2/3/4/5/6/7/8/9/10/11/12/deep").build());
    entries.add(directory("empty").build());
    entries.add(link("up", "../".repeat(200) + "x").build());
    WrittenImage image = new WrittenImage(entries, true, true);
    Path iso = image.write(folder.resolve("a.iso"));

    assertThat(Tools.run("isovfy", iso)).contains("No errors found");
    check(image, View.ROCKRIDGE, out -> List.of("bsdtar", "-xf", iso, "-C", out));
    check(
        image,
        View.JOLIET,
        out -> List.of("bsdtar", "--options", "!rockridge", "-xf", iso, "-C", out));
    check(
        image,
        View.ROCKRIDGE,
        out ->
            List.of(
                "xorriso",
                "-return_with",
                "WARNING",
                "32",
                "-osirrox",
                "on",
                "-indev",
                iso,
                "-extract",
                "/",
                out));
    check(image, View.JOLIET, out -> List.of("7zz", "x", "-tiso", "-o" + out, iso));
    check(
        image,
        View.ROCKRIDGE,
        out -> List.of("/usr/bin/python3", "-c", PYCDLIB_EXTRACT, iso, out, "rr_path"));
    check(
        image,
        View.JOLIET,
        out -> List.of("/usr/bin/python3", "-c", PYCDLIB_EXTRACT, iso, out, "joliet_path"));
  }

  @Test
  void toolsExtractThePrimaryTreeAlone() throws IOException {
    List<DiscEntry> entries =
        SampleTrees.random(1, 300).stream().filter(entry -> entry.target().isEmpty()).toList();
    WrittenImage image = new WrittenImage(entries, false, false);
    Path iso = image.write(folder.resolve("a.iso"));
    assertThat(Tools.run("isovfy", iso)).contains("No errors found");
    check(image, View.ISO9660, out -> List.of("bsdtar", "-xf", iso, "-C", out));
    check(image, View.ISO9660, out -> List.of("7zz", "x", "-tiso", "-o" + out, iso));
  }

  @Test
  void toolsSeeAttributesHardLinksAndLargeFiles() throws IOException {
    Content shared = Content.of(StoredFile.of("source", 10, 0));
    Content large = Content.of(List.of(), 0, List.of(Extent.hole(9L << 30)));
    List<DiscEntry> entries =
        Stream.of(
                file("a").content(shared).mode(04750).uid(1234).gid(99),
                file("b").content(shared).mode(04750).uid(1234).gid(99),
                file("big").content(large),
                directory("d/e"),
                link("far", "component/".repeat(300) + "end"),
                DiscEntry.builder("sda", EntryType.OTHER)
                    .attribute("special", "block")
                    .attribute("device", "8,1"),
                file("z"))
            .map(DiscEntry.Builder::build)
            .toList();
    Path iso = new WrittenImage(entries, true, true).write(folder.resolve("a.iso"));

    assertThat(Tools.run("bsdtar", "--numeric-owner", "-tvf", iso))
        .containsPattern("-rwsr-x--- +2 1234 +99 +10 May +6 +2020 [ab]\n")
        .containsPattern(" (b link to a|a link to b)\n")
        .contains(" far -> " + "component/".repeat(300) + "end\n")
        .containsPattern("9663676416 .* big\n")
        .containsPattern("drwxr-xr-x +3 .* d\n")
        .containsPattern("brw-r--r-- .* 8,1 .* sda\n")
        .containsOnlyOnce("link to");
    assertThat(Tools.run("7zz", "l", "-tiso", iso))
        .containsPattern("2020-05-06 07:08:09 .* 9663676416 .* big\n");
    assertThat(Tools.run("7zz", "x", "-tiso", "-so", iso, "z")).isEqualTo("z");
  }

  private void check(WrittenImage image, View view, Function<Path, List<Object>> extract)
      throws IOException {
    Path out = Files.createTempDirectory(folder, "out");
    List<Object> command = extract.apply(out);
    Tools.run(command.toArray());
    List<String> expected = new ArrayList<>();
    for (Node node : image.nodes()) {
      String path = image.path(node, view);
      if (node.isDirectory()) {
        expected.add("d " + path + " ");
      } else if (node.entry().target().isEmpty()) {
        expected.add("f " + path + " " + new String(image.inline(node), UTF_8));
      } else if (view == View.ROCKRIDGE) {
        expected.add("l " + path + " " + node.entry().target().orElseThrow());
      }
    }
    // Not with java.nio, whose view of these names depends on the locale.
    String found =
        Tools.run(
            "find",
            out,
            "-mindepth",
            1,
            "-printf",
            "%y %P %l",
            "(",
            "-type",
            "f",
            "-exec",
            "cat",
            "{}",
            ";",
            "-o",
            "-true",
            ")",
            "-printf",
            "\\n");
    assertThat(found.lines())
        .as("%s of %s", view, command.get(0))
        .containsExactlyInAnyOrderElementsOf(expected);
  }
}
