package io.github.discio.beam;

import com.google.auto.value.AutoValue;
import io.github.discio.beam.internal.archive.VolumeFiles;
import io.github.discio.beam.internal.audit.AuditSteps;
import io.github.discio.beam.internal.read.ReadSteps;
import io.github.discio.beam.internal.shared.ErrorPolicy;
import io.github.discio.beam.internal.shared.Reported;
import java.util.Optional;
import org.apache.beam.sdk.transforms.Flatten;
import org.apache.beam.sdk.transforms.PTransform;
import org.apache.beam.sdk.transforms.display.DisplayData;
import org.apache.beam.sdk.transforms.errorhandling.BadRecord;
import org.apache.beam.sdk.transforms.errorhandling.ErrorHandler;
import org.apache.beam.sdk.values.PBegin;
import org.apache.beam.sdk.values.PCollectionList;
import org.jspecify.annotations.Nullable;

/**
 * The transform of {@link DiscIO#audit}. Immutable: each option returns a changed copy.
 *
 * <p>It reads the images and the volumes afresh. Each entry of an image that is not on a volume, or
 * has other bytes there, is an error. So is a file that cannot be read from its image. The catalogs
 * only say where to look, and with which view, session, charset and the like each disc was read.
 * Paths that were excluded when the volumes were written count as missing, unless the audit's own
 * read excludes them too.
 */
@AutoValue
public abstract class Audit extends PTransform<PBegin, AuditResult> {
  Audit() {}

  abstract Read<PBegin> sources();

  abstract @Nullable VolumeFiles volumes();

  static Audit of(Read<PBegin> sources) {
    if (sources.source() != Read.Source.PATTERNS) {
      throw new IllegalArgumentException("audit() needs DiscIO.read(), but got readFolder()");
    }
    return new AutoValue_Audit(sources, null);
  }

  /** Compares with the volumes that {@link Write#to} has left in this folder. */
  public Audit withVolumes(String folder) {
    if (folder.isEmpty()) {
      throw new IllegalArgumentException("withVolumes() needs a folder, but got ''");
    }
    return new AutoValue_Audit(sources(), VolumeFiles.inFolder(folder));
  }

  /** Gives errors to a handler and carries on. By default errors are treated as the read's are. */
  public Audit withBadRecordErrorHandler(ErrorHandler<BadRecord, ?> handler) {
    return new AutoValue_Audit(sources().withBadRecordErrorHandler(handler), volumes());
  }

  /** Carries on after errors, which then stand only in the result's problems. */
  public Audit withErrorsAsProblems() {
    return new AutoValue_Audit(sources().withErrorsAsProblems(), volumes());
  }

  @Override
  public AuditResult expand(PBegin begin) {
    VolumeFiles folder = volumes();
    if (folder == null) {
      throw new IllegalArgumentException("withVolumes() is required");
    }
    ErrorPolicy errors = sources().errors();
    ReadSteps steps = new ReadSteps(sources().settings().asRecordedIn(folder), errors);
    ReadResult read =
        begin.apply(
            PTransform.compose(
                "ReadSources", (PBegin input) -> new ReadResult(sources().list(input, steps))));
    Reported<DiscBatch> audited =
        new AuditSteps(folder, errors).apply(read.batches(), read.outcomes());
    return new AuditResult(
        new Reported<>(
            audited.output(),
            PCollectionList.of(read.problems())
                .and(audited.problems())
                .apply("AllProblems", Flatten.pCollections())),
        read.outcomes());
  }

  @Override
  protected String getKindString() {
    return AuditSteps.NAME;
  }

  @Override
  public void populateDisplayData(DisplayData.Builder builder) {
    sources().populateDisplayData(builder);
    builder.addIfNotNull(
        DisplayData.item(
            "volumes", Optional.ofNullable(volumes()).map(VolumeFiles::name).orElse(null)));
  }
}
