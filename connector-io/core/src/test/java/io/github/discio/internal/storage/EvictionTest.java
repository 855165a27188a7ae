package io.github.discio.internal.storage;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.discio.model.ByteSource;
import io.github.discio.model.StoredFile;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(60)
class EvictionTest {
  private static final int MIB = 1 << 20;

  @TempDir Path folder;
  private final ExecutorService threads = Executors.newFixedThreadPool(4);
  private final MemoryStorage stored = new MemoryStorage();
  private volatile long usable = Long.MAX_VALUE;
  private LocalExpansionStore store;

  @BeforeEach
  void makeStore() {
    store = new LocalExpansionStore(folder, any -> usable, Duration.ZERO);
  }

  @AfterEach
  void stop() throws IOException {
    threads.shutdown();
    store.clear();
  }

  @Test
  void expansionsTakeHalfOfTheRoomAndTheLeastRecentlyUsedGoFirst() throws IOException {
    store = storeWithRoom(7 * MIB);
    put("a", "b", "c");
    open("a").close();
    put("d");
    assertThat(names()).containsExactly("a", "c", "d");
  }

  @Test
  void holesTakeNoRoom() throws IOException {
    usable = 2 * MIB;
    put("a");
    store.put("sparse", new ByteArrayInputStream(new byte[8 * MIB]));
    assertThat(names()).containsExactly("a", "sparse");
  }

  @Test
  void anOpenExpansionStaysUntilItsLastReaderCloses() throws IOException {
    usable = 0;
    put("a");
    ByteSource first = open("a");
    ByteSource second = open("a");
    first.close();
    first.close();
    put("b");
    assertThat(names()).containsExactly("a", "b");
    second.close();
    put("c");
    assertThat(names()).containsExactly("c");
  }

  @Test
  void openingMakesRoomForAnOutputThatHasGrown() throws IOException {
    put("a", "b", "c");
    usable = 2 * MIB;
    open("a").close();
    assertThat(names()).containsExactly("a", "c");
  }

  @Test
  void theLatestOfAnotherThreadStaysUntilTheDiskIsNearlyFull() throws Exception {
    usable = MIB;
    threads.submit(() -> put("theirs")).get();
    put("a", "b");
    assertThat(names()).containsExactly("b", "theirs");
    usable = MIB / 4;
    put("c");
    assertThat(names()).containsExactly("c");
  }

  @Test
  void whatAnotherProcessMadeStaysUntilTheDiskIsNearlyFull() throws IOException {
    Files.write(folder.resolve("theirs"), content(1));
    Files.write(folder.resolve("theirs.partial"), content(1));
    usable = MIB;
    put("a", "b");
    assertThat(names()).containsExactly("b", "theirs", "theirs.partial");
    usable = 0;
    put("c");
    assertThat(names()).containsExactly("c", "theirs.partial");
  }

  @Test
  void aReaderHoldsOnlyTheImageThatItReads() throws IOException {
    usable = 0;
    ExpandingStorage storage = storageWith(store);
    try (OpenFiles files = new OpenFiles(storage)) {
      for (int image = 1; image <= 3; image++) {
        assertThat(read(files, Expansions.resolve(storage, compressed(image))))
            .isEqualTo(content(image));
      }
      assertThat(names()).hasSize(1);
    }
  }

  @Test
  void aWriterWaitsForAReaderThatFillsTheDisk() throws Exception {
    store = storeWithRoom(7 * MIB / 4);
    put("a");
    ByteSource reader = open("a");
    Thread writer = new Thread(new FutureTask<>(() -> put("b")));
    writer.start();
    while (writer.isAlive() && writer.getState() != Thread.State.TIMED_WAITING) {
      Thread.onSpinWait();
    }
    assertThat(names()).contains("a").doesNotContain("b");
    reader.close();
    writer.join();
    assertThat(names()).containsExactly("b");
  }

