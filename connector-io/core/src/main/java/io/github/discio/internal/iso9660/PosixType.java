package io.github.discio.internal.iso9660;

import io.github.discio.model.Attributes;
import io.github.discio.model.DiscEntry;
import org.jspecify.annotations.Nullable;

/** The file types of a POSIX mode (RRIP 4.1.1). */
enum PosixType {
  FIFO(0010000, "fifo"),
  CHARACTER_DEVICE(0020000, "char"),
  DIRECTORY(0040000, null),
  BLOCK_DEVICE(0060000, "block"),
  FILE(0100000, null),
  LINK(0120000, null),
  SOCKET(0140000, "socket");

  private static final int MASK = 0170000;
  private static final PosixType[] ALL = values();

  final int bits;

  /** The value of {@link Attributes#SPECIAL}, for the types that have one. */
  final @Nullable String special;

  PosixType(int bits, @Nullable String special) {
    this.bits = bits;
    this.special = special;
  }

  static @Nullable PosixType ofMode(int mode) {
    for (PosixType type : ALL) {
      if (type.bits == (mode & MASK)) {
        return type;
      }
    }
    return null;
  }

  /** Null for a special file of no known kind. */
  static @Nullable PosixType of(DiscEntry entry) {
    return switch (entry.type()) {
      case FILE, STREAM -> FILE;
      case DIRECTORY -> DIRECTORY;
      case SYMLINK -> LINK;
      case OTHER -> ofSpecial(entry.attributes().getOrDefault(Attributes.SPECIAL, ""));
    };
  }

  private static @Nullable PosixType ofSpecial(String special) {
    for (PosixType type : ALL) {
      if (special.equals(type.special)) {
        return type;
      }
    }
    return null;
  }

  boolean isDevice() {
    return this == CHARACTER_DEVICE || this == BLOCK_DEVICE;
  }
}
