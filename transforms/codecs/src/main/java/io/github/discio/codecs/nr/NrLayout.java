package io.github.discio.codecs.nr;

import io.github.discio.codecs.CodecException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The fields of a line, which it parses and formats. It is immutable and safe to share between
 * threads. Widths and columns count Java's {@code char}s.
 */
public final class NrLayout implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final char QUOTE = '"';

  private final NrField[] fields;
  private final int delimiter;

  private NrLayout(NrField[] fields, int delimiter) {
    this.fields = fields.clone();
    this.delimiter = delimiter;
    if (fields.length == 0) {
      throw new IllegalArgumentException("A layout needs at least one field");
    }
    Set<String> names = new HashSet<>();
    for (NrField field : this.fields) {
      if (!names.add(field.name())) {
        throw new IllegalArgumentException("Two fields are named " + field.name());
      }
      if (delimiter == Rules.UNSET && field.width() == Rules.UNSET) {
        throw new IllegalArgumentException("The field " + field.name() + " needs a width");
      }
    }
  }

  /** Fields that follow one another, each with a width. Only blanks may follow the last. */
  public static NrLayout fixedWidth(NrField... fields) {
    return new NrLayout(fields, Rules.UNSET);
  }

  /** Fields with a delimiter between them. They may be quoted as in CSV, within one line. */
  public static NrLayout delimited(char delimiter, NrField... fields) {
    if (delimiter == QUOTE || NrLines.isReserved(delimiter)) {
      throw new IllegalArgumentException("Cannot delimit with " + Faults.quote("" + delimiter));
    }
    return new NrLayout(fields, delimiter);
  }

  /** The fields, in the order of a line and of its values. */
  public List<NrField> fields() {
    return List.of(fields);
  }

  /**
   * Reads a value for each field.
   *
   * @param line a line without its end
   * @param number the line's number, for errors
   */
  public List<@Nullable Object> parse(String line, long number) throws CodecException {
    List<@Nullable Object> values = new ArrayList<>(fields.length);
    int at = 0;
    for (NrField field : fields) {
      int start = at;
      try {
        String text;
        if (delimiter == Rules.UNSET) {
          at += field.width();
          if (at > line.length()) {
            throw endOfLine(line.length() - start, field.width() + " characters");
          }
          text = line.substring(start, at);
        } else {
          if (!values.isEmpty()) {
            if (at == line.length()) {
              throw endOfLine(0, Faults.quote("" + (char) delimiter) + " and a value");
            }
            start = ++at;
          }
          if (at < line.length() && line.charAt(at) == QUOTE) {
            at = closingQuote(line, ++start) + 1;
            text = line.substring(start, at - 1).replace("\"\"", "\"");
          } else {
            int next = line.indexOf(delimiter, start);
            at = next < 0 ? line.length() : next;
            text = line.substring(start, at);
          }
        }
        values.add(field.parse(text));
      } catch (CodecException e) {
        throw Faults.inField(e, number, start, field.name());
      }
    }
    if (at < line.length() && !line.substring(at).isBlank()) {
      throw CodecException.atLine(
          number, at + 1L, Faults.quote(line.substring(at)), "the end of the line");
    }
    return values;
  }

  /** Writes a value for each field, as a line without its end. An error's line is 1. */
  public String format(List<? extends @Nullable Object> values) throws CodecException {
    if (values.size() != fields.length) {
      throw Faults.whole(values.size() + " values", "" + fields.length);
    }
    StringBuilder line = new StringBuilder();
    for (int i = 0; i < fields.length; i++) {
      if (i > 0 && delimiter != Rules.UNSET) {
        line.append((char) delimiter);
      }
      try {
        line.append(quoted(fields[i].format(values.get(i))));
      } catch (CodecException e) {
        throw Faults.inField(e, 1, line.length(), fields[i].name());
      }
    }
    if (line.length() > NrLines.MAX_LENGTH) {
      throw Faults.whole(line.length() + " characters", "at most " + NrLines.MAX_LENGTH);
    }
    String text = line.toString();
    if (text.isBlank()) {
      throw Faults.whole("only blank fields", "a value, since readers pass over blank lines");
    }
    return text;
  }

  @Override
  public String toString() {
    return delimiter == Rules.UNSET
        ? "fixed width " + fields()
        : "delimited by " + Faults.quote("" + (char) delimiter) + " " + fields();
  }

  private String quoted(String text) {
    return delimiter != Rules.UNSET && (text.indexOf(delimiter) >= 0 || text.indexOf(QUOTE) >= 0)
        ? QUOTE + text.replace("\"", "\"\"") + QUOTE
        : text;
  }

  private int closingQuote(String line, int start) throws CodecException {
    for (int at = line.indexOf(QUOTE, start); at >= 0; at = line.indexOf(QUOTE, at + 2)) {
      if (at + 1 == line.length() || line.charAt(at + 1) == delimiter) {
        return at;
      }
      if (line.charAt(at + 1) != QUOTE) {
        throw Faults.at(line.substring(start), at + 1 - start, "a delimiter after the quote");
      }
    }
    throw endOfLine(line.length() - start, "a closing quote");
  }

  private static CodecException endOfLine(int index, String expected) {
    return CodecException.atLine(1, index + 1L, "the end of the line", expected);
  }
}
