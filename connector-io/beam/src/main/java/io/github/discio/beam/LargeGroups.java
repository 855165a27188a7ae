package io.github.discio.beam;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.beam.sdk.coders.IterableCoder;
import org.apache.beam.sdk.coders.KvCoder;
import org.apache.beam.sdk.coders.StringUtf8Coder;
import org.apache.beam.sdk.coders.VarIntCoder;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.transforms.GroupByKey;
import org.apache.beam.sdk.transforms.ParDo;
import org.apache.beam.sdk.values.KV;
import org.apache.beam.sdk.values.PCollection;
import org.jspecify.annotations.Nullable;

/**
 * GroupByKey for groups of many large values, in the global window.
 *
 * <p>The DirectRunner copies a whole group through its coder whenever a bundle adds to it, which
 * takes quadratic time and twice the memory. It runs in one process and repeats no bundle. So on
 * that runner the values wait on shelves in memory, and only the shelves' names are grouped.
 */
final class LargeGroups {
  /** Keys share so many bundles, since that runner takes about a millisecond for each. */
  private static final int BUNDLES = 64;

  private static final Map<String, Map<?, ?>> SHELVES = new ConcurrentHashMap<>();

  private LargeGroups() {}

  /** Keys must be equal just when their encodings are. Values must be immutable. */
  static <K, V> PCollection<KV<K, Iterable<V>>> of(String name, PCollection<KV<K, V>> input) {
    if (!input.getPipeline().getOptions().getRunner().getSimpleName().equals("DirectRunner")) {
      return input.apply(name, GroupByKey.create());
    }
    KvCoder<K, V> coder = (KvCoder<K, V>) input.getCoder();
    return input
        .apply(name + "/Shelve", ParDo.of(new ShelveFn<>()))
        .setCoder(KvCoder.of(VarIntCoder.of(), StringUtf8Coder.of()))
        .apply(name, GroupByKey.create())
        .apply(name + "/Fetch", ParDo.of(new FetchFn<K, V>()))
        .setCoder(KvCoder.of(coder.getKeyCoder(), IterableCoder.of(coder.getValueCoder())));
  }

  /** Each copy of this step has shelves of its own, so two runs of a pipeline share none. */
  static final class ShelveFn<K, V> extends DoFn<KV<K, V>, KV<Integer, String>> {
    private transient @Nullable Map<Integer, String> names;

    @Setup
    public void setUp() {
      names = new ConcurrentHashMap<>();
    }

    @ProcessElement
    public void process(@Element KV<K, V> element, OutputReceiver<KV<Integer, String>> out) {
      int bundle = Math.floorMod(element.getKey().hashCode(), BUNDLES);
      String name = requireNonNull(names).get(bundle);
      if (name == null) {
        name = UUID.randomUUID().toString();
        SHELVES.put(name, new LinkedHashMap<K, List<V>>());
        names.put(bundle, name);
        out.output(KV.of(bundle, name));
      }
      LargeGroups.<K, V>shelf(name)
          .computeIfAbsent(element.getKey(), key -> new ArrayList<>())
          .add(element.getValue());
    }

    /** Frees what a failed run leaves. The runner keeps its steps until the pipeline ends. */
    @Teardown
    public void tearDown() {
      requireNonNull(names).values().forEach(SHELVES::remove);
    }
  }

  /** Runs when all values are shelved, because the grouping waits for the steps before it. */
  static final class FetchFn<K, V> extends DoFn<KV<Integer, Iterable<String>>, KV<K, Iterable<V>>> {
    @ProcessElement
    public void process(
        @Element KV<Integer, Iterable<String>> bundle, OutputReceiver<KV<K, Iterable<V>>> out) {
      Map<K, List<V>> groups = new LinkedHashMap<>();
      for (String name : bundle.getValue()) {
        LargeGroups.<K, V>shelf(name)
            .forEach(
                (key, values) ->
                    groups.computeIfAbsent(key, unused -> new ArrayList<>()).addAll(values));
        SHELVES.remove(name);
      }
      groups.forEach((key, values) -> out.output(KV.of(key, values)));
    }
  }

  @SuppressWarnings("unchecked") // A name goes only from one ShelveFn to the FetchFn after it.
  private static <K, V> Map<K, List<V>> shelf(String name) {
    return (Map<K, List<V>>)
        requireNonNull(SHELVES.get(name), "the runner ended a step before its values were grouped");
  }
}
