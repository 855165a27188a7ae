package io.github.discio.codecs.picture;

import static java.util.Objects.requireNonNull;

import io.github.discio.codecs.CodecException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The structure of a picture stream by ISO 9282-1: how its opcodes are built, and whether it has
 * seven or eight bits. Immutable. What an opcode means, and so what its operands are, is for the
 * standard that uses this coding to say.
 *
 * <pre>{@code
 * try (PrimitiveReader picture = PictureCode.EXTENSIBLE.newReader(in)) {
 *   Primitive first = picture.read();
 *   OperandReader operands = PictureCode.EXTENSIBLE.newOperandReader(first.operands());
 *   long x = operands.readInteger(IntegerFormat.TWOS_COMPLEMENT);
 * }
 * }</pre>
 */
public final class PictureCode implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Up to 32 opcodes of one byte each (5.2), in seven bits. */
  public static final PictureCode COMPACT = new PictureCode(false, false);

  /** Opcodes of one or two bytes, after any number of bytes 3/15 (5.3), in seven bits. */
  public static final PictureCode EXTENSIBLE = new PictureCode(true, false);

  final boolean extensible;
  private final boolean eightBits;

  private PictureCode(boolean extensible, boolean eightBits) {
    this.extensible = extensible;
    this.eightBits = eightBits;
  }

  /** This code in an 8-bit environment, which changes only its strings (6.2.3). */
  public PictureCode withEightBits() {
    return new PictureCode(extensible, true);
  }

  /** Splits a stream of any size into primitives. Closing the reader closes {@code in}. */
  public PrimitiveReader newReader(InputStream in) {
    return new PrimitiveReader(this, requireNonNull(in, "in"), 8192);
  }

  /** Decodes a copy of one primitive's operands. Offsets in its errors count from their start. */
  public OperandReader newOperandReader(byte[] operands) {
    return new OperandReader(strings(), operands.clone());
  }

  /** Encodes the operands of one primitive. */
  public OperandWriter newOperandWriter() {
    return new OperandWriter(strings());
  }

  /**
   * Returns the bytes of a primitive. A stream is such bytes, one primitive after another.
   *
   * @throws CodecException unless they would read back as this opcode and these operands
   */
  public byte[] encode(byte[] opcode, byte[] operands) throws CodecException {
    byte[] bytes = Arrays.copyOf(opcode, opcode.length + operands.length);
    System.arraycopy(operands, 0, bytes, opcode.length, operands.length);
    Primitive read;
    try {
      read = new PrimitiveReader(this, new ByteArrayInputStream(bytes), 64).read();
    } catch (CodecException e) {
      throw e;
    } catch (IOException e) {
      throw new AssertionError("Reading from memory cannot fail.", e);
    }
    if (read == null || read.opcode().length != opcode.length) {
      throw CodecException.atByte(0, opcode.length + " bytes", "exactly one opcode");
    }
    int end = opcode.length + read.operands().length;
    if (end != bytes.length) {
      throw CodecException.atByte(end, "a second opcode", "an operand");
    }
    return bytes;
  }

  StringFormat strings() {
    return eightBits ? StringFormat.EIGHT_BIT : StringFormat.SEVEN_BIT;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof PictureCode that
        && extensible == that.extensible
        && eightBits == that.eightBits;
  }

  @Override
  public int hashCode() {
    return Objects.hash(extensible, eightBits);
  }

  @Override
  public String toString() {
    return (extensible ? "extensible" : "compact") + (eightBits ? ", 8 bits" : ", 7 bits");
  }
}
