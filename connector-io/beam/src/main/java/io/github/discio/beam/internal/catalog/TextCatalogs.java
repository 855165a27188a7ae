package io.github.discio.beam.internal.catalog;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonGenerator;
import io.github.discio.beam.DiscFile;
import io.github.discio.beam.internal.element.Json;
import io.github.discio.model.Hash;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.apache.commons.csv.QuoteMode;

/** The fields of a listing as JSON Lines or CSV. Each method closes its stream. */
final class TextCatalogs {
  /**
   * What starts a formula in some spreadsheet, with the full-width forms. The apostrophe is among
   * them so that the guard can be undone.
   */
  private static final String GUARDED = "=+-@'\uFF1D\uFF0B\uFF0D\uFF20";

  private TextCatalogs() {}

  static void writeJsonLines(List<DiscFile> files, Hash hash, OutputStream stream)
      throws IOException {
    try (JsonGenerator out = Json.generator(new OutputStreamWriter(stream, UTF_8))) {
      for (DiscFile file : files) {
        Json.write(fields(file, hash), out);
        out.writeRaw('\n');
      }
    }
  }

  static void writeCsv(List<DiscFile> files, Hash hash, OutputStream stream) throws IOException {
    List<String> columns =
        new ArrayList<>(List.of("image", "view", "path", "type", "size", "modified", "target"));
    if (hash != Hash.NONE) {
      columns.add(hash.id());
    }
    columns.addAll(List.of("mode", "uid", "gid", "hidden", "attributes"));
    CSVFormat format = CSVFormat.RFC4180.builder().setQuoteMode(QuoteMode.ALL_NON_NULL).get();
    try (CSVPrinter out = format.print(new BufferedWriter(new OutputStreamWriter(stream, UTF_8)))) {
      out.printRecord(columns);
      for (DiscFile file : files) {
        Map<String, Object> fields = fields(file, hash);
        for (String column : columns) {
          Object value = fields.get(column);
          out.print(
              value == null
                  ? null
                  : guarded(value instanceof Map<?, ?> ? Json.text(value) : value.toString()));
        }
        out.println();
      }
    }
  }

  /** Spreadsheets may skip blanks and invisible characters before they look for a formula. */
  private static String guarded(String cell) {
    if (cell.isEmpty()) {
      return cell;
    }
    int first = cell.codePointAt(0);
    boolean unseen =
        Character.isISOControl(first)
            || Character.isSpaceChar(first)
            || Character.getType(first) == Character.FORMAT;
    return unseen || GUARDED.indexOf(first) >= 0 ? "'" + cell : cell;
  }

  private static Map<String, Object> fields(DiscFile file, Hash hash) {
    return Json.fields(file.image(), file.view(), file.entry(), hash, file.digest().orElse(""));
  }
}
