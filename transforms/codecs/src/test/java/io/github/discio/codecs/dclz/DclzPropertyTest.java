package io.github.discio.codecs.dclz;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DclzPropertyTest {
  private final Random random = new Random(151);

  @Test
  void recordsSurviveARoundTrip() throws IOException {
    for (int round = 0; round < 100; round++) {
      List<byte[]> records = Samples.records(random, 150_000);
      byte[] stream = Samples.encode(records, ResetPolicy.ADAPTIVE, random);
      assertDecodes(stream, records, round);
    }
  }

  @Test
  void withoutResetsTheStreamIsThatOfAppendixA() throws IOException {
    for (int round = 0; round < 60; round++) {
      List<byte[]> records = Samples.records(random, 20_000);
      assertThat(Samples.encode(records, ResetPolicy.NEVER, random))
          .as("round %d", round)
          .isEqualTo(NaiveEncoder.encode(records, random, 0));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 16, 256})
  void aDictionaryThatLastsStillGivesTheStreamOfAppendixA(int letters) throws IOException {
    List<byte[]> records = new ArrayList<>();
    records.add(Samples.noise(random, 500_000, letters));
    for (int left = 200; left > 0; left--) {
      records.add(Samples.noise(random, 1 + random.nextInt(1 << random.nextInt(14)), 256));
      records.add(Samples.noise(random, 1 + random.nextInt(100), letters));
    }
    assertThat(Samples.encode(records, ResetPolicy.NEVER, random))
        .isEqualTo(NaiveEncoder.encode(records, random, 0));
  }

  @Test
  void codewordsCanWidenLongAfterTheDictionaryIsFull() throws IOException {
    // No pair of bytes comes twice, so only the second record uses the dictionary.
    ByteArrayOutputStream pairs = new ByteArrayOutputStream();
    for (int first = 0; first < 256; first++) {
      for (int second = first + 1; second < 256; second++) {
        pairs.write(first);
        pairs.write(second);
      }
    }
    List<byte[]> records = List.of(pairs.toByteArray(), pairs.toByteArray());
    assertThat(Samples.encode(records, ResetPolicy.NEVER, random))
        .isEqualTo(NaiveEncoder.encode(records, random, 0));
  }

  @Test
  void aDictionaryThatLastedLeavesNothingBehindAfterAReset() throws IOException {
    List<byte[]> records =
        IntStream.of(16, 64, 8, 32, 4).mapToObj(n -> Samples.noise(random, 400_000, n)).toList();
    byte[] stream = Samples.encode(records, ResetPolicy.ADAPTIVE, random);
    assertDecodes(stream, records, 0);
    assertThat(Samples.encode(records, ResetPolicy.ADAPTIVE, random))
        .as("the same records, written in other pieces")
        .isEqualTo(stream);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.3, 0.02, 0.0002})
  void everyLegalChoiceOfAnotherEncoderDecodes(double oddity) throws IOException {
    for (int round = 0; round < 60; round++) {
      List<byte[]> records = Samples.records(random, 10_000);
      assertDecodes(NaiveEncoder.encode(records, random, oddity), records, round);
    }
  }

  @Test
  void aMutatedStreamDecodesOrIsRefused() {
    for (int round = 0; round < 1000; round++) {
      byte[] stream = NaiveEncoder.encode(Samples.records(random, 400), random, 0.01);
      for (int left = 1 + random.nextInt(3); left > 0; left--) {
        stream[random.nextInt(stream.length)] ^= (byte) (1 << random.nextInt(8));
      }
      assertThatCode(() -> DclzFuzzer.fuzzerTestOneInput(stream))
          .as("round %d", round)
          .doesNotThrowAnyException();
    }
  }

  private void assertDecodes(byte[] stream, List<byte[]> records, int round) throws IOException {
    assertThat(Samples.decode(stream, 1 << random.nextInt(18)).stream().map(ByteBuffer::wrap))
        .as("round %d", round)
        .isEqualTo(records.stream().map(ByteBuffer::wrap).toList());
  }
}
