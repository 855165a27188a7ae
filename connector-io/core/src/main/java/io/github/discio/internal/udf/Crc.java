package io.github.discio.internal.udf;

/** The CRC of descriptors: x^16 + x^12 + x^5 + 1, starting from zero (3/7.2.6). */
final class Crc {
  private static final int POLYNOMIAL = 0x1021;

  /** Row {@code n} has the CRC of each byte followed by {@code n} zeros: eight bytes a step. */
  private static final char[] TABLE = table();

  private Crc() {}

  static int of(byte[] bytes, int at, int length) {
    int crc = 0;
    int end = at + length;
    for (; at + 8 <= end; at += 8) {
      crc =
          TABLE[0x700 | ((bytes[at] ^ (crc >> 8)) & 0xFF)]
              ^ TABLE[0x600 | ((bytes[at + 1] ^ crc) & 0xFF)]
              ^ TABLE[0x500 | (bytes[at + 2] & 0xFF)]
              ^ TABLE[0x400 | (bytes[at + 3] & 0xFF)]
              ^ TABLE[0x300 | (bytes[at + 4] & 0xFF)]
              ^ TABLE[0x200 | (bytes[at + 5] & 0xFF)]
              ^ TABLE[0x100 | (bytes[at + 6] & 0xFF)]
              ^ TABLE[bytes[at + 7] & 0xFF];
    }
    for (; at < end; at++) {
      crc = ((crc << 8) & 0xFFFF) ^ TABLE[(bytes[at] ^ (crc >> 8)) & 0xFF];
    }
    return crc;
  }

  private static char[] table() {
    char[] table = new char[8 << 8];
    for (int value = 0; value < 256; value++) {
      int crc = value << 8;
      for (int zeros = 0; zeros < 8; zeros++) {
        for (int bit = 0; bit < 8; bit++) {
          crc = (crc << 1) ^ ((crc & 0x8000) == 0 ? 0 : POLYNOMIAL);
        }
        table[(zeros << 8) | value] = (char) crc;
      }
    }
    return table;
  }
}
