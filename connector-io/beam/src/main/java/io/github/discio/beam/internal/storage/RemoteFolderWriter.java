package io.github.discio.beam.internal.storage;

import io.github.discio.internal.bridge.WriteProblem;
import io.github.discio.internal.content.ContentCopier;
import io.github.discio.internal.content.ContentReader;
import io.github.discio.internal.content.ExpectedDigest;
import io.github.discio.internal.folder.EntryWriter;
import io.github.discio.internal.problem.Problems;
import io.github.discio.internal.storage.Expansions;
import io.github.discio.model.Content;
import io.github.discio.model.DiscEntry;
import io.github.discio.model.EntryType;
import io.github.discio.model.Hash;
import io.github.discio.model.Problem;
import io.github.discio.model.StoredFile;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.WritableByteChannel;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.apache.beam.sdk.options.PipelineOptions;

/** Writes entries below a remote folder, which keeps only the bytes of files. */
final class RemoteFolderWriter implements EntryWriter {
  /** Beam cannot create a file only if it is absent, so a JVM's threads take turns at a name. */
  private static final Object[] LOCKS = Stream.generate(Object::new).limit(1024).toArray();

  private final BeamStore store;
  private final String folder;
  private final boolean overwrite;
  private final PipelineOptions options;
  private final PipelineContext context;
  private final ContentReader reader;

  RemoteFolderWriter(BeamStore store, String folder, boolean overwrite, PipelineOptions options) {
    this.store = store;
    this.options = options;
    this.context = PipelineContext.of(options);
    this.reader = new ContentReader(context.storage());
    this.folder = Locations.folder(folder);
    this.overwrite = overwrite;
  }

  /** Writes an entry that has content, and warns of a link or special file. */
  @Override
  public void write(DiscEntry entry, ExpectedDigest expected, Warnings warnings)
      throws IOException {
    Problem failure = entry.failure().orElse(null);
    if (failure != null && entry.type() != EntryType.DIRECTORY) {
      throw Problems.exception(failure);
    }
    if (entry.type() == EntryType.SYMLINK) {
      warnings.loss(
          WriteProblem.NOT_RECORDED,
          "the store holds no links, so this one to '"
              + entry.target().orElse("")
              + "' is left out");
    } else if (entry.type() == EntryType.OTHER) {
      warnings.loss(WriteProblem.NOT_RECORDED, "devices, pipes and sockets are not made");
    } else if (entry.type().hasContent()) {
      String place = place(entry);
      synchronized (LOCKS[Math.floorMod(place.hashCode(), LOCKS.length)]) {
        if (isWanted(entry, expected, place)) {
          upload(entry, expected, place);
        }
      }
    }
  }

  /** Makes a directory, or warns that the store cannot. Only those with no file below need this. */
  @Override
  public void finishDirectory(DiscEntry entry, Warnings warnings) throws IOException {
    if (store.hasEmptyFolders()) {
      // Beam makes folders only on the way to a file.
      String passing = place(entry) + "/" + temporaryName();
      store.create(passing).close();
      store.delete(passing);
    } else {
      warnings.loss(WriteProblem.NOT_RECORDED, "the store holds no empty folders");
    }
  }

  private String place(DiscEntry entry) throws IOException {
    String path = "/" + entry.path() + "/";
    if (Stream.of("//", "/./", "/../").anyMatch(path::contains)) {
      throw new IOException("'" + entry.path() + "' is no path below " + folder);
    }
    return folder + entry.path();
  }

  /** False if the same bytes are there already. */
  private boolean isWanted(DiscEntry entry, ExpectedDigest expected, String place)
      throws IOException {
    StoredFile there = store.stat(place).orElse(null);
    if (there == null) {
      return true;
    }
    if (there.size() == entry.size() && holds(there, entry, expected)) {
      return false;
    }
    if (!overwrite) {
      throw WriteProblem.OUTPUT_EXISTS.exception(
          "something else stands at " + place + ", and is replaced only on request");
    }
    if (entry.content().files().stream()
        .anyMatch(source -> Expansions.original(source).location().equals(place))) {
      throw WriteProblem.OUTPUT_IS_INPUT.exception(place + " is the image itself");
    }
    return true;
  }

  private boolean holds(StoredFile there, DiscEntry entry, ExpectedDigest expected)
      throws IOException {
    DiscEntry stored =
        DiscEntry.builder(entry.path(), EntryType.FILE).content(Content.of(there)).build();
    String wanted = digest(reader, entry, expected);
    reader.verifyUnchanged(entry);
    try (ContentReader other = new ContentReader(store)) {
      return digest(other, stored, ExpectedDigest.NONE).equals(wanted);
    }
  }

  private String digest(ContentReader from, DiscEntry entry, ExpectedDigest expected)
      throws IOException {
    return new ContentCopier(from, Hash.SHA256, ContentCopier.Sink.DISCARD, context::addCopied)
        .copy(entry, expected);
  }

  private void upload(DiscEntry entry, ExpectedDigest expected, String place) throws IOException {
    String temporary = folder + temporaryName();
    try {
      store.checkSize(entry.size(), options);
      // Checks the source even if the copy fails, or the next entry would get the blame.
      Closeable verification = () -> reader.verifyUnchanged(entry);
      try (verification;
          WritableByteChannel out = store.create(temporary)) {
        ContentCopier copier =
            new ContentCopier(reader, Hash.NONE, ContentCopier.Sink.of(out), context::addCopied);
        copier.copy(entry, expected);
        copier.flush();
      }
      store.commit(temporary, place);
    } catch (IOException e) {
      store.discard(temporary, e);
      throw e;
    }
  }

  private static String temporaryName() {
    return Store.TEMPORARY + UUID.randomUUID() + ".part";
  }

  @Override
  public List<Problem> takeReadWarnings(String image) {
    return reader.takeWarnings(image);
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }
}
