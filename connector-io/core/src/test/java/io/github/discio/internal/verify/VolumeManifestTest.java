package io.github.discio.internal.verify;

import static io.github.discio.internal.verify.Shelf.digest;
import static io.github.discio.internal.verify.Shelf.md5;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.discio.internal.bridge.BridgeVolume;
import io.github.discio.internal.bridge.Manifest;
import io.github.discio.internal.bridge.VolumeNotes;
import io.github.discio.internal.content.ContentCopier;
import io.github.discio.internal.content.ContentReader;
import io.github.discio.internal.content.Entries;
import io.github.discio.internal.disc.FoundImage;
import io.github.discio.internal.disc.ImageIndex;
import io.github.discio.internal.problem.Problems;
import io.github.discio.internal.storage.ExpansionScope;
import io.github.discio.internal.tree.Node;
import io.github.discio.internal.tree.VolumeTree;
import io.github.discio.model.DiscEntry;
import io.github.discio.model.Hash;
import io.github.discio.model.Problem;
import io.github.discio.model.View;
import io.github.discio.options.ReadOptions;
import io.github.discio.options.VolumeOptions;
import io.github.discio.testdata.Tools;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The manifests of volumes, as {@link VolumeManifest} and {@link Verifier} use them. */
class VolumeManifestTest {
  private static final ReadOptions DEFAULTS = ReadOptions.defaults();
  private static final String INSIDE = "DISCIO-MANIFEST.md5";
  private static final String LINES =
      Manifest.line(md5("one"), "dir/A long name.text")
          + Manifest.line(md5("two"), " back\\slash")
          + Manifest.line(md5(""), "empty");

  private final Shelf shelf = new Shelf();

  private byte[] volume(DiscEntry... more) throws IOException {
    List<DiscEntry> entries = new ArrayList<>(List.of(more));
    entries.add(Entries.text("dir/A long name.text", "one"));
    entries.add(Entries.text(" back\\slash", "two"));
    entries.add(Entries.text("empty", ""));
    BridgeVolume volume =
        new BridgeVolume(
            // The further files lie last, as a manifest does that the writer adds.
            VolumeTree.of(entries)
                .placedAt(
                    ordinal -> ordinal < more.length ? 2 + ordinal : ordinal - more.length,
                    2 + more.length),
            VolumeOptions.defaults(),
            1,
            new VolumeNotes(new Problems("v")));
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    volume.writeHead(out);
    try (ContentReader reader = new ContentReader(shelf)) {
      for (Node node : volume.tree().dataOrder()) {
        out.write(Entries.read(reader, entries.get(node.ordinal())));
        out.write(new byte[Math.floorMod(-out.size(), 2048)]);
      }
    }
    volume.writeTail(out);
    return out.toByteArray();
  }

  private Optional<VolumeManifest> manifest(FoundImage image, ReadOptions options)
      throws IOException {
    try (ExpansionScope storage = new ExpansionScope(shelf)) {
      return VolumeManifest.of(storage, image, ImageIndex.read(storage, image, options), options);
    }
  }

  private static List<String> brief(List<Problem> problems) {
    return problems.stream()
        .map(problem -> problem.code() + problem.path().map(path -> " " + path).orElse(""))
        .toList();
  }

  @ParameterizedTest
  @EnumSource(names = {"UDF", "ROCKRIDGE", "JOLIET", "ISO9660"})
  void givesTheDigestOfEachFileInEveryView(View view) throws IOException {
    FoundImage image = shelf.put("/v.iso", volume());
    shelf.put("/v.md5", LINES);
    ReadOptions options = DEFAULTS.withView(view).withWhole(true);
    ImageIndex index = ImageIndex.read(shelf, image, options);
    VolumeManifest manifest = VolumeManifest.of(shelf, image, index, options).orElseThrow();
    assertThat(manifest.problems()).isEmpty();
    try (ContentReader reader = new ContentReader(shelf)) {
      assertThat(index.entries())
          .filteredOn(entry -> entry.type().hasContent())
          .hasSize(3)
          .allSatisfy(
              file ->
                  assertThat(manifest.digestOf(file))
                      .contains(ContentCopier.digest(reader, file, manifest.hash())));
    }
  }

  @Test
  void costsNothingForAnotherWritersImage() throws IOException {
    FoundImage image =
        shelf.put("/v.iso", Files.readAllBytes(Tools.root().resolve("testdata/images/bridge.iso")));
    shelf.put("/v.md5", LINES);
    ImageIndex index = ImageIndex.read(shelf, image, DEFAULTS);
    Shelf untouched = new Shelf();
    assertThat(VolumeManifest.of(untouched, image, index, DEFAULTS)).isEmpty();
    assertThat(untouched.stats + untouched.listed.size() + untouched.opened.size()).isZero();
  }

