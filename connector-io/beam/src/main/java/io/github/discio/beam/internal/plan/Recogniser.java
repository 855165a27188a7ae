package io.github.discio.beam.internal.plan;

import io.github.discio.beam.DiscFile;
import io.github.discio.beam.internal.archive.DiscCopy;
import io.github.discio.beam.internal.archive.DiscFn;
import io.github.discio.beam.internal.archive.HeldDisc;
import io.github.discio.beam.internal.archive.Holdings;
import io.github.discio.beam.internal.archive.RecordedOptions;
import io.github.discio.beam.internal.archive.Totals;
import io.github.discio.beam.internal.element.Records;
import io.github.discio.beam.internal.element.SourceDisc;
import io.github.discio.beam.internal.storage.PipelineContext;
import io.github.discio.internal.bridge.WriteProblem;
import io.github.discio.internal.content.ContentCopier;
import io.github.discio.internal.content.ContentReader;
import io.github.discio.internal.problem.Problems;
import io.github.discio.model.DiscException;
import io.github.discio.model.Hash;
import io.github.discio.model.Problem;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Decides whether a folder holds one disc already. Sizes and times decide where they can; otherwise
 * the disc's files are read, and compared with the digests in the record. No volume is read.
 */
final class Recogniser {
  private final WriteSettings settings;
  private final Holdings holdings;
  private final PipelineContext context;
  private final Iterable<DiscFile> records;
  private final SourceDisc source;
  private final Totals totals;
  private final List<Problem> damage = new ArrayList<>();
  private final Map<Hash, Totals> readable = new EnumMap<>(Hash.class);

  Recogniser(
      WriteSettings settings, Holdings holdings, PipelineContext context, DiscFn.Given disc) {
    this.settings = settings;
    this.holdings = holdings;
    this.context = context;
    records = disc.records();
    source = disc.source();
    totals = disc.totals();
  }

  Verdict judge() throws IOException {
    List<HeldDisc> candidates = holdings.resembling(source, totals);
    HeldDisc held = null;
    for (HeldDisc disc :
        candidates.stream().sorted(Comparator.comparing(this::kinship).reversed()).toList()) {
      if (disc.whole() && (!disc.superseded() || isOldImageOf(disc, candidates)) && holds(disc)) {
        held = disc;
        break;
      }
    }
    List<DiscCopy.Id> supersedes = new ArrayList<>();
    List<DiscCopy.Id> namesakes = new ArrayList<>();
    // A disc of an unfinished job may be written after all, when that job resumes.
    if (!source.name().isEmpty() && (held == null || holdings.isOfUnfinishedJob(held))) {
      for (HeldDisc disc : candidates) {
        if (!disc.superseded()
            && new Succession(disc, source, totals, records, () -> rowsOf(disc)).isEarlierCopy()) {
          supersedes.add(disc.id());
        } else if (!disc.superseded() && disc.name().equals(source.name())) {
          namesakes.add(disc.id());
        }
      }
    }
    return new Verdict(
        source,
        held == null ? null : held.id(),
        supersedes,
        namesakes,
        held == null ? List.of() : damage);
  }

  /**
   * Whether this may be the superseded image itself, kept somewhere else. Written again, it would
   * supersede the better one. Back in the better one's place, it is meant to.
   */
  private boolean isOldImageOf(HeldDisc old, List<HeldDisc> candidates) {
    return old.name().equals(source.name())
        && candidates.stream()
            .noneMatch(disc -> !disc.superseded() && disc.wasAt(source.location()));
  }

  /** Of several copies with the same files, the one from this very image is tried first. */
  private int kinship(HeldDisc disc) {
    return (disc.superseded() ? 0 : 4)
        + (disc.wasAt(source.location()) ? 2 : 0)
        + (disc.name().equals(source.name()) ? 1 : 0);
  }

  private boolean holds(HeldDisc disc) throws IOException {
    DiscCopy copy = disc.copy();
    damage.clear();
    // Another session or view of the same image may have other bytes under the same names.
    boolean unchanged =
        disc.hasStampOf(source)
            && RecordedOptions.showSameDescriptors(optionsOf(source), optionsOf(copy.source()));
    if (describesAnotherDisc(copy.source())) {
      return false;
    }
    if (copy.given().listing() == totals.listing() && copy.given().files() == totals.files()) {
      return !fitsNow(disc) && (unchanged || hasSameContent(disc));
    }
    // Other options show other files. Unless they show one that the copy lacks, it is enough.
    boolean related = disc.wasAt(source.location()) || disc.name().equals(source.name());
    return (disc.hasStampOf(source) || (related && hasOtherOptions(copy.source())))
        && holdsEachRecord(disc, unchanged);
  }

