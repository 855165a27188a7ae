package io.github.discio.cli.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class JobNamesTest {
  @Test
  void everySpellingOfAnOutputGivesOneName() {
    Path absolute = Path.of("out").toAbsolutePath();
    assertThat(Stream.of("./out/", "x/../out", absolute.toString(), absolute.toUri().toString()))
        .map(output -> JobNames.of(JobKind.MIGRATE, output))
        .containsOnly(JobNames.of(JobKind.MIGRATE, "out"));
    assertThat(JobNames.of(JobKind.MIGRATE, "s3://b/out"))
        .isEqualTo(JobNames.of(JobKind.MIGRATE, "s3://b/out/"));
  }

  @Test
  void otherJobsGetOtherNamesThatDataflowAccepts() {
    assertThat(
            Stream.of(JobKind.values())
                .flatMap(job -> Stream.of(JobNames.of(job, "a"), JobNames.of(job, "Ü b"))))
        .doesNotHaveDuplicates()
        .allMatch(name -> name.matches("[a-z][-a-z0-9]{0,38}[a-z0-9]"));
  }
}
