package io.github.discio.codecs.nr;

/** The three representations of ISO 6093. There will be no other constants. */
public enum NrForm {
  /** Digits alone, such as {@code -56780} (clause 6). */
  NR1,
  /** Digits with a decimal mark, such as {@code 123.45} (clause 7). */
  NR2,
  /** A significand and an exponent, such as {@code +0.56E+04} (clause 8). */
  NR3
}
