package io.github.discio.internal.storage;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.concurrent.locks.ReentrantLock;

/**
 * Decides which of several writers goes on when they have filled the disk together. Were all to
 * wait for room, none would finish; so one has the turn, and the others give way and start again.
 */
final class WritersTurn {
  interface Attempt {
    void write() throws IOException;
  }

  private static final class GiveWay extends IOException {
    private static final long serialVersionUID = 1;
  }

  private final ReentrantLock turn = new ReentrantLock(true);

  /** Runs an attempt, and if that gives way, a second one that has the turn from its start. */
  void run(Attempt attempt) throws IOException {
    try {
      attempt.write();
    } catch (GiveWay crowded) {
      await();
      attempt.write();
    } finally {
      if (turn.isHeldByCurrentThread()) {
        turn.unlock();
      }
    }
  }

  /** Takes the turn for the rest of this thread's attempt, or ends the attempt. Never blocks. */
  void takeOrGiveWay() throws IOException {
    if (!turn.isHeldByCurrentThread() && !turn.tryLock()) {
      throw new GiveWay();
    }
  }

  private void await() throws InterruptedIOException {
    try {
      turn.lockInterruptibly();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted while waiting for room to expand an image");
    }
  }
}
