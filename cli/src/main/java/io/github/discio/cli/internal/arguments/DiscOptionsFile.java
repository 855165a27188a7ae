package io.github.discio.cli.internal.arguments;

import io.github.discio.cli.internal.arguments.SpreadsheetTable.Line;
import io.github.discio.codecs.internal.charset.Charsets;
import io.github.discio.model.View;
import io.github.discio.options.ReadOptions;
import java.nio.charset.Charset;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import picocli.CommandLine.TypeConversionException;

/** Reads the options of single discs from a CSV file, as spreadsheets save it. */
final class DiscOptionsFile {
  /** A column of numbers may be formatted as 2.0, 2,00 or 2.00E+00. */
  private static final Pattern SESSION =
      Pattern.compile("0*([1-9][0-9]{0,8})(?:[.,]00?)?(?:[Ee]\\+00?)?");

  /**
   * One row of the file. Several may name one image.
   *
   * @param image the end of an image's path, or a glob, with forward slashes
   * @param options the defaults, changed by the cells that are filled
   */
  record Row(String image, ReadOptions options) {}

  /** An option of which an image can have only one value. */
  private record Setting(String image, DiscColumn column) {}

  private record Choice(Object value, String cell, Line line) {}

  private final String location;
  private final Line header;
  private final List<DiscColumn> columns;
  private final Map<Setting, Choice> choices = new HashMap<>();

  private DiscOptionsFile(String location, Line header) {
    this.location = location;
    this.header = header;
    this.columns = columnsOf(header.cells());
  }

  /**
   * Returns the rows that name an image, in the order of the file.
   *
   * @throws UsageException if the file cannot be read, or a row is wrong or contradicts another
   */
  static List<Row> read(String location, Consumer<String> warnings) {
    SpreadsheetTable table =
        SpreadsheetTable.read(location, DiscOptionsFile::isHeader)
            .orElseThrow(
                () ->
                    new UsageException(
                        location
                            + " has no header; start it with a row that names the column image and"
                            + " any of charset, session, view, exclude and include, and save it as"
                            + " CSV UTF-8"));
    DiscOptionsFile file = new DiscOptionsFile(location, table.header());
    List<Row> rows = file.rows(table.rows());
    List<String> ignored = file.ignoredColumns(table.rows());
    if (!ignored.isEmpty()) {
      warnings.accept(
          location
              + ": only the columns image, charset, session, view, exclude and include are read,"
              + " not "
              + String.join(", ", ignored));
    }
    return rows;
  }

  private static List<DiscColumn> columnsOf(List<String> headings) {
    return headings.stream().map(DiscColumn::of).toList();
  }

  /** A title may well be "Disc", so a header needs an option too. */
  private static boolean isHeader(List<String> cells) {
    List<DiscColumn> columns = columnsOf(cells);
    return columns.contains(DiscColumn.IMAGE) && columns.stream().anyMatch(DiscColumn::isOption);
  }

  private List<Row> rows(List<Line> lines) {
    int imageColumn = imageColumn();
    List<Row> rows = new ArrayList<>();
    for (Line line : lines) {
      // Two tables that were joined repeat the header.
      if (line.cells().equals(header.cells())) {
        continue;
      }
      refuseSurplusCells(line);
      String image = image(line, cell(line, imageColumn));
      ReadOptions options = ReadOptions.defaults();
      for (int i = 0; i < columns.size(); i++) {
        if (columns.get(i).isOption() && !cell(line, i).isEmpty()) {
          options = apply(options, new Setting(image, columns.get(i)), cell(line, i), line);
        }
      }
      if (!image.isEmpty()) {
        rows.add(new Row(image, options));
      }
    }
    return List.copyOf(rows);
  }

  private int imageColumn() {
    int first = columns.indexOf(DiscColumn.IMAGE);
    int last = columns.lastIndexOf(DiscColumn.IMAGE);
    if (first != last) {
      throw mistake(
          header,
          "both '%s' and '%s' could be the column of images; rename the one that is not"
              .formatted(cell(header, first), cell(header, last)));
    }
    return first;
  }

