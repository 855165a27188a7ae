package io.github.discio.benchmarks;

import java.util.Random;

/** Made-up words, about as often as Zipf's law has them. */
final class Prose {
  private static final int WORDS = 20_000;
  private static final int WORDS_PER_LINE = 12;

  private Prose() {}

  /** Makes {@code length} characters. Each word is spelt from one of the alphabets. */
  static String of(int length, String... alphabets) {
    Random random = new Random(2);
    String[] words = new String[WORDS];
    for (int i = 0; i < WORDS; i++) {
      words[i] = word(alphabets[random.nextInt(alphabets.length)], random);
    }
    StringBuilder text = new StringBuilder();
    for (int count = 1; text.length() < length; count++) {
      int rank = (int) Math.pow(WORDS, random.nextDouble());
      text.append(words[rank - 1]).append(count % WORDS_PER_LINE == 0 ? '\n' : ' ');
    }
    return text.substring(0, length);
  }

  private static String word(String alphabet, Random random) {
    StringBuilder word = new StringBuilder();
    for (int left = random.nextInt(2, 10); left > 0; left--) {
      word.append(alphabet.charAt(random.nextInt(alphabet.length())));
    }
    return word.toString();
  }
}
