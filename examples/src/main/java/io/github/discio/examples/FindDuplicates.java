package io.github.discio.examples;

import io.github.discio.beam.DiscFile;
import io.github.discio.beam.DiscIO;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.io.TextIO;
import org.apache.beam.sdk.schemas.Schema;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.transforms.Filter;
import org.apache.beam.sdk.transforms.GroupByKey;
import org.apache.beam.sdk.transforms.ParDo;
import org.apache.beam.sdk.transforms.ToJson;
import org.apache.beam.sdk.transforms.WithKeys;
import org.apache.beam.sdk.values.KV;
import org.apache.beam.sdk.values.Row;
import org.apache.beam.sdk.values.TypeDescriptors;

/**
 * Writes a line of JSON for each content that is on more than one disc, whatever its names there.
 * Only records are shuffled, never the files' bytes.
 */
public final class FindDuplicates {
  private static final Schema DUPLICATE =
      Schema.builder()
          .addStringField("sha256")
          .addArrayField("copies", Schema.FieldType.STRING)
          .build();

  private FindDuplicates() {}

  public static void main(String[] args) {
    ExampleOptions options = ExampleOptions.parse(args);

    Pipeline pipeline = Pipeline.create(options);
    pipeline
        .apply(DiscIO.read().from(options.getImages()))
        .apply(Filter.by(file -> file.size() > 0))
        .apply(DiscIO.digest())
        .files()
        .apply(
            WithKeys.of((DiscFile file) -> file.digest().orElseThrow())
                .withKeyType(TypeDescriptors.strings()))
        .apply(GroupByKey.create())
        .apply(ParDo.of(new OnSeveralDiscsFn()))
        .setRowSchema(DUPLICATE)
        .apply(ToJson.of())
        .apply(TextIO.write().to(options.getOutput() + "/duplicates").withSuffix(".jsonl"));
    pipeline.run().waitUntilFinish();
  }

  private static final class OnSeveralDiscsFn extends DoFn<KV<String, Iterable<DiscFile>>, Row> {
    @ProcessElement
    public void process(@Element KV<String, Iterable<DiscFile>> same, OutputReceiver<Row> out) {
      Set<String> discs = new HashSet<>();
      Set<String> copies = new TreeSet<>();
      for (DiscFile file : same.getValue()) {
        discs.add(file.image());
        copies.add(file.destination());
      }
      if (discs.size() > 1) {
        out.output(Row.withSchema(DUPLICATE).addValues(same.getKey(), List.copyOf(copies)).build());
      }
    }
  }
}
