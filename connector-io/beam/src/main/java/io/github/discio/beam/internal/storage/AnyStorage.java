package io.github.discio.beam.internal.storage;

import io.github.discio.internal.disc.FoundImage;
import io.github.discio.internal.disc.ImageFinder;
import io.github.discio.internal.problem.IoProblem;
import io.github.discio.internal.problem.Problems;
import io.github.discio.internal.storage.ExpandingStorage;
import io.github.discio.internal.storage.ExpansionStore;
import io.github.discio.internal.storage.Expansions;
import io.github.discio.internal.storage.LocalPaths;
import io.github.discio.internal.text.Glob;
import io.github.discio.model.ByteSource;
import io.github.discio.model.Problem;
import io.github.discio.model.StoredFile;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.beam.sdk.io.fs.MatchResult;

/** Reads any location through the {@link Store} that holds it. */
public final class AnyStorage implements ExpandingStorage {
  /** For reading outside a pipeline. A step reads through {@link PipelineContext#storage}. */
  public static final AnyStorage INSTANCE = new AnyStorage(compressed -> Expansions.PRIVATE);

  private final Function<StoredFile, ExpansionStore> expansions;

  AnyStorage(Function<StoredFile, ExpansionStore> expansions) {
    this.expansions = expansions;
  }

  /** A file that Beam has matched, under the literal location that DiscIO knows it by. */
  public static StoredFile describe(MatchResult.Metadata file) {
    return BeamStore.describe(file);
  }

  /** The images at a path, folder, glob or URI, each once. One that yields none is a problem. */
  public static ImageFinder.Selection findImages(String pattern, Consumer<Problem> problems) {
    try {
      return new ImageFinder(INSTANCE).select(pattern, find(pattern, problems), problems);
    } catch (IOException e) {
      problems.accept(Problems.of(pattern, e));
      return new ImageFinder.Selection(List.of(), List.of());
    }
  }

  /** Expands a path, folder, glob or URI into files. One that yields none is a problem. */
  public static List<FoundImage> find(String pattern, Consumer<Problem> problems) {
    try {
      List<FoundImage> found = Store.of(pattern).find(pattern, problems);
      if (found.isEmpty()) {
        boolean folder =
            !pattern.isEmpty()
                && LocalPaths.isLocal(pattern)
                && Files.isDirectory(LocalPaths.at(pattern));
        problems.accept(
            IoProblem.NOT_FOUND.error(
                pattern,
                folder
                    ? "the folder holds no files"
                    : Glob.firstWildcard(pattern) < 0
                        ? "no such file or folder"
                        : "no file matches"));
      }
      return found;
    } catch (IOException e) {
      problems.accept(Problems.of(pattern, e));
      return List.of();
    }
  }

  @Override
  public ExpansionStore expansionStore(StoredFile compressed) {
    return expansions.apply(compressed);
  }

  @Override
  public Optional<StoredFile> stat(String location) throws IOException {
    return Store.of(location).stat(location);
  }

  @Override
  public List<StoredFile> list(String folder) throws IOException {
    return Store.of(folder).list(folder);
  }

  @Override
  public ByteSource open(StoredFile file) throws IOException {
    return Store.of(file.location()).open(file);
  }
}
