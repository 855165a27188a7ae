package io.github.discio.beam.internal.archive;

import static java.util.Objects.requireNonNull;

import io.github.discio.beam.DiscFile;
import io.github.discio.beam.internal.element.Coders;
import io.github.discio.beam.internal.element.SourceDisc;
import io.github.discio.internal.disc.ImageNames;
import io.github.discio.model.Hash;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.coders.Coder;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.transforms.Impulse;
import org.apache.beam.sdk.transforms.ParDo;
import org.apache.beam.sdk.transforms.View;
import org.apache.beam.sdk.values.PCollectionView;
import org.jspecify.annotations.Nullable;

/** The discs that a folder of volumes holds. Immutable. */
public final class Holdings {
  private static final Coder<Holdings> CODER =
      Coders.of(
          Holdings.class,
          (holdings, out) -> holdings.shelf.pack(out),
          in -> new Holdings(Shelf.unpack(in)));

  private record CopyKey(String job, SourceDisc.Key disc) {}

  private final Shelf shelf;
  private final Map<CopyKey, HeldDisc> discs = new LinkedHashMap<>();
  private final Map<String, List<HeldDisc>> byName = new HashMap<>();
  private final Map<String, List<HeldDisc>> byLocation = new HashMap<>();
  private final Map<Long, List<HeldDisc>> byListing = new HashMap<>();
  private final Map<DiscCopy.Id, HeldDisc> byId = new HashMap<>();
  private final @Nullable String resumableJob;
  private final Map<String, String> usualOptions;

  public Holdings(Shelf shelf) {
    this.shelf = shelf;
    resumableJob = shelf.resumableJob().map(Receipt.Job::id).orElse(null);
    Map<String, Receipt.Job> jobs = new HashMap<>();
    Map<CopyKey, DiscCopy> copies = new LinkedHashMap<>();
    for (Receipt receipt : shelf.receipts()) {
      // Version 1 shows the algorithm only in the catalogs that list a file.
      jobs.merge(
          receipt.job().id(), receipt.job(), (one, other) -> one.hash() == Hash.NONE ? other : one);
      for (DiscCopy share : receipt.discs()) {
        copies.merge(
            new CopyKey(receipt.job().id(), share.source().key()),
            share,
            receipt.isVersion1()
                ? Holdings::joinVersion1
                : (sum, next) -> sum.plusWritten(next.delivered(), next.writing()));
      }
    }
    usualOptions =
        copies.values().stream()
            .map(copy -> copy.source().reading())
            .filter(Objects::nonNull)
            .reduce((earlier, later) -> later)
            .map(reading -> RecordedOptions.switches(reading.options()))
            .orElse(Map.of());
    Set<DiscCopy.Id> superseded = new HashSet<>();
    copies.forEach(
        (key, copy) ->
            superseded.addAll(
                copy.volumes().stream().allMatch(number -> shelf.hasReceipt(number, key.job))
                    ? copy.supersedes()
                    : List.of()));
    Map<DiscCopy.Id, List<Sighting>> sightings =
        shelf.sightings().stream().collect(Collectors.groupingBy(Sighting::copy));
    copies.forEach(
        (key, copy) -> {
          DiscCopy.Id id = new DiscCopy.Id(key.job, key.disc.name());
          List<SourceDisc> sources = new ArrayList<>(List.of(copy.source()));
          sightings.getOrDefault(id, List.of()).forEach(sighting -> sources.add(sighting.source()));
          add(
              key,
              new HeldDisc(
                  requireNonNull(jobs.get(key.job)),
                  copy,
                  sources,
                  isWhole(key.job, copy),
                  superseded.contains(id)));
        });
  }

  public static Holdings read(VolumeFiles folder) throws IOException {
    return new Holdings(Shelf.read(folder));
  }

  /** Adds a step that reads a folder's record once, for all workers. */
  public static PCollectionView<Iterable<Holdings>> view(Pipeline pipeline, VolumeFiles folder) {
    return pipeline
        .apply("StartRecord", Impulse.create())
        .apply("ReadRecord", ParDo.of(new ReadFn(folder)))
        .setCoder(CODER)
        .apply("ShareRecord", View.asIterable());
  }

