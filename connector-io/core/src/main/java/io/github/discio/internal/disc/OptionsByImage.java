package io.github.discio.internal.disc;

import io.github.discio.internal.text.PathPattern;
import io.github.discio.model.Problem;
import io.github.discio.options.ReadOptions;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The options for all images, and those that differ for some. Immutable. */
public final class OptionsByImage implements Serializable {
  private static final long serialVersionUID = 1;

  /** Options for the images whose paths end with what a {@link PathPattern} matches. */
  public record Own(String images, ReadOptions options) implements Serializable {}

  private final ReadOptions common;
  private final List<Own> own;
  private transient volatile @Nullable List<PathPattern> compiled;

  public OptionsByImage(ReadOptions common, List<Own> own) {
    this.common = common;
    this.own = List.copyOf(own);
  }

  public ReadOptions common() {
    return common;
  }

  /** The common options, with what the image's own set or add. Later ones take precedence. */
  public ReadOptions of(FoundImage image) {
    ReadOptions options = common;
    String location = own.isEmpty() ? "" : image.spelling();
    for (int i = 0; i < own.size(); i++) {
      options = patterns().get(i).matchesEnd(location) ? add(options, own.get(i)) : options;
    }
    return options;
  }

  /** Whether there is anything that {@link #unmatched} could warn of. */
  public boolean hasPatterns() {
    return !(own.isEmpty() && common.includedPaths().isEmpty() && common.excludedPaths().isEmpty());
  }

  /**
   * A warning for each pattern of paths or of images that has matched nothing in a whole run.
   *
   * @param images the locations of all its images
   * @param matched the patterns that have matched in any of them
   */
  public List<Problem> unmatched(Collection<String> images, Set<String> matched) {
    List<String> locations = images.stream().map(ImageNames::plain).toList();
    Set<String> patterns = new LinkedHashSet<>(common.includedPaths());
    patterns.addAll(common.excludedPaths());
    List<Problem> warnings = new ArrayList<>();
    for (int i = 0; i < own.size(); i++) {
      Own some = own.get(i);
      if (locations.stream().anyMatch(patterns().get(i)::matchesEnd)) {
        patterns.addAll(qualified(some, some.options.includedPaths()));
        patterns.addAll(qualified(some, some.options.excludedPaths()));
      } else {
        warnings.add(
            FindProblem.NO_MATCH.warning(
                some.images, "no image has this name, so its options are not used"));
      }
    }
    patterns.removeAll(matched);
    patterns.forEach(pattern -> warnings.add(PathFilter.unmatched(pattern)));
    return warnings.stream().distinct().toList();
  }

  private List<PathPattern> patterns() {
    List<PathPattern> patterns = compiled;
    if (patterns == null) {
      patterns = own.stream().map(some -> new PathPattern(some.images)).toList();
      compiled = patterns;
    }
    return patterns;
  }

  private static ReadOptions add(ReadOptions base, Own own) {
    ReadOptions more = own.options;
    ReadOptions sum = more.view().map(base::withView).orElse(base);
    sum = more.charset().map(sum::withCharset).orElse(sum);
    sum = more.rescueMap().map(sum::withRescueMap).orElse(sum);
    sum = more.session().isPresent() ? sum.withSession(more.session().getAsInt()) : sum;
    return sum.withWhole(base.whole() || more.whole())
        .withStrict(base.strict() || more.strict())
        .withSalvage(base.salvage() || more.salvage())
        .withBootImages(base.bootImages() || more.bootImages())
        .withEncryptedAsRecorded(base.encryptedAsRecorded() || more.encryptedAsRecorded())
        .withPaths(join(base.includedPaths(), qualified(own, more.includedPaths())))
        .withoutPaths(join(base.excludedPaths(), qualified(own, more.excludedPaths())));
  }

  /** With the images in front, a warning says whose pattern it is about. */
  private static List<String> qualified(Own own, List<String> patterns) {
    return patterns.stream().map(pattern -> own.images + PathFilter.IN_IMAGE + pattern).toList();
  }

  private static List<String> join(List<String> some, List<String> more) {
    return Stream.concat(some.stream(), more.stream()).toList();
  }
}
