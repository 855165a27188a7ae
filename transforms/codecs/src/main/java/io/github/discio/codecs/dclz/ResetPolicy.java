package io.github.discio.codecs.dclz;

/**
 * When an encoder empties its dictionary, which the standard leaves open (6.2.3). Later releases
 * may add constants.
 */
public enum ResetPolicy {
  /** When the dictionary is full and compression falls off. The bytes may differ by release. */
  ADAPTIVE,

  /** Never, which gives exactly the stream of the standard's appendix A. */
  NEVER
}
