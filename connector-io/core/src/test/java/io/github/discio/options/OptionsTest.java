package io.github.discio.options;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.discio.model.View;
import java.time.Instant;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

class OptionsTest {
  @Test
  void readOptionsAreEqualJustWhenEveryOptionIs() {
    assertDistinctButRepeatable(
        ReadOptions::defaults,
        List.of(
            options -> options,
            options -> options.withView(View.UDF),
            options -> options.withSession(1),
            options -> options.withCharset(UTF_8),
            options -> options.withPaths("a"),
            options -> options.withoutPaths("a"),
            options -> options.withEncryptedAsRecorded(true),
            options -> options.withBootImages(true)));
  }

  @Test
  void volumeOptionsAreEqualJustWhenEveryOptionIs() {
    assertDistinctButRepeatable(
        VolumeOptions::defaults,
        List.of(
            options -> options,
            options -> options.withLabel("a"),
            options -> options.withPublisher("a"),
            options -> options.withVolumeSet("a"),
            options -> options.withJoliet(false),
            options -> options.withRockRidge(false),
            options -> options.withUdfLinks(false),
            options -> options.withUdfRevision(UdfRevision.V2_01),
            options -> options.withTime(Instant.EPOCH)));
  }

  private static <T> void assertDistinctButRepeatable(
      Supplier<T> defaults, List<UnaryOperator<T>> changes) {
    List<T> made = changes.stream().map(change -> change.apply(defaults.get())).toList();
    assertThat(made).doesNotHaveDuplicates();
    for (int i = 0; i < made.size(); i++) {
      assertThat(changes.get(i).apply(defaults.get()))
          .isEqualTo(made.get(i))
          .hasSameHashCodeAs(made.get(i));
    }
  }
}
