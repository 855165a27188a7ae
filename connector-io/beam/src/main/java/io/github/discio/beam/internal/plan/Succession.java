package io.github.discio.beam.internal.plan;

import io.github.discio.beam.DiscFile;
import io.github.discio.beam.internal.archive.HeldDisc;
import io.github.discio.beam.internal.archive.RecordedOptions;
import io.github.discio.beam.internal.archive.Totals;
import io.github.discio.beam.internal.element.SourceDisc;
import io.github.discio.internal.disc.ImageNames;
import io.github.discio.internal.disc.PathFilter;
import java.io.IOException;
import java.util.Collections;
import java.util.Map;
import java.util.Objects;

/**
 * Decides whether an image that is written supersedes a copy. Archives reuse names such as {@code
 * disc1.iso}, and folders too, so neither says so alone. In doubt both count.
 *
 * @param rows gives the copy's rows by path
 */
record Succession(
    HeldDisc disc, SourceDisc source, Totals totals, Iterable<DiscFile> records, Rows rows) {
  interface Rows {
    Map<String, DiscFile> read() throws IOException;
  }

  boolean isEarlierCopy() throws IOException {
    return isSameDisc() && !hasFilesNowFilteredOut();
  }

  private boolean isSameDisc() throws IOException {
    boolean samePlace =
        disc.sources().stream()
            .anyMatch(other -> !Collections.disjoint(other.places(), source.places()));
    // An earlier run may not have kept the folders.
    if (!samePlace
        && !disc.wasNamed(source.name())
        && !disc.name().equals(ImageNames.fileName(source.name()))) {
      return false;
    }
    SourceDisc.Reading mine = source.reading();
    SourceDisc.Reading its =
        disc.sources().stream()
            .map(SourceDisc::reading)
            .filter(Objects::nonNull)
            .findFirst()
            .orElse(null);
    boolean sameLabel = false;
    if (mine != null
        && its != null
        && RecordedOptions.showSameDescriptors(mine.options(), its.options())) {
      String created = mine.details().get("created");
      boolean sameDate = Objects.equals(created, its.details().get("created"));
      // A view that has become readable spells the label otherwise.
      sameLabel = mine.label().equals(its.label()) || (!mine.view().equals(its.view()) && sameDate);
      if (!sameLabel || (!sameDate && !samePlace)) {
        return false;
      }
      if (sameDate && created != null && samePlace) {
        return true;
      }
    }
    return disc.copy().given().listing() == totals.listing()
        || (samePlace && disc.hasStampOf(source))
        || sharesFiles(samePlace, sameLabel);
  }

  private boolean sharesFiles(boolean samePlace, boolean sameLabel) throws IOException {
    Map<String, DiscFile> files = rows.read();
    files.values().removeIf(row -> !row.type().hasContent());
    long paths = 0;
    long sizes = 0;
    long alike = 0;
    for (DiscFile file : records) {
      DiscFile row = files.get(file.path());
      if (row != null) {
        paths++;
        sizes += row.size() == file.size() ? 1 : 0;
        alike += Recogniser.isAlike(file, row) ? 1 : 0;
      }
    }
    return samePlace
        ? (2 * paths >= files.size() && sizes > 0) || (sameLabel && paths == files.size())
        : 2 * alike >= files.size() && alike > 0;
  }

  /** Then the two copies complement each other. */
  private boolean hasFilesNowFilteredOut() throws IOException {
    if (source.reading() == null || source.reading().excluded() == 0) {
      return false;
    }
    PathFilter wanted = RecordedOptions.filterOf(source);
    return rows.read().values().stream()
        .anyMatch(row -> row.type().hasContent() && !wanted.accepts(row.path()));
  }
}
