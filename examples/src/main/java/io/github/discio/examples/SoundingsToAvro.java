package io.github.discio.examples;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.github.discio.beam.DiscIO;
import io.github.discio.codecs.nr.NrField;
import io.github.discio.codecs.nr.NrForm;
import io.github.discio.codecs.nr.NrFormat;
import io.github.discio.codecs.nr.NrLayout;
import io.github.discio.transforms.DclzTransforms;
import io.github.discio.transforms.NrTransforms;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericRecord;
import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.extensions.avro.coders.AvroCoder;
import org.apache.beam.sdk.extensions.avro.io.AvroIO;
import org.apache.beam.sdk.extensions.avro.schemas.utils.AvroUtils;
import org.apache.beam.sdk.transforms.MapElements;
import org.apache.beam.sdk.values.TypeDescriptor;
import org.apache.beam.sdk.values.TypeDescriptors;

/**
 * Reads depth soundings out of disc images into Avro. Each {@code .DCZ} file is a DCLZ stream with
 * a record for each sounding. A damaged file or a bad number fails the pipeline.
 */
public final class SoundingsToAvro {
  /** For example {@code "KIEL 0042 123.45+0.56E+04"}. */
  private static final NrLayout SOUNDING =
      NrLayout.fixedWidth(
          NrField.ofText("station", 4),
          NrField.ofLong("serial", NrFormat.of(NrForm.NR1).withWidth(5)),
          NrField.ofDouble("depth", NrFormat.of(NrForm.NR2).withWidth(8)).withNullable(),
          NrField.ofDouble("pressure", NrFormat.of(NrForm.NR3).withWidth(9)));

  private SoundingsToAvro() {}

  public static void main(String[] args) {
    ExampleOptions options = ExampleOptions.parse(args);
    Schema schema = AvroUtils.toAvroSchema(NrTransforms.schemaOf(SOUNDING));

    Pipeline pipeline = Pipeline.create(options);
    pipeline
        .apply(DiscIO.read().from(options.getImages()).withPaths("**.DCZ"))
        .apply(DclzTransforms.readRecords())
        .apply(
            "ToText",
            MapElements.into(TypeDescriptors.strings())
                .via(record -> new String(record.getBytes(), ISO_8859_1)))
        .apply(NrTransforms.parseLines(SOUNDING))
        .apply(
            "ToAvro",
            MapElements.into(TypeDescriptor.of(GenericRecord.class))
                .via(AvroUtils.getRowToGenericRecordFunction(schema)))
        .setCoder(AvroCoder.of(schema))
        .apply(
            AvroIO.writeGenericRecords(schema)
                .to(options.getOutput() + "/soundings")
                .withSuffix(".avro"));
    pipeline.run().waitUntilFinish();
  }
}
