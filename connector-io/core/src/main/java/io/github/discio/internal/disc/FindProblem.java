package io.github.discio.internal.disc;

import io.github.discio.internal.problem.ProblemKind;

/** What can be odd about the files and paths that the user asks for. */
public enum FindProblem implements ProblemKind {
  /** Files that are no images, and are not named like any, were left unread. */
  PASSED_OVER,
  /** A pattern, or a disc's own options, applied to nothing. */
  NO_MATCH
}
