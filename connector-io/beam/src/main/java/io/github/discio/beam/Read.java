package io.github.discio.beam;

import static java.util.Objects.requireNonNullElse;

import com.google.auto.value.AutoValue;
import io.github.discio.beam.internal.archive.VolumeFiles;
import io.github.discio.beam.internal.read.ReadSteps;
import io.github.discio.beam.internal.read.SourceSettings;
import io.github.discio.beam.internal.shared.ErrorPolicy;
import io.github.discio.beam.internal.shared.Inputs;
import io.github.discio.beam.internal.storage.Locations;
import io.github.discio.internal.disc.OptionsByImage;
import io.github.discio.internal.split.SplitPlanner;
import io.github.discio.model.View;
import io.github.discio.options.ReadOptions;
import java.nio.charset.Charset;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.beam.sdk.io.FileIO;
import org.apache.beam.sdk.transforms.PTransform;
import org.apache.beam.sdk.transforms.display.DisplayData;
import org.apache.beam.sdk.transforms.errorhandling.BadRecord;
import org.apache.beam.sdk.transforms.errorhandling.ErrorHandler;
import org.apache.beam.sdk.values.PBegin;
import org.apache.beam.sdk.values.PCollection;
import org.apache.beam.sdk.values.PInput;
import org.jspecify.annotations.Nullable;

/**
 * The transform of {@link DiscIO#read()}, {@link DiscIO#readFiles()} and {@link
 * DiscIO#readFolder()}. Immutable: each option returns a changed copy.
 */
