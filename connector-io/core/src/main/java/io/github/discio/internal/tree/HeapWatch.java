package io.github.discio.internal.tree;

import java.lang.ref.SoftReference;
import org.jspecify.annotations.Nullable;

/**
 * Stops a walk shortly before the heap is full, so that the error falls on the walk and on no other
 * thread. It holds a reserve through a soft reference, which Java frees before it gives up.
 */
final class HeapWatch {
  private static final int CHUNK = 256 << 10;
  private static final long RESERVE = Math.min(Runtime.getRuntime().maxMemory() / 16, 32 << 20);

  /** A walk of fewer entries is no threat, and is spared the reserve. */
  private static final long FROM_ENTRIES = Runtime.getRuntime().maxMemory() / (16 << 10);

  private @Nullable SoftReference<byte[][]> reserve;

  void check(int entries) {
    if (entries < FROM_ENTRIES || (reserve != null && reserve.get() != null)) {
      return;
    }
    Runtime java = Runtime.getRuntime();
    // Java may also free the reserve while there is room, as when a collection comes long after its
    // use.
    if (reserve != null
        && java.maxMemory() - java.totalMemory() + java.freeMemory() < 3 * RESERVE) {
      throw new OutOfMemoryError("the heap is nearly full after " + entries + " entries");
    }
    reserve = new SoftReference<>(new byte[(int) (RESERVE / CHUNK)][CHUNK]);
  }
}
