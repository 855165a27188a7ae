package io.github.discio.beam.internal.shared;

import io.github.discio.beam.internal.storage.PipelineContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.beam.sdk.coders.IterableCoder;
import org.apache.beam.sdk.coders.KvCoder;
import org.apache.beam.sdk.coders.StringUtf8Coder;
import org.apache.beam.sdk.coders.VarIntCoder;
import org.apache.beam.sdk.options.PipelineOptions;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.transforms.GroupByKey;
import org.apache.beam.sdk.transforms.ParDo;
import org.apache.beam.sdk.transforms.Reshuffle;
import org.apache.beam.sdk.transforms.Values;
import org.apache.beam.sdk.transforms.WithKeys;
import org.apache.beam.sdk.transforms.windowing.TimestampCombiner;
import org.apache.beam.sdk.values.KV;
import org.apache.beam.sdk.values.PCollection;
import org.apache.beam.sdk.values.WindowingStrategy;

/**
 * Reshuffle and GroupByKey, with different steps on the DirectRunner.
 *
 * <p>That runner makes a bundle of each key, and spends about a millisecond on each bundle. It also
 * copies a whole group whenever a bundle adds to it. So there, many keys share one bundle.
 */
public final class Shuffles {
  /** Enough that the threads finish at about the same time. */
  private static final int BUNDLES_PER_CORE = 3;

  /** A bundle's problems are emitted only at its end, so small first bundles report sooner. */
  private static final int ELEMENTS_OF_FIRST_BUNDLES = 64;

  private Shuffles() {}

  /** Spreads elements over all workers. Without this, they stay on the worker that made them. */
  public static <T> PCollection<T> spread(String name, PCollection<T> input) {
    return isDirect(input)
        ? deal(name, input, bundles())
        : input.apply(name, Reshuffle.viaRandomKey());
  }

  private static <T> PCollection<T> deal(String name, PCollection<T> input, int bundles) {
    // Reshuffle would fire for each bundle that arrives, and so multiply the bundles.
    WindowingStrategy<?, ?> windows = input.getWindowingStrategy();
    return input
        .apply(name + "/Deal", ParDo.of(new DealFn<>(bundles)))
        .setCoder(KvCoder.of(VarIntCoder.of(), input.getCoder()))
        .setWindowingStrategyInternal(windows.withTimestampCombiner(TimestampCombiner.EARLIEST))
        .apply(name, GroupByKey.create())
        .apply(name + "/Values", ParDo.of(new ValuesFn<>()))
        .setCoder(input.getCoder())
        .setWindowingStrategyInternal(windows);
  }

  /** Groups by key, for groups that are many. Keys must be equal just when their encodings are. */
  public static <K, V> PCollection<KV<K, Iterable<V>>> groupByKey(
      String name, PCollection<KV<K, V>> input) {
    if (!isDirect(input)) {
      return input.apply(name, GroupByKey.create());
    }
    KvCoder<K, V> coder = (KvCoder<K, V>) input.getCoder();
    return input
        .apply(name + "/Deal", ParDo.of(new DealByKeyFn<K, V>()))
        .setCoder(KvCoder.of(VarIntCoder.of(), coder))
        .apply(name, GroupByKey.create())
        .apply(name + "/Regroup", ParDo.of(new RegroupFn<K, V>()))
        .setCoder(KvCoder.of(coder.getKeyCoder(), IterableCoder.of(coder.getValueCoder())));
  }

  /** Gathers all elements into one, which comes when the input is complete and is not empty. */
  public static <T> PCollection<Iterable<T>> toOneWorker(String name, PCollection<T> input) {
    return input
        .apply(name + "/Key", WithKeys.of(""))
        .setCoder(KvCoder.of(StringUtf8Coder.of(), input.getCoder()))
        .apply(name, GroupByKey.create())
        .apply(name + "/Values", Values.create());
  }

  /**
   * Does the same for elements that may come in thousands of bundles. The DirectRunner would copy
   * the one group for each of them, so there they are joined into a hundred first.
   */
  public static <T> PCollection<Iterable<T>> manyToOneWorker(String name, PCollection<T> input) {
    return toOneWorker(name, isDirect(input) ? deal(name + "/Join", input, 100) : input);
  }

  /** Joins the DirectRunner's many small bundles into a few. Other runners make large ones. */
  static <T> PCollection<T> inFewBundles(String name, PCollection<T> input) {
    return isDirect(input) ? spread(name, input) : input;
  }

  private static boolean isDirect(PCollection<?> input) {
    return Runners.isDirect(input.getPipeline());
  }

  private static int bundles() {
    return BUNDLES_PER_CORE * Runtime.getRuntime().availableProcessors();
  }

  private static final class DealFn<T> extends DoFn<T, KV<Integer, T>> {

    private final int bundles;

    DealFn(int bundles) {
      this.bundles = bundles;
    }

    @ProcessElement
    public void process(
        @Element T element, PipelineOptions options, OutputReceiver<KV<Integer, T>> out) {
      // One count for all threads keeps the bundles even.
      long dealt = PipelineContext.of(options).nextDealt();
      // Each round's bundles are twice as large, or the copying of groups would be quadratic.
      int round =
          Long.SIZE - Long.numberOfLeadingZeros(dealt / bundles / ELEMENTS_OF_FIRST_BUNDLES);
      out.output(KV.of(round * bundles + (int) (dealt % bundles), element));
    }
  }

  private static final class ValuesFn<T> extends DoFn<KV<Integer, Iterable<T>>, T> {
    @ProcessElement
    public void process(@Element KV<Integer, Iterable<T>> bundle, OutputReceiver<T> out) {
      bundle.getValue().forEach(out::output);
    }
  }

  private static final class DealByKeyFn<K, V> extends DoFn<KV<K, V>, KV<Integer, KV<K, V>>> {
    private final int bundles = bundles();

    @ProcessElement
    public void process(@Element KV<K, V> element, OutputReceiver<KV<Integer, KV<K, V>>> out) {
      out.output(KV.of(Math.floorMod(element.getKey().hashCode(), bundles), element));
    }
  }

  private static final class RegroupFn<K, V>
      extends DoFn<KV<Integer, Iterable<KV<K, V>>>, KV<K, Iterable<V>>> {
    @ProcessElement
    public void process(
        @Element KV<Integer, Iterable<KV<K, V>>> bundle, OutputReceiver<KV<K, Iterable<V>>> out) {
      Map<K, List<V>> groups = new LinkedHashMap<>();
      for (KV<K, V> element : bundle.getValue()) {
        groups.computeIfAbsent(element.getKey(), key -> new ArrayList<>()).add(element.getValue());
      }
      groups.forEach((key, values) -> out.output(KV.of(key, values)));
    }
  }
}
