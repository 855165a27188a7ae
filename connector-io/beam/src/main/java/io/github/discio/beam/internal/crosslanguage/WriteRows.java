package io.github.discio.beam.internal.crosslanguage;

import static io.github.discio.beam.internal.crosslanguage.RowConfiguration.constant;
import static io.github.discio.beam.internal.crosslanguage.RowConfiguration.optional;

import io.github.discio.beam.DiscFile;
import io.github.discio.beam.DiscIO;
import io.github.discio.beam.Write;
import io.github.discio.beam.WriteResult;
import io.github.discio.beam.WrittenVolume;
import io.github.discio.beam.internal.element.DiscFileSchema;
import io.github.discio.beam.internal.shared.ErrorPolicy;
import io.github.discio.beam.internal.shared.Inputs;
import io.github.discio.beam.internal.shared.Reporter;
import io.github.discio.beam.internal.write.WriteSteps;
import io.github.discio.internal.problem.IoProblem;
import io.github.discio.model.Hash;
import io.github.discio.options.Capacity;
import io.github.discio.options.VolumeOptions;
import java.util.Arrays;
import java.util.List;
import org.apache.beam.sdk.schemas.Schema;
import org.apache.beam.sdk.schemas.Schema.FieldType;
import org.apache.beam.sdk.schemas.transforms.SchemaTransform;
import org.apache.beam.sdk.schemas.transforms.SchemaTransformProvider;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.transforms.DoFn.MultiOutputReceiver;
import org.apache.beam.sdk.transforms.MapElements;
import org.apache.beam.sdk.values.PCollection;
import org.apache.beam.sdk.values.PCollectionRowTuple;
import org.apache.beam.sdk.values.PCollectionTuple;
import org.apache.beam.sdk.values.Row;
import org.apache.beam.sdk.values.TupleTag;
import org.apache.beam.sdk.values.TypeDescriptors;

/** {@link DiscIO#write()} for other languages: rows of {@link ReadRows} in, a row a volume out. */
final class WriteRows extends SchemaTransform {
  private static final TupleTag<DiscFile> RECORDS = new TupleTag<>("records");
  private static final Schema VOLUME =
      Schema.builder()
          .addStringField("location")
          .addInt32Field("number")
          .addStringField("label")
          .addInt64Field("size")
          .addInt64Field("entries")
          .addStringField("catalog")
          .addNullableStringField("manifest")
          .build();

  private final RowConfiguration configuration;
  private final Write<DiscFile> write;

  private WriteRows(RowConfiguration with) {
    Write<DiscFile> write = with.require("folder", String.class, DiscIO.write()::to);
    write =
        with.get("capacity", String.class, Capacity::parse).map(write::withCapacity).orElse(write);
    write =
        with.get("hash", String.class, id -> constant(Hash.class, id))
            .map(write::withHash)
            .orElse(write);
    write =
        with.get("label", String.class, VolumeOptions.defaults()::withLabel)
            .map(write::withOptions)
            .orElse(write);
    write = with.get("overwrite", Boolean.class, write::withOverwrite).orElse(write);
    write = with.get("append", Boolean.class, write::withAppend).orElse(write);
    this.configuration = with;
    this.write = with.listsErrors() ? write.withErrorsAsProblems() : write;
  }

  @Override
  public PCollectionRowTuple expand(PCollectionRowTuple input) {
    PCollection<Row> rows = input.getSinglePCollection();
    for (Schema.Field field : DiscFileSchema.schema().getFields()) {
      FieldType type = field.getType();
      if (!rows.getSchema().hasField(field.getName())
          || rows.getSchema().getField(field.getName()).getType().getTypeName()
              != type.getTypeName()) {
        throw new IllegalArgumentException(
            "the input needs the field "
                + field.getName()
                + " of type "
                + type
                + ", as reading yields it");
      }
    }
    ErrorPolicy errors = configuration.listsErrors() ? ErrorPolicy.LIST : ErrorPolicy.FAIL;
    PCollectionTuple parsed =
        Inputs.whole(rows, WriteSteps.NAME)
            .apply("Records", Reporter.parDo(new RecordFn(errors.reporter()), RECORDS));
    WriteResult written = parsed.get(RECORDS).setCoder(DiscFileSchema.coder()).apply(write);
    return configuration.outputs(
        written
            .volumes()
            .apply("Rows", MapElements.into(TypeDescriptors.rows()).via(WriteRows::row))
            .setRowSchema(VOLUME),
        List.of(errors.collect(WriteSteps.NAME, parsed), written.problems()));
  }

  private static Row row(WrittenVolume volume) {
    return Row.withSchema(VOLUME)
        .attachValues(
            Arrays.<Object>asList(
                volume.location(),
                volume.number(),
                volume.label(),
                volume.size(),
                volume.entries(),
                volume.catalog(),
                volume.manifest().orElse(null)));
  }

  /** Converts rows to records. A user's steps may have changed a row, so a bad one is an error. */
  private static final class RecordFn extends DoFn<Row, DiscFile> {
    private final Reporter reporter;

    RecordFn(Reporter reporter) {
      this.reporter = reporter;
    }

    @ProcessElement
    public void process(@Element Row row, MultiOutputReceiver out) {
      DiscFile file;
      try {
        file = DiscFileSchema.fromRow(row);
      } catch (IllegalArgumentException | ArithmeticException e) {
        reporter.report(
            IoProblem.CANNOT_DECODE
                .error(
                    String.valueOf(row.getString("image")),
                    "the row is not understood: " + e.getMessage())
                .withPath(String.valueOf(row.getString("path"))),
            out);
        return;
      }
      out.get(RECORDS).output(file);
    }
  }

  /** Beam instantiates every provider on the class path, so construction must cost nothing. */
  public static final class Provider implements SchemaTransformProvider {
    @Override
    public String identifier() {
      return "beam:schematransform:io.github.discio:write:v1";
    }

    @Override
    public String description() {
      return "Writes the rows of files into UDF bridge volumes, each at its destination.";
    }

    @Override
    public Schema configurationSchema() {
      return Schema.of(
          Schema.Field.of("folder", FieldType.STRING).withDescription("Where the volumes go."),
          optional("capacity", FieldType.STRING, "Such as dvd, bd25 (the default) or 4GiB."),
          optional("hash", FieldType.STRING, "sha256 (the default), sha512, sha1, md5 or none."),
          optional("label", FieldType.STRING, "The label, with {n} for the volume's number."),
          optional("overwrite", FieldType.BOOLEAN, "Replaces another job's volumes."),
          RowConfiguration.errorHandling(),
          optional(
              "append", FieldType.BOOLEAN, "Adds volumes for the discs that the folder lacks."));
    }

    @Override
    public SchemaTransform from(Row configuration) {
      return new WriteRows(new RowConfiguration(configuration));
    }

    @Override
    public List<String> inputCollectionNames() {
      return List.of(RowConfiguration.INPUT);
    }

    @Override
    public List<String> outputCollectionNames() {
      return List.of(RowConfiguration.OUTPUT);
    }
  }
}
