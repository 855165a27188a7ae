package io.github.discio.internal.folder;

import io.github.discio.internal.content.ExpectedDigest;
import io.github.discio.internal.problem.ProblemKind;
import io.github.discio.model.DiscEntry;
import io.github.discio.model.Problem;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;

/**
 * Writes entries as plain files below a folder. A file gets its final name only when it is
 * complete, and writing the same entry again is harmless. Not thread-safe.
 */
public interface EntryWriter extends Closeable {
  /** Is told of names and metadata that could not be written. They never concern content. */
  interface Warnings {
    /** The entry is written in another form that means the same. */
    void warn(ProblemKind kind, String message);

    /** The entry, or a fact about it, is not carried over. */
    void loss(ProblemKind kind, String message);
  }

  /** Writes an entry at its path, or warns that the target cannot hold it. */
  default void write(DiscEntry entry, Warnings warnings) throws IOException {
    write(entry, ExpectedDigest.NONE, warnings);
  }

  /** Does the same, but a file whose bytes are not the expected ones fails and is not written. */
  void write(DiscEntry entry, ExpectedDigest expected, Warnings warnings) throws IOException;

  /** Finishes a directory. Call it after everything below the directory is written and finished. */
  void finishDirectory(DiscEntry entry, Warnings warnings) throws IOException;

  /** Returns and forgets the faults that reading has worked round, such as mended sectors. */
  List<Problem> takeReadWarnings(String image);
}