  @Test
  void aChecksumOfTheWholeVolumeIsNoManifest() throws IOException {
    byte[] bytes = volume();
    shelf.put("/v.iso.md5", digest(Hash.MD5, bytes) + "  old.iso\n");
    FoundImage image = shelf.put("/v.iso", bytes);
    assertThat(manifest(image, DEFAULTS)).isEmpty();
    Verifier.Verdict verdict = Verifier.verify(shelf, image, DEFAULTS);
    assertThat(verdict.manifest()).contains("v.iso.md5");
    assertThat(verdict.problems()).isEmpty();
  }

  @Test
  void findsTheManifestOfAVolumeThatWasCompressed() throws IOException {
    shelf.put("/v.md5", LINES);
    assertThat(manifest(shelf.put("/v.iso.gz", Shelf.gzip(volume())), DEFAULTS))
        .map(VolumeManifest::name)
        .contains("v.md5");
  }

  @Test
  void reportsWhatOnlyOneSideHasWithinTheFilter() throws IOException {
    FoundImage image = shelf.put("/v.iso", volume());
    shelf.put("/v.md5", LINES.replace("empty", "gone") + "junk\n");
    assertThat(brief(manifest(image, DEFAULTS).orElseThrow().problems()))
        .containsExactly("bad-manifest", "manifest-differs empty", "manifest-differs gone");
    assertThat(brief(manifest(image, DEFAULTS.withPaths("dir")).orElseThrow().problems()))
        .containsExactly("bad-manifest");
  }

  @Test
  void theManifestInsideServesWhenNoneLiesBeside() throws IOException {
    FoundImage image = shelf.put("/v.iso", volume(Entries.text(INSIDE, LINES)));
    VolumeManifest inside = manifest(image, DEFAULTS.withPaths("dir")).orElseThrow();
    assertThat(inside.name()).isEqualTo(INSIDE);
    assertThat(inside.problems()).isEmpty();
    assertThat(Verifier.verify(shelf, image, DEFAULTS).manifest()).contains(INSIDE);
    assertThat(Verifier.verify(shelf, image, DEFAULTS).problems()).isEmpty();

    shelf.put("/v.md5", LINES + Manifest.line(md5(LINES), INSIDE));
    assertThat(Verifier.verify(shelf, image, DEFAULTS).manifest()).contains("v.md5");
    assertThat(Verifier.verify(shelf, image, DEFAULTS).problems()).isEmpty();
  }

  @Test
  void verifyComparesWithTheManifestInsideAndWithAListAbove() throws IOException {
    FoundImage image =
        shelf.put("/in/x/v.iso", volume(Entries.text(INSIDE, LINES.replace(md5(""), md5("?")))));
    shelf.put("/in/MD5SUMS", md5("?") + "  x/v.iso\n");
    Verifier.Verdict verdict =
        Verifier.verify(
            shelf,
            new FoundImage(
                image.given(), image.file(), false, image.file(), List.of(), List.of(), 1),
            DEFAULTS);
    assertThat(verdict.manifest()).contains(INSIDE + ", MD5SUMS");
    assertThat(brief(verdict.problems()))
        .containsExactly("digest-differs empty", "digest-differs v.iso");
  }

  @Test
  void verifyWantsNoChecksumButMissesWhatASidecarLists() throws IOException {
    byte[] bytes = volume();
    FoundImage image = shelf.put("/v.iso", bytes);
    assertThat(Verifier.verify(shelf, image, DEFAULTS).problems()).isEmpty();
    shelf.put("/v.md5", digest(Hash.MD5, bytes) + "  v.iso\n" + md5("") + "  v.log\n");
    assertThat(brief(Verifier.verify(shelf, image, DEFAULTS).problems()))
        .containsExactly("manifest-differs v.log");
  }

  @Test
  void anEmptiedManifestIsNoPassBesideItsCatalog() throws IOException {
    FoundImage image = shelf.put("/v.iso", volume());
    shelf.put("/v.catalog.avro", "");
    shelf.put("/v.md5", "");
    assertThat(manifest(image, DEFAULTS).orElseThrow().problems()).hasSize(3);
    assertThat(Verifier.verify(shelf, image, DEFAULTS).problems()).hasSize(3);
  }
}