  /** Whether a file that was too large for the copy's volumes may fit this job's. */
  private boolean fitsNow(HeldDisc disc) {
    return disc.job().capacity() < settings.budget().capacity().bytes()
        && tooLarge(disc).findAny().isPresent();
  }

  private static Map<String, String> optionsOf(SourceDisc disc) {
    return disc.reading() == null ? Map.of() : disc.reading().options();
  }

  private boolean describesAnotherDisc(SourceDisc other) {
    SourceDisc.Reading mine = source.reading();
    SourceDisc.Reading its = other.reading();
    return mine != null
        && its != null
        && !hasOtherOptions(other)
        && !(mine.label().equals(its.label()) && mine.details().equals(its.details()));
  }

  private boolean hasOtherOptions(SourceDisc other) {
    SourceDisc.Reading mine = source.reading();
    SourceDisc.Reading its = other.reading();
    return mine != null && its != null && !RecordedOptions.listAlike(mine.options(), its.options());
  }

  private boolean hasSameContent(HeldDisc disc) throws IOException {
    Hash hash = disc.job().hash();
    if (hash == Hash.NONE) {
      return totals.bytes() == 0;
    }
    Set<String> tooLarge = tooLarge(disc).collect(Collectors.toSet());
    Totals found = tooLarge.isEmpty() ? readable.get(hash) : null;
    if (found == null) {
      found = Totals.ZERO;
      try (ContentReader reader = new ContentReader(context.storage())) {
        for (DiscFile file : records) {
          Optional<String> digest =
              tooLarge.contains(file.path()) ? Optional.empty() : digest(file, hash, reader);
          found =
              digest.isPresent() ? found.plus(Records.withDigest(file, hash, digest.get())) : found;
        }
        reader.verifyUnchanged();
      }
      if (tooLarge.isEmpty()) {
        readable.put(hash, found);
      }
    }
    return found.content() == disc.copy().delivered().content();
  }

  private static Stream<String> tooLarge(HeldDisc disc) {
    return disc.copy().writing().kept().stream()
        .filter(problem -> problem.code().equals(WriteProblem.TOO_LARGE.code()))
        .flatMap(problem -> problem.path().stream());
  }

  private boolean holdsEachRecord(HeldDisc disc, boolean unchanged) throws IOException {
    Map<String, DiscFile> rows = rowsOf(disc);
    try (ContentReader reader = new ContentReader(context.storage())) {
      for (DiscFile file : records) {
        DiscFile row = rows.get(file.path());
        if (row == null
            ? !file.type().hasContent() || digest(file, Hash.NONE, reader).isPresent()
            : !isAlike(file, row) || !(unchanged || hasDigestOf(file, row, reader))) {
          return false;
        }
      }
      reader.verifyUnchanged();
    }
    return true;
  }

  private boolean hasDigestOf(DiscFile file, DiscFile row, ContentReader reader)
      throws IOException {
    return file.size() == 0
        || (row.digest().isPresent() && digest(file, row.hash(), reader).equals(row.digest()));
  }

  private Map<String, DiscFile> rowsOf(HeldDisc disc) throws IOException {
    Map<String, DiscFile> rows = new HashMap<>();
    try {
      for (int volume : disc.copy().volumes()) {
        if (holdings.shelf().hasReceipt(volume, disc.job().id())) {
          disc.readRows(settings.target(), volume, row -> rows.put(row.path(), row));
        }
      }
    } catch (DiscException damagedCatalog) {
      // What cannot be shown to be held is written again.
    }
    return rows;
  }

  static boolean isAlike(DiscFile file, DiscFile row) {
    return file.type() == row.type()
        && file.size() == row.size()
        && seconds(file).equals(seconds(row))
        && file.entry().target().equals(row.entry().target());
  }

  private static Optional<Long> seconds(DiscFile file) {
    return file.entry().modified().map(Instant::getEpochSecond);
  }

  /** Nothing for a damaged file, and for an entry without content. */
  private Optional<String> digest(DiscFile file, Hash hash, ContentReader reader)
      throws IOException {
    try {
      return file.type().hasContent()
          ? Optional.of(
              new ContentCopier(reader, hash, ContentCopier.Sink.DISCARD, context::addCopied)
                  .copy(file.entry(), Records.expectedDigest(file)))
          : Optional.empty();
    } catch (IOException e) {
      if (!Problems.isDamage(e)) {
        throw e;
      }
      damage.add(Records.error(file, e));
      return Optional.empty();
    }
  }
}
