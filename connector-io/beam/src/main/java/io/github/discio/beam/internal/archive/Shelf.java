package io.github.discio.beam.internal.archive;

import static java.util.Objects.requireNonNull;

import io.github.discio.beam.internal.catalog.AvroCatalog;
import io.github.discio.beam.internal.element.Json;
import io.github.discio.internal.disc.ImageNames;
import io.github.discio.internal.split.RecordDecoder;
import io.github.discio.internal.split.RecordEncoder;
import io.github.discio.model.DiscException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/**
 * What lies in a folder under each volume's number. Reading it takes one listing and the headers of
 * the catalogs, and opens no volume.
 *
 * @param slots by number, those of which any file is there
 * @param sightings oldest first
 * @param lastSightings the number of the last file of sightings, or 0
 */
public record Shelf(
    NavigableMap<Integer, Slot> slots, List<Sighting> sightings, int lastSightings) {
  public static final Shelf EMPTY = new Shelf(Collections.emptyNavigableMap(), List.of(), 0);

  /** Headers are small, so on a remote store the time goes into waiting. */
  private static final int THREADS = 16;

  /**
   * The files of one number.
   *
   * @param volumeSize {@link #MISSING} if the volume itself is not there
   * @param fault why there is no receipt; empty if there is one
   */
  public record Slot(long volumeSize, @Nullable Receipt receipt, String fault) {
    public static final long MISSING = -1;

    /** Whether the volume is there as its receipt describes it. */
    public boolean isWhole() {
      return receipt != null
          && volumeSize != MISSING
          && (receipt.isVersion1() || receipt.size() == volumeSize);
    }
  }

  /** Reads a folder. One that does not exist is empty. */
  public static Shelf read(VolumeFiles folder) throws IOException {
    Map<String, Long> sizes = new HashMap<>();
    try {
      folder
          .store()
          .list(folder.folder())
          .forEach(file -> sizes.put(ImageNames.fileName(file.location()), file.size()));
    } catch (NoSuchFileException e) {
      return EMPTY;
    }
    NavigableSet<Integer> numbers = new TreeSet<>();
    List<Sighting> sightings = new ArrayList<>();
    int lastSightings = 0;
    for (String name : new TreeSet<>(sizes.keySet())) {
      folder.numberOf(name).ifPresent(numbers::add);
      if (Sighting.numberOf(name) > 0) {
        lastSightings = Math.max(lastSightings, Sighting.numberOf(name));
        try {
          sightings.addAll(Sighting.read(folder.folder() + name));
        } catch (DiscException damaged) {
          // Sightings only save time: their images are recognised again, and noted anew.
        }
      }
    }
    return new Shelf(readSlots(folder, numbers, sizes), sightings, lastSightings);
  }

  private static NavigableMap<Integer, Slot> readSlots(
      VolumeFiles folder, Set<Integer> numbers, Map<String, Long> sizes) throws IOException {
    ExecutorService threads = Executors.newFixedThreadPool(THREADS);
    try {
      Map<Integer, Future<Slot>> pending = new TreeMap<>();
      numbers.forEach(
          number -> pending.put(number, threads.submit(() -> readSlot(folder, number, sizes))));
      NavigableMap<Integer, Slot> slots = new TreeMap<>();
      for (Map.Entry<Integer, Future<Slot>> slot : pending.entrySet()) {
        slots.put(slot.getKey(), slot.getValue().get());
      }
      return slots;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("reading the catalogs was interrupted");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof IOException failure) {
        throw failure;
      }
      throw new IllegalStateException("a catalog could not be read", e);
    } finally {
      threads.shutdownNow();
    }
  }

  private static Slot readSlot(VolumeFiles folder, int number, Map<String, Long> sizes)
      throws IOException {
    long size = sizes.getOrDefault(folder.volume(number), Slot.MISSING);
    String name = folder.catalog(number);
    if (!sizes.containsKey(name)) {
      return new Slot(size, null, name + " is missing");
    }
    try {
      Map<String, String> header = AvroCatalog.header(folder.folder() + name);
      String job = header.get(Receipt.JOB_KEY);
      String json = header.get(Receipt.KEY);
      if (job == null) {
        return new Slot(size, null, name + " is damaged, or is no catalog of a volume");
      }
      Receipt receipt =
          json == null
              ? Receipt.ofRows(number, job, folder.folder() + name)
              : Receipt.of(Json.parse(json));
      return receipt.number() == number
          ? new Slot(size, receipt, "")
          : new Slot(size, null, name + " was written for " + folder.volume(receipt.number()));
    } catch (DiscException e) {
      return new Slot(size, null, name + " is damaged: " + e.getMessage());
    }
  }

  /** The receipts in order of their numbers. */
  public List<Receipt> receipts() {
    return slots.values().stream().map(Slot::receipt).filter(Objects::nonNull).toList();
  }

  /** Whether the volume of this number is there, and its catalog says that it is this job's. */
  public boolean isOf(int number, String job) {
    Slot slot = slots.get(number);
    return hasReceipt(number, job) && requireNonNull(slot).volumeSize != Slot.MISSING;
  }

  /** Whether this job has written the volume of this number, wherever that is now. */
  public boolean hasReceipt(int number, String job) {
    Slot slot = slots.get(number);
    return slot != null && slot.receipt != null && slot.receipt.job().id().equals(job);
  }

  /** Whether it also has the size that it was written with. */
  public boolean isWhole(int number, String job) {
    return isOf(number, job) && requireNonNull(slots.get(number)).isWhole();
  }

  /** The highest number of which any file is there, or 0. */
  public int lastNumber() {
    return slots.isEmpty() ? 0 : slots.lastKey();
  }

  /** The last job, if it lacks some of its volumes and nothing else stands in their places. */
  public Optional<Receipt.Job> resumableJob() {
    List<Receipt> receipts = receipts();
    if (receipts.isEmpty() || receipts.get(receipts.size() - 1).isVersion1()) {
      return Optional.empty();
    }
    Receipt.Job job = receipts.get(receipts.size() - 1).job();
    long whole = 0;
    for (Map.Entry<Integer, Slot> slot : slots.tailMap(job.first(), true).entrySet()) {
      Receipt receipt = slot.getValue().receipt;
      if (isWhole(slot.getKey(), job.id())) {
        whole++;
      } else if (slot.getValue().volumeSize != Slot.MISSING
          || (receipt != null && !receipt.job().id().equals(job.id()))) {
        return Optional.empty();
      }
    }
    return whole <= job.last() - job.first() ? Optional.of(job) : Optional.empty();
  }

  void pack(RecordEncoder out) {
    out.list(
        slots.entrySet(),
        slot -> {
          Receipt receipt = slot.getValue().receipt;
          out.number(slot.getKey());
          out.number(slot.getValue().volumeSize);
          out.text(slot.getValue().fault);
          if (receipt != null) {
            Json.pack(receipt.fields(), out);
          }
        });
    out.list(sightings, sighting -> Json.pack(sighting.fields(), out));
    out.number(lastSightings);
  }

  static Shelf unpack(RecordDecoder in) {
    NavigableMap<Integer, Slot> slots = new TreeMap<>();
    for (int left = in.count(); left > 0; left--) {
      int number = in.count();
      long size = in.number();
      String fault = in.text();
      slots.put(
          number, new Slot(size, fault.isEmpty() ? Receipt.of(Json.unpack(in)) : null, fault));
    }
    return new Shelf(slots, in.list(() -> Sighting.of(Json.unpack(in))), in.count());
  }
}
