package io.github.discio.codecs.picture;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.github.discio.codecs.CodecException;
import java.io.ByteArrayOutputStream;
import java.util.BitSet;

/**
 * Encodes the operands of one primitive in order, in basic format with as few bytes as possible. A
 * value that its format cannot hold is a {@link CodecException}, and nothing of it is written. It
 * is for one thread at a time.
 */
public final class OperandWriter {
  private enum ExponentFlag {
    NONE,
    CLEAR,
    SET
  }

  private final StringFormat strings;
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();

  OperandWriter(StringFormat strings) {
    this.strings = strings;
  }

  /** Writes an integer. */
  public void writeInteger(IntegerFormat format, long value) throws CodecException {
    integer(format, value, ExponentFlag.NONE);
  }

  /** Writes a real, without its exponent if that is the default. */
  public void writeReal(RealFormat format, Real value) throws CodecException {
    if (value.exponent() == format.defaultExponent) {
      integer(
          format.mantissa,
          value.mantissa(),
          format.exponent == null ? ExponentFlag.NONE : ExponentFlag.CLEAR);
    } else if (format.exponent != null) {
      integer(format.mantissa, value.mantissa(), ExponentFlag.SET);
      integer(format.exponent, value.exponent(), ExponentFlag.NONE);
    } else {
      throw CodecException.atByte(
          out.size(), "the exponent " + value.exponent(), "the default, " + format.defaultExponent);
    }
  }

  /** Writes bits 0 to {@code count - 1} in bitstream format, and fills the last byte with zeros. */
  public void writeBits(BitSet bits, int count) throws CodecException {
    if (bits.length() > count) {
      throw CodecException.atByte(out.size(), bits.length() + " bits", "at most " + count);
    }
    for (long index = 0; index < count; ) {
      int value = CodeTable.OPERAND;
      for (int bit = CodeTable.BITSTREAM_BITS - 1; bit >= 0 && index < count; bit--, index++) {
        value |= bits.get((int) index) ? 1 << bit : 0;
      }
      out.write(value);
    }
  }

  /** Writes bytes between the delimiters SOS and ST. They must not hold ST themselves. */
  public void writeString(byte[] data) throws CodecException {
    long start = (long) out.size() + strings.start.length();
    for (int i = 0; i < data.length; i++) {
      strings.checkData(start + i, data[i] & 0xFF);
      if (strings.ends(i == 0 ? -1 : data[i - 1], data[i] & 0xFF)) {
        throw CodecException.atByte(
            start + i + 1 - strings.end.length(), "the terminator ST", "string data");
      }
    }
    out.writeBytes(strings.start.getBytes(ISO_8859_1));
    out.writeBytes(data);
    out.writeBytes(strings.end.getBytes(ISO_8859_1));
  }

  /** The operands so far, for {@link PictureCode#encode}. */
  public byte[] toByteArray() {
    return out.toByteArray();
  }

  private void integer(IntegerFormat format, long value, ExponentFlag flag) throws CodecException {
    boolean negative = value < 0;
    boolean complement = format.notation == IntegerFormat.Notation.TWOS_COMPLEMENT;
    // Unsigned. A negative two's complement is written as the inverse of these bits.
    long digits = !negative ? value : complement ? ~value : -value;
    int width = format.bitsPerByte();
    int marks = (format.isSigned() ? 1 : 0) + (flag == ExponentFlag.NONE ? 0 : 1);
    int needed =
        Math.max(1, (marks + Long.SIZE - Long.numberOfLeadingZeros(digits) + width - 1) / width);
    int length = format.isBasic() ? needed : format.bytes;
    if (needed > length || (negative && !format.isSigned())) {
      throw CodecException.atByte(out.size(), "the integer " + value, "one that fits " + format);
    }
    for (int i = 0; i < length; i++) {
      int shift = (length - 1 - i) * width;
      int group = shift < Long.SIZE ? (int) (digits >>> shift) : 0;
      int dataBits = i == 0 ? width - marks : width;
      int current = (negative && complement ? ~group : group) & ((1 << dataBits) - 1);
      if (i == 0) {
        current |= negative ? 1 << (width - 1) : 0;
        current |= flag == ExponentFlag.SET ? RealFormat.EXPONENT_FOLLOWS : 0;
      }
      if (format.isBasic() && i < length - 1) {
        current |= CodeTable.EXTENSION;
      }
      out.write(CodeTable.OPERAND | current);
    }
  }
}
