package io.github.discio.examples;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.discio.testdata.Tools;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the job as a reader of the manual does, through the script and the local job runner. */
class CountLinesIT {
  @Test
  void countsTheLinesOfEachImage(@TempDir Path folder) throws IOException {
    Tools.run(
        Tools.root().resolve("examples/run"),
        "CountLines",
        "-Dhadoop.tmp.dir=" + folder.resolve("tmp"),
        "-Dmapreduce.jobtracker.staging.root.dir=" + folder.resolve("staging"),
        Samples.IMAGES,
        folder.resolve("out"));

    // plain.iso lacks the greeting, which is one line.
    assertThat(Samples.lines(folder.resolve("out"), "part-r-*"))
        .containsExactly(
            "file:" + Samples.IMAGES + "/bridge.iso\t2002",
            "file:" + Samples.IMAGES + "/plain.iso\t2001",
            "file:" + Samples.IMAGES + "/rockridge.iso\t2002");
  }
}
