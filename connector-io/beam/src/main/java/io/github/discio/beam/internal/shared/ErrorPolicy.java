package io.github.discio.beam.internal.shared;

import io.github.discio.beam.internal.element.Coders;
import io.github.discio.beam.internal.element.Json;
import io.github.discio.model.Problem;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.transforms.Flatten;
import org.apache.beam.sdk.transforms.ParDo;
import org.apache.beam.sdk.transforms.errorhandling.BadRecord;
import org.apache.beam.sdk.transforms.errorhandling.ErrorHandler;
import org.apache.beam.sdk.values.PCollection;
import org.apache.beam.sdk.values.PCollectionList;
import org.apache.beam.sdk.values.PCollectionTuple;
import org.jspecify.annotations.Nullable;

/**
 * What a transform does with errors: fails, hands them to a bad-record handler, or only lists them.
 */
public record ErrorPolicy(boolean fails, @Nullable ErrorHandler<BadRecord, ?> handler)
    implements Serializable {
  public static final ErrorPolicy FAIL = new ErrorPolicy(true, null);
  public static final ErrorPolicy LIST = new ErrorPolicy(false, null);

  public static ErrorPolicy handledBy(ErrorHandler<BadRecord, ?> handler) {
    return new ErrorPolicy(false, handler);
  }

  public Reporter reporter() {
    return new Reporter(fails);
  }

  /** Refuses to list errors in a transform whose result has no place for the list. */
  public void requireOutlet(String remedy) {
    if (!fails && handler == null) {
      throw new IllegalArgumentException(
          "withErrorsAsProblems() would lose errors here; " + remedy);
    }
  }

  /** Joins the problems of some stages, and gives the errors among them to the handler. */
  public PCollection<Problem> collect(String transform, PCollectionTuple... stages) {
    List<PCollection<Problem>> parts =
        Stream.of(stages)
            .map(stage -> stage.get(Reporter.PROBLEMS).setCoder(Coders.PROBLEM))
            .toList();
    PCollection<Problem> problems =
        parts.size() == 1
            ? parts.get(0)
            : PCollectionList.of(parts).apply("JoinProblems", Flatten.pCollections());
    if (handler != null) {
      handler.addErrorCollection(
          problems
              .apply("ToBadRecords", ParDo.of(new ToBadRecordFn(transform)))
              .setCoder(BadRecord.getCoder(problems.getPipeline())));
    }
    return problems;
  }

  private static final class ToBadRecordFn extends DoFn<Problem, BadRecord> {
    private final String transform;

    ToBadRecordFn(String transform) {
      this.transform = transform;
    }

    @ProcessElement
    public void process(@Element Problem problem, OutputReceiver<BadRecord> out)
        throws IOException {
      if (problem.isError()) {
        BadRecord.Record record =
            BadRecord.Record.builder()
                .setHumanReadableJsonRecord(Json.text(Json.fields(problem)))
                .addCoderAndEncodedRecord(Coders.PROBLEM, problem)
                .build();
        out.output(
            BadRecord.builder()
                .setRecord(record)
                .setFailure(
                    BadRecord.Failure.builder()
                        .setDescription(transform + ": " + problem)
                        .setException(problem.code())
                        .build())
                .build());
      }
    }
  }
}
