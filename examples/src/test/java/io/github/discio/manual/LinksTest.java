package io.github.discio.manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LinksTest {
  @Test
  void everyRelativeLinkAndAnchorResolves() throws IOException {
    assertThat(brokenLinks(Page.all())).isEmpty();
  }

  @Test
  void everyPageCanBeReachedFromTheReadme() throws IOException {
    List<Page> pages = Page.all();
    Set<Path> reached = new HashSet<>(Set.of(pages.get(0).file()));
    for (int known = 0; known < reached.size(); ) {
      known = reached.size();
      for (Page page : pages) {
        if (reached.contains(page.file())) {
          page.relativeLinks().forEach(link -> reached.add(page.fileOf(link)));
        }
      }
    }
    assertThat(pages).map(Page::file).filteredOn(file -> !reached.contains(file)).isEmpty();
  }

  @Test
  void aMissingFileOrHeadingIsFound(@TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("b.md"), "# What `verify` checks?\n## Limits\n## Limits\n");
    Path page =
        Files.writeString(
            folder.resolve("a.md"),
            """
            # Top
            [good](#top) [good](b.md#what-verify-checks) [good](b.md#limits-1) `[code](none.md)`

            | In a table |
            |---|
            | [bad](c.md) [bad](b.md#top) [bad](#limits) ![bad](c.png) |
            """);
    assertThat(brokenLinks(List.of(Page.read(page))))
        .containsExactly("a.md: c.md", "a.md: b.md#top", "a.md: #limits", "a.md: c.png");
  }

  private static List<String> brokenLinks(List<Page> pages) throws IOException {
    List<String> broken = new ArrayList<>();
    for (Page page : pages) {
      for (String link : page.relativeLinks()) {
        Path target = page.fileOf(link);
        int anchor = link.indexOf('#') + 1;
        if (!Files.exists(target)
            || (anchor > 0 && !Page.read(target).anchors().contains(link.substring(anchor)))) {
          broken.add(page.file().getFileName() + ": " + link);
        }
      }
    }
    return broken;
  }
}
