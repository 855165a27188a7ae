package io.github.discio.cli.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.discio.beam.internal.archive.Holdings;
import io.github.discio.beam.internal.archive.Shelf;
import io.github.discio.beam.internal.archive.VolumeFiles;
import io.github.discio.beam.internal.element.Json;
import io.github.discio.beam.internal.storage.Locations;
import io.github.discio.beam.internal.storage.Store;
import io.github.discio.cli.internal.console.Invocation;
import io.github.discio.internal.bridge.WriteProblem;
import io.github.discio.model.DiscException;
import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.channels.Channels;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Writes {@code report.jsonl} and {@code report.html}, replacing only earlier reports of the same
 * command.
 */
public record ReportFiles(RunReport report, String location, Invocation invocation) {
  private static final int HEAD_BYTES = 16 << 10;
  private static final Pattern OUR_ROWS = Pattern.compile("\\z|\\{\"image\":\".*\",\"outcome\":\"");
  private static final Pattern TITLE = Pattern.compile("<title>DiscIO (\\w+) report</title>");

  private interface Text {
    void write(Writer out) throws IOException;
  }

  /**
   * Returns the name of the page, or nothing if a run that found no image has left an earlier
   * report.
   *
   * @param adds whether the run adds to what earlier ones left, so that their rows still hold
   */
  public Optional<String> write(boolean adds) throws IOException {
    String stem = isOfAnotherCommand() ? "report-" + report.command() : "report";
    String lines = folder() + stem + ".jsonl";
    String page = folder() + stem + ".html";
    boolean hasRows = isOurs(lines, head -> OUR_ROWS.matcher(head).lookingAt());
    boolean hasPage = isOurs(page, head -> head.contains(ReportPage.MARK));
    if (report.images().isEmpty() && (hasRows || hasPage)) {
      return Optional.empty();
    }
    VolumeFiles volumes = VolumeFiles.inFolder(location);
    Holdings holdings = new Holdings(report.makesVolumes() ? Shelf.read(volumes) : Shelf.EMPTY);
    List<ImageRow> rows =
        new FolderRows(volumes, holdings, adds && hasRows ? readRows(lines) : List.of())
            .with(report);
    commit(
        lines,
        out -> {
          for (ImageRow row : rows) {
            out.write(Json.text(row.fields()) + "\n");
          }
        });
    commit(page, out -> new ReportPage(report, invocation, holdings, volumes).write(rows, out));
    return Optional.of(stem + ".html");
  }

  private boolean isOfAnotherCommand() throws IOException {
    Matcher title = TITLE.matcher(head(folder() + "report.html").orElse(""));
    return title.find()
        ? !title.group(1).equals(report.command())
        : !report.makesVolumes() && store().stat(folder() + "catalog-0001.avro").isPresent();
  }

  /** Returns whether the file is there, and throws if it is no report. */
  private boolean isOurs(String file, Predicate<String> isReport) throws IOException {
    Optional<String> head = head(file);
    if (head.isPresent() && !isReport.test(head.get())) {
      throw WriteProblem.OUTPUT_EXISTS.exception(file + " is some other file");
    }
    return head.isPresent();
  }

  private Optional<String> head(String file) throws IOException {
    if (store().stat(file).isEmpty()) {
      return Optional.empty();
    }
    try (InputStream in = store().read(file)) {
      return Optional.of(new String(in.readNBytes(HEAD_BYTES), UTF_8));
    }
  }

  private List<ImageRow> readRows(String file) throws IOException {
    List<ImageRow> rows = new ArrayList<>();
    try (BufferedReader in = new BufferedReader(new InputStreamReader(store().read(file), UTF_8))) {
      for (String line; (line = in.readLine()) != null; ) {
        rows.add(ImageRow.of(Json.parse(line)));
      }
    } catch (DiscException e) {
      throw new IOException(
          file + " cannot be added to, because " + e.getMessage() + "; move it away", e);
    }
    return rows;
  }

  private void commit(String file, Text text) throws IOException {
    String temporary = folder() + Store.TEMPORARY + "report-" + UUID.randomUUID();
    try {
      try (Writer out =
          new BufferedWriter(
              new OutputStreamWriter(Channels.newOutputStream(store().create(temporary)), UTF_8))) {
        text.write(out);
      }
      store().commit(temporary, file);
    } catch (IOException e) {
      store().discard(temporary, e);
      throw e;
    }
  }

  private String folder() {
    return Locations.folder(location);
  }

  private Store store() {
    return Store.of(location);
  }
}
