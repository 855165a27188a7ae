package io.github.discio.benchmarks.pipeline;

import io.github.discio.beam.DiscFile;
import io.github.discio.beam.DiscIO;
import java.io.IOException;
import java.util.Arrays;
import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.PipelineResult;
import org.apache.beam.sdk.metrics.Counter;
import org.apache.beam.sdk.metrics.MetricNameFilter;
import org.apache.beam.sdk.metrics.MetricResult;
import org.apache.beam.sdk.metrics.Metrics;
import org.apache.beam.sdk.metrics.MetricsFilter;
import org.apache.beam.sdk.options.PipelineOptionsFactory;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.transforms.ParDo;

/** Reads each file of some images in a DoFn, and prints how many were read whole. */
public final class OpenEachFile {
  private static final Counter WHOLE = Metrics.counter(OpenEachFile.class, "whole");

  private OpenEachFile() {}

  /** Takes the images, and then Beam's options. */
  public static void main(String[] args) {
    Pipeline pipeline =
        Pipeline.create(
            PipelineOptionsFactory.fromArgs(Arrays.copyOfRange(args, 1, args.length)).create());
    pipeline.apply(DiscIO.read().from(args[0])).apply(ParDo.of(new OpenFn()));
    PipelineResult result = pipeline.run();
    result.waitUntilFinish();
    MetricsFilter filter =
        MetricsFilter.builder()
            .addNameFilter(MetricNameFilter.named(OpenEachFile.class, "whole"))
            .build();
    for (MetricResult<Long> counter : result.metrics().queryMetrics(filter).getCounters()) {
      System.out.println(counter.getAttempted());
    }
  }

  private static final class OpenFn extends DoFn<DiscFile, Void> {
    @ProcessElement
    public void process(@Element DiscFile file) throws IOException {
      if (file.type().hasContent() && file.readAllBytes().length == file.size()) {
        WHOLE.inc();
      }
    }
  }
}
