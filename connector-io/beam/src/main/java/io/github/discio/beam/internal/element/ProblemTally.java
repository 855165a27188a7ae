package io.github.discio.beam.internal.element;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.discio.internal.bridge.WriteProblem;
import io.github.discio.internal.problem.Problems;
import io.github.discio.model.Problem;
import io.github.discio.model.Severity;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Problems of one image, or of a run: all counted, and the first hundred kept. It is filled by one
 * thread, and not changed once it is part of another value.
 */
public final class ProblemTally {
  private static final int KEPT = 100;

  /** Errors first, then losses. The order does not depend on which worker was faster. */
  private static final Comparator<Problem> ORDER =
      Comparator.<Problem, Boolean>comparing(problem -> !problem.isError())
          // The cause of a failed volume comes before what it cost.
          .thenComparing(problem -> problem.code().equals(WriteProblem.VOLUME_FAILED.code()))
          .thenComparing(problem -> !problem.isLoss())
          .thenComparing(Problem::toString);

  private final TreeSet<Problem> kept = new TreeSet<>(ORDER);
  private long errors;
  private long warnings;
  private long losses;

  /** The problems of one image, without its name, which depends on how the input was spelt. */
  public static ProblemTally unnamed(Iterable<Problem> problems) {
    ProblemTally tally = new ProblemTally();
    problems.forEach(problem -> tally.add(Problems.reworded(problem, "", problem.message())));
    return tally;
  }

  public static ProblemTally sum(ProblemTally one, ProblemTally other) {
    ProblemTally sum = new ProblemTally();
    sum.addAll(one);
    sum.addAll(other);
    return sum;
  }

  public void add(Problem problem) {
    errors += problem.isError() ? 1 : 0;
    warnings += problem.isError() ? 0 : 1;
    losses += problem.isLoss() ? 1 : 0;
    keep(problem);
  }

  public void addAll(ProblemTally other) {
    count(other);
    other.kept.forEach(this::keep);
  }

  /** The same problems as those of an image. */
  public ProblemTally named(String image) {
    ProblemTally named = new ProblemTally();
    named.count(this);
    kept.forEach(problem -> named.keep(Problems.reworded(problem, image, problem.message())));
    return named;
  }

  public ProblemTally withoutErrors() {
    ProblemTally rest = new ProblemTally();
    kept.stream().filter(problem -> !problem.isError()).forEach(rest::add);
    rest.warnings = warnings;
    return rest;
  }

  /** The problems that are kept, and an error that counts any errors which are not. */
  public List<Problem> replay(String image) {
    List<Problem> problems = new ArrayList<>(named(image).kept);
    long more = errors - problems.stream().filter(Problem::isError).count();
    if (more > 0 && !problems.isEmpty()) {
      problems.add(
          Problem.of(
              kept.last().code(),
              Severity.ERROR,
              image,
              more + " more errors arose when it was written"));
    }
    return problems;
  }

  private void count(ProblemTally other) {
    errors += other.errors;
    warnings += other.warnings;
    losses += other.losses;
  }

  private void keep(Problem problem) {
    if (kept.add(problem) && kept.size() > KEPT) {
      kept.pollLast();
    }
  }

  public long errors() {
    return errors;
  }

  public long warnings() {
    return warnings;
  }

  /** How many of the errors and warnings are losses. */
  public long losses() {
    return losses;
  }

  public List<Problem> kept() {
    return List.copyOf(kept);
  }

  public Map<String, Object> fields() {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("warnings", warnings);
    fields.put("errors", errors);
    fields.put("losses", losses);
    fields.put("problems", kept.stream().map(Json::fields).toList());
    return fields;
  }

  /** Reads an object that has the {@link #fields()}. */
  public static ProblemTally of(JsonNode json) {
    ProblemTally tally = new ProblemTally();
    tally.warnings = json.path("warnings").asLong();
    tally.errors = json.path("errors").asLong();
    tally.losses = json.path("losses").asLong();
    Json.list(json.path("problems"), Json::problem).forEach(tally::keep);
    return tally;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ProblemTally that
        && errors == that.errors
        && warnings == that.warnings
        && losses == that.losses
        && kept.equals(that.kept);
  }

  @Override
  public int hashCode() {
    return Long.hashCode(31 * errors + warnings);
  }
}