  /** A receipt of version 1 knows nothing of the other volumes of its discs. */
  private static DiscCopy joinVersion1(DiscCopy sum, DiscCopy next) {
    DiscCopy both = sum.plusGiven(next).plusWritten(next.delivered(), next.writing());
    return both.planned(
        both.source(),
        Stream.concat(sum.volumes().stream(), next.volumes().stream()).toList(),
        List.of());
  }

  private boolean isWhole(String job, DiscCopy copy) {
    return copy.volumes().stream().allMatch(number -> shelf.isWhole(number, job));
  }

  private void add(CopyKey key, HeldDisc disc) {
    discs.put(key, disc);
    byId.put(disc.id(), disc);
    byListing
        .computeIfAbsent(disc.copy().given().listing(), unused -> new ArrayList<>(1))
        .add(disc);
    for (SourceDisc source : disc.sources()) {
      byName
          .computeIfAbsent(ImageNames.fileName(source.name()), unused -> new ArrayList<>(1))
          .add(disc);
      source
          .places()
          .forEach(
              place -> byLocation.computeIfAbsent(place, unused -> new ArrayList<>(1)).add(disc));
    }
  }

  public Shelf shelf() {
    return shelf;
  }

  /** Every copy, oldest first. */
  public Collection<HeldDisc> discs() {
    return Collections.unmodifiableCollection(discs.values());
  }

  /** A copy that is known to be here. */
  public HeldDisc get(DiscCopy.Id id) {
    return requireNonNull(byId.get(id));
  }

  public Optional<HeldDisc> find(DiscCopy.Id id) {
    return Optional.ofNullable(byId.get(id));
  }

  /** The copy that a row of a volume's catalog belongs to. */
  public Optional<HeldDisc> discOf(Receipt receipt, DiscFile row) {
    return Optional.ofNullable(discs.get(new CopyKey(receipt.job().id(), SourceDisc.Key.of(row))));
  }

  /** Whether a copy is of the last job, which a rerun may still finish. */
  public boolean isOfUnfinishedJob(HeldDisc disc) {
    return disc.job().id().equals(resumableJob);
  }

  /** The switches, such as {@code --whole}, with which the last disc was read. */
  public Map<String, String> usualOptions() {
    return usualOptions;
  }

  /** The copies of images that lay at this place. */
  public List<HeldDisc> at(String location) {
    return byLocation.getOrDefault(location, List.of());
  }

  /** The copies of images that had this file name, in whichever folder. */
  public List<HeldDisc> named(String name) {
    return byName.getOrDefault(ImageNames.fileName(name), List.of());
  }

  /** The copies that share an image's place, file name or listing, each once and newest first. */
  public List<HeldDisc> resembling(SourceDisc image, Totals totals) {
    Map<DiscCopy.Id, HeldDisc> found = new LinkedHashMap<>();
    Stream.of(
            image.places().stream().flatMap(place -> at(place).stream()).toList(),
            named(image.name()),
            byListing.getOrDefault(totals.listing(), List.of()))
        .flatMap(List::stream)
        .forEach(disc -> found.putIfAbsent(disc.id(), disc));
    return found.values().stream().sorted(NEWEST_FIRST).toList();
  }

  public static final Comparator<HeldDisc> NEWEST_FIRST =
      Comparator.comparing(
          disc -> disc.copy().volumes().stream().findFirst().orElse(0), Comparator.reverseOrder());

  private static final class ReadFn extends DoFn<byte[], Holdings> {
    private final VolumeFiles folder;

    ReadFn(VolumeFiles folder) {
      this.folder = folder;
    }

    @ProcessElement
    public void process(OutputReceiver<Holdings> out) throws IOException {
      out.output(read(folder));
    }
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Holdings that && shelf.equals(that.shelf);
  }

  @Override
  public int hashCode() {
    return shelf.slots().size();
  }
}
