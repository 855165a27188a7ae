package io.github.discio.internal.disc;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.discio.internal.problem.IoProblem;
import io.github.discio.internal.problem.Problems;
import io.github.discio.internal.storage.LocalPaths;
import io.github.discio.internal.storage.LocalStorage;
import io.github.discio.internal.text.Glob;
import io.github.discio.model.Problem;
import java.io.File;
import java.io.IOException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** Expands a local path, folder or glob into files. */
public final class LocalImages {
  private LocalImages() {}

  /** The files in order of their names. A name that exists is never taken for a glob. */
  public static List<FoundImage> find(String pattern, Consumer<Problem> problems)
      throws IOException {
    Path path = LocalPaths.at(pattern);
    if (Files.isRegularFile(path)) {
      return LocalStorage.INSTANCE
          .stat(pattern)
          .map(file -> new FoundImage(pattern, file, true))
          .stream()
          .toList();
    }
    if (Files.isDirectory(path) && !pattern.isEmpty()) {
      return walk(path, Integer.MAX_VALUE, relative -> true, problems);
    }
    if (Files.exists(path) && !pattern.isEmpty()) {
      throw new IOException("not a regular file; an image must be seekable");
    }
    int wildcard = Glob.firstWildcard(pattern);
    int split = pattern.lastIndexOf('/', wildcard) + 1;
    Path base = LocalPaths.at(pattern.substring(0, split));
    if (wildcard < 0 || !Files.isDirectory(base)) {
      return List.of();
    }
    String glob = pattern.substring(split);
    PathFilter filter = new PathFilter(List.of(glob), List.of());
    int depth =
        glob.contains("**")
            ? Integer.MAX_VALUE
            : 1 + (int) glob.chars().filter(c -> c == '/').count();
    return walk(base, depth, filter::accepts, problems);
  }

  /**
   * Takes the files whose paths from {@code base} are wanted, and goes deeper only in wanted
   * folders.
   */
  private static List<FoundImage> walk(
      Path base, int depth, Predicate<String> wanted, Consumer<Problem> problems)
      throws IOException {
    List<FoundImage> found = new ArrayList<>();
    Files.walkFileTree(
        base,
        Set.of(FileVisitOption.FOLLOW_LINKS),
        Integer.MAX_VALUE,
        new SimpleFileVisitor<>() {
          @Override
          public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
            return mayHoldMatches(folder) ? FileVisitResult.CONTINUE : FileVisitResult.SKIP_SUBTREE;
          }

          @Override
          public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
            String given = LocalPaths.location(file);
            if (attributes.isRegularFile() && isWanted(file)) {
              found.add(new FoundImage(given, LocalStorage.describe(file, attributes), false));
            } else if (attributes.isSymbolicLink() && isWanted(file)) {
              problems.accept(IoProblem.NOT_FOUND.error(given, "the link points at nothing"));
            }
            return FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult visitFileFailed(Path file, IOException failure) {
            if (!(failure instanceof FileSystemLoopException) && mayHoldMatches(file)) {
              problems.accept(Problems.of(LocalPaths.location(file), failure));
            }
            return FileVisitResult.CONTINUE;
          }

          private boolean mayHoldMatches(Path folder) {
            return folder.equals(base)
                || base.relativize(folder).getNameCount() < depth
                || isWanted(folder);
          }

          private boolean isWanted(Path file) {
            return wanted.test(
                new String(LocalPaths.bytes(base.relativize(file)), UTF_8)
                    .replace(File.separatorChar, '/'));
          }
        });
    found.sort(Comparator.comparing(FoundImage::given));
    return found;
  }
}