  /** Such a cell means that a separator was typed in an earlier one, which moved all after it. */
  private void refuseSurplusCells(Line line) {
    for (int i = columns.size(); i < line.cells().size(); i++) {
      if (!cell(line, i).isEmpty()) {
        throw mistake(
            line,
            "'%s' lies past the last column; put quotation marks round a cell that holds the separator"
                .formatted(cell(line, i)));
      }
    }
  }

  private String image(Line line, String cell) {
    if (cell.contains("\n")) {
      throw mistake(
          line,
          "the image '%s' has several lines; give each image its own row"
              .formatted(cell.lines().findFirst().orElseThrow()));
    }
    return cell.replace('\\', '/');
  }

  private ReadOptions apply(ReadOptions options, Setting setting, String cell, Line line) {
    if (setting.image.isEmpty()) {
      throw mistake(
          line,
          "the %s '%s' is for no image; name the image in every row"
              .formatted(setting.column.id(), cell));
    }
    try {
      return switch (setting.column) {
        case CHARSET -> options.withCharset(choose(setting, charset(cell), cell, line));
        case SESSION -> options.withSession(choose(setting, session(cell), cell, line));
        case VIEW -> options.withView(choose(setting, view(cell), cell, line));
        case EXCLUDE -> options.withoutPaths(addPatterns(options.excludedPaths(), cell));
        case INCLUDE -> options.withPaths(addPatterns(options.includedPaths(), cell));
        case IMAGE, IGNORED -> options;
      };
    } catch (IllegalArgumentException e) {

      throw mistake(line, String.valueOf(e.getMessage()));
    }
  }

  /** Returns the value, unless the image was given another one before. */
  private <T> T choose(Setting setting, T value, String cell, Line line) {
    Choice earlier = choices.putIfAbsent(setting, new Choice(value, cell, line));
    if (earlier != null && !earlier.value.equals(value)) {
      throw mistake(
          line,
          "'%s' is given the %s '%s', but '%s' in line %s; keep one of them"
              .formatted(
                  setting.image, setting.column.id(), cell, earlier.cell, earlier.line.number()));
    }
    return value;
  }

  private static Charset charset(String cell) {
    try {
      return Charsets.forName(cell);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "Java knows no charset '" + cell + "'; names are such as Shift_JIS or windows-1251", e);
    }
  }

  private static int session(String cell) {
    Matcher number = SESSION.matcher(Normalizer.normalize(cell, Normalizer.Form.NFKC));
    if (!number.matches()) {
      throw new IllegalArgumentException(
          "'" + cell + "' is no session; give a whole number from 1, or leave the cell empty");
    }
    return Integer.parseInt(number.group(1));
  }

  private static View view(String cell) {
    ViewChoices views = new ViewChoices();
    try {
      return views.convert(DiscColumn.squeeze(cell));
    } catch (TypeConversionException e) {
      throw new IllegalArgumentException(
          "'" + cell + "' is no view; give one of " + String.join(", ", views), e);
    }
  }

  private static List<String> addPatterns(List<String> earlier, String cell) {
    Stream<String> added =
        cell.lines().map(SpreadsheetTable::strip).filter(glob -> !glob.isEmpty());
    return Stream.concat(earlier.stream(), added).toList();
  }

  /** Names each other column that has a heading, and numbers those that have only content. */
  private List<String> ignoredColumns(List<Line> lines) {
    return IntStream.range(0, columns.size())
        .filter(i -> columns.get(i) == DiscColumn.IGNORED)
        .filter(
            i ->
                Stream.concat(Stream.of(header), lines.stream())
                    .anyMatch(line -> !cell(line, i).isEmpty()))
        .mapToObj(
            i -> cell(header, i).isEmpty() ? "column " + (i + 1) : "'" + cell(header, i) + "'")
        .toList();
  }

  /** A row may end before its last empty cells. */
  private static String cell(Line line, int column) {
    return column < line.cells().size() ? line.cells().get(column) : "";
  }

  private UsageException mistake(Line line, String words) {
    return new UsageException(location + ", line " + line.number() + ": " + words);
  }
}
