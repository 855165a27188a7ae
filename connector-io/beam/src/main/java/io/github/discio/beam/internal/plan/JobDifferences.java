package io.github.discio.beam.internal.plan;

import io.github.discio.beam.internal.archive.DiscCopy;
import io.github.discio.beam.internal.archive.Receipt;
import io.github.discio.beam.internal.archive.RecordedOptions;
import io.github.discio.beam.internal.archive.Shelf;
import io.github.discio.beam.internal.element.SourceDisc;
import io.github.discio.options.Capacity;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Says in words how a job differs from the one whose volumes are in its way. */
final class JobDifferences {
  private static final int NAMED = 3;

  private JobDifferences() {}

  static String between(Shelf there, VolumePlan plan) {
    List<Receipt> others =
        there.receipts().stream()
            .filter(receipt -> !receipt.job().id().equals(plan.job().id()))
            .toList();
    if (others.isEmpty()) {
      return there.slots().values().stream()
          .map(Shelf.Slot::fault)
          .filter(fault -> !fault.isEmpty())
          .findFirst()
          .orElse("its catalog does not say so");
    }
    List<String> differences = new ArrayList<>();
    compareOptions(others.get(0).job(), plan.job(), differences);
    compareDiscs(byName(there.receipts()), byName(plan.receipts().values()), differences);
    if (others.stream().map(receipt -> receipt.job().id()).distinct().count() > 1) {
      differences.add("the folder has been appended to");
    }
    return differences.isEmpty()
        ? "its volumes were planned otherwise: with other options or destinations, or by another"
            + " release"
        : String.join("; ", differences);
  }

  private static void compareOptions(Receipt.Job old, Receipt.Job now, List<String> differences) {
    BiConsumer<String, List<String>> compare =
        (name, values) -> {
          if (!values.get(0).equals(values.get(1))) {
            differences.add(
                name + " was '" + values.get(0) + "' and is now '" + values.get(1) + "'");
          }
        };
    if (old.capacity() > 0) {
      compare.accept(
          "capacity",
          Stream.of(old, now).map(job -> Capacity.ofBytes(job.capacity()).toString()).toList());
    }
    compare.accept("hash", List.of(old.hash().id(), now.hash().id()));
    old.options()
        .forEach(
            (name, value) ->
                compare.accept(name, List.of(value, now.options().getOrDefault(name, ""))));
  }

  private static void compareDiscs(
      Map<String, DiscCopy> old, Map<String, DiscCopy> now, List<String> differences) {
    Map<String, List<String>> kinds = new LinkedHashMap<>();
    NavigableSet<String> names = new TreeSet<>(old.keySet());
    names.addAll(now.keySet());
    for (String name : names) {
      String kind = differenceOf(old.get(name), now.get(name));
      if (!kind.isEmpty()) {
        kinds
            .computeIfAbsent(kind, unused -> new ArrayList<>())
            .add(name.isEmpty() ? "the files from no image" : name);
      }
    }
    kinds.forEach(
        (kind, discs) ->
            differences.add(
                kind
                    + ": "
                    + String.join(", ", discs.subList(0, Math.min(NAMED, discs.size())))
                    + (discs.size() > NAMED ? " and " + (discs.size() - NAMED) + " more" : "")));
  }

  private static String differenceOf(@Nullable DiscCopy old, @Nullable DiscCopy now) {
    if (old == null || now == null) {
      return old == null ? "not in its volumes" : "not in this job";
    }
    SourceDisc.Reading before = old.source().reading();
    SourceDisc.Reading after = now.source().reading();
    if (before != null
        && after != null
        && !RecordedOptions.listAlike(before.options(), after.options())) {
      return "read with '"
          + RecordedOptions.inWords(before.options())
          + "' then, and '"
          + RecordedOptions.inWords(after.options())
          + "' now";
    }
    if (old.given().listing() != now.given().listing()) {
      return "other files";
    }
    if (!old.source().location().equals(now.source().location())) {
      return "moved";
    }
    if (!now.source().files().containsAll(old.source().files())) {
      return "another size or time";
    }
    return old.source().image().equals(now.source().image()) ? "" : "spelt otherwise";
  }

  /**
   * Of the copies of a disc, the last counts. Version 1 has a disc that spans volumes in shares.
   */
  private static Map<String, DiscCopy> byName(Collection<Receipt> receipts) {
    Map<String, DiscCopy> discs = new HashMap<>();
    for (Receipt receipt : receipts) {
      boolean share = receipt.job().capacity() == 0;
      receipt
          .discs()
          .forEach(
              disc ->
                  discs.merge(
                      disc.source().name(),
                      disc,
                      (one, next) -> share ? one.plusGiven(next) : next));
    }
    return discs;
  }
}
