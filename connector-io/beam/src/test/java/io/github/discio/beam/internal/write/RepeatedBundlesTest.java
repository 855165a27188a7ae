package io.github.discio.beam.internal.write;

import static io.github.discio.beam.Fixtures.made;
import static io.github.discio.beam.Fixtures.names;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import io.github.discio.beam.DiscBatch;
import io.github.discio.beam.WrittenVolume;
import io.github.discio.beam.internal.archive.Receipt;
import io.github.discio.beam.internal.archive.VolumeFiles;
import io.github.discio.beam.internal.plan.OutputFolder;
import io.github.discio.beam.internal.plan.PlannedVolume;
import io.github.discio.beam.internal.plan.WriteSettings;
import io.github.discio.beam.internal.shared.Reporter;
import io.github.discio.beam.internal.storage.PipelineContext;
import io.github.discio.internal.bridge.Budget;
import io.github.discio.model.Hash;
import io.github.discio.model.Problem;
import io.github.discio.options.Capacity;
import io.github.discio.options.VolumeOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.beam.sdk.options.PipelineOptions;
import org.apache.beam.sdk.options.PipelineOptionsFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Calls the steps of a write as a runner does that retries and duplicates bundles. */
class RepeatedBundlesTest {
  private static final DiscBatch FILES =
      DiscBatch.of(List.of(made("a", "abc"), made("d/b", "def")));
  private static final PlannedVolume VOLUME = new PlannedVolume(1, "", 0, false);
  private static final Receipt RECEIPT =
      new Receipt(
          1, new Receipt.Job("job", 1, 1, List.of(), 1, Hash.SHA256, Map.of()), 0, List.of());

  private static final PipelineOptions OPTIONS = PipelineOptionsFactory.create();

  @TempDir Path folder;

  @Test
  void everyStepMayRunTwiceEvenAfterTheVolumeIsCommitted() throws IOException {
    WriteSettings once = job("once");
    commit(once, copy(once, layOut(once)));

    WriteSettings job = job("twice");
    List<VolumePart> discarded = layOut(job);
    List<VolumePart> parts = layOut(job);
    copy(job, discarded);
    List<VolumePart> copied = new ArrayList<>(copy(job, parts));
    copied.addAll(copy(job, parts));
    List<WrittenVolume> first = commit(job, copied);

    assertThat(commit(job, copied)).hasSize(1).isEqualTo(first);
    assertThat(commit(job, copy(job, parts))).isEqualTo(first);
    assertThat(commit(job, copy(job, layOut(job)))).isEqualTo(first);
    for (String name : names(folder.resolve("once"))) {
      assertThat(folder.resolve("twice/" + name))
          .hasSameBinaryContentAs(folder.resolve("once/" + name));
    }
    assertThat(names(folder.resolve("twice")))
        .filteredOn(name -> !job.target().isTemporary(name))
        .hasSize(3);
  }

  @Test
  void aLatePlannerLeavesTheUnfinishedVolumesOfItsOwnRun() throws IOException {
    WriteSettings job = job("out");
    layOut(job("out"));
    List<VolumePart> parts = layOut(job);

    new OutputFolder(job).clearEarlierRuns();

    assertThat(names(folder.resolve("out"))).hasSize(1);
    assertThat(commit(job, copy(job, parts))).hasSize(1);
  }

  private static void unexpected(Problem problem) {
    fail(problem.toString());
  }

  private WriteSettings job(String out) {
    return new WriteSettings(
        VolumeFiles.inFolder(folder + "/" + out),
        new Budget(Capacity.CD, VolumeOptions.defaults()),
        Hash.SHA256,
        WriteSettings.Existing.REFUSE,
        false,
        new Reporter(true));
  }

  private static List<VolumePart> layOut(WriteSettings job) throws IOException {
    return new VolumeWriter(job, OPTIONS)
        .start(VOLUME, RECEIPT, List.of(FILES), RepeatedBundlesTest::unexpected);
  }

  private static List<VolumePart> copy(WriteSettings job, List<VolumePart> parts) {
    return parts.stream().map(new PartCopier(job, PipelineContext.of(OPTIONS))::copy).toList();
  }

  private static List<WrittenVolume> commit(WriteSettings job, List<VolumePart> parts)
      throws IOException {
    return Stream.of(
            new VolumeCommitter(job, OPTIONS, RepeatedBundlesTest::unexpected).commit(parts))
        .filter(VolumeState::committed)
        .map(state -> state.volume().toVolume())
        .toList();
  }
}
