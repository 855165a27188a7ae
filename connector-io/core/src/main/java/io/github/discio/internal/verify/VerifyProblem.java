package io.github.discio.internal.verify;

import io.github.discio.internal.problem.ProblemKind;

/** What only a check of the whole image finds. */
public enum VerifyProblem implements ProblemKind {
  /** Two views differ about a file. */
  VIEWS_DISAGREE,

  /** The manifest names a file that is not there, or lacks one that is. */
  MANIFEST_DIFFERS,
  /** A line of the manifest cannot be read. */
  BAD_MANIFEST,
  /** Checksums were to be checked, but none was found for an image or for one of its files. */
  NO_CHECKSUM,
  /** A checksum file lies beside an image, and the run was not asked to check it. */
  SUMS_NOT_CHECKED
}
