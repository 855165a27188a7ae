package io.github.discio.beam.internal.plan;

import static java.util.Objects.requireNonNull;

import io.github.discio.beam.DiscBatch;
import io.github.discio.beam.DiscFile;
import io.github.discio.beam.internal.shared.Batches;
import io.github.discio.internal.bridge.PieceCutter;
import io.github.discio.model.DiscEntry;
import io.github.discio.model.EntryType;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.transforms.SerializableFunction;
import org.apache.beam.sdk.values.KV;
import org.jspecify.annotations.Nullable;

/** Keys records by the user's key and their disc's folder, or else their top-level one. */
final class KeyByGroupFn extends DoFn<DiscBatch, KV<GroupId, DiscBatch>> {
  private final @Nullable SerializableFunction<DiscFile, String> key;
  private final boolean single;

  KeyByGroupFn(@Nullable SerializableFunction<DiscFile, String> key, boolean single) {
    this.key = key;
    this.single = single;
  }

  @ProcessElement
  public void process(@Element DiscBatch batch, OutputReceiver<KV<GroupId, DiscBatch>> out) {
    if (single) {
      // A single volume is laid out on one worker anyway, and one group is priced most exactly.
      out.output(KV.of(new GroupId("", ""), batch));
      return;
    }
    List<GroupId> groups = new ArrayList<>(batch.size());
    Set<GroupId> distinct = new LinkedHashSet<>();
    GroupId last = null;
    for (DiscFile file : batch) {
      String chosen =
          key == null
              ? ""
              : requireNonNull(key.apply(file), "the function of withVolumeKey() returned null");
      String top = folderOf(file);
      if (last == null || !last.volumeKey().equals(chosen) || !last.topFolder().equals(top)) {
        last = new GroupId(chosen, top);
        distinct.add(last);
      }
      groups.add(last);
    }
    Batches.ByKey<GroupId> batcher =
        new Batches.ByKey<>((group, files) -> out.output(KV.of(group, files)));
    if (distinct.size() == 1) {
      out.output(KV.of(groups.get(0), batch));
    } else {
      Iterator<GroupId> group = groups.iterator();
      batch.forEach(file -> batcher.add(group.next(), file));
    }
    for (GroupId group : distinct) {
      if (!group.topFolder().isEmpty()) {
        // Tells the root's group of this folder, so that it refuses a file of the same name.
        batcher.add(
            new GroupId(group.volumeKey(), ""),
            DiscFile.of(
                DiscEntry.builder(
                        PieceCutter.topOf(group.topFolder(), EntryType.DIRECTORY),
                        EntryType.DIRECTORY)
                    .build()));
      }
    }
    batcher.flush();
  }

  /** A disc whose name has folders in it is a group of its own, like any other disc. */
  private static String folderOf(DiscFile file) {
    String destination = file.destination();
    String disc = file.imageName();
    return disc.contains("/") && destination.startsWith(disc + "/")
        ? disc
        : PieceCutter.topOf(destination, file.type());
  }
}
