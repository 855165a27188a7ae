package io.github.discio.internal.disc;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.discio.model.Problem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FindingTest {
  @Test
  void aGlobThatMatchesAFolderMatchesAllBelowIt() {
    PathFilter filter = new PathFilter(List.of("/docs/", "**.tif"), List.of("**/old"));
    assertThat(
            Stream.of("docs", "docs/a/b", "docs2", "x/a.tif", "x", "docs/old/a", "old/a.tif")
                .filter(filter::accepts))
        .containsExactly("docs", "docs/a/b", "x/a.tif");
  }

  @ParameterizedTest
  @ValueSource(strings = {"/", ".", "./"})
  void theRootMatchesEverything(String root) {
    assertThat(new PathFilter(List.of(root), List.of()).accepts("a/b")).isTrue();
  }

  @Test
  void imagesWithOneNameKeepTheFoldersThatTellThemApart() {
    assertThat(ImageNames.tellApart(List.of("/x/a.iso"), 1)).containsExactly("a.iso");
    assertThat(ImageNames.tellApart(List.of("/r/1/d/a.iso", "/r/2/d/a.iso"), 1))
        .containsExactly("1/d/a.iso", "2/d/a.iso");
  }

  @Test
  void findsFilesFoldersAndGlobs(@TempDir Path root) throws IOException {
    Files.createDirectory(root.resolve("d"));
    for (String name : List.of("a.iso", "[a].iso", "d/b.iso", "d/b.txt")) {
      Files.createFile(root.resolve(name));
    }
    Files.createSymbolicLink(root.resolve("d/loop"), root);
    assertThat(find(root, "*.iso")).containsExactly("[a].iso", "a.iso");
    assertThat(find(root, "[a].iso")).containsExactly("[a].iso");
    assertThat(find(root, "**.iso")).containsExactly("[a].iso", "a.iso", "d/b.iso");
    assertThat(find(root, "")).containsExactly("[a].iso", "a.iso", "d/b.iso", "d/b.txt");
    assertThat(find(root, "none/*.iso")).isEmpty();
  }

  private static List<String> find(Path root, String pattern) throws IOException {
    List<Problem> problems = new ArrayList<>();
    List<FoundImage> found = LocalImages.find(root + "/" + pattern, problems::add);
    assertThat(problems).isEmpty();
    return found.stream()
        .map(image -> image.given().substring(root.toString().length() + 1))
        .toList();
  }
}
