package io.github.discio.codecs.picture;

import org.jspecify.annotations.Nullable;

/** A mantissa times a power of two, as it is coded: 2 * 2^0 does not equal 1 * 2^1. Immutable. */
public final class Real {
  private final long mantissa;
  private final int exponent;

  private Real(long mantissa, int exponent) {
    this.mantissa = mantissa;
    this.exponent = exponent;
  }

  /** The value {@code mantissa} times two to the power {@code exponent}. */
  public static Real of(long mantissa, int exponent) {
    return new Real(mantissa, exponent);
  }

  /** The mantissa, with its sign. */
  public long mantissa() {
    return mantissa;
  }

  /** The power of two. */
  public int exponent() {
    return exponent;
  }

  /** The value, which is exact if a double can hold it, and infinite if it is too large. */
  public double doubleValue() {
    return Math.scalb((double) mantissa, exponent);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Real that && mantissa == that.mantissa && exponent == that.exponent;
  }

  @Override
  public int hashCode() {
    return 31 * Long.hashCode(mantissa) + exponent;
  }

  @Override
  public String toString() {
    return mantissa + " * 2^" + exponent;
  }
}
