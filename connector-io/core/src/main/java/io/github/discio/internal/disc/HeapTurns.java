package io.github.discio.internal.disc;

import io.github.discio.internal.problem.IoProblem;
import io.github.discio.model.DiscException;
import java.io.IOException;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;

/** Runs work whose memory grows with an image, so that one that is too large fails alone. */
public final class HeapTurns {
  private static final ReadWriteLock HEAP = new ReentrantReadWriteLock(true);

  /** Work that can be repeated. */
  public interface Work<T> {
    T run() throws IOException;
  }

  private HeapTurns() {}

  /**
   * Runs the work beside that of other threads. If memory runs out, another image may be to blame,
   * so it runs once more while they wait.
   *
   * @throws DiscException if memory runs out then too
   */
  public static <T> T run(Work<T> work) throws IOException {
    try {
      return run(work, HEAP.readLock());
    } catch (OutOfMemoryError shared) {
      try {
        return run(work, HEAP.writeLock());
      } catch (OutOfMemoryError alone) {
        throw tooLarge();
      }
    }
  }

  /** The fault of an image that ran out of memory by itself. */
  public static DiscException tooLarge() {
    return IoProblem.OUT_OF_MEMORY.exception(
        "its entries are too many for a heap of "
            + (Runtime.getRuntime().maxMemory() >> 20)
            + " MiB; give Java more, as with JAVA_OPTS=-Xmx4g");
  }

  private static <T> T run(Work<T> work, Lock turn) throws IOException {
    turn.lock();
    try {
      return work.run();
    } finally {
      turn.unlock();
    }
  }
}
