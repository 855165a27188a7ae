package io.github.discio.beam;

import com.google.auto.value.AutoValue;
import io.github.discio.beam.internal.archive.VolumeFiles;
import io.github.discio.beam.internal.plan.WriteSettings;
import io.github.discio.beam.internal.shared.Batches;
import io.github.discio.beam.internal.shared.ErrorPolicy;
import io.github.discio.beam.internal.write.WriteSteps;
import io.github.discio.internal.bridge.Budget;
import io.github.discio.model.Hash;
import io.github.discio.options.Capacity;
import io.github.discio.options.VolumeOptions;
import java.time.Instant;
import java.util.Objects;
import java.util.Optional;
import org.apache.beam.sdk.transforms.PTransform;
import org.apache.beam.sdk.transforms.SerializableFunction;
import org.apache.beam.sdk.transforms.display.DisplayData;
import org.apache.beam.sdk.transforms.errorhandling.BadRecord;
import org.apache.beam.sdk.transforms.errorhandling.ErrorHandler;
import org.apache.beam.sdk.values.PCollection;
import org.jspecify.annotations.Nullable;

/**
 * The transform of {@link DiscIO#write()}. Immutable: each option returns a changed copy.
 *
 * <p>A volume holds ISO 9660, Joliet, Rock Ridge and UDF over one copy of the data. Beside it lie a
 * manifest and an Avro catalog. It takes its name only when it is whole, and the same records give
 * the same bytes in any order and on any runner. Running a job again writes only the volumes that
 * are missing.
 *
 * <p>A file that is damaged, or whose bytes lack the digest that its record came with, is an error.
 * If errors are handled, its volume is written without it.
 */
@AutoValue
public abstract class Write<T> extends PTransform<PCollection<T>, WriteResult> {
  Write() {}

  abstract boolean batched();

  abstract @Nullable VolumeFiles target();

  abstract @Nullable Capacity capacity();

  abstract VolumeOptions options();

  abstract Hash hash();

  abstract @Nullable SerializableFunction<DiscFile, String> key();

  abstract boolean overwrite();

  abstract boolean append();

  abstract boolean describe();

  abstract boolean dryRun();

  abstract @Nullable PCollection<ImageOutcome> outcomes();

  abstract ErrorPolicy errors();

  abstract Builder<T> toBuilder();

  @AutoValue.Builder
  abstract static class Builder<T> {
    abstract Builder<T> batched(boolean batched);

    abstract Builder<T> target(@Nullable VolumeFiles target);

    abstract Builder<T> capacity(@Nullable Capacity capacity);

    abstract Builder<T> options(VolumeOptions options);

    abstract Builder<T> hash(Hash hash);

    abstract Builder<T> key(@Nullable SerializableFunction<DiscFile, String> key);

    abstract Builder<T> overwrite(boolean overwrite);

    abstract Builder<T> append(boolean append);

    abstract Builder<T> describe(boolean describe);

    abstract Builder<T> dryRun(boolean dryRun);

    abstract Builder<T> outcomes(@Nullable PCollection<ImageOutcome> outcomes);

    abstract Builder<T> errors(ErrorPolicy errors);

    abstract Write<T> build();
  }

  static <T> Write<T> of(boolean batched) {
    return new AutoValue_Write.Builder<T>()
        .batched(batched)
        .options(VolumeOptions.defaults())
        .hash(Hash.SHA256)
        .overwrite(false)
        .append(false)
        .describe(false)
        .dryRun(false)
        .errors(ErrorPolicy.FAIL)
        .build();
  }

  /**
   * Writes {@code volume-0001.iso} and so on into this folder. All workers must share a local one.
   */
  public Write<T> to(String folder) {
    return toBuilder().target(VolumeFiles.inFolder(folder)).build();
  }

  /** Writes one volume with this name. Records that do not fit in one are an error. */
  public Write<T> toFile(String file) {
    return toBuilder().target(VolumeFiles.single(file)).build();
  }

  /**
   * Bounds each volume: by default to {@link Capacity#BD_25}, and for {@link #toFile} not at all.
   */
  public Write<T> withCapacity(Capacity capacity) {
    return toBuilder().capacity(capacity).build();
  }

  /**
   * Sets the label, the views and the like. If no time is set there, {@code SOURCE_DATE_EPOCH} is
   * taken from the environment in which the pipeline is built.
   */
  public Write<T> withOptions(VolumeOptions options) {
    return toBuilder().options(options).build();
  }

  /**
   * Sets the digest of manifests and catalogs, SHA-256 by default. With none there is no manifest.
   */
  public Write<T> withHash(Hash hash) {
    return toBuilder().hash(hash).build();
  }

  /**
   * Gives each key volumes of its own, numbered in the order of the keys: {@code
   * DiscFile::imageName} gives each source disc its own. By default volumes are filled, keeping a
   * source disc, and then a folder, together where it fits.
   */
  public Write<T> withVolumeKey(SerializableFunction<DiscFile, String> key) {
    return toBuilder().key(key).build();
  }

