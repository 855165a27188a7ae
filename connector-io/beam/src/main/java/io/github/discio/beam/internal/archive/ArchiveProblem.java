package io.github.discio.beam.internal.archive;

import io.github.discio.internal.problem.ProblemKind;

/** What can be wrong with a folder of volumes, or between it and the discs that it should hold. */
public enum ArchiveProblem implements ProblemKind {
  /**
   * A volume, its manifest or its catalog is missing from the folder, or is not as it was written.
   */
  RECORD_INCOMPLETE,
  /** A disc was written anew, and its earlier copy no longer counts. */
  SUPERSEDED,
  /** A new disc has the name of another that the folder holds. */
  NAME_SHARED,
  /** A disc, or one of its entries, is on no volume. */
  NOT_ON_VOLUME,
  /** A volume has other bytes, or another kind of entry, than the disc. */
  COPY_DIFFERS
}
