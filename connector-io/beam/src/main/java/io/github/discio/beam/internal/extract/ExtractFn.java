package io.github.discio.beam.internal.extract;

import io.github.discio.beam.DiscBatch;
import io.github.discio.beam.DiscFile;
import io.github.discio.beam.internal.element.BatchBuilder;
import io.github.discio.beam.internal.element.Records;
import io.github.discio.beam.internal.shared.Batches;
import io.github.discio.beam.internal.shared.Counters;
import io.github.discio.beam.internal.shared.Reporter;
import io.github.discio.beam.internal.storage.Lineages;
import io.github.discio.beam.internal.storage.Locations;
import io.github.discio.beam.internal.storage.Store;
import io.github.discio.internal.bridge.PieceCutter;
import io.github.discio.internal.bridge.WriteProblem;
import io.github.discio.internal.content.ExpectedDigest;
import io.github.discio.internal.folder.EntryWriter;
import io.github.discio.internal.problem.ProblemKind;
import io.github.discio.internal.problem.Problems;
import io.github.discio.internal.tree.Names;
import io.github.discio.model.DiscEntry;
import io.github.discio.model.EntryType;
import io.github.discio.model.Problem;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.apache.beam.sdk.metrics.Counter;
import org.apache.beam.sdk.options.PipelineOptions;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.transforms.DoFn.MultiOutputReceiver;
import org.apache.beam.sdk.values.KV;
import org.apache.beam.sdk.values.TupleTag;

/**
 * Writes a batch as plain files, and passes its directories on to be finished. For a remote store
 * it also passes on one file of each folder, to show that the folder is not empty. So it does with
 * one file of each image whose attributes are dropped.
 */
final class ExtractFn extends DoFn<DiscBatch, DiscBatch> {
  static final TupleTag<DiscBatch> WRITTEN = new TupleTag<>("written");

  /** Directories by their top-level folder. */
  static final TupleTag<KV<String, DiscBatch>> DIRECTORIES = new TupleTag<>("directories");

  private static final Counter FILES = Counters.named("filesExtracted");
  private static final Counter BYTES = Counters.named("bytesExtracted");

  private interface Action {
    void apply(
        EntryWriter writer, DiscEntry entry, ExpectedDigest expected, EntryWriter.Warnings warnings)
        throws IOException;
  }

  private final String folder;
  private final boolean keepsMetadata;
  private final boolean overwrite;
  private final Reporter reporter;

  ExtractFn(String folder, boolean overwrite, Reporter reporter) {
    this.folder = folder;
    this.keepsMetadata = Store.of(folder).keepsMetadata();
    this.overwrite = overwrite;
    this.reporter = reporter;
  }

  @ProcessElement
  public void process(@Element DiscBatch batch, PipelineOptions options, MultiOutputReceiver out) {
    Lineages.sink(Locations.folder(folder));
    BatchBuilder written = new BatchBuilder();
    Batches.ByKey<String> directories =
        new Batches.ByKey<>((top, sorted) -> out.get(DIRECTORIES).output(KV.of(top, sorted)));
    Set<String> filled = new HashSet<>();
    DroppedAttributes dropped = new DroppedAttributes();
    forEach(
        batch,
        EntryWriter::write,
        options,
        out,
        file -> {
          boolean directory = file.type() == EntryType.DIRECTORY;
          boolean content = file.type().hasContent();
          boolean made = content || (keepsMetadata && file.type() == EntryType.SYMLINK);
          if (directory
              || (made && dropped.add(file))
              || (!keepsMetadata && content && filled.add(Names.parent(file.destination())))) {
            directories.add(PieceCutter.topOf(file.destination(), file.type()), file);
          }
          if (content) {
            FILES.inc();
            BYTES.inc(file.size());
          }
          if (made) {
            written.add(file);
          }
        });
    directories.flush();
    out.get(WRITTEN).output(written.build());
  }

  private void forEach(
      Iterable<DiscFile> files,
      Action action,
      PipelineOptions options,
      MultiOutputReceiver out,
      Consumer<DiscFile> done) {
    try (EntryWriter writer = Store.of(folder).folderWriter(folder, overwrite, options)) {
      for (DiscFile file : files) {
        try {
          action.apply(
              writer,
              Records.atDestination(file),
              Records.expectedDigest(file),
              new FileWarnings(file, reporter.to(out)));
          done.accept(file);
        } catch (IOException e) {
          reporter.report(Records.error(file, e), out);
        }
        // The writer knows an entry only by its destination.
        writer
            .takeReadWarnings(file.image())
            .forEach(warning -> reporter.report(warning.withPath(file.path()), out));
      }
    } catch (IOException e) {
      reporter.report(Problems.of(folder, e), out);
    }
  }

  private record FileWarnings(DiscFile file, Consumer<Problem> problems)
      implements EntryWriter.Warnings {
    @Override
    public void warn(ProblemKind kind, String message) {
      problems.accept(kind.warning(file.image(), message).withPath(file.path()));
    }

    @Override
    public void loss(ProblemKind kind, String message) {
      problems.accept(kind.warning(file.image(), message).withPath(file.path()).asLoss());
    }
  }

  /** Finishes directories, deepest first, and warns of metadata that the store does not keep. */
  static final class FinishFn extends DoFn<KV<String, Iterable<DiscBatch>>, DiscBatch> {
    private final ExtractFn extract;

    FinishFn(String folder, Reporter reporter) {
      extract = new ExtractFn(folder, false, reporter);
    }

    @ProcessElement
    public void process(
        @Element KV<String, Iterable<DiscBatch>> group,
        PipelineOptions options,
        MultiOutputReceiver out) {
      List<DiscFile> directories = new ArrayList<>();
      Set<String> filled = new HashSet<>();
      Set<String> images = new TreeSet<>();
      DroppedAttributes dropped = new DroppedAttributes();
      for (DiscFile file : Batches.flatten(group.getValue())) {
        dropped.add(file);
        if (file.type() == EntryType.DIRECTORY) {
          directories.add(file);
        }
        if (!extract.keepsMetadata) {
          images.add(file.image());
          Names.addParents(file.destination(), filled);
        }
      }
      extract.reporter.report(dropped.losses(), out);
      for (String image : images) {
        extract.reporter.report(
            WriteProblem.NOT_RECORDED.warning(
                image, "times and modes are not kept in " + extract.folder),
            out);
      }
      directories.sort(Comparator.comparing(DiscFile::destination).reversed());
      Batches.ByKey<String> finished =
          new Batches.ByKey<>((top, batch) -> out.get(WRITTEN).output(batch));
      extract.forEach(
          directories,
          (writer, entry, unused, warnings) -> {
            if (!filled.contains(entry.path())) {
              writer.finishDirectory(entry, warnings);
            }
          },
          options,
          out,
          file -> finished.add(group.getKey(), file));
      finished.flush();
    }
  }
}
