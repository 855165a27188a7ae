package io.github.discio.internal.storage;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;
import java.util.stream.Stream;

/** The room that a store's expansions take, and who uses them, by file name. Not thread-safe. */
final class ExpansionUsage {
  /** The bytes written to each file, least recently used first. */
  private final Map<String, Long> written = new LinkedHashMap<>(16, 0.75f, true);

  private final Map<String, Integer> pins = new HashMap<>();

  /** A thread opens one image several times, so it will probably come back to its latest. */
  private final Map<Thread, String> latest = new WeakHashMap<>();

  private long total;

  long totalBytes() {
    return total;
  }

  int fileCount() {
    return written.size();
  }

  void add(String name, long bytes) {
    written.merge(name, bytes, Long::sum);
    total += bytes;
  }

  /** Forgets a file, and returns the bytes that were written to it. Its pins stay. */
  long remove(String name) {
    Long removed = written.remove(name);
    long bytes = removed == null ? 0 : removed;
    total -= bytes;
    return bytes;
  }

  void pin(String name) {
    pins.merge(name, 1, Integer::sum);
    latest.put(Thread.currentThread(), name);
  }

  void unpin(String name) {
    pins.computeIfPresent(name, (same, count) -> count == 1 ? null : count - 1);
    // An access moves it to the end of the order.
    written.computeIfPresent(name, (same, bytes) -> bytes);
  }

  /** Whether a file is neither written nor read by this store. */
  boolean isUnknown(String name) {
    return !written.containsKey(name) && !pins.containsKey(name);
  }

  /** The least recently used expansion that is neither pinned nor the latest of a thread. */
  Optional<String> oldestIdle() {
    return unpinned().filter(name -> !latest.containsValue(name)).findFirst();
  }

  Optional<String> oldestUnpinned() {
    return unpinned().findFirst();
  }

  private Stream<String> unpinned() {
    return written.keySet().stream()
        .filter(name -> !name.endsWith(LocalExpansionStore.PARTIAL) && !pins.containsKey(name));
  }
}
