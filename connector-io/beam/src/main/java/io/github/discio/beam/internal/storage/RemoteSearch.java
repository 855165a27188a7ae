package io.github.discio.beam.internal.storage;

import io.github.discio.internal.disc.FoundImage;
import io.github.discio.internal.disc.PathFilter;
import io.github.discio.internal.problem.Problems;
import io.github.discio.internal.text.Glob;
import io.github.discio.internal.tree.Names;
import io.github.discio.internal.tree.TreeProblem;
import io.github.discio.model.Content;
import io.github.discio.model.DiscEntry;
import io.github.discio.model.EntryType;
import io.github.discio.model.StoredFile;
import io.github.discio.options.ReadOptions;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Expands remote folders and globs. A glob means what it means locally, whatever the store. */
record RemoteSearch(BeamStore store) {

  /** The file at a URI, or else those below it, or else those that it matches as a glob. */
  List<FoundImage> find(String pattern) throws IOException {
    // Looking for a name with a star costs a listing, and it is nearly always meant as a glob.
    boolean starred = pattern.contains("*");
    List<FoundImage> found = starred ? matching(pattern) : literally(pattern);
    if (found.isEmpty() && Glob.firstWildcard(pattern) >= 0) {
      return starred ? literally(pattern) : matching(pattern);
    }
    return found;
  }

  /** Gives an entry for each object below a folder. */
  void scan(String folder, ReadOptions options, Problems problems, Consumer<DiscEntry> entries)
      throws IOException {
    PathFilter filter = new PathFilter(options.includedPaths(), options.excludedPaths());
    List<StoredFile> below = store.below(folder);
    if (below.isEmpty()) {
      throw new FileNotFoundException("no such folder, or it is empty");
    }
    for (StoredFile file : below) {
      boolean directory = BeamStore.isFolder(file);
      String key =
          file.location()
              .substring(folder.length(), file.location().length() - (directory ? 1 : 0));
      String path =
          Stream.of(key.split("/", -1)).map(Names::escape).collect(Collectors.joining("/"));
      if (!path.equals(key)) {
        problems.warn(
            TreeProblem.NAME_ESCAPED,
            path,
            "the object's key is no path, so it is percent-escaped");
      }
      if (filter.accepts(path)) {
        entries.accept(
            (directory
                    ? DiscEntry.builder(path, EntryType.DIRECTORY)
                    : DiscEntry.builder(path, EntryType.FILE).content(Content.of(file)))
                .modified(Instant.ofEpochMilli(file.modifiedMillis()))
                .build());
      }
    }
    filter.warnOfUnmatched(problems);
  }

  private List<FoundImage> literally(String location) throws IOException {
    boolean bucket = location.indexOf('/', location.indexOf("://") + "://".length()) < 0;
    if (!bucket && !location.endsWith("/")) {
      StoredFile file = store.stat(location).orElse(null);
      if (file != null) {
        return List.of(new FoundImage(file.location(), file, true));
      }
    }
    return files(store.below(Locations.folder(location)));
  }

  private List<FoundImage> matching(String pattern) throws IOException {
    String fixed = pattern.substring(0, Glob.firstWildcard(pattern));
    String folder = fixed.substring(0, fixed.lastIndexOf('/') + 1);
    String rest = pattern.substring(folder.length());
    Pattern glob = StoreCall.get(() -> Glob.compile(rest));
    return files(
        store.candidates(folder, rest).stream()
            .filter(found -> found.location().startsWith(folder))
            .filter(found -> glob.matcher(found.location().substring(folder.length())).matches())
            .toList());
  }

  private static List<FoundImage> files(List<StoredFile> found) {
    return found.stream()
        .filter(file -> !BeamStore.isFolder(file))
        .map(file -> new FoundImage(file.location(), file, false))
        .toList();
  }
}
