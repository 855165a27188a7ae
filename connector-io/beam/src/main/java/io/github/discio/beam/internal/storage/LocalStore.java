package io.github.discio.beam.internal.storage;

import static java.util.Objects.requireNonNull;

import io.github.discio.internal.disc.FoundImage;
import io.github.discio.internal.disc.LocalImages;
import io.github.discio.internal.folder.EntryWriter;
import io.github.discio.internal.folder.FolderScan;
import io.github.discio.internal.folder.FolderWriter;
import io.github.discio.internal.problem.Problems;
import io.github.discio.internal.storage.LocalPaths;
import io.github.discio.internal.storage.LocalStorage;
import io.github.discio.model.ByteSource;
import io.github.discio.model.DiscEntry;
import io.github.discio.model.Problem;
import io.github.discio.model.StoredFile;
import io.github.discio.options.ReadOptions;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.WritableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.beam.sdk.options.PipelineOptions;

/** A local or shared file system. Parts are positional writes, and a commit is a rename. */
final class LocalStore implements Store, Store.PartWriter {
  @Override
  public Optional<StoredFile> stat(String location) throws IOException {
    return LocalStorage.INSTANCE.stat(location);
  }

  @Override
  public List<StoredFile> list(String folder) throws IOException {
    return LocalStorage.INSTANCE.list(folder);
  }

  @Override
  public ByteSource open(StoredFile file) throws IOException {
    return LocalStorage.INSTANCE.open(file);
  }

  @Override
  public List<FoundImage> find(String pattern, Consumer<Problem> problems) throws IOException {
    return LocalImages.find(pattern, problems);
  }

  @Override
  public void scan(
      String folder, ReadOptions options, Problems problems, Consumer<DiscEntry> entries)
      throws IOException {
    FolderScan.scan(LocalPaths.at(folder), options, problems, entries);
  }

  @Override
  public InputStream read(String location) throws IOException {
    return Files.newInputStream(LocalPaths.at(location));
  }

  @Override
  public FileChannel create(String temporary) throws IOException {
    UnfinishedFiles.add(temporary);
    Path file = LocalPaths.at(temporary);
    Path folder = requireNonNull(file.getParent());
    if (!Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
    return FileChannel.open(file, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
  }

  @Override
  public Optional<PartWriter> partWriter() {
    return Optional.of(this);
  }

  @Override
  public void begin(String temporary, long size) throws IOException {
    try (FileChannel file = create(temporary)) {
      file.write(ByteBuffer.allocate(1), size - 1);
    }
  }

  @Override
  public WritableByteChannel openPart(String temporary, long offset) throws IOException {
    return new SparsePart(
        FileChannel.open(LocalPaths.at(temporary), StandardOpenOption.WRITE), offset);
  }

  @Override
  public WritableByteChannel rewritePart(String temporary, long offset) throws IOException {
    return FileChannel.open(LocalPaths.at(temporary), StandardOpenOption.WRITE).position(offset);
  }

  @Override
  public long room(String folder) throws IOException {
    File existing = LocalPaths.at(folder).toFile();
    while (existing != null && !existing.exists()) {
      existing = existing.getParentFile();
    }
    // Some file systems report no sizes at all.
    return existing == null || existing.getTotalSpace() == 0
        ? Long.MAX_VALUE
        : existing.getUsableSpace();
  }

  @Override
  public void flush(String temporary) throws IOException {
    try (FileChannel file = FileChannel.open(LocalPaths.at(temporary), StandardOpenOption.WRITE)) {
      file.force(true);
    }
  }

  /** Flushes the file first, so that a power cut cannot leave a named file incomplete. */
  @Override
  public void commit(String temporary, String location) throws IOException {
    flush(temporary);
    Files.move(LocalPaths.at(temporary), LocalPaths.at(location), StandardCopyOption.ATOMIC_MOVE);
    UnfinishedFiles.remove(temporary);
  }

  @Override
  public void delete(String location) throws IOException {
    UnfinishedFiles.remove(location);
    Files.deleteIfExists(LocalPaths.at(location));
  }

  @Override
  public EntryWriter folderWriter(String folder, boolean overwrite, PipelineOptions options)
      throws IOException {
    PipelineContext context = PipelineContext.of(options);
    return new FolderWriter(
        LocalPaths.at(folder), context.storage(), overwrite, context::addCopied);
  }

  @Override
  public boolean keepsMetadata() {
    return true;
  }

  /** Skips buffers of zeros. The file is new and has its full size, so they stay holes. */
  private static final class SparsePart implements WritableByteChannel {
    private static final ByteBuffer ZEROS = ByteBuffer.allocate(1 << 20).asReadOnlyBuffer();

    private final FileChannel file;
    private long position;

    SparsePart(FileChannel file, long position) {
      this.file = file;
      this.position = position;
    }

    @Override
    public int write(ByteBuffer bytes) throws IOException {
      int count = bytes.remaining();
      if (count <= ZEROS.capacity() && bytes.mismatch(ZEROS.slice(0, count)) < 0) {
        bytes.position(bytes.limit());
      } else {
        count = file.write(bytes, position);
      }
      position += count;
      return count;
    }

    @Override
    public boolean isOpen() {
      return file.isOpen();
    }

    @Override
    public void close() throws IOException {
      file.close();
    }
  }
}
