package io.github.discio.internal.udf;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class SweepTest {
  private final Sweep<String> sweep = new Sweep<>();

  @Test
  void workAscendsHoweverItWasAddedAndTiesKeepTheirOrder() {
    sweep.add(5, "b");
    sweep.add(9, "e");
    sweep.add(5, "c");
    sweep.add(2, "a");
    sweep.add(9, "f");
    sweep.add(7, "d");

    assertThat(rest()).isEqualTo("abcdef");
  }

  @Test
  void workBehindWaitsForTheNextPass() {
    sweep.add(5, "first");
    sweep.add(8, "b");
    assertThat(sweep.next()).isEqualTo("first");
    sweep.add(3, "d");
    sweep.add(1, "c");
    sweep.add(-1, "a");

    assertThat(rest()).isEqualTo("abcd");
  }

  private String rest() {
    StringBuilder order = new StringBuilder();
    for (String work = sweep.next(); work != null; work = sweep.next()) {
      order.append(work);
    }
    return order.toString();
  }
}
