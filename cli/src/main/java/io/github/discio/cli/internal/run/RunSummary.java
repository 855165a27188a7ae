package io.github.discio.cli.internal.run;

import io.github.discio.beam.internal.archive.ArchiveProblem;
import io.github.discio.beam.internal.storage.Locations;
import io.github.discio.cli.internal.console.Console;
import io.github.discio.cli.internal.report.Quantities;
import io.github.discio.cli.internal.report.ReportFiles;
import io.github.discio.cli.internal.report.RunEvent;
import io.github.discio.cli.internal.report.RunReport;
import io.github.discio.internal.problem.IoProblem;
import io.github.discio.internal.problem.Problems;
import io.github.discio.model.Problem;
import java.io.IOException;

/** Ends a run: writes its report files, and prints its summary and a dry run's plan. */
final class RunSummary {
  private RunSummary() {}

  static void write(JobKind job, RunReport report, String folder, Console console)
      throws IOException {
    if (job == JobKind.AUDIT && report.files() == 0 && !console.hasErrors()) {
      Problem nothing =
          ArchiveProblem.NOT_ON_VOLUME.error(folder, "no file was compared, so nothing is proved");
      report.add(new RunEvent.ProblemFound(nothing));
      console.report(nothing);
    }
    if (job == JobKind.DRY_RUN) {
      printPlan(report, console);
    }
    String page = "";
    if (job.writesReport && !report.wasRefused()) {
      try {
        page =
            new ReportFiles(report, Locations.absolute(folder), console.invocation())
                .write(job != JobKind.OVERWRITE && job != JobKind.CATALOG)
                .map(name -> "; see " + Locations.folder(folder) + name)
                .orElse("");
      } catch (IOException e) {
        Problem lost =
            IoProblem.IO_FAILED.warning(folder, "no report is written: " + Problems.describe(e));
        // An error about the output as a whole already explains the missing report.
        if (!report.hasGeneralError()) {
          report.add(new RunEvent.ProblemFound(lost));
          console.report(lost);
        }
      }
    }
    String end =
        switch (job) {
          case DRY_RUN -> "; nothing was written";
          case AUDIT ->
              console.hasErrors() || report.hasGeneralError()
                  ? "; the audit FAILED"
                  : "; every file is on a volume, with the same digest";
          default -> page;
        };
    console.line(report.summary(job.inputNoun) + end);
    console.flush();
  }

  private static void printPlan(RunReport report, Console console) throws IOException {
    for (RunEvent.VolumeWritten volume : report.volumes()) {
      console.line(
          volume.name()
              + ": "
              + volume.size()
              + " bytes, "
              + volume.percentFull()
              + "% of "
              + Quantities.size(volume.capacity()));
      for (String image : volume.images()) {
        console.line("  " + image);
      }
    }
  }
}
