package io.github.discio.codecs.nr;

import io.github.discio.codecs.CodecException;
import java.io.Serializable;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** One named field of an {@link NrLayout}. It is immutable. */
public final class NrField implements Serializable {
  private static final long serialVersionUID = 1L;

  private final String name;
  private final Class<?> type;
  private final @Nullable NrFormat format;
  private final int width;
  private final boolean nullable;

  private NrField(
      String name, Class<?> type, @Nullable NrFormat format, int width, boolean nullable) {
    if (name.isEmpty()) {
      throw new IllegalArgumentException("A field's name must not be empty");
    }
    this.name = name;
    this.type = type;
    this.format = format;
    this.width = width;
    this.nullable = nullable;
  }

  /** A number whose value is a {@link BigDecimal}. */
  public static NrField ofDecimal(String name, NrFormat format) {
    return new NrField(name, BigDecimal.class, format, format.width(), false);
  }

  /** A number whose value is a {@link Long}. */
  public static NrField ofLong(String name, NrFormat format) {
    return new NrField(name, Long.class, format, format.width(), false);
  }

  /** A number whose value is a {@link Double}. */
  public static NrField ofDouble(String name, NrFormat format) {
    return new NrField(name, Double.class, format, format.width(), false);
  }

  /** Text of any length, for a delimited layout. */
  public static NrField ofText(String name) {
    return new NrField(name, String.class, null, Rules.UNSET, false);
  }

  /** Text that is padded on the right with spaces, which are no part of its value. */
  public static NrField ofText(String name, int width) {
    NrFormat.checkRange("width", width, 1, NrLines.MAX_LENGTH);
    return new NrField(name, String.class, null, width, false);
  }

  /** Reads a blank field as null, and writes null as a blank field. */
  public NrField withNullable() {
    return new NrField(name, type, format, width, true);
  }

  /** The name, which is unique in a layout. */
  public String name() {
    return name;
  }

  /** The class of this field's values. */
  public Class<?> type() {
    return type;
  }

  /** See {@link #withNullable}. */
  public boolean isNullable() {
    return nullable;
  }

  @Override
  public String toString() {
    String text = width == Rules.UNSET ? "" : " width=" + width;
    return name
        + ": "
        + type.getSimpleName()
        + (format == null ? text : " " + format)
        + (nullable ? " nullable" : "");
  }

  int width() {
    return width;
  }

  @Nullable Object parse(String field) throws CodecException {
    if (nullable && field.isBlank()) {
      return null;
    }
    if (format == null) {
      int end = field.length();
      while (width != Rules.UNSET && end > 0 && field.charAt(end - 1) == ' ') {
        end--;
      }
      return field.substring(0, end);
    }
    if (type == Long.class) {
      return format.parseLong(field);
    }
    return type == Double.class ? (Object) format.parseDouble(field) : format.parse(field);
  }

  String format(@Nullable Object value) throws CodecException {
    if (value == null && nullable) {
      return " ".repeat(Math.max(0, width));
    }
    if (value == null || !type.isInstance(value)) {
      throw Faults.whole(
          value == null ? "null" : "a value of " + value.getClass(), "a " + type.getSimpleName());
    }
    if (format == null) {
      return padded((String) value);
    }
    if (value instanceof Long whole) {
      return format.format(whole.longValue());
    }
    return value instanceof Double real
        ? format.format(real.doubleValue())
        : format.format((BigDecimal) value);
  }

  private String padded(String text) throws CodecException {
    for (int i = 0; i < text.length(); i++) {
      if (NrLines.isReserved(text.charAt(i))) {
        throw Faults.at(text, i, "text that can stand within a line");
      }
    }
    if (width != Rules.UNSET && text.length() > width) {
      throw Faults.whole(Faults.quote(text), "at most " + width + " characters");
    }
    return text + " ".repeat(Math.max(0, width - text.length()));
  }
}
