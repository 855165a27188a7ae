package io.github.discio.examples;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.discio.beam.DiscFile;
import io.github.discio.beam.DiscIO;
import java.io.IOException;
import java.io.Reader;
import java.nio.channels.Channels;
import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.io.TextIO;
import org.apache.beam.sdk.schemas.Schema;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.transforms.Filter;
import org.apache.beam.sdk.transforms.ParDo;
import org.apache.beam.sdk.transforms.ToJson;
import org.apache.beam.sdk.values.Row;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;

/**
 * Reads the CSV files inside disc images as Rows, and writes those as JSON Lines. A missing column,
 * a bad number or bytes that are not UTF-8 fail the pipeline.
 */
public final class CsvToJson {
  private static final CSVFormat WITH_HEADER = CSVFormat.DEFAULT.builder().setHeader().get();
  private static final Schema STATION =
      Schema.builder()
          .addStringField("file")
          .addStringField("code")
          .addStringField("name")
          .addDoubleField("latitude")
          .build();

  private CsvToJson() {}

  public static void main(String[] args) {
    ExampleOptions options = ExampleOptions.parse(args);

    Pipeline pipeline = Pipeline.create(options);
    pipeline
        .apply(DiscIO.read().from(options.getImages()).withPaths("**.csv", "**.CSV"))
        .apply(Filter.by(file -> file.type().hasContent()))
        .apply(ParDo.of(new ReadStationsFn()))
        .setRowSchema(STATION)
        .apply(ToJson.of())
        .apply(TextIO.write().to(options.getOutput() + "/stations").withSuffix(".jsonl"));
    pipeline.run().waitUntilFinish();
  }

  /** Streams each file out of its image, so it may have any size. */
  private static final class ReadStationsFn extends DoFn<DiscFile, Row> {
    @ProcessElement
    public void process(@Element DiscFile file, OutputReceiver<Row> out) throws IOException {
      try (Reader text = Channels.newReader(file.open(), UTF_8)) {
        for (CSVRecord record : WITH_HEADER.parse(text)) {
          double latitude = Double.parseDouble(record.get("latitude"));
          out.output(
              Row.withSchema(STATION)
                  .addValues(file.destination(), record.get("code"), record.get("name"), latitude)
                  .build());
        }
      }
    }
  }
}
