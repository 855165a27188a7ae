package io.github.discio.cli.internal.run;

/** What a pipeline command does, with the words that its progress, summary and report use. */
public enum JobKind {
  CATALOG("catalog", "hashing", "image", true),
  EXTRACT("extract", "extracting", "image", true),
  MIGRATE("migrate", "copying", "image", true),
  /** A migration that may replace all that its folder holds. */
  OVERWRITE("migrate", "copying", "image", true),
  AUDIT("audit", "comparing", "image", false),
  DRY_RUN("migrate", "planning", "image", false),
  PACK("pack", "copying", "folder", false);

  final String command;

  /** The label of the progress bar while content is read. */
  final String stage;

  /** What the summary calls an input. */
  final String inputNoun;

  final boolean writesReport;

  JobKind(String command, String stage, String inputNoun, boolean writesReport) {
    this.command = command;
    this.stage = stage;
    this.inputNoun = inputNoun;
    this.writesReport = writesReport;
  }
}
