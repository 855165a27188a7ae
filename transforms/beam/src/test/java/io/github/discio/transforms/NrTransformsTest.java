package io.github.discio.transforms;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.discio.beam.DiscFile;
import io.github.discio.codecs.nr.NrField;
import io.github.discio.codecs.nr.NrForm;
import io.github.discio.codecs.nr.NrFormat;
import io.github.discio.codecs.nr.NrLayout;
import java.math.BigDecimal;
import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.schemas.Schema;
import org.apache.beam.sdk.testing.PAssert;
import org.apache.beam.sdk.transforms.Create;
import org.apache.beam.sdk.transforms.display.DisplayData;
import org.apache.beam.sdk.values.PCollection;
import org.apache.beam.sdk.values.Row;
import org.junit.jupiter.api.Test;

class NrTransformsTest {
  private static final NrLayout LAYOUT =
      NrLayout.fixedWidth(
          NrField.ofText("station", 2),
          NrField.ofLong("year", NrFormat.of(NrForm.NR1).withWidth(4)),
          NrField.ofDecimal("depth", NrFormat.of(NrForm.NR2).withWidth(6)).withNullable());
  private static final Schema SCHEMA = NrTransforms.schemaOf(LAYOUT);
  private static final Row FULL =
      Row.withSchema(SCHEMA).addValues("Å", 1985L, new BigDecimal("-1.50")).build();
  private static final Row BLANK = Row.withSchema(SCHEMA).addValues("BB", 7L, null).build();

  private final Pipeline pipeline = Pipeline.create();

  @Test
  void linesBecomeRowsAndLinesAgain() throws Exception {
    var handler = pipeline.registerBadRecordErrorHandler(new Descriptions());
    PCollection<Row> rows =
        pipeline
            .apply(Create.of("\ufeffÅ 1985 -1,50\r", "", "BB0007      ", "C 1985", "\032"))
            .apply(NrTransforms.parseLines(LAYOUT).withBadRecordErrorHandler(handler));
    handler.close();
    PAssert.that(rows).containsInAnyOrder(FULL, BLANK);
    PAssert.that(rows.apply(NrTransforms.formatRows(LAYOUT)))
        .containsInAnyOrder("Å 1985 -1.50", "BB   7      ");
    PAssert.that(requireNonNull(handler.getOutput()))
        .containsInAnyOrder(
            "nrParse: C 1985: At column 7, found the end of the line but expected 6 characters"
                + " for field \"depth\".");
    pipeline.run();
  }

  @Test
  void aBadLineOfAFileCostsOnlyItself() throws Exception {
    String text = "\r\nTitle\r\nÅ 1985 -1.50\r\n\r\nC 1985 1.5x0\r\nBB   7      \r\n\032";
    var handler = pipeline.registerBadRecordErrorHandler(new Descriptions());
    PCollection<Row> rows =
        pipeline
            .apply(
                Create.of(
                    DiscFile.of(text.getBytes(UTF_16), "a"),
                    DiscFile.of("Title\nÅ 1985 -1.50".getBytes(ISO_8859_1), "b")))
            .apply(
                NrTransforms.readFiles(LAYOUT)
                    .withHeaderLines(1)
                    .withCharset(ISO_8859_1)
                    .withBadRecordErrorHandler(handler));
    handler.close();
    PAssert.that(rows).containsInAnyOrder(FULL, BLANK, FULL);
    PAssert.that(requireNonNull(handler.getOutput()))
        .containsInAnyOrder(
            "nrRead: a: At line 5, column 11, found 'x' in \" 1.5x0\" but expected a digit, E or"
                + " the end of the field for field \"depth\".");
    pipeline.run();
  }

  @Test
  void aValueThatDoesNotFitFailsAPipelineWithNoHandler() {
    Row wide = Row.fromRow(FULL).withFieldValue("year", 19850L).build();
    pipeline.apply(Create.of(wide).withRowSchema(SCHEMA)).apply(NrTransforms.formatRows(LAYOUT));
    assertThatThrownBy(pipeline::run).hasMessageContaining("4 characters for field \"year\"");
  }

  @Test
  void checksTheSchemaAndShowsTheLayout() {
    var format = NrTransforms.formatRows(NrLayout.delimited(';', NrField.ofText("year")));
    PCollection<Row> rows = pipeline.apply(Create.of(FULL).withRowSchema(SCHEMA));
    assertThatThrownBy(() -> rows.apply(format)).hasMessageContaining("year of type STRING");
    assertThat(DisplayData.from(format).toString()).contains("delimited by \";\" [year: String]");
  }
}
