package io.github.discio.beam.internal.plan;

import io.github.discio.beam.DiscBatch;
import io.github.discio.beam.DiscFile;
import io.github.discio.beam.internal.archive.DiscCounter;
import io.github.discio.beam.internal.element.Records;
import io.github.discio.beam.internal.element.SourceDisc;
import io.github.discio.beam.internal.shared.Batches;
import io.github.discio.internal.bridge.Cost;
import io.github.discio.internal.bridge.Piece;
import io.github.discio.internal.bridge.PieceCutter;
import io.github.discio.internal.bridge.WriteProblem;
import io.github.discio.internal.disc.HeapTurns;
import io.github.discio.internal.problem.Problems;
import io.github.discio.internal.split.SplitPlanner;
import io.github.discio.model.DiscException;
import io.github.discio.model.EntryType;
import io.github.discio.model.Problem;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.transforms.DoFn.MultiOutputReceiver;
import org.apache.beam.sdk.values.KV;
import org.apache.beam.sdk.values.TupleTag;
import org.jspecify.annotations.Nullable;

/** Cuts a group into pieces that each fit a volume. A record that fits no volume is an error. */
final class CutPiecesFn extends DoFn<KV<GroupId, Iterable<DiscBatch>>, KV<PieceId, DiscBatch>> {

  static final TupleTag<KV<PieceId, DiscBatch>> PIECES = new TupleTag<>("pieces");

  static final TupleTag<GroupSummary> SUMMARIES = new TupleTag<>("summaries");

  // The least that a volume was measured to need on the DirectRunner, from planning to its commit.
  private static final long HEAP_OF_RUNNER = 48 << 20;
  private static final long HEAP_OF_ENTRY = 420;

  private final WriteSettings settings;
  private transient @Nullable InputGuard guard;

  CutPiecesFn(WriteSettings settings) {
    this.settings = settings;
  }

  @ProcessElement
  public void process(@Element KV<GroupId, Iterable<DiscBatch>> group, MultiOutputReceiver out) {
    // Cutting takes several passes, and Flink gives a group's values only once.
    List<DiscBatch> batches = new ArrayList<>();
    group.getValue().forEach(batches::add);
    if (!settings.target().isSingle() && group.getKey().topFolder().isEmpty()) {
      batches = filesOfRoot(Batches.flatten(batches), out);
      if (batches.isEmpty()) {
        return;
      }
    }
    if (fitsHeap(batches)) {
      cut(group.getKey(), batches, out);
    } else {
      Set<String> images = new TreeSet<>();
      Batches.flatten(batches)
          .forEach(
              file ->
                  images.add(file.imageName().isEmpty() ? settings.target().name() : file.image()));
      images.forEach(
          image -> settings.reporter().report(Problems.of(image, HeapTurns.tooLarge()), out));
    }
  }

  /**
   * A layout that ran out of memory would end the whole job, so a group that is bound to is
   * refused.
   */
  private boolean fitsHeap(List<DiscBatch> batches) {
    long fitting = (Runtime.getRuntime().maxMemory() - HEAP_OF_RUNNER) / HEAP_OF_ENTRY;
    long entries = batches.stream().mapToLong(DiscBatch::size).sum();
    if (entries <= Math.max(fitting, SplitPlanner.DEFAULT_ENTRIES)) {
      return true;
    }
    Cost cost = Cost.ZERO;
    for (DiscFile file : Batches.flatten(batches)) {
      cost =
          cost.plus(settings.budget().ofContent(file.entry()))
              .plus(settings.budget().ofStructures(file.entry()));
    }
    return entries / (1 + cost.bytes() / settings.budget().room().bytes()) <= fitting;
  }

