package io.github.discio.beam.internal.read;

import static java.util.Objects.requireNonNull;

import io.github.discio.beam.internal.archive.VolumeFiles;
import io.github.discio.beam.internal.element.Coders;
import io.github.discio.beam.internal.shared.Counters;
import io.github.discio.beam.internal.shared.Inputs;
import io.github.discio.beam.internal.shared.Reporter;
import io.github.discio.beam.internal.shared.Shuffles;
import io.github.discio.beam.internal.storage.AnyStorage;
import io.github.discio.beam.internal.storage.Locations;
import io.github.discio.internal.disc.FoundImage;
import io.github.discio.internal.disc.ImageFinder;
import io.github.discio.internal.disc.ImageNames;
import io.github.discio.internal.verify.ImageSums;
import io.github.discio.model.StoredFile;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.apache.beam.sdk.coders.Coder;
import org.apache.beam.sdk.coders.KvCoder;
import org.apache.beam.sdk.coders.StringUtf8Coder;
import org.apache.beam.sdk.io.FileIO;
import org.apache.beam.sdk.metrics.Counter;
import org.apache.beam.sdk.transforms.Create;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.transforms.DoFn.MultiOutputReceiver;
import org.apache.beam.sdk.transforms.PTransform;
import org.apache.beam.sdk.transforms.ParDo;
import org.apache.beam.sdk.transforms.windowing.GlobalWindows;
import org.apache.beam.sdk.transforms.windowing.TimestampCombiner;
import org.apache.beam.sdk.transforms.windowing.Window;
import org.apache.beam.sdk.values.KV;
import org.apache.beam.sdk.values.PBegin;
import org.apache.beam.sdk.values.PCollection;
import org.apache.beam.sdk.values.PCollectionTuple;
import org.apache.beam.sdk.values.TupleTag;
import org.apache.beam.sdk.values.WindowingStrategy;
import org.jspecify.annotations.Nullable;

/** The steps from patterns or matched files to images that each have a name of their own. */
public final class FindImages {
  static final Coder<FoundImage> FOUND =
      Coders.of(
          FoundImage.class,
          (image, out) -> {
            out.text(image.given());
            out.file(image.file());
            out.number(image.named() ? 1 : 0);
            out.file(image.primary());
            out.list(image.members(), out::file);
            out.list(image.namesakes(), out::file);
            out.number(image.foldersAbove());
          },
          in ->
              new FoundImage(
                  in.text(),
                  in.file(),
                  in.number() == 1,
                  in.file(),
                  in.list(in::file),
                  in.list(in::file),
                  in.count()));

  /** Files under the identity of their image. */
  static final TupleTag<KV<String, FoundImage>> IMAGES = new TupleTag<>("images");

  private static final Counter PASSED_OVER = Counters.named("filesPassedOver");

  private FindImages() {}

  public static PCollectionTuple matching(
      PBegin begin,
      List<String> patterns,
      Set<SourceSettings.Flag> flags,
      @Nullable VolumeFiles archive,
      Reporter reporter) {
    return begin
        .apply("Patterns", Create.of(patterns).withCoder(StringUtf8Coder.of()))
        .apply("Match", Reporter.parDo(new MatchFn(flags, archive, reporter), IMAGES));
  }

  static PCollectionTuple among(PCollection<FileIO.ReadableFile> files) {
    return Inputs.whole(files, "DiscIO.readFiles()")
        .apply("Describe", Reporter.parDo(new DescribeFn(), IMAGES));
  }

  /**
   * Keys each distinct image by the folder that its files go into, and spreads the images over
   * workers.
   */
  public static PCollection<KV<String, FoundImage>> named(
      PCollectionTuple found, boolean keepFolders) {
    return found
        .get(IMAGES)
        .setCoder(KvCoder.of(StringUtf8Coder.of(), FOUND))
        .apply(
            PTransform.compose(
                "NameImages",
                (PCollection<KV<String, FoundImage>> images) -> name(images, keepFolders)));
  }

  private static PCollection<KV<String, FoundImage>> name(
      PCollection<KV<String, FoundImage>> found, boolean keepFolders) {
    Coder<KV<String, FoundImage>> coder = found.getCoder();
    // By default a group is stamped with the end of its window, and a timestamp can only move on.
    PCollection<KV<String, FoundImage>> files =
        found.apply(
            "KeepTimestamps",
            Window.<KV<String, FoundImage>>into(new GlobalWindows())
                .withTimestampCombiner(TimestampCombiner.EARLIEST));
    PCollection<KV<String, FoundImage>> byFileName =
        Shuffles.groupByKey("GroupByImage", files)
            .apply("ChooseFile", ParDo.of(new ChooseFn(keepFolders)))
            .setCoder(coder);
    return Shuffles.spread(
        "SpreadImages",
        Shuffles.groupByKey("GroupByFileName", byFileName)
            .apply("Name", ParDo.of(new NameFn()))
            .setCoder(coder)
            // The user's own groupings must not inherit that choice. Reshuffle does the same.
            .setWindowingStrategyInternal(WindowingStrategy.globalDefault()));
  }

