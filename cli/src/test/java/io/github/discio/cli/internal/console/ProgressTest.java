package io.github.discio.cli.internal.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProgressTest {
  private final ByteArrayOutputStream err = new ByteArrayOutputStream();
  private final Console console =
      new Console(
          InputStream.nullInputStream(),
          OutputStream.nullOutputStream(),
          err,
          new Invocation(List.of()));

  private String shown(@Nullable String columns, Duration betweenLines) {
    try (Progress progress = new Progress(console, columns, betweenLines)) {
      progress.update("reading", 25 << 20, 100 << 20);
    }
    return err.toString(UTF_8);
  }

  @Test
  void aTerminalGetsABarThatFitsAndIsErasedAtTheEnd() {
    String shown = shown("70", Duration.ofDays(1));

    assertThat(shown)
        .containsPattern("\rreading +25% \\[=+>? +\\] +25/100 MiB")
        .endsWith("\r\u001B[K")
        .doesNotContain("\n");
    assertThat(shown.replace("\u001B[K", "").split("\r", -1)).allMatch(line -> line.length() < 70);
  }

  @Test
  void aLogGetsPlainLines() {
    assertThat(shown(null, Duration.ZERO))
        .contains("reading 25% 25/100 MiB (")
        .doesNotContain("\r", "\u001B", "=");
  }

  @ParameterizedTest
  @CsvSource({"0, running (0:", "7340032, running 7 MiB (0:"})
  void withoutATotalThereIsNoShareOrTimeLeft(long done, String start) {
    try (Progress progress = new Progress(console, null, Duration.ZERO)) {
      progress.update("running", done, Progress.UNKNOWN);
    }

    assertThat(err.toString(UTF_8)).contains(start).doesNotContain("?", "%");
  }

  @Test
  void aShortRunLeavesNothingInALog() {
    assertThat(shown(null, Duration.ofDays(1))).isEmpty();
  }

  @Test
  void aProblemStandsAboveTheBar() {
    console.status("bar");
    console.fail("broken");

    assertThat(err.toString(UTF_8))
        .isEqualToNormalizingNewlines("\rbar\u001B[K\r\u001B[Kerror: broken\n\rbar\u001B[K");
  }
}
