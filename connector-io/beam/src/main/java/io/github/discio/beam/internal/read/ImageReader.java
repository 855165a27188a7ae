package io.github.discio.beam.internal.read;

import io.github.discio.beam.DiscFile;
import io.github.discio.beam.internal.element.ImageSummary;
import io.github.discio.beam.internal.element.Origin;
import io.github.discio.beam.internal.element.ProblemTally;
import io.github.discio.beam.internal.element.Records;
import io.github.discio.beam.internal.element.SourceDisc;
import io.github.discio.beam.internal.storage.PipelineContext;
import io.github.discio.internal.content.ContentCopier;
import io.github.discio.internal.content.ContentReader;
import io.github.discio.internal.content.ExpectedDigest;
import io.github.discio.internal.disc.FoundImage;
import io.github.discio.internal.disc.ImageIndex;
import io.github.discio.internal.problem.Problems;
import io.github.discio.internal.split.Split;
import io.github.discio.internal.split.SplitPlanner;
import io.github.discio.internal.verify.ImageSums;
import io.github.discio.internal.verify.VerifyProblem;
import io.github.discio.internal.verify.VolumeManifest;
import io.github.discio.model.Attributes;
import io.github.discio.model.DiscEntry;
import io.github.discio.model.DiscException;
import io.github.discio.model.Problem;
import io.github.discio.model.StoredFile;
import io.github.discio.options.ReadOptions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Reads the directories of one image, and makes its splits and its outcome. */
record ImageReader(
    SourceSettings settings, ImageSums sums, PipelineContext context, RecordedImage recorded) {
  /** The facts of a file system's descriptors that a record keeps. */
  private static final List<String> DETAILS =
      List.of(
          "publisher",
          "preparer",
          "application",
          "volumeSet",
          "created",
          "modified",
          "effective",
          "expires");

  /** {@code problems} are all of them, while the summary keeps only the first. */
  record Result(List<ImageSplit> splits, ImageSummary summary, List<Problem> problems) {}

  Result read(ReadOptions options) throws IOException {
    FoundImage image = recorded.image();
    ImageIndex index = ImageIndex.read(context.storage(), image, options);
    List<Problem> problems = new ArrayList<>(index.problems());
    Optional<VolumeManifest> manifest =
        settings.has(SourceSettings.Flag.MANIFEST_DIGESTS)
            ? VolumeManifest.of(context.storage(), image, index, options)
            : Optional.empty();
    manifest.ifPresent(own -> problems.addAll(own.problems()));
    if (settings.has(SourceSettings.Flag.CHECK_SUMS)) {
      sums.check(context.storage(), image, image.foldersAbove()).problems().stream()
          .filter(
              problem ->
                  manifest.isEmpty() || !problem.code().equals(VerifyProblem.NO_CHECKSUM.code()))
          .forEach(problems::add);
    }
    List<DiscEntry> entries =
        manifest.isPresent() && options.salvage()
            ? markAltered(index.entries(), manifest.get(), problems)
            : index.entries();
    List<DiscEntry> readable = new ArrayList<>(entries.size());
    Set<StoredFile> sources = new HashSet<>();
    List<StoredFile> lastSources = List.of();
    long found = 0;
    long salvaged = 0;
    long files = 0;
    long bytes = 0;
    for (DiscEntry entry : entries) {
      boolean remains = entry.attributes().containsKey(Attributes.DAMAGED);
      found += entry.type().hasContent() && !remains ? 1 : 0;
      salvaged += remains ? 1 : 0;
      if (entry.failure().isEmpty()) {
        readable.add(entry);
        files += entry.type().hasContent() ? 1 : 0;
        bytes += entry.size();
        if (!entry.content().files().equals(lastSources)) {
          lastSources = entry.content().files();
          sources.addAll(lastSources);
          context.noteSources(entry);
        }
      }
    }
    Origin origin = new Origin(image.given(), recorded.name(), index.view());
    List<ImageSplit> splits = new ArrayList<>();
    for (Split split :
        SplitPlanner.plan(readable, settings.splitBytes(), SplitPlanner.DEFAULT_ENTRIES)) {
      splits.add(ImageSplit.of(split, entry -> withDigest(Records.of(origin, entry), manifest)));
    }
    Set<String> matched = index.excluded().matched();
    SourceDisc.Reading reading =
        new SourceDisc.Reading(
            index.view().id(),
            index.label(),
            details(index),
            recorded.options(options, matched),
            List.copyOf(matched),
            recorded.maps(options),
            found,
            salvaged,
            index.excluded().files(),
            ProblemTally.unnamed(problems));
    return new Result(
        splits,
        new ImageSummary(
            recorded.disc(sources, reading), readable.size(), files, bytes, problems, List.of()),
        problems);
  }

  private static DiscFile withDigest(DiscFile file, Optional<VolumeManifest> manifest) {
    return manifest.isEmpty() || file.entry().attributes().containsKey(Attributes.DAMAGED)
        ? file
        : manifest
            .get()
            .digestOf(file.entry())
            .map(digest -> Records.withDigest(file, manifest.get().hash(), digest))
            .orElse(file);
  }

  /**
   * A salvage delivers the files that differ from the manifest too. Which of their bytes are wrong,
   * nothing tells.
   */
  private List<DiscEntry> markAltered(
      List<DiscEntry> entries, VolumeManifest manifest, List<Problem> problems) throws IOException {
    List<DiscEntry> marked = new ArrayList<>();
    try (ContentReader reader = new ContentReader(context.storage())) {
      for (DiscEntry entry : SplitPlanner.inImageOrder(entries)) {
        try {
          Optional<String> digest = manifest.digestOf(entry);
          if (digest.isPresent() && entry.failure().isEmpty()) {
            new ExpectedDigest(manifest.hash(), digest.get())
                .require(ContentCopier.digest(reader, entry, manifest.hash()));
          }
          marked.add(entry);
        } catch (DiscException altered) {
          Problem error = Problems.of(recorded.image().given(), entry.path(), altered);
          problems.add(error);
          marked.add(entry.toBuilder().failure(error).build());
          marked.add(
              entry.toBuilder()
                  .path(entry.path() + ".damaged")
                  .attribute(Attributes.DAMAGED, "0-" + Math.max(0, entry.size() - 1))
                  .build());
        }
      }
    }
    return marked;
  }

  /** Where two file systems record a fact, ISO 9660 has the fuller one, and comes later. */
  private static Map<String, String> details(ImageIndex index) {
    Map<String, String> details = new LinkedHashMap<>();
    for (String key : DETAILS) {
      for (Object part : index.details().values()) {
        if (part instanceof Map<?, ?> facts
            && facts.get(key) instanceof String text
            && !text.isEmpty()) {
          details.put(key, text);
        }
      }
    }
    return details;
  }
}
