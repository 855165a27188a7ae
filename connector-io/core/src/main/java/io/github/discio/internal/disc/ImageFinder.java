package io.github.discio.internal.disc;

import io.github.discio.internal.container.Containers;
import io.github.discio.internal.imagefile.Namesakes;
import io.github.discio.internal.problem.IoProblem;
import io.github.discio.internal.storage.Expansions;
import io.github.discio.internal.storage.LocalPaths;
import io.github.discio.internal.storage.ProbingStorage;
import io.github.discio.model.Problem;
import io.github.discio.model.Storage;
import io.github.discio.model.StoredFile;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;

/** Tells images from their sidecars, and counts the files of one image once. Thread-safe. */
public final class ImageFinder {
  /** Probes mostly wait for storage, and each may hold a decoder's window. */
  private static final int THREADS = 4;

  /**
   * What a pattern yields.
   *
   * @param passedOver the files that were taken for sidecars, other than those of DiscIO's volumes
   */
  public record Selection(List<FoundImage> images, List<String> passedOver) {
    /** A warning for each file that is passed over, with the file as its path. */
    public List<Problem> eachPassedOver(String pattern) {
      return passedOver.stream()
          .map(
              file ->
                  FindProblem.PASSED_OVER.warning(pattern, "it is no disc image").withPath(file))
          .toList();
    }
  }

  private final Storage folders;
  private final Map<String, RemoteFolder> remoteFolders = new HashMap<>();

  private record RemoteFolder(Namesakes names, Map<String, StoredFile> files) {}

  /** A finder lists each folder once, so it should not be kept for long. */
  public ImageFinder(Storage storage) {
    folders = new ProbingStorage(storage);
  }

  /** The images among the files that a pattern matched, each once. Reports what is passed over. */
  public Selection select(String pattern, List<FoundImage> files, Consumer<Problem> problems)
      throws InterruptedIOException {
    List<Optional<FoundImage>> verdicts = judgeAll(files);
    List<FoundImage> images =
        distinct(
            verdicts.stream()
                .flatMap(Optional::stream)
                .map(image -> image.foundBy(pattern))
                .toList());
    Set<String> claimed = claims(images);
    List<FoundImage> others = new ArrayList<>();
    for (int i = 0; i < files.size(); i++) {
      if (verdicts.get(i).isEmpty() && !claimed.contains(files.get(i).identity())) {
        others.add(files.get(i));
      }
    }
    if (!images.isEmpty()) {
      others.removeIf(new OwnFiles(files)::contains);
    }
    int passedOver = others.size();
    if (passedOver > 0) {
      String first = ImageNames.fileName(others.get(0).given());
      String sidecars =
          passedOver == 1
              ? "1 file that is no disc image: " + first
              : passedOver + " files that are no disc images, such as " + first;
      problems.accept(
          images.isEmpty()
              ? IoProblem.NOT_FOUND.error(pattern, "found only " + sidecars)
              : FindProblem.PASSED_OVER.warning(pattern, "passed over " + sidecars));
    }
    return new Selection(images, others.stream().map(FoundImage::given).toList());
  }

  /** Each image once, where it first occurs, under its {@linkplain FoundImage#preferred} name. */
  public static List<FoundImage> distinct(Iterable<FoundImage> finds) {
    Map<String, FoundImage> images = new LinkedHashMap<>();
    finds.forEach(image -> images.merge(image.identity(), image, FoundImage::preferred));
    Set<String> claimed = claims(images.values());
    // Descriptors are always kept; otherwise two that name each other would both be dropped.
    images
        .entrySet()
        .removeIf(
            image -> claimed.contains(image.getKey()) && image.getValue().members().isEmpty());
    return List.copyOf(images.values());
  }

  private static Set<String> claims(Collection<FoundImage> images) {
    Set<String> claimed = new HashSet<>();
    images.forEach(image -> claimed.addAll(image.claims()));
    return claimed;
  }

  /** The file with the image to which it belongs, or nothing if it is a sidecar. */
  public Optional<FoundImage> judge(FoundImage found) {
    // Each probe has its own storage, so other threads cannot evict the head of a compressed file.
    Storage storage = new ProbingStorage(folders);
    try {
      StoredFile primary = Expansions.original(Containers.primary(storage, found.file()));
      if (!found.named()
          && !ImageNames.suggestsImage(found.file().location())
          && !ImageNames.suggestsImage(primary.location())
          && !Containers.isImage(storage, primary)) {
        return Optional.empty();
      }
      List<StoredFile> members = Containers.members(storage, primary);
      List<StoredFile> namesakes =
          found.named() ? List.of() : namesakes(members.isEmpty() ? primary : members.get(0));
      return Optional.of(
          new FoundImage(found.given(), found.file(), found.named(), primary, members, namesakes));
    } catch (IOException unknown) {
      // It may be an image, so it is tried, and that reports what is wrong.
      return Optional.of(found);
    }
  }

  /**
   * Where a pattern has matched images in a remote folder, one listing of it serves them all. An
   * image that is named by itself is not worth one, and a local folder is listed where it is read.
   */
  private synchronized List<StoredFile> namesakes(StoredFile data) throws IOException {
    String location = data.location();
    if (LocalPaths.isLocal(location)) {
      return List.of();
    }
    String folder = location.substring(0, location.lastIndexOf('/') + 1);
    RemoteFolder listed = remoteFolders.get(folder);
    if (listed == null) {
      Map<String, StoredFile> files = new HashMap<>();
      folders.list(folder).forEach(file -> files.put(file.location(), file));
      listed = new RemoteFolder(new Namesakes(files.keySet()), files);
      remoteFolders.put(folder, listed);
    }
    List<StoredFile> namesakes = new ArrayList<>(List.of(data));
    listed.names().of(location.substring(folder.length())).stream()
        .map(listed.files()::get)
        .forEach(namesakes::add);
    return namesakes;
  }

  private List<Optional<FoundImage>> judgeAll(List<FoundImage> files)
      throws InterruptedIOException {
    if (files.size() <= 1) {
      return files.stream().map(this::judge).toList();
    }
    List<Callable<Optional<FoundImage>>> probes = new ArrayList<>();
    files.forEach(file -> probes.add(() -> judge(file)));
    ExecutorService threads = Executors.newFixedThreadPool(THREADS);
    try {
      List<Optional<FoundImage>> verdicts = new ArrayList<>();
      for (Future<Optional<FoundImage>> verdict : threads.invokeAll(probes)) {
        verdicts.add(verdict.get());
      }
      return verdicts;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("the search for images was interrupted");
    } catch (ExecutionException e) {
      throw new IllegalStateException("a file could not be probed", e.getCause());
    } finally {
      threads.shutdownNow();
    }
  }
}
