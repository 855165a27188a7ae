package io.github.discio.internal.tree;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.discio.model.Content;
import io.github.discio.model.DiscEntry;
import io.github.discio.model.EntryType;
import io.github.discio.model.Extent;
import io.github.discio.model.StoredFile;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class VolumeTreeTest {
  private static final StoredFile ONE = StoredFile.of("z.iso", 1 << 20, 0);
  private static final StoredFile OTHER = StoredFile.of("a.iso", 1 << 20, 0);

  private static DiscEntry file(String path, StoredFile source, Extent... extents) {
    return DiscEntry.builder(path, EntryType.FILE)
        .content(Content.of(List.of(source), 0, List.of(extents)))
        .build();
  }

  @Test
  void nodesGiveBackTheMetadataOfTheirEntries() {
    List<DiscEntry> entries = new ArrayList<>();
    for (int i = 0; i < 200; i++) {
      entries.add(
          DiscEntry.builder("d" + i % 3 + "/f" + i, EntryType.FILE)
              .mode(i % 5)
              .uid(i % 2)
              .gid(i % 7 / 4)
              .hidden(i % 11 == 0)
              .attribute("key", "value " + i % 13 / 10)
              .modified(Instant.ofEpochSecond(i - 100, 1000L * i))
              .created(i % 2 == 0 ? null : Instant.ofEpochSecond(-i))
              .accessed(i % 3 == 0 ? null : Instant.ofEpochSecond(i))
              .build());
    }
    assertThat(VolumeTree.of(entries).nodes())
        .filteredOn(node -> node.ordinal() != Node.IMPLIED)
        .hasSameSizeAs(entries)
        .allSatisfy(node -> assertThat(node.entry()).isEqualTo(entries.get(node.ordinal())));
  }

  @Test
  void contentsKeepTheOrderOfTheirSourcesAndOnlyEqualOnesShare() {
    VolumeTree tree =
        VolumeTree.of(
            List.of(
                file("b", OTHER, Extent.of(0, 10)),
                file("g", ONE, Extent.of(0, 10)),
                file("f", ONE, Extent.of(0, 5), Extent.of(99, 5)),
                file("e", ONE, Extent.of(0, 11)),
                file("d", ONE, Extent.of(0, 5), Extent.of(99, 5)),
                file("c", ONE, Extent.of(0, 10)),
                file("a", ONE, Extent.of(4096, 10))));
    assertThat(tree.dataOrder())
        .map(node -> node.path() + node.dataSector())
        .containsExactly("c0", "g0", "d1", "f1", "e2", "a3", "b4");
  }

  @Test
  void clashesAreSettledOrRefused() {
    List<DiscEntry> entries =
        Stream.of("a", "b", "a/x", "b", "ab")
            .map(path -> file(path, ONE, Extent.of(0, 1)))
            .toList();
    List<Integer> displaced = new ArrayList<>();
    VolumeTree tree =
        VolumeTree.of(
            entries,
            new VolumeTree.Clashes() {
              @Override
              public int choose(String path, int one, int other) {
                return Math.max(one, other);
              }

              @Override
              public void displaced(String path, int entry) {
                displaced.add(entry);
              }
            });
    assertThat(tree.root().children()).map(Node::ordinal).containsExactly(Node.IMPLIED, 4, 3);
    assertThat(tree.dataOrder()).map(Node::path).containsExactly("ab", "b", "a/x");
    assertThat(displaced).containsExactly(0);
    assertThatThrownBy(() -> VolumeTree.of(entries.subList(0, 3))).hasMessageEndingWith("path a");
    assertThatThrownBy(() -> VolumeTree.of(entries.subList(1, 4))).hasMessageEndingWith("path b");
  }
}