  /**
   * Replaces the volumes of another job that lie in the way. By default they are an error. They
   * stay until all of this job's are whole, so the output needs room for both.
   */
  public Write<T> withOverwrite(boolean overwrite) {
    return toBuilder().overwrite(overwrite).build();
  }

  /**
   * Adds volumes to those in the folder, for the discs that it does not hold. No existing volume is
   * read or changed. A disc is all records of one image; it is known again by its listing and the
   * size and time of its image, or else by the digests of its files. One that has changed is
   * written anew, and supersedes its earlier copy. Records that come from no image count as one
   * disc.
   */
  public Write<T> withAppend(boolean append) {
    return toBuilder().append(append).build();
  }

  /**
   * Puts two text files into the root of each volume: {@code DISCIO-MANIFEST.sha256}, and {@code
   * DISCIO-README.txt}, which describes its discs. For their labels, dates and problems of reading
   * it needs {@link #withOutcomes}.
   */
  public Write<T> withDescribe(boolean describe) {
    return toBuilder().describe(describe).build();
  }

  /**
   * Takes {@link ReadResult#outcomes()} of the read that the records come from, so that the
   * catalogs and descriptions have each disc's label, dates, options and problems.
   */
  public Write<T> withOutcomes(PCollection<ImageOutcome> outcomes) {
    return toBuilder().outcomes(outcomes).build();
  }

  /**
   * Plans and lays out the volumes, but reads no content and neither writes nor deletes a file. The
   * result has the volumes that would be written, with their exact sizes, and the problems that
   * metadata shows.
   */
  public Write<T> withDryRun(boolean dryRun) {
    return toBuilder().dryRun(dryRun).build();
  }

  /** Gives errors to a handler and carries on. By default the first error fails the pipeline. */
  public Write<T> withBadRecordErrorHandler(ErrorHandler<BadRecord, ?> handler) {
    return toBuilder().errors(ErrorPolicy.handledBy(handler)).build();
  }

  /** Carries on after errors, which then stand only in the result's problems. */
  public Write<T> withErrorsAsProblems() {
    return toBuilder().errors(ErrorPolicy.LIST).build();
  }

  @Override
  public WriteResult expand(PCollection<T> input) {
    VolumeFiles target = target();
    if (target == null) {
      throw new IllegalArgumentException("to() or toFile() is required");
    }
    if (target.isSingle() && key() != null) {
      throw new IllegalArgumentException("withVolumeKey() does not go with toFile()");
    }
    if (append() && (overwrite() || target.isSingle())) {
      throw new IllegalArgumentException(
          "withAppend() does not go with " + (overwrite() ? "withOverwrite()" : "toFile()"));
    }
    Capacity capacity =
        Objects.requireNonNullElse(
            capacity(), target.isSingle() ? Capacity.MAXIMUM : Capacity.BD_25);
    WriteSettings settings =
        new WriteSettings(
            target,
            new Budget(capacity, withSourceDateEpoch(options()), describe()),
            hash(),
            append()
                ? WriteSettings.Existing.APPEND
                : overwrite() ? WriteSettings.Existing.OVERWRITE : WriteSettings.Existing.REFUSE,
            dryRun(),
            errors().reporter());
    return new WriteResult(
        new WriteSteps(settings, key(), errors())
            .apply(Batches.of(input, batched(), getKindString()), outcomes()),
        dryRun());
  }

  private static VolumeOptions withSourceDateEpoch(VolumeOptions options) {
    String seconds = System.getenv("SOURCE_DATE_EPOCH");
    if (options.time().isPresent() || seconds == null || seconds.isEmpty()) {
      return options;
    }
    if (!seconds.matches("\\d{1,11}")) {
      throw new IllegalArgumentException(
          "SOURCE_DATE_EPOCH must be a number of seconds, but was '" + seconds + "'");
    }
    return options.withTime(Instant.ofEpochSecond(Long.parseLong(seconds)));
  }

  @Override
  protected String getKindString() {
    return WriteSteps.NAME;
  }

  @Override
  public void populateDisplayData(DisplayData.Builder builder) {
    builder
        .addIfNotNull(
            DisplayData.item(
                "to", Optional.ofNullable(target()).map(VolumeFiles::name).orElse(null)))
        .addIfNotNull(
            DisplayData.item(
                "capacity", Optional.ofNullable(capacity()).map(Capacity::bytes).orElse(null)))
        .add(DisplayData.item("options", options().toString()))
        .add(DisplayData.item("hash", hash().id()))
        .addIfNotDefault(DisplayData.item("byKey", key() != null), false)
        .addIfNotDefault(DisplayData.item("append", append()), false)
        .addIfNotDefault(DisplayData.item("describe", describe()), false)
        .addIfNotDefault(DisplayData.item("dryRun", dryRun()), false)
        .addIfNotDefault(DisplayData.item("overwrite", overwrite()), false);
  }
}
