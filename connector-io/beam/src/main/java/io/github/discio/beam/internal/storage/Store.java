package io.github.discio.beam.internal.storage;

import io.github.discio.internal.disc.FoundImage;
import io.github.discio.internal.disc.ImageNames;
import io.github.discio.internal.folder.EntryWriter;
import io.github.discio.internal.problem.Problems;
import io.github.discio.internal.storage.LocalPaths;
import io.github.discio.model.DiscEntry;
import io.github.discio.model.Problem;
import io.github.discio.model.Storage;
import io.github.discio.options.ReadOptions;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.WritableByteChannel;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.beam.sdk.options.PipelineOptions;

/**
 * Lists, creates and commits files in one kind of store. Implementations are stateless.
 *
 * <p>Every file is created under a temporary name, and committed to its own once it is whole, so a
 * reader never sees half a file. A new kind of store is a subclass of {@link BeamStore}, and a line
 * in {@link BeamStore#of}.
 */
public interface Store extends Storage {
  /** The start of the name of every file that is not yet committed. */
  String TEMPORARY = ".discio-";

  /** The store that holds a path or URI. */
  static Store of(String location) {
    return LocalPaths.isLocal(location) ? new LocalStore() : BeamStore.of(location);
  }

  /** The files that a path, folder or glob names. */
  List<FoundImage> find(String pattern, Consumer<Problem> problems) throws IOException;

  /** Gives an entry for everything below a folder that the options' paths accept. */
  void scan(String folder, ReadOptions options, Problems problems, Consumer<DiscEntry> entries)
      throws IOException;

  /** The sorted names of the files in a folder; none if there is no such folder. */
  default List<String> names(String folder) throws IOException {
    try {
      return list(folder).stream()
          .map(file -> ImageNames.fileName(file.location()))
          .sorted()
          .toList();
    } catch (NoSuchFileException e) {
      return List.of();
    }
  }

  /** Opens a file to read it from start to end. */
  InputStream read(String location) throws IOException;

  /** Throws if the store would refuse a file of this size, before any of it is sent. */
  default void checkSize(long size, PipelineOptions options) throws IOException {}

  /** The bytes that a folder can still take, as far as the store knows a limit. */
  default long room(String folder) throws IOException {
    return Long.MAX_VALUE;
  }

  /** Creates a file to be written as one stream, and the folders above it. */
  WritableByteChannel create(String temporary) throws IOException;

  /** Present if several workers can write one file at once. Otherwise there is only a stream. */
  default Optional<PartWriter> partWriter() {
    return Optional.empty();
  }

  /** Makes a whole file durable, and so meets any failure that the store has put off. */
  default void flush(String temporary) throws IOException {}

  /** Gives a whole file its final name, replacing any file of that name. */
  void commit(String temporary, String location) throws IOException;

  /** Deletes a file if it is there. */
  void delete(String location) throws IOException;

  /** Deletes what a failed write has left. If that fails too, it is added to the first failure. */
  default void discard(String temporary, IOException failure) {
    try {
      delete(temporary);
    } catch (IOException left) {
      failure.addSuppressed(left);
    }
  }

  /** Returns a writer of plain files below a folder. */
  EntryWriter folderWriter(String folder, boolean overwrite, PipelineOptions options)
      throws IOException;

  /** Whether the {@link #folderWriter} restores links, times and modes. */
  boolean keepsMetadata();

  /** Writes a file in parts: in any order, from any worker, and harmlessly more than once. */
  interface PartWriter {
    /** Creates a file of this size, to be filled by parts and then committed. */
    void begin(String temporary, long size) throws IOException;

    /** Opens the part that starts at an offset. It never creates the file. */
    WritableByteChannel openPart(String temporary, long offset) throws IOException;

    /** Does the same for bytes that have been written before, and are replaced. */
    WritableByteChannel rewritePart(String temporary, long offset) throws IOException;
  }
}
