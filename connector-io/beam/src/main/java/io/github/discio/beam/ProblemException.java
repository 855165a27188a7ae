package io.github.discio.beam;

import io.github.discio.model.Problem;

/**
 * Fails a pipeline at its first error, unless the transform was given a bad-record handler or
 * {@code withErrorsAsProblems()}. Runners wrap it, so look for it among the causes of what they
 * throw.
 */
public final class ProblemException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final Problem problem;

  ProblemException(Problem problem) {
    super(problem.toString());
    this.problem = problem;
  }

  /** The error. */
  public Problem problem() {
    return problem;
  }
}
