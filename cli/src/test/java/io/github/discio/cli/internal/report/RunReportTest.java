package io.github.discio.cli.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.discio.beam.internal.element.ImageSummary;
import io.github.discio.beam.internal.element.ProblemTally;
import io.github.discio.beam.internal.element.SourceDisc;
import io.github.discio.internal.bridge.WriteProblem;
import io.github.discio.internal.problem.IoProblem;
import io.github.discio.internal.split.RecordDecoder;
import io.github.discio.internal.split.RecordEncoder;
import io.github.discio.model.Problem;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class RunReportTest {
  static RunEvent image(String name, long entries, long files, long bytes) {
    SourceDisc.Reading reading =
        new SourceDisc.Reading(
            "udf", name, Map.of(), Map.of(), List.of(), List.of(), files, 0, 0, new ProblemTally());
    return new RunEvent.ImageRead(
        new ImageSummary(
            new SourceDisc(name, name, name, List.of(), reading),
            entries,
            files,
            bytes,
            List.of(),
            List.of()));
  }

  private static RunReport ofTwoImages(boolean makesVolumes) {
    RunReport report = new RunReport("job", "/out", makesVolumes);
    report.add(image("a.iso", 3, 2, 1500));
    report.add(image("b.iso", 1, 1, 36));
    return report;
  }

  private static List<String> outcomes(RunReport report) {
    return report.rows().stream().map(row -> row.image() + " " + row.outcome().id()).toList();
  }

  @Test
  void anImageInNoVolumeIsNeverOk() {
    RunReport report = ofTwoImages(true);
    report.add(new RunEvent.VolumeWritten(1, "volume-0001.iso", 1, 2, List.of("a.iso")));

    assertThat(outcomes(report)).containsExactly("b.iso unfinished", "a.iso ok");
    assertThat(report.summary("image"))
        .isEqualTo("2 images with 3 files, 1.5 KiB; 1 volume; 0 warnings, 0 errors");
  }

  @Test
  void theDiscThatFailedAVolumeComesFirst() {
    RunReport report = ofTwoImages(true);
    report.add(new RunEvent.ProblemFound(IoProblem.NOT_FOUND.error("0.iso", "gone")));
    report.add(new RunEvent.ProblemFound(WriteProblem.VOLUME_FAILED.error("a.iso", "lost")));
    report.add(new RunEvent.ProblemFound(WriteProblem.VOLUME_FAILED.error("b.iso", "lost")));
    report.add(new RunEvent.ProblemFound(IoProblem.SOURCE_CHANGED.error("b.iso", "changed")));

    assertThat(outcomes(report)).containsExactly("b.iso errors", "0.iso failed", "a.iso errors");
  }

  @Test
  void anErrorOfTheOutputOrAnInterruptionLeavesAllInDoubt() {
    RunReport failed = ofTwoImages(false);
    failed.add(new RunEvent.ProblemFound(IoProblem.IO_FAILED.error("/out", "full")));
    RunReport stopped = ofTwoImages(false);
    stopped.unfinished("interrupted");

    assertThat(outcomes(failed))
        .containsExactly("a.iso unfinished", "b.iso unfinished")
        .isEqualTo(outcomes(stopped));
  }

  @Test
  void allProblemsAreCountedAndErrorsAreKeptFirst() {
    RunReport report = ofTwoImages(false);
    for (int i = 0; i < 500; i++) {
      report.add(new RunEvent.ProblemFound(IoProblem.IO_FAILED.warning("a.iso", "odd " + i)));
    }
    report.add(new RunEvent.ProblemFound(IoProblem.PAST_END.error("a.iso", "cut")));

    ProblemTally tally = report.rows().get(0).problems();
    assertThat(List.of(tally.warnings(), tally.errors())).containsExactly(500L, 1L);
    assertThat(tally.kept()).hasSize(100).first().extracting(Problem::message).isEqualTo("cut");
  }

  @Test
  void eventsSurviveTheWayFromAnotherProcess() {
    List<RunEvent> events =
        List.of(
            image("é", 3, 2, 1L << 40),
            new RunEvent.ProblemFound(IoProblem.PAST_END.error("a", "cut").withPath("b")),
            new RunEvent.VolumeWritten(2, "v", 5, 6, List.of("a", "b")));
    RecordEncoder out = new RecordEncoder();
    out.list(events, item -> item.encode(out));
    RecordDecoder in = new RecordDecoder(out.toByteArray(), 0);

    assertThat(in.list(() -> RunEvent.decode(in))).isEqualTo(events);
  }
}
