package io.github.discio.beam;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.StreamSupport;
import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.testing.PAssert;
import org.apache.beam.sdk.transforms.Create;
import org.apache.beam.sdk.transforms.MapElements;
import org.apache.beam.sdk.values.KV;
import org.apache.beam.sdk.values.PCollection;
import org.apache.beam.sdk.values.TypeDescriptors;
import org.junit.jupiter.api.Test;

class LargeGroupsTest {
  @Test
  void eachKeyComesOnceWithAllItsValuesFromAllBundles() {
    Pipeline pipeline = Fixtures.pipeline();
    List<KV<Integer, Integer>> input =
        IntStream.range(0, 1000).mapToObj(i -> KV.of(i % 100, i)).toList();
    PCollection<KV<Integer, Integer>> spread =
        Shuffles.spread("Spread", pipeline.apply(Create.of(input)));
    PCollection<String> groups =
        LargeGroups.of("Group", spread)
            .apply(
                MapElements.into(TypeDescriptors.strings())
                    .via(group -> describe(group.getKey(), group.getValue())));
    PAssert.that(groups)
        .containsInAnyOrder(
            IntStream.range(0, 100)
                .mapToObj(
                    key ->
                        describe(key, IntStream.range(0, 10).mapToObj(i -> key + 100 * i).toList()))
                .toList());
    pipeline.run().waitUntilFinish();
  }

  private static String describe(int key, Iterable<Integer> values) {
    return key + " " + StreamSupport.stream(values.spliterator(), false).sorted().toList();
  }
}
