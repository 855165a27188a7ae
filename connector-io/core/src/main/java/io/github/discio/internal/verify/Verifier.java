package io.github.discio.internal.verify;

import io.github.discio.internal.content.ContentCopier;
import io.github.discio.internal.content.ContentReader;
import io.github.discio.internal.disc.FileSystemFormats;
import io.github.discio.internal.disc.FoundImage;
import io.github.discio.internal.disc.ImageIndex;
import io.github.discio.internal.disc.PathFilter;
import io.github.discio.internal.medium.Medium;
import io.github.discio.internal.medium.Session;
import io.github.discio.internal.problem.Problems;
import io.github.discio.internal.split.SplitPlanner;
import io.github.discio.internal.tree.FileSystemFormat;
import io.github.discio.internal.tree.Tree;
import io.github.discio.internal.tree.Walk;
import io.github.discio.internal.verify.ChecksumSearch.Sidecar;
import io.github.discio.model.Content;
import io.github.discio.model.DiscEntry;
import io.github.discio.model.DiscException;
import io.github.discio.model.Extent;
import io.github.discio.model.Hash;
import io.github.discio.model.Problem;
import io.github.discio.model.Storage;
import io.github.discio.model.View;
import io.github.discio.options.ReadOptions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Checks one image: its structures, the agreement of its views, its files' bytes and its manifest.
 */
public final class Verifier {
  /**
   * What was checked, and what was found.
   *
   * @param manifest the names of the checksum files that were compared with, if there are any
   */
  public record Verdict(
      long files, long bytes, Optional<String> manifest, List<Problem> problems) {}

  private final Problems problems;
  private final PathFilter filter;
  private final Map<View, List<DiscEntry>> files = new EnumMap<>(View.class);

  private Verifier(FoundImage image, ReadOptions options) {
    problems = new Problems(image.given());
    filter = new PathFilter(options, image);
  }

  /** Checks one image by itself. */
  public static Verdict verify(Storage storage, FoundImage found, ReadOptions options)
      throws IOException {
    return verify(storage, found, options, new ImageSums(storage));
  }

  /**
   * Checks an image. Path options narrow which of its files are read.
   *
   * @param sums shared by all images of a run, so that each folder is listed once
   */
  public static Verdict verify(
      Storage storage, FoundImage found, ReadOptions options, ImageSums sums) throws IOException {
    Verifier verifier = new Verifier(found, options);
    ImageIndex index = ImageIndex.readThoroughly(storage, found, options, verifier::inspect);
    if (verifier.files.isEmpty()) {
      verifier.files.put(View.NONE, List.of());
    }
    // DiscIO's manifests list what a mounted volume shows, which is its first view.
    List<DiscEntry> mounted = verifier.files.values().iterator().next();
    ChecksumSearch search = sums.search(found, found.foldersAbove());
    ManifestSearch manifests =
        new ManifestSearch(
            storage, found, mounted, search.sidecars().stream().map(Sidecar::file).toList());
    Optional<ManifestCheck> manifest = manifests.beside();
    if (manifest.isEmpty() && VolumeManifest.isOurs(index)) {
      manifest = manifests.inside();
    }
    ViewAgreement.check(verifier.files, manifest.isPresent(), verifier.problems);
    List<DiscEntry> extras = options.whole() ? verifier.inNoView(index.entries()) : List.of();
    try (ContentReader reader = new ContentReader(storage)) {
      Map<Content, String> digests =
          verifier.readAll(reader, extras, manifest.map(ManifestCheck::hash).orElse(Hash.NONE));
      manifest.ifPresent(
          check -> check.compareFiles(mounted, verifier.filter, digests, verifier.problems));
      reader.verifyUnchanged();
    }
    List<String> comparedWith = new ArrayList<>();
    manifest.ifPresent(check -> comparedWith.add(check.name()));
    comparedWith.addAll(verifier.compareImageFiles(storage, found, search, manifests));
    List<DiscEntry> read =
        Stream.concat(mounted.stream(), extras.stream())
            .filter(entry -> verifier.filter.accepts(entry.path()))
            .toList();
    return new Verdict(
        read.size(),
        read.stream().mapToLong(DiscEntry::size).sum(),
        Optional.of(String.join(", ", comparedWith)).filter(names -> !names.isEmpty()),
        Stream.concat(index.problems().stream(), verifier.problems.list().stream())
            .map(problem -> options.strict() ? Problems.strictly(problem) : problem)
            .distinct()
            .toList());
  }

  /** Compares the image's own files with their checksums, and returns the checksum files' names. */
  private List<String> compareImageFiles(
      Storage storage, FoundImage found, ChecksumSearch search, ManifestSearch manifests)
      throws IOException {
    SumComparison comparison = new SumComparison(storage, found, search);
    comparison.run(
        search.sidecars().stream()
            .filter(sidecar -> !manifests.listsContents(sidecar.file()))
            .toList());
    comparison.reportAbsentFiles();
    if (comparison.isInDoubt()) {
      comparison.reportUnchecked();
    }
    ImageSums.Result result = comparison.result();
    result.problems().forEach(problems::add);
    return result.comparedWith();
  }

  /** The files that only a whole read lists, such as audio tracks. */
  private List<DiscEntry> inNoView(List<DiscEntry> entries) {
    Set<List<Extent>> inViews =
        files.values().stream()
            .flatMap(List::stream)
            .map(entry -> entry.content().extents())
            .collect(Collectors.toSet());
    return entries.stream()
        .filter(entry -> entry.size() > 0 && !inViews.contains(entry.content().extents()))
        .toList();
  }

  private void inspect(Medium medium, Session session, List<Tree> trees) throws IOException {
    for (FileSystemFormat format : FileSystemFormats.ALL) {
      format.check(medium, session, problems);
    }
    for (Tree tree : trees) {
      List<DiscEntry> ofView = new ArrayList<>();
      files.put(tree.view(), ofView);
      try {
        tree.walk(
            new Walk(
                problems,
                entry -> {
                  if (entry.type().hasContent()) {
                    ofView.add(entry);
                  }
                }));
      } catch (DiscException e) {
        problems.error(e);
      }
    }
  }

  /**
   * Reads each content of any view once, in the order of the image. One that fails has no digest.
   */
  private Map<Content, String> readAll(ContentReader reader, List<DiscEntry> extras, Hash hash) {
    Map<Content, DiscEntry> distinct = new LinkedHashMap<>();
    Stream.concat(files.values().stream().flatMap(List::stream), extras.stream())
        .filter(entry -> entry.failure().isEmpty() && filter.accepts(entry.path()))
        .forEach(entry -> distinct.putIfAbsent(entry.content(), entry));
    Map<Content, String> digests = new HashMap<>();
    ContentCopier copier = new ContentCopier(reader, hash, ContentCopier.Sink.DISCARD);
    for (DiscEntry entry : SplitPlanner.inImageOrder(new ArrayList<>(distinct.values()))) {
      try {
        digests.put(entry.content(), copier.copy(entry));
      } catch (IOException e) {
        problems.add(Problems.of(problems.image(), entry.path(), e));
      }
      reader.takeWarnings(problems.image()).forEach(problems::add);
    }
    return digests;
  }
}
