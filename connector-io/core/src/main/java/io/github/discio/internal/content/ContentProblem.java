package io.github.discio.internal.content;

import io.github.discio.internal.problem.ProblemKind;

/** What can be wrong with bytes that could be read. */
public enum ContentProblem implements ProblemKind {
  /** Bytes do not have the digest that a manifest, a catalog or a checksum file gives. */
  DIGEST_DIFFERS
}
