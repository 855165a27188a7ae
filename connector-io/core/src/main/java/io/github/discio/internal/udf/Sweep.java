package io.github.discio.internal.udf;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * Hands out work in passes of ascending address, because remote storage pays for each seek. Work
 * that lies behind the current address waits for the next pass. Ties keep their order.
 */
final class Sweep<T> {
  private record Item<T>(long address, long number, T work) implements Comparable<Item<T>> {
    @Override
    public int compareTo(Item<T> other) {
      return address != other.address
          ? Long.compare(address, other.address)
          : Long.compare(number, other.number);
    }
  }

  /** Most work comes in order, and only the rest pays for a heap. */
  private static final class Pass<T> {
    private final Deque<Item<T>> ascending = new ArrayDeque<>();
    private final PriorityQueue<Item<T>> others = new PriorityQueue<>();

    void add(Item<T> item) {
      Item<T> last = ascending.peekLast();
      (last == null || last.address <= item.address ? ascending : others).add(item);
    }

    @Nullable Item<T> poll() {
      Item<T> first = ascending.peek();
      Item<T> other = others.peek();
      return other != null && (first == null || other.compareTo(first) < 0)
          ? others.poll()
          : ascending.poll();
    }
  }

  private Pass<T> ahead = new Pass<>();
  private Pass<T> behind = new Pass<>();
  private long position;
  private long added;

  /** Adds work at an address, or with a negative one, work that reads nothing. */
  void add(long address, T work) {
    Item<T> item = new Item<>(address < 0 ? position : address, added++, work);
    (item.address >= position ? ahead : behind).add(item);
  }

  /** The next work, or null if none is left. */
  @Nullable T next() {
    Item<T> item = ahead.poll();
    if (item == null) {
      ahead = behind;
      behind = new Pass<>();
      item = ahead.poll();
    }
    if (item == null) {
      return null;
    }
    position = item.address;
    return item.work;
  }
}