@AutoValue
public abstract class Read<InputT extends PInput>
    extends PTransform<InputT, PCollection<DiscFile>> {
  enum Source {
    PATTERNS,
    MATCHED_FILES,
    FOLDERS
  }

  Read() {}

  abstract Source source();

  @SuppressWarnings("AutoValueImmutableFields") // Always from List.of; Guava is no dependency.
  abstract List<String> patterns();

  /** From {@link #withOptions}. */
  abstract ReadOptions given();

  /** From the setters of single options. */
  abstract ReadOptions chosen();

  // Null unless set singly. In chosen(), false could not be told from unset.
  abstract @Nullable Boolean whole();

  abstract @Nullable Boolean strict();

  abstract @Nullable Boolean salvage();

  abstract long splitBytes();

  @SuppressWarnings("AutoValueImmutableFields") // Never changed; Guava is no dependency.
  abstract List<OptionsByImage.Own> own();

  @SuppressWarnings("AutoValueImmutableFields") // The same.
  abstract Set<SourceSettings.Flag> flags();

  abstract @Nullable VolumeFiles archive();

  abstract ErrorPolicy errors();

  abstract Builder<InputT> toBuilder();

  @AutoValue.Builder
  abstract static class Builder<InputT extends PInput> {
    abstract Builder<InputT> source(Source source);

    abstract Builder<InputT> patterns(List<String> patterns);

    abstract Builder<InputT> given(ReadOptions options);

    abstract Builder<InputT> chosen(ReadOptions options);

    abstract Builder<InputT> whole(@Nullable Boolean whole);

    abstract Builder<InputT> strict(@Nullable Boolean strict);

    abstract Builder<InputT> salvage(@Nullable Boolean salvage);

    abstract Builder<InputT> splitBytes(long splitBytes);

    abstract Builder<InputT> own(List<OptionsByImage.Own> own);

    abstract Builder<InputT> flags(Set<SourceSettings.Flag> flags);

    abstract Builder<InputT> archive(@Nullable VolumeFiles archive);

    abstract Builder<InputT> errors(ErrorPolicy errors);

    abstract Read<InputT> build();
  }

  static <InputT extends PInput> Read<InputT> of(Source source) {
    return new AutoValue_Read.Builder<InputT>()
        .source(source)
        .patterns(List.of())
        .given(ReadOptions.defaults())
        .chosen(ReadOptions.defaults())
        .splitBytes(SplitPlanner.DEFAULT_BYTES)
        .own(List.of())
        .flags(Set.of())
        .errors(ErrorPolicy.FAIL)
        .build();
  }

  /**
   * Reads these paths, folders, globs or URIs. One that yields no image is an error. In a folder or
   * glob, files that are no images and are not named like any are passed over, with a warning and
   * the counter {@code filesPassedOver}.
   */
  public Read<InputT> from(String... patterns) {
    if (source() == Source.MATCHED_FILES) {
      throw new IllegalArgumentException(
          "from() does not go with readFiles(), which reads its input");
    }
    return toBuilder().patterns(Inputs.patterns(patterns)).build();
  }

  /** Reads this view. By default it is, for each image, the one that leaves out least. */
  public Read<InputT> withView(View view) {
    return choose(chosen().withView(view));
  }

  /** Reads this session, counted from 1. By default it is the last. */
  public Read<InputT> withSession(int session) {
    return choose(chosen().withSession(session));
  }

  /**
   * Reads names whose character set the disc does not declare in this one. By default they are
   * UTF-8, or else ISO 8859-1 with a warning.
   */
  public Read<InputT> withCharset(Charset charset) {
    return choose(chosen().withCharset(charset));
  }

  /**
   * Keeps only the entries that match one of these globs, as {@link ReadOptions#withPaths(List)}
   * describes them. The content of other files is never touched.
   */
  public Read<InputT> withPaths(String... globs) {
    return choose(chosen().withPaths(globs));
  }

  /** Drops the entries that match one of these globs, and all below them. */
  public Read<InputT> withoutPaths(String... globs) {
    return choose(chosen().withoutPaths(globs));
  }

  /** Also reads what would otherwise be a loss, as {@link ReadOptions#withWhole} describes. */
  public Read<InputT> withWhole(boolean whole) {
    return toBuilder().whole(whole).build();
  }

  /**
   * Makes each loss an error, as {@link ReadOptions#withStrict} describes. Like any other, it fails
   * the pipeline unless errors are handled; if they are, every file is still emitted.
   */
  public Read<InputT> withStrict(boolean strict) {
    return toBuilder().strict(strict).build();
  }

  /** Also reads what is left of damaged files, as {@link ReadOptions#withSalvage} describes. */
  public Read<InputT> withSalvage(boolean salvage) {
    return toBuilder().salvage(salvage).build();
  }

  /**
   * Sets all the options of reading at once, the rarer ones too. Those that this transform is given
   * singly, before or after, take precedence. A {@linkplain ReadOptions#withRescueMap map} is
   * applied to every image, so read only one with it.
   */
  public Read<InputT> withOptions(ReadOptions options) {
    return toBuilder().given(options).build();
  }

  /**
   * Gives some images options of their own. A view, session, charset or map that is set there
   * replaces the common one; patterns and switches are added to the common ones. It may be
   * repeated.
   *
   * @param images the end of an image's path, such as {@code 1998/a.iso}, or a glob for that. If it
   *     matches no image, that is a warning.
   */
  public Read<InputT> withOptionsFor(String images, ReadOptions options) {
    if (images.isEmpty()) {
      throw new IllegalArgumentException("withOptionsFor() needs a name or glob, but got ''");
    }
    ReadOptions absolute =
        options.rescueMap().map(Locations::absolute).map(options::withRescueMap).orElse(options);
    return toBuilder()
        .own(
            Stream.concat(own().stream(), Stream.of(new OptionsByImage.Own(images, absolute)))
                .toList())
        .build();
  }

  /**
   * Makes {@link DiscFile#imageName()} the image's path below the folder that {@link #from} names,
   * or below the last folder of a glob that has no wildcard. By default it is the file's name, with
   * only the folders that tell it from the other images of the run.
   */
  public Read<InputT> withKeepFolders(boolean keepFolders) {
    return with(SourceSettings.Flag.KEEP_FOLDERS, keepFolders);
  }

  /**
   * Compares each image with the checksum files that lie beside it, such as {@code MD5SUMS}. That
   * reads it once more. A difference is an error, and the image's records are still emitted. By
   * default, a warning says that there are such files.
   */
  public Read<InputT> withCheckSums(boolean checkSums) {
    return with(SourceSettings.Flag.CHECK_SUMS, checkSums);
  }

  /**
   * Gives the files of DiscIO's own volumes the {@link DiscFile#digest()} that their manifest has.
   * {@link DiscIO#write()}, {@link DiscIO#extract()} and {@link DiscIO#digest()} then check the
   * bytes against it, while {@link DiscIO#catalog()} takes it on trust.
   */
  public Read<InputT> withManifestDigests(boolean manifestDigests) {
    return with(SourceSettings.Flag.MANIFEST_DIGESTS, manifestDigests);
  }

  /** Warns of each file that is passed over as no image. By default they are only counted. */
  public Read<InputT> withPassedOverListed(boolean listed) {
    return with(SourceSettings.Flag.PASSED_OVER_LISTED, listed);
  }

  /**
   * Does not open the images that a folder of volumes holds without an error, if they lie where
   * they did, have the same size and time, and are to be read with the same options. Their outcomes
   * have {@link ImageOutcome#heldIn()}. This only saves time for {@link Write#withAppend}, which
   * recognises the other discs that the folder holds.
   */
  public Read<InputT> withoutImagesHeldIn(String folder) {
    return toBuilder().archive(VolumeFiles.inFolder(folder)).build();
  }

  private Read<InputT> with(SourceSettings.Flag flag, boolean on) {
    Set<SourceSettings.Flag> flags = new HashSet<>(flags());
    flags.remove(flag);
    if (on) {
      flags.add(flag);
    }
    return toBuilder().flags(Set.copyOf(flags)).build();
  }

  SourceSettings settings() {
    return new SourceSettings(
        new OptionsByImage(options(), own()), splitBytes(), flags(), archive());
  }

  private Read<InputT> choose(ReadOptions chosen) {
    return toBuilder().chosen(chosen).build();
  }

  ReadOptions options() {
    ReadOptions chosen = chosen();
    ReadOptions all = chosen.view().map(given()::withView).orElse(given());
    all = chosen.charset().map(all::withCharset).orElse(all);
    all = all.withWhole(requireNonNullElse(whole(), all.whole()));
    all = all.withStrict(requireNonNullElse(strict(), all.strict()));
    all = all.withSalvage(requireNonNullElse(salvage(), all.salvage()));
    all = all.rescueMap().map(Locations::absolute).map(all::withRescueMap).orElse(all);
    all = chosen.session().isPresent() ? all.withSession(chosen.session().getAsInt()) : all;
    all = chosen.includedPaths().isEmpty() ? all : all.withPaths(chosen.includedPaths());
    return chosen.excludedPaths().isEmpty() ? all : all.withoutPaths(chosen.excludedPaths());
  }

  /**
   * Bounds the content of a split, 64 MiB by default. Smaller splits spread better on runners that
   * do not split dynamically, and cost more requests.
   */
  public Read<InputT> withSplitSize(long bytes) {
    if (bytes < 1) {
      throw new IllegalArgumentException("withSplitSize() needs 1 or more, but got " + bytes);
    }
    return toBuilder().splitBytes(bytes).build();
  }

  /** Gives errors to a handler and carries on. By default the first error fails the pipeline. */
  public Read<InputT> withBadRecordErrorHandler(ErrorHandler<BadRecord, ?> handler) {
    return toBuilder().errors(ErrorPolicy.handledBy(handler)).build();
  }

  /** Carries on after errors, which then stand only in the problems of {@link #withResult()}. */
  public Read<InputT> withErrorsAsProblems() {
    return toBuilder().errors(ErrorPolicy.LIST).build();
  }

  /** This transform, yielding batches, outcomes and problems beside the records. */
  public PTransform<InputT, ReadResult> withResult() {
    return new WithResult<>(this);
  }

  @Override
  public PCollection<DiscFile> expand(InputT input) {
    errors().requireOutlet("add withResult() and consume its problems()");
    return result(input).files();
  }

  private ReadResult result(InputT input) {
    return new ReadResult(list(input, new ReadSteps(settings(), errors())));
  }

  @SuppressWarnings("unchecked") // DiscIO's factories pair each input type with its source.
  ReadSteps.Listing list(InputT input, ReadSteps steps) {
    if (source() != Source.MATCHED_FILES && patterns().isEmpty()) {
      throw new IllegalArgumentException("from() is required");
    }
    return switch (source()) {
      case PATTERNS -> steps.images((PBegin) input, patterns());
      case MATCHED_FILES -> steps.images((PCollection<FileIO.ReadableFile>) input);
      case FOLDERS -> steps.folders((PBegin) input, patterns());
    };
  }

  @Override
  protected String getKindString() {
    return ReadSteps.NAME;
  }

  @Override
  public void populateDisplayData(DisplayData.Builder builder) {
    builder
        .addIfNotDefault(DisplayData.item("from", String.join(", ", patterns())), "")
        .addIfNotNull(DisplayData.item("view", options().view().map(View::id).orElse(null)))
        .addIfNotDefault(DisplayData.item("session", options().session().orElse(0)), 0)
        .addIfNotNull(
            DisplayData.item("charset", options().charset().map(Charset::name).orElse(null)))
        .addIfNotDefault(
            DisplayData.item("paths", String.join(", ", options().includedPaths())), "")
        .addIfNotDefault(
            DisplayData.item("withoutPaths", String.join(", ", options().excludedPaths())), "")
        .addIfNotDefault(DisplayData.item("whole", options().whole()), false)
        .addIfNotDefault(DisplayData.item("strict", options().strict()), false)
        .addIfNotDefault(DisplayData.item("salvage", options().salvage()), false)
        .addIfNotNull(DisplayData.item("rescueMap", options().rescueMap().orElse(null)))
        .addIfNotDefault(DisplayData.item("imagesWithOwnOptions", own().size()), 0)
        .addIfNotDefault(
            DisplayData.item("keepFolders", flags().contains(SourceSettings.Flag.KEEP_FOLDERS)),
            false)
        .addIfNotDefault(
            DisplayData.item("checkSums", flags().contains(SourceSettings.Flag.CHECK_SUMS)), false)
        .addIfNotNull(
            DisplayData.item(
                "withoutImagesHeldIn",
                Optional.ofNullable(archive()).map(VolumeFiles::name).orElse(null)))
        .add(DisplayData.item("splitSize", splitBytes()));
  }

  private static final class WithResult<InputT extends PInput>
      extends PTransform<InputT, ReadResult> {
    private final Read<InputT> read;

    WithResult(Read<InputT> read) {
      super(ReadSteps.NAME);
      this.read = read;
    }

    @Override
    public ReadResult expand(InputT input) {
      return read.result(input);
    }

    @Override
    public void populateDisplayData(DisplayData.Builder builder) {
      read.populateDisplayData(builder);
    }
  }
}
