package io.github.discio.internal.problem;

import io.github.discio.model.DiscException;
import io.github.discio.model.Problem;
import io.github.discio.model.Severity;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Collects the problems of one image. Not thread-safe. */
public final class Problems {
  /** A quirk of a mastering tool can affect every entry, so further warnings are only counted. */
  public static final int WARNINGS_PER_CODE = 20;

  private final String image;
  private final List<Problem> found = new ArrayList<>();
  private final Map<String, Integer> warnings = new TreeMap<>();

  private final Set<String> lossCodes = new HashSet<>();
  private final Set<String> leftOutCodes = new HashSet<>();

  public Problems(String image) {
    this.image = image;
  }

  /** Reports an oddity of the whole image that costs no data. */
  public void warn(ProblemKind kind, String message) {
    add(kind.warning(image, message));
  }

  public void warn(ProblemKind kind, long offset, String message) {
    add(place(kind.warning(image, message), null, offset));
  }

  public void warn(ProblemKind kind, String path, String message) {
    add(place(kind.warning(image, message), path, ProblemKind.NO_OFFSET));
  }

  /** Reports an oddity of one entry. A null or empty path stands for the whole volume. */
  public void warn(ProblemKind kind, @Nullable String path, long offset, String message) {
    add(place(kind.warning(image, message), path, offset));
  }

  /** Reports a fault that was worked round, as when a spare copy is whole. */
  public void warn(DiscException fault, String remedy) {
    warn(fault, null, remedy);
  }

  public void warn(DiscException fault, @Nullable String path, String remedy) {
    add(warning(image, path, fault, "; " + remedy));
  }

  /** Reports something on the disc that no option delivers. */
  public void loss(ProblemKind kind, @Nullable String path, long offset, String message) {
    add(place(kind.warning(image, message), path, offset).asLoss());
  }

  /** Reports a fault that cost some metadata, but no content. */
  public void loss(DiscException fault, @Nullable String path, String cost) {
    add(warning(image, path, fault, "; " + cost).asLoss());
  }

  /** Reports a loss that reading the whole disc avoids. All warnings of its kind must be such. */
  public void leftOut(ProblemKind kind, long offset, String message) {
    leftOutCodes.add(kind.code());
    loss(kind, null, offset, message);
  }

  /** Forgets what was reported as {@link #leftOut}, because it is listed after all. */
  public void forgetLeftOut() {
    found.removeIf(problem -> !problem.isError() && leftOutCodes.contains(problem.code()));
    warnings.keySet().removeAll(leftOutCodes);
  }

  /** Reports that something cannot be delivered. */
  public Problem error(ProblemKind kind, String message) {
    return error(kind.exception(message));
  }

  public Problem error(ProblemKind kind, long offset, String message) {
    return error(kind.at(offset, message));
  }

  public Problem error(ProblemKind kind, String path, String message) {
    return error(kind.exception(message), path);
  }

  public Problem error(ProblemKind kind, @Nullable String path, long offset, String message) {
    return error(kind.at(offset, message), path);
  }

  public Problem error(DiscException fault) {
    return error(fault, null);
  }

  public Problem error(DiscException fault, @Nullable String path) {
    Problem problem = of(image, path, fault);
    add(problem);
    return problem;
  }

  public void add(Problem problem) {
    if (problem.isLoss()) {
      lossCodes.add(problem.code());
    }

    if (problem.isError() || warnings.merge(problem.code(), 1, Integer::sum) <= WARNINGS_PER_CODE) {
      found.add(problem);
    }
  }

  /** Whether a problem of any of these kinds has been reported. */
  public boolean has(ProblemKind... kinds) {
    return Stream.of(kinds)
        .map(ProblemKind::code)
        .anyMatch(code -> found.stream().anyMatch(problem -> problem.code().equals(code)));
  }

  public String image() {
    return image;
  }

  /** Every error, the first warnings of each code, and a count of the rest. */
  public List<Problem> list() {
    List<Problem> all = new ArrayList<>(found);
    warnings.forEach(
        (code, count) -> {
          if (count > WARNINGS_PER_CODE) {
            Problem rest =
                Problem.of(
                    code,
                    Severity.WARNING,
                    image,
                    (count - WARNINGS_PER_CODE) + " more warnings of this kind");
            all.add(lossCodes.contains(code) ? rest.asLoss() : rest);
          }
        });
    return all;
  }

  /** The warning for a fault that was worked round. */
  public static Problem warning(String image, @Nullable String path, DiscException fault) {
    return warning(image, path, fault, "");
  }

  private static Problem warning(
      String image, @Nullable String path, DiscException fault, String more) {
    return place(
        Problem.of(fault.code(), Severity.WARNING, image, fault.getMessage() + more),
        path,
        fault.offset().orElse(ProblemKind.NO_OFFSET));
  }

  /**
   * A problem as a strict read reports it: a loss becomes an error, and any other stays as it is.
   */
  public static Problem strictly(Problem problem) {
    if (!problem.isLoss()) {
      return problem;
    }
    Problem error = Problem.of(problem.code(), Severity.ERROR, problem.image(), problem.message());
    return place(error, problem.path().orElse(null), problem.offset().orElse(ProblemKind.NO_OFFSET))
        .asLoss();
  }

  /** The same problem, as one of another image or with another message. */
  public static Problem reworded(Problem problem, String image, String message) {
    Problem other =
        place(
            Problem.of(problem.code(), problem.severity(), image, message),
            problem.path().orElse(null),
            problem.offset().orElse(ProblemKind.NO_OFFSET));
    return problem.isLoss() ? other.asLoss() : other;
  }

  /**
   * Whether a failure is the same on every try. A source that has changed may be sound, so that is
   * none.
   */
  public static boolean isDamage(IOException failure) {
    return failure instanceof DiscException fault
        && !fault.code().equals(IoProblem.SOURCE_CHANGED.code());
  }

  /** The exception that stands for an error. */
  public static DiscException exception(Problem error) {
    return new DiscException(
        error.code(), error.offset().orElse(ProblemKind.NO_OFFSET), error.message());
  }

  /** The error of a whole image that an exception stands for. */
  public static Problem of(String image, IOException cause) {
    return of(image, null, cause);
  }

  /** The error of one entry that an exception stands for. */
  public static Problem of(String image, @Nullable String path, IOException cause) {
    if (cause instanceof DiscException fault) {
      return place(
          Problem.of(fault.code(), Severity.ERROR, image, fault.getMessage()),
          path,
          fault.offset().orElse(ProblemKind.NO_OFFSET));
    }
    IoProblem kind =
        cause instanceof NoSuchFileException || cause instanceof FileNotFoundException
            ? IoProblem.NOT_FOUND
            : IoProblem.IO_FAILED;
    return place(kind.error(image, describe(cause)), path, ProblemKind.NO_OFFSET);
  }

  /**
   * An exception in words: many of java.nio's carry only a path, and say the rest by their type.
   */
  public static String describe(IOException cause) {
    if (cause instanceof FileSystemException failure && failure.getReason() == null) {
      String words =
          failure
              .getClass()
              .getSimpleName()
              .replace("Exception", "")
              .replaceAll("(?<=.)(?=[A-Z])", " ");
      return words.toLowerCase(Locale.ROOT) + ": " + failure.getMessage();
    }
    return Objects.requireNonNullElse(cause.getMessage(), cause.toString());
  }

  private static Problem place(Problem problem, @Nullable String path, long offset) {
    Problem placed = path == null || path.isEmpty() ? problem : problem.withPath(path);
    return offset < 0 ? placed : placed.withOffset(offset);
  }
}