  @Test
  void threadsWithRoomForOneImageAllFinishAndExpandOnceAnOpen() throws Exception {
    store = storeWithRoom(7 * MIB / 4);
    Watched watched = new Watched(store, 0);
    ExpandingStorage storage = storageWith(watched);
    List<StoredFile> images = new ArrayList<>();
    for (int image = 1; image <= 4; image++) {
      images.add(Expansions.resolve(storage, compressed(image)));
    }
    watched.puts.set(0);
    List<Callable<Boolean>> reads = new ArrayList<>();
    for (int read = 0; read < 24; read++) {
      int image = read % images.size();
      reads.add(
          () -> {
            try (OpenFiles files = new OpenFiles(storage)) {
              return Arrays.equals(read(files, images.get(image)), content(image + 1));
            }
          });
    }
    for (Future<Boolean> isRight : threads.invokeAll(reads)) {
      assertThat(isRight.get()).isTrue();
    }
    assertThat(watched.puts).hasValueBetween(1, reads.size());
  }

  @Test
  void anEvictionByAnotherProcessBetweenFindAndOpenIsNoError() throws IOException {
    Watched watched = new Watched(store, 1);
    ExpandingStorage storage = storageWith(watched);
    try (OpenFiles files = new OpenFiles(storage)) {
      assertThat(read(files, Expansions.resolve(storage, compressed(1)))).isEqualTo(content(1));
    }
    assertThat(watched.puts).hasValue(2);
  }

  /** Counts expansions, and deletes the first few just before they are opened. */
  private static final class Watched implements ExpansionStore {
    final AtomicInteger puts = new AtomicInteger();
    private final ExpansionStore store;
    private final AtomicInteger deletions;

    Watched(ExpansionStore store, int deletions) {
      this.store = store;
      this.deletions = new AtomicInteger(deletions);
    }

    @Override
    public Optional<StoredFile> find(String name) throws IOException {
      return store.find(name);
    }

    @Override
    public void put(String name, InputStream bytes) throws IOException {
      puts.incrementAndGet();
      store.put(name, bytes);
    }

    @Override
    public void put(String name, Source source) throws IOException {
      puts.incrementAndGet();
      store.put(name, source);
    }

    @Override
    public Closeable pin(String name) {
      return store.pin(name);
    }

    @Override
    public ByteSource open(StoredFile expansion) throws IOException {
      if (deletions.getAndDecrement() > 0) {
        Files.delete(Path.of(expansion.location()));
      }
      return store.open(expansion);
    }

    @Override
    public void delete(String name) throws IOException {
      store.delete(name);
    }

    @Override
    public void clear() throws IOException {
      store.clear();
    }
  }

  private LocalExpansionStore storeWithRoom(long room) {
    return new LocalExpansionStore(
        folder, any -> room - files().mapToLong(File::length).sum(), Duration.ofMinutes(2));
  }

  private ExpandingStorage storageWith(ExpansionStore expansions) {
    return new ExpandingStorage() {
      @Override
      public ExpansionStore expansionStore(StoredFile compressed) {
        return expansions;
      }

      @Override
      public Optional<StoredFile> stat(String location) throws IOException {
        return stored.stat(location);
      }

      @Override
      public List<StoredFile> list(String parent) throws IOException {
        return stored.list(parent);
      }

      @Override
      public ByteSource open(StoredFile file) throws IOException {
        return stored.open(file);
      }
    };
  }

  private List<String> put(String... names) throws IOException {
    for (String name : names) {
      Closeable pin = store.pin(name);
      try (pin) {
        store.put(name, () -> new ByteArrayInputStream(content(1)));
      }
    }
    return names();
  }

  private ByteSource open(String name) throws IOException {
    return store.open(store.find(name).orElseThrow());
  }

  private Stream<File> files() {
    return Stream.ofNullable(folder.toFile().listFiles()).flatMap(Stream::of);
  }

  private List<String> names() {
    return files().map(File::getName).sorted().toList();
  }

  private StoredFile compressed(int image) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(content(image));
    }
    return stored.put("/" + image, packed.toByteArray());
  }

  private static byte[] read(OpenFiles files, StoredFile file) throws IOException {
    byte[] bytes = new byte[MIB];
    files.readFully(List.of(file), 0, ByteBuffer.wrap(bytes));
    return bytes;
  }

  private static byte[] content(int image) {
    byte[] bytes = new byte[MIB];
    Arrays.fill(bytes, (byte) image);
    return bytes;
  }
}