  /**
   * Returns the root's files. Its directories only stand for the other groups, to reveal clashes.
   */
  private List<DiscBatch> filesOfRoot(Iterable<DiscFile> records, MultiOutputReceiver out) {
    Set<String> folders = new HashSet<>();
    for (DiscFile record : records) {
      if (record.type() == EntryType.DIRECTORY) {
        folders.add(record.destination());
      }
    }
    List<DiscBatch> kept = new ArrayList<>();
    Batches.ByKey<String> files = new Batches.ByKey<>((unused, batch) -> kept.add(batch));
    for (DiscFile record : records) {
      if (!folders.contains(record.destination())) {
        files.add("", record);
      } else if (record.type() != EntryType.DIRECTORY) {
        DiscCounter disc = new DiscCounter();
        disc.add(record);
        refuse(
            record,
            WriteProblem.PATH_TAKEN.exception(
                "a folder has the same path, " + record.destination()),
            disc,
            out);
        guard().check(record);
        out.get(SUMMARIES)
            .output(new GroupSummary(Map.of(), disc.discs(), BigInteger.ZERO, guard().found()));
      }
    }
    files.flush();
    return kept;
  }

  /** The output is listed once for all groups, because nothing is written until all are cut. */
  private InputGuard guard() {
    if (guard == null) {
      guard = new InputGuard(settings.target());
    }
    return guard;
  }

  private void cut(GroupId group, List<DiscBatch> batches, MultiOutputReceiver out) {
    DiscCounter discs = new DiscCounter();
    GroupEntries entries = new GroupEntries(Batches.flatten(batches), guard(), discs);
    PieceCutter cutter =
        new PieceCutter(group.volumeKey(), group.topFolder(), entries, settings.budget());
    BiConsumer<Piece, DiscBatch> emit =
        (piece, batch) -> out.get(PIECES).output(KV.of(PieceId.of(piece), batch));
    Map<Piece, Set<SourceDisc.Key>> discsOf = new HashMap<>();
    Optional<Piece> ofAll = cutter.pieceOfAll();
    if (ofAll.isPresent()) {
      batches.forEach(batch -> emit.accept(ofAll.get(), batch));
      discsOf.put(ofAll.get(), discs.keys());
    } else {
      Batches.ByKey<Piece> batcher = new Batches.ByKey<>(emit);
      deal(
          Batches.flatten(batches),
          cutter,
          (piece, file) -> {
            batcher.add(piece, file);
            discsOf.computeIfAbsent(piece, unused -> new HashSet<>()).add(SourceDisc.Key.of(file));
          },
          (file, why) -> refuse(file, why, discs, out));
      batcher.flush();
    }
    if (settings.target().isSingle()) {
      cutter.pieces().forEach(piece -> emit.accept(piece, Batches.EMPTY));
    }
    Map<Piece, List<SourceDisc.Key>> pieces = new LinkedHashMap<>();
    cutter
        .pieces()
        .forEach(
            piece ->
                pieces.put(
                    piece, discsOf.getOrDefault(piece, Set.of()).stream().sorted().toList()));
    out.get(SUMMARIES)
        .output(new GroupSummary(pieces, discs.discs(), entries.fingerprint(), guard().found()));
  }

  private void refuse(
      DiscFile file, DiscException why, DiscCounter discs, MultiOutputReceiver out) {
    Problem error = Records.error(file, why);
    settings.reporter().report(error, out);
    discs.refuse(file, error);
  }

  private static void deal(
      Iterable<DiscFile> files,
      PieceCutter cutter,
      BiConsumer<Piece, DiscFile> placed,
      BiConsumer<DiscFile, DiscException> refused) {
    Map<String, List<Piece>> cutFolders = cutter.piecesInside();
    for (DiscFile file : files) {
      // A folder that spans volumes is recorded in each, so that each can be read alone.
      List<Piece> pieces =
          file.type() == EntryType.DIRECTORY
              ? cutFolders.getOrDefault(file.destination(), List.of())
              : List.of();
      try {
        for (Piece piece :
            pieces.isEmpty() ? List.of(cutter.pieceOf(Records.atDestination(file))) : pieces) {
          placed.accept(piece, file);
        }
      } catch (DiscException e) {
        refused.accept(file, e);
      }
    }
  }
}
