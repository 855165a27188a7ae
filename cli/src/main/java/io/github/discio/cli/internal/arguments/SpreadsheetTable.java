package io.github.discio.cli.internal.arguments;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** The header and rows of a CSV file, whatever its separator and whatever stands above them. */
record SpreadsheetTable(Line header, List<Line> rows) {
  private static final int MAX_TITLE_LINES = 100;
  private static final String SEPARATORS = ",;\t";

  /** Excel's way to name the separator, in the first line. */
  private static final Pattern DECLARATION = Pattern.compile("(?i)\"?sep=([^\"\n])");

  /** A row's cells without blanks round them, and the line on which it starts, from 1. */
  record Line(long number, List<String> cells) {}

  /** The table that starts at the first row that {@code isHeader} accepts, if any does. */
  static Optional<SpreadsheetTable> read(String location, Predicate<List<String>> isHeader) {
    String text = SpreadsheetText.read(location);
    Matcher declared = DECLARATION.matcher(text);
    String separators = (declared.lookingAt() ? declared.group(1) : "") + SEPARATORS;
    // Each line is tried alone, because a title need not be valid CSV.
    for (int line = 1; line <= MAX_TITLE_LINES && !text.isEmpty(); line++) {
      for (int i = 0; i < separators.length(); i++) {
        CSVFormat format = format(separators.charAt(i));
        if (isHeader.test(firstRow(text, format))) {
          List<Line> lines = parse(location, text, format, line);
          return Optional.of(new SpreadsheetTable(lines.get(0), lines.subList(1, lines.size())));
        }
      }
      int end = text.indexOf('\n');
      text = end < 0 ? "" : text.substring(end + 1);
    }
    return Optional.empty();
  }

  private static CSVFormat format(char separator) {
    return CSVFormat.RFC4180
        .builder()
        .setDelimiter(separator)
        .setIgnoreSurroundingSpaces(true)
        .get();
  }

  private static List<String> firstRow(String text, CSVFormat format) {
    try (CSVParser parser = CSVParser.parse(text, format)) {
      return parser.stream().findFirst().map(SpreadsheetTable::cells).orElse(List.of());
    } catch (IOException | UncheckedIOException malformed) {
      return List.of();
    }
  }

  private static List<Line> parse(String location, String text, CSVFormat format, int firstLine) {
    List<Line> lines = new ArrayList<>();
    long number = firstLine;
    try (CSVParser parser = CSVParser.parse(text, format)) {
      for (CSVRecord record : parser) {
        List<String> cells = cells(record);
        if (!cells.stream().allMatch(String::isEmpty)) {
          lines.add(new Line(number, cells));
        }
        number = firstLine + parser.getCurrentLineNumber();
      }
      return lines;
    } catch (IOException | UncheckedIOException malformed) {
      throw new UsageException(
          location
              + ", line "
              + number
              + ": a cell starts with a quotation mark but does not end with one; close it, and"
              + " double each quotation mark within it");
    }
  }

  private static List<String> cells(CSVRecord record) {
    return record.stream().map(SpreadsheetTable::strip).toList();
  }

  /** Also removes the no-break spaces that come with pasted text, which Java's strip keeps. */
  static String strip(String cell) {
    int start = 0;
    int end = cell.length();
    while (start < end && isBlank(cell.charAt(start))) {
      start++;
    }
    while (start < end && isBlank(cell.charAt(end - 1))) {
      end--;
    }
    return cell.substring(start, end);
  }

  private static boolean isBlank(char unit) {
    return Character.isWhitespace(unit) || Character.isSpaceChar(unit) || unit == '\u200B';
  }
}
