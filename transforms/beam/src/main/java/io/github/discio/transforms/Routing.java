package io.github.discio.transforms;

import io.github.discio.beam.internal.element.Json;
import io.github.discio.internal.text.Terminal;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import org.apache.beam.sdk.coders.Coder;
import org.apache.beam.sdk.metrics.Counter;
import org.apache.beam.sdk.metrics.Metrics;
import org.apache.beam.sdk.schemas.NoSuchSchemaException;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.transforms.ParDo;
import org.apache.beam.sdk.transforms.errorhandling.BadRecord;
import org.apache.beam.sdk.transforms.errorhandling.BadRecord.Failure;
import org.apache.beam.sdk.transforms.errorhandling.BadRecordRouter;
import org.apache.beam.sdk.transforms.errorhandling.ErrorHandler;
import org.apache.beam.sdk.values.PCollection;
import org.apache.beam.sdk.values.PCollectionTuple;
import org.apache.beam.sdk.values.TupleTag;
import org.apache.beam.sdk.values.TupleTagList;
import org.jspecify.annotations.Nullable;

/** Runs a {@link Step}, counts what it does, and fails on its errors or gives them to a handler. */
record Routing(@Nullable ErrorHandler<BadRecord, ?> handler) implements Serializable {
  static final Routing FAILING = new Routing(null);

  private static final String NAMESPACE = "io.github.discio.transforms";
  private static final int MAX_DESCRIPTION = 1000;

  /**
   * Applies a step. Its counters are {@code name} followed by {@code In}, {@code Out} and {@code
   * Errors}.
   */
  <I, O> PCollection<O> apply(PCollection<I> input, String name, Step<I, O> step, Coder<O> coder) {
    TupleTag<O> good = new TupleTag<>("good");
    ParDo.SingleOutput<I, O> parDo = ParDo.of(new StepFn<>(name, step, handler != null));
    if (handler == null) {
      return input.apply(name, parDo).setCoder(coder);
    }
    PCollectionTuple outputs =
        input.apply(
            name, parDo.withOutputTags(good, TupleTagList.of(BadRecordRouter.BAD_RECORD_TAG)));
    handler.addErrorCollection(
        outputs
            .get(BadRecordRouter.BAD_RECORD_TAG)
            .setCoder(BadRecord.getCoder(input.getPipeline())));
    return outputs.get(good).setCoder(coder);
  }

  /** Applies a step whose outputs are of a class that has a schema. */
  <I, O> PCollection<O> apply(PCollection<I> input, String name, Step<I, O> step, Class<O> type) {
    try {
      return apply(input, name, step, input.getPipeline().getSchemaRegistry().getSchemaCoder(type));
    } catch (NoSuchSchemaException e) {
      throw new IllegalStateException(e);
    }
  }

  private static final class StepFn<I, O> extends DoFn<I, O> {
    private final String name;
    private final Step<I, O> step;
    private final boolean routes;
    private final Counter in;
    private final Counter out;
    private final Counter errors;

    StepFn(String name, Step<I, O> step, boolean routes) {
      this.name = name;
      this.step = step;
      this.routes = routes;
      in = Metrics.counter(NAMESPACE, name + "In");
      out = Metrics.counter(NAMESPACE, name + "Out");
      errors = Metrics.counter(NAMESPACE, name + "Errors");
    }

    @ProcessElement
    public void process(ProcessContext context) {
      in.inc();
      Step.Output<O> output =
          new Step.Output<>() {
            @Override
            public void emit(O value) {
              out.inc();
              context.output(value);
            }

            @Override
            public void reject(IOException fault) {
              errors.inc();
              String element = step.describe(context.element());
              element =
                  element.length() > MAX_DESCRIPTION
                      ? element.substring(0, MAX_DESCRIPTION) + "..."
                      : element;
              String description = Terminal.safe(name + ": " + element + ": " + fault.getMessage());
              if (!routes) {
                throw new UncheckedIOException(description, fault);
              }
              context.output(
                  BadRecordRouter.BAD_RECORD_TAG, badRecord(element, description, fault));
            }
          };
      try {
        step.process(context.element(), output);
      } catch (IOException e) {
        output.reject(e);
      }
    }

    private static BadRecord badRecord(String element, String description, IOException fault) {
      try {
        return BadRecord.builder()
            .setRecord(
                BadRecord.Record.builder().setHumanReadableJsonRecord(Json.text(element)).build())
            .setFailure(
                Failure.builder()
                    .setDescription(description)
                    .setException(fault.toString())
                    .build())
            .build();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
