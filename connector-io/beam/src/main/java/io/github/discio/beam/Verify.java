package io.github.discio.beam;

import com.google.auto.value.AutoValue;
import io.github.discio.beam.internal.audit.VerifySteps;
import io.github.discio.beam.internal.shared.ErrorPolicy;
import io.github.discio.beam.internal.shared.Inputs;
import io.github.discio.beam.internal.storage.Locations;
import io.github.discio.options.ReadOptions;
import java.util.List;
import org.apache.beam.sdk.transforms.PTransform;
import org.apache.beam.sdk.transforms.display.DisplayData;
import org.apache.beam.sdk.transforms.errorhandling.BadRecord;
import org.apache.beam.sdk.transforms.errorhandling.ErrorHandler;
import org.apache.beam.sdk.values.PBegin;

/**
 * The transform of {@link DiscIO#verify()}. Immutable: each option returns a changed copy.
 *
 * <p>One worker checks each image: its structures, the agreement of its views, every file's bytes,
 * and any manifest or checksum file. A folder of volumes is also checked for missing volumes,
 * manifests and catalogs.
 */
@AutoValue
public abstract class Verify extends PTransform<PBegin, VerifyResult> {
  Verify() {}

  @SuppressWarnings("AutoValueImmutableFields") // Always from List.of; Guava is no dependency.
  abstract List<String> patterns();

  abstract ReadOptions options();

  abstract ErrorPolicy errors();

  static Verify of() {
    return new AutoValue_Verify(List.of(), ReadOptions.defaults(), ErrorPolicy.FAIL);
  }

  /** Checks the images at these paths, folders, globs or URIs. */
  public Verify from(String... patterns) {
    return new AutoValue_Verify(Inputs.patterns(patterns), options(), errors());
  }

  /** Sets the session, the charset and the like. Paths narrow which bytes are read. */
  public Verify withOptions(ReadOptions options) {
    return new AutoValue_Verify(
        patterns(),
        options.rescueMap().map(Locations::absolute).map(options::withRescueMap).orElse(options),
        errors());
  }

  /** Gives errors to a handler and carries on. By default the first error fails the pipeline. */
  public Verify withBadRecordErrorHandler(ErrorHandler<BadRecord, ?> handler) {
    return new AutoValue_Verify(patterns(), options(), ErrorPolicy.handledBy(handler));
  }

  /** Carries on after errors, which then stand only in the result. */
  public Verify withErrorsAsProblems() {
    return new AutoValue_Verify(patterns(), options(), ErrorPolicy.LIST);
  }

  @Override
  public VerifyResult expand(PBegin begin) {
    if (patterns().isEmpty()) {
      throw new IllegalArgumentException("from() is required");
    }
    return new VerifyResult(new VerifySteps(options(), errors()).apply(begin, patterns()));
  }

  @Override
  protected String getKindString() {
    return VerifySteps.NAME;
  }

  @Override
  public void populateDisplayData(DisplayData.Builder builder) {
    builder.addIfNotDefault(DisplayData.item("from", String.join(", ", patterns())), "");
  }
}
