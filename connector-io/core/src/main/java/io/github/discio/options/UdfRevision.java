package io.github.discio.options;

/** The revision of UDF that a volume is written in. Later releases may add constants. */
public enum UdfRevision {
  /** What ECMA TR/71 asks for, and what every system reads. */
  V1_02,
  /** UDF 2.01. */
  V2_01
}
