package io.github.discio.internal.verify;

import io.github.discio.model.Storage;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Keeps the folders that were used last, within a bound on memory. Thread-safe. */
final class FolderCache {
  private static final long MAX_BYTES = 192 << 20;

  /** So many stay whatever they take, or the folders above one image would displace each other. */
  private static final int MIN_FOLDERS = 16;

  private final Storage storage;
  private final Map<String, Slot> slots = new LinkedHashMap<>(16, 0.75f, true);
  private long bytes;

  /** Has its own lock, so that a slow listing holds up only those who need it. */
  private final class Slot {
    final String location;
    long taken;
    @Nullable ListedFolder folder;

    Slot(String location) {
      this.location = location;
    }

    synchronized ListedFolder get() {
      if (folder == null) {
        folder = new ListedFolder(storage, location, more -> grow(this, more));
      }
      return folder;
    }
  }

  FolderCache(Storage storage) {
    this.storage = storage;
  }

  Storage storage() {
    return storage;
  }

  ListedFolder get(String location) {
    return slot(location).get();
  }

  private synchronized Slot slot(String location) {
    return slots.computeIfAbsent(location, Slot::new);
  }

  private synchronized void grow(Slot slot, long more) {
    if (slot.equals(slots.get(slot.location))) {
      slot.taken += more;
      bytes += more;
    }
    Iterator<Slot> oldestFirst = slots.values().iterator();
    while (bytes > MAX_BYTES && slots.size() > MIN_FOLDERS) {
      bytes -= oldestFirst.next().taken;
      oldestFirst.remove();
    }
  }
}
