package io.github.discio.internal.verify;

import io.github.discio.internal.imagefile.Folder;
import io.github.discio.model.StoredFile;
import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Walks up from a folder by its location alone. A folder's location ends with a separator. */
final class Locations {
  /** The top of a store, which for a URI is its bucket or server. */
  private static final Pattern ROOT = Pattern.compile("[\\w+.-]+://[^/]*/|[^/]*/?");

  /**
   * A folder that holds another.
   *
   * @param down the names that lead from it to the other
   */
  record Ancestor(String folder, List<String> down) {}

  private Locations() {}

  static String folderOf(StoredFile file) {
    return file.location().substring(0, file.location().length() - Folder.name(file).length());
  }

  /** The folder itself, and then those above it. */
  static List<Ancestor> upFrom(String folder) {
    List<Ancestor> ancestors = new ArrayList<>(List.of(new Ancestor(folder, List.of())));
    List<String> down = new ArrayList<>();
    String rest = folder.replace(File.separatorChar, '/');
    int skipped = 0;
    while (!ROOT.matcher(rest).matches()) {
      int start = rest.lastIndexOf('/', rest.length() - 2) + 1;
      String name = rest.substring(start, rest.length() - 1);
      rest = rest.substring(0, start);
      if (name.isEmpty() || name.equals(".")) {
        continue;
      }
      if (name.equals("..")) {
        skipped++;
      } else if (skipped > 0) {
        skipped--;
      } else {
        down.add(0, name);
        ancestors.add(new Ancestor(folder.substring(0, start), List.copyOf(down)));
      }
    }
    return ancestors;
  }
}