  /** An image is also keyed by each of its other files, so that they are not read as images too. */
  private static void emit(FoundImage image, DoFn.MultiOutputReceiver out) {
    out.get(IMAGES).output(KV.of(image.identity(), image));
    image.claims().forEach(claim -> out.get(IMAGES).output(KV.of(claim, image)));
  }

  private static final class MatchFn extends DoFn<String, KV<String, FoundImage>> {
    private final Set<SourceSettings.Flag> flags;
    private final @Nullable VolumeFiles archive;
    private transient @Nullable ImageSums sums;
    private final Reporter reporter;

    MatchFn(Set<SourceSettings.Flag> flags, @Nullable VolumeFiles archive, Reporter reporter) {
      this.archive = archive;
      this.flags = flags;
      this.reporter = reporter;
    }

    @ProcessElement
    public void process(@Element String pattern, MultiOutputReceiver out) {
      ImageFinder.Selection found =
          AnyStorage.findImages(pattern, problem -> reporter.report(problem, out));
      PASSED_OVER.inc(found.passedOver().size());
      if (flags.contains(SourceSettings.Flag.PASSED_OVER_LISTED)) {
        reporter.report(found.eachPassedOver(pattern), out);
      }
      if (!flags.contains(SourceSettings.Flag.CHECK_SUMS)) {
        sums = sums == null ? new ImageSums(AnyStorage.INSTANCE) : sums;
        sums.unchecked(pattern, found).ifPresent(warning -> reporter.report(warning, out));
      }
      // An archive may lie inside the folder of its sources.
      String own = archive == null ? null : Locations.folder(Locations.identity(archive.folder()));
      List<FoundImage> sources =
          found.images().stream()
              .filter(image -> own == null || image.named() || !isVolumeIn(own, image))
              .toList();
      (sources.isEmpty() ? found.images() : sources).forEach(image -> emit(image, out));
    }

    private static boolean isVolumeIn(String folder, FoundImage image) {
      String name = ImageNames.fileName(image.given());
      return VolumeFiles.isVolumeName(name) && image.place().equals(folder + name);
    }
  }

  private static final class DescribeFn extends DoFn<FileIO.ReadableFile, KV<String, FoundImage>> {
    private transient @Nullable ImageFinder finder;

    @StartBundle
    public void start() {
      finder = new ImageFinder(AnyStorage.INSTANCE);
    }

    @ProcessElement
    public void process(@Element FileIO.ReadableFile file, MultiOutputReceiver out)
        throws IOException {
      // Beam's default coder for matches drops their time, so the storage is asked again.
      String location = AnyStorage.describe(file.getMetadata()).location();
      StoredFile stored =
          AnyStorage.INSTANCE
              .stat(location)
              .orElse(StoredFile.of(location, file.getMetadata().sizeBytes(), 0));
      requireNonNull(finder)
          .judge(new FoundImage(location, stored, true))
          .ifPresent(image -> emit(image, out));
    }
  }

  /**
   * Keeps one of the files that stand for the same image, and keys it by the name that it asks for.
   */
  private static final class ChooseFn
      extends DoFn<KV<String, Iterable<FoundImage>>, KV<String, FoundImage>> {
    private final boolean keepFolders;

    ChooseFn(boolean keepFolders) {
      this.keepFolders = keepFolders;
    }

    @ProcessElement
    public void process(
        @Element KV<String, Iterable<FoundImage>> files,
        OutputReceiver<KV<String, FoundImage>> out) {
      for (FoundImage image : ImageFinder.distinct(files.getValue())) {
        if (image.identity().equals(files.getKey())) {
          String location = image.file().location();
          out.output(
              KV.of(
                  keepFolders
                      ? ImageNames.suffix(image.spelling(), 1 + image.foldersAbove())
                      : ImageNames.fileName(location),
                  image));
        }
      }
    }
  }

  private static final class NameFn
      extends DoFn<KV<String, Iterable<FoundImage>>, KV<String, FoundImage>> {
    @ProcessElement
    public void process(
        @Element KV<String, Iterable<FoundImage>> namesakes,
        OutputReceiver<KV<String, FoundImage>> out) {
      Map<String, FoundImage> distinct = new TreeMap<>();
      for (FoundImage image : namesakes.getValue()) {
        distinct.merge(image.place(), image, FoundImage::preferred);
      }
      String wanted = namesakes.getKey();
      int depth = 1 + (int) wanted.chars().filter(c -> c == '/').count();
      Iterator<String> names =
          (distinct.size() == 1
                  ? List.of(wanted)
                  : ImageNames.tellApart(List.copyOf(distinct.keySet()), depth))
              .iterator();
      distinct.values().forEach(image -> out.output(KV.of(names.next(), image)));
    }
  }
}
