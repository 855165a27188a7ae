package io.github.discio.beam.internal.write;

import io.github.discio.beam.internal.archive.Receipt;
import io.github.discio.beam.internal.archive.Totals;
import io.github.discio.beam.internal.element.ProblemTally;
import io.github.discio.internal.disc.ImageNames;
import io.github.discio.internal.problem.Problems;
import io.github.discio.internal.tree.Names;
import io.github.discio.model.Problem;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * Collects the problems of one volume by disc, so that the cap on warnings holds for each disc
 * alone.
 */
final class VolumeProblems {
  private final String volume;
  private final Receipt receipt;
  private final Set<String> discs = new HashSet<>();
  private final Map<String, Problems> byDisc = new TreeMap<>();

  VolumeProblems(String volume, Receipt receipt) {
    this.volume = volume;
    this.receipt = receipt;
    receipt.discs().forEach(disc -> discs.add(disc.source().name()));
  }

  /** Where the warnings about a path in the volume go. */
  Problems ofPath(String path) {
    return byDisc.computeIfAbsent(discOf(path), disc -> new Problems(volume));
  }

  /** The warnings. One that counts further ones of a disc has the disc's folder as its path. */
  List<Problem> warnings() {
    List<Problem> all = new ArrayList<>();
    byDisc.forEach(
        (disc, problems) ->
            problems
                .list()
                .forEach(
                    problem ->
                        all.add(
                            disc.isEmpty() || problem.path().isPresent()
                                ? problem
                                : problem.withPath(disc))));
    return all;
  }

  /**
   * The receipt with problems added to the discs that they name, by their image or by a path in the
   * volume.
   */
  Receipt charge(List<Problem> problems) {
    Map<String, String> names = new HashMap<>();
    receipt.discs().forEach(disc -> names.put(disc.source().image(), disc.source().name()));
    Map<String, List<Problem>> charged = new HashMap<>();
    for (Problem problem : problems) {
      boolean ofVolume = problem.image().equals(volume);
      charged
          .computeIfAbsent(
              ofVolume
                  ? discOf(problem.path().orElse(""))
                  : names.getOrDefault(problem.image(), ""),
              disc -> new ArrayList<>())
          .add(
              ofVolume
                  ? Problems.reworded(
                      problem, "", "in " + ImageNames.fileName(volume) + ": " + problem.message())
                  : problem);
    }
    return receipt.with(
        receipt.size(),
        receipt.discs().stream()
            .map(
                disc ->
                    disc.plusWritten(
                        Totals.ZERO,
                        ProblemTally.unnamed(
                            charged.getOrDefault(disc.source().name(), List.of()))))
            .toList());
  }

  /** The folder of the disc that a path lies in; empty if there is none. */
  String discOf(String path) {
    String folder = path;
    while (!folder.isEmpty() && !discs.contains(folder)) {
      folder = Names.parent(folder);
    }
    return folder;
  }
}
