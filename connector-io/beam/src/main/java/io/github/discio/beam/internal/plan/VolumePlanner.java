package io.github.discio.beam.internal.plan;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.github.discio.beam.internal.archive.DiscCopy;
import io.github.discio.beam.internal.archive.Receipt;
import io.github.discio.beam.internal.element.SourceDisc;
import io.github.discio.internal.bridge.Budget;
import io.github.discio.internal.bridge.Cost;
import io.github.discio.internal.bridge.Piece;
import io.github.discio.internal.bridge.VolumePacker;
import io.github.discio.internal.bridge.WriteProblem;
import io.github.discio.internal.iso9660.IsoLayout;
import io.github.discio.model.DiscException;
import io.github.discio.model.Hash;
import java.math.BigInteger;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;

/**
 * Packs pieces into volumes, and says of each volume which discs it has. It touches no storage.
 *
 * @param read what reading told of the discs, as far as the writer was given that
 */
record VolumePlanner(WriteSettings settings, Map<SourceDisc.Key, SourceDisc> read) {
  /**
   * Part of every job's identity: raise it when a release would plan the same records otherwise.
   */
  private static final int PLANNER_VERSION = 2;

  /** Where a job's volumes start, and what its discs replace. */
  record Place(
      int first, List<Integer> absent, Function<SourceDisc.Key, List<DiscCopy.Id>> supersedes) {
    static final Place START = new Place(1, List.of(), disc -> List.of());
  }

  /** Returns nothing if there is nothing to write. */
  Optional<VolumePlan> plan(List<GroupSummary> groups, Place place) throws DiscException {
    Map<SourceDisc.Key, DiscCopy> discs = new TreeMap<>();
    groups.forEach(
        group ->
            group
                .discs()
                .forEach(disc -> discs.merge(disc.source().key(), disc, DiscCopy::plusGiven)));
    discs.replaceAll(
        (key, disc) ->
            disc.planned(
                read.getOrDefault(key, disc.source()).and(disc.source()), List.of(), List.of()));
    Map<Piece, List<SourceDisc.Key>> pieces = new HashMap<>();
    BigInteger fingerprint = BigInteger.ZERO;
    for (GroupSummary group : groups) {
      group
          .pieces()
          .forEach(
              (piece, keys) ->
                  pieces.put(
                      new Piece(
                          piece.key(),
                          piece.name(),
                          piece.cost().plus(new Cost(descriptionBytes(keys, discs), 0))),
                      keys));
      fingerprint = fingerprint.add(group.fingerprint());
    }
    if (pieces.isEmpty()) {
      return Optional.empty();
    }
    List<List<Piece>> volumes = pack(pieces.keySet());
    Receipt.Job job =
        new Receipt.Job(
            jobId(volumes, fingerprint, place.first),
            place.first,
            place.first + volumes.size() - 1,
            place.absent,
            settings.budget().capacity().bytes(),
            settings.hash(),
            settings.options());

    Map<PieceId, PlannedVolume> planned = new LinkedHashMap<>();
    Map<SourceDisc.Key, NavigableSet<Integer>> volumesOf = new TreeMap<>();
    Map<Integer, List<DiscCopy>> discsOf = new TreeMap<>();
    for (int number = job.first(); number <= job.last(); number++) {
      discsOf.put(number, new ArrayList<>());
      List<Piece> its = volumes.get(number - job.first());
      long room =
          Description.PREAMBLE
              + its.stream()
                  .mapToLong(piece -> descriptionBytes(requireNonNull(pieces.get(piece)), discs))
                  .sum();
      for (Piece piece : its) {
        planned.put(PieceId.of(piece), new PlannedVolume(number, piece.key(), room, false));
        for (SourceDisc.Key disc : requireNonNull(pieces.get(piece))) {
          volumesOf.computeIfAbsent(disc, unused -> new TreeSet<>()).add(number);
        }
      }
    }
    volumesOf.forEach(
        (key, its) -> {
          DiscCopy given = requireNonNull(discs.get(key));
          List<DiscCopy.Id> earlier =
              place.supersedes.apply(key).stream()
                  .filter(copy -> !copy.job().equals(job.id()))
                  .toList();
          DiscCopy disc = given.planned(given.source(), List.copyOf(its), earlier);
          // What was refused in planning is told once, by the disc's first volume.
          its.forEach(
              number ->
                  requireNonNull(discsOf.get(number))
                      .add(number.equals(its.first()) ? disc : disc.withoutWriting()));
        });
    Map<Integer, Receipt> receipts = new TreeMap<>();
    discsOf.forEach((number, its) -> receipts.put(number, new Receipt(number, job, 0, its)));
    return Optional.of(new VolumePlan(planned, receipts));
  }

  private long descriptionBytes(List<SourceDisc.Key> keys, Map<SourceDisc.Key, DiscCopy> discs) {
    return settings.budget().described()
        ? Math.min(
            Budget.DISC_DESCRIPTION,
            keys.stream()
                .mapToLong(key -> Description.bytesOf(requireNonNull(discs.get(key))))
                .sum())
        : 0;
  }

  private List<List<Piece>> pack(Set<Piece> pieces) throws DiscException {
    Budget budget = settings.budget();
    List<List<Piece>> volumes = VolumePacker.pack(pieces, budget.roomWithDescriptions());
    if (settings.target().isSingle() && volumes.size() > 1) {
      Cost total = pieces.stream().map(Piece::cost).reduce(Cost.ZERO, Cost::plus);
      throw WriteProblem.TOO_LARGE.exception(
          "nothing is written, because "
              + (total.bytes() > budget.room().bytes()
                  ? "one volume would need a capacity of " + budget.capacityFor(total)
                  : "ISO 9660 numbers at most " + IsoLayout.MAX_DIRECTORIES + " directories")
              + "; write to a folder to get several volumes");
    }
    return volumes;
  }

  /**
   * A job that uses no newer option has the id that release 0.1.0 gave it, and so can finish its
   * work.
   */
  private String jobId(List<List<Piece>> volumes, BigInteger fingerprint, int first) {
    Budget budget = settings.budget();
    MessageDigest identity = Hash.SHA256.newDigest().orElseThrow();
    identity.update(
        (PLANNER_VERSION
                + " "
                + fingerprint
                + " Budget[capacity="
                + budget.capacity()
                + ", options="
                + budget.options()
                + "] "
                + settings.hash()
                + (budget.described() ? " described" : ""))
            .getBytes(UTF_8));
    for (int i = 0; i < volumes.size(); i++) {
      for (Piece piece : volumes.get(i)) {
        identity.update(((first - 1 + i) + " " + piece).getBytes(UTF_8));
      }
    }
    return HexFormat.of().formatHex(identity.digest(), 0, 16);
  }
}
