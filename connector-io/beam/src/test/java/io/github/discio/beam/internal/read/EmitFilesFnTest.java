package io.github.discio.beam.internal.read;

import static io.github.discio.beam.Fixtures.made;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.discio.beam.DiscFile;
import io.github.discio.internal.split.Split;
import io.github.discio.internal.split.SplitPlanner;
import io.github.discio.model.Content;
import io.github.discio.model.DiscEntry;
import io.github.discio.model.EntryType;
import io.github.discio.model.Extent;
import io.github.discio.model.StoredFile;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.beam.sdk.coders.CoderException;
import org.apache.beam.sdk.io.range.OffsetRange;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.transforms.splittabledofn.OffsetRangeTracker;
import org.apache.beam.sdk.transforms.splittabledofn.SplitResult;
import org.apache.beam.sdk.util.CoderUtils;
import org.apache.beam.sdk.values.OutputBuilder;
import org.junit.jupiter.api.Test;

class EmitFilesFnTest {
  private static final List<StoredFile> IMAGE = List.of(StoredFile.of("/a.iso", 1L << 50, 0));
  private final EmitFilesFn fn = new EmitFilesFn();
  private int dynamicSplits;

  @Test
  void everyEntryComesOutOnceHoweverTheWorkIsCut() throws CoderException {
    for (int seed = 0; seed < 500; seed++) {
      Random random = new Random(seed);
      List<DiscEntry> entries =
          IntStream.range(0, random.nextInt(60))
              .mapToObj(i -> randomEntry("e" + i, random))
              .toList();
      List<DiscEntry> emitted = new ArrayList<>();
      for (ImageSplit split : splits(entries, 1 + random.nextLong(1L << random.nextInt(40)))) {
        Deque<OffsetRange> work = new ArrayDeque<>(cutAnywhere(fn.initialRange(split), random));
        while (!work.isEmpty()) {
          process(split, work, random, emitted);
        }
      }
      assertThat(emitted).as("seed %d", seed).containsExactlyInAnyOrderElementsOf(entries);
    }
    assertThat(dynamicSplits).isGreaterThan(1000);
  }

  @Test
  void theSizesOfPartsAddUpToTheWhole() throws CoderException {
    Random random = new Random(1);
    List<DiscEntry> entries =
        IntStream.range(0, 500).mapToObj(i -> randomEntry("e" + i, random)).toList();
    for (ImageSplit split : splits(entries, 100_000)) {
      OffsetRange whole = fn.initialRange(split);
      assertThat(
              cutAnywhere(whole, random).stream().mapToDouble(part -> fn.size(split, part)).sum())
          .isPositive()
          .isEqualTo(fn.size(split, whole));
    }
  }

  @Test
  void aFileWeighsOnTheRangeThatHoldsItsFirstByte() throws CoderException {
    ImageSplit split =
        splits(List.of(file("a", 10_000, 2000), file("b", 12_000, 50_000)), 1 << 20).get(0);
    assertThat(fn.initialRange(split)).isEqualTo(new OffsetRange(10_000, 62_000));
    assertThat(fn.size(split, new OffsetRange(10_000, 10_001))).isEqualTo(2000 + 4096);
    assertThat(fn.size(split, new OffsetRange(10_001, 12_001))).isEqualTo(50_000 + 4096);
    assertThat(fn.size(split, new OffsetRange(12_001, 62_000))).isZero();
  }

  /** Works off one range as a runner does, which may checkpoint or split it at any output. */
  private void process(
      ImageSplit split, Deque<OffsetRange> work, Random random, List<DiscEntry> emitted) {
    OffsetRangeTracker tracker = new OffsetRangeTracker(work.remove());
    Runnable interrupt =
        () -> {
          if (random.nextInt(3) == 0) {
            SplitResult<OffsetRange> result =
                tracker.trySplit(random.nextBoolean() ? 0 : random.nextDouble());
            if (result != null) {
              work.add(result.getResidual());
              dynamicSplits++;
            }
          }
        };
    interrupt.run();
    fn.process(
        split,
        tracker,
        new DoFn.OutputReceiver<>() {
          @Override
          public void output(DiscFile file) {
            emitted.add(file.entry());
            interrupt.run();
          }

          @Override
          public OutputBuilder<DiscFile> builder(DiscFile file) {
            throw new UnsupportedOperationException();
          }
        });
    tracker.checkDone();
  }

  private static List<OffsetRange> cutAnywhere(OffsetRange range, Random random) {
    long cut = random.nextLong(range.getFrom(), range.getTo() + 1);
    return List.of(new OffsetRange(range.getFrom(), cut), new OffsetRange(cut, range.getTo()));
  }

  private static List<ImageSplit> splits(List<DiscEntry> entries, long bytes)
      throws CoderException {
    List<ImageSplit> splits = new ArrayList<>();
    for (Split split : SplitPlanner.plan(entries, bytes, 25)) {
      splits.add(CoderUtils.clone(ImageSplit.CODER, ImageSplit.of(split, DiscFile::of)));
    }
    return splits;
  }

  /** Many have no place in the image, and many share or overlap one. */
  private static DiscEntry randomEntry(String path, Random random) {
    return switch (random.nextInt(6)) {
      case 0 -> DiscEntry.builder(path, EntryType.DIRECTORY).build();
      case 1 -> made(path, "x".repeat(random.nextInt(3))).entry();
      case 2 -> file(path, random.nextLong(1L << 40), 1 + random.nextLong(1L << 33));
      default -> file(path, 2048L * random.nextInt(12), 1 + random.nextInt(9000));
    };
  }

  private static DiscEntry file(String path, long offset, long size) {
    return DiscEntry.builder(path, EntryType.FILE)
        .content(Content.of(IMAGE, 0, List.of(Extent.of(offset, size))))
        .build();
  }
}
