package io.github.discio.internal.disc;

import io.github.discio.internal.medium.Medium;
import io.github.discio.internal.medium.Session;
import io.github.discio.internal.tree.Tree;
import io.github.discio.model.Account;
import io.github.discio.model.DiscEntry;
import io.github.discio.model.Problem;
import io.github.discio.model.Storage;
import io.github.discio.model.StoredFile;
import io.github.discio.model.View;
import io.github.discio.options.ReadOptions;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * All that is known of an image without reading its files.
 *
 * @param session the one that was read, counted from 1
 * @param labels of each view of that session
 * @param details of the container and of each file system, under their names
 */
public record ImageIndex(
    int session,
    int sessions,
    View view,
    Map<View, String> labels,
    Map<String, Object> details,
    List<DiscEntry> entries,
    List<Problem> problems,
    Account account,
    Excluded excluded) {
  /**
   * What the options' paths did.
   *
   * @param files how many files and streams they left out
   * @param matched those of the patterns that match any entry
   */
  public record Excluded(long files, Set<String> matched) {}

  /** A further look at the session that is read, while the image is open. */
  public interface Inspection {
    /** For a caller that only wants every sector accounted for. */
    Inspection NONE = (medium, session, trees) -> {};

    void inspect(Medium medium, Session session, List<Tree> trees) throws IOException;
  }

  /** Reads the structures of an image, which problems call by {@code name}. */
  public static ImageIndex read(Storage storage, StoredFile image, String name, ReadOptions options)
      throws IOException {
    return read(storage, new FoundImage(name, image, true), options);
  }

  public static ImageIndex read(Storage storage, FoundImage image, ReadOptions options)
      throws IOException {
    return Indexer.read(storage, image, options, null);
  }

  /** Also reads every sector that nothing explains, whatever the options say. */
  public static ImageIndex readThoroughly(
      Storage storage, FoundImage image, ReadOptions options, Inspection inspection)
      throws IOException {
    return Indexer.read(storage, image, options, inspection);
  }

  public String label() {
    return labels.getOrDefault(view, "");
  }
}
