package io.github.discio.transforms;

import org.apache.beam.sdk.transforms.MapElements;
import org.apache.beam.sdk.transforms.PTransform;
import org.apache.beam.sdk.transforms.errorhandling.BadRecord;
import org.apache.beam.sdk.values.PCollection;
import org.apache.beam.sdk.values.TypeDescriptors;

/** A sink for bad records that yields what each says. */
final class Descriptions extends PTransform<PCollection<BadRecord>, PCollection<String>> {
  @Override
  public PCollection<String> expand(PCollection<BadRecord> input) {
    return input.apply(
        MapElements.into(TypeDescriptors.strings()).via(bad -> bad.getFailure().getDescription()));
  }
}
