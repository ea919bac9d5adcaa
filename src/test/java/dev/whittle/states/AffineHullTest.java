package dev.whittle.states;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class AffineHullTest {
  @Test
  void itKeepsExactlyTheEquationsOfItsPoints() {
    AffineHull hull = new AffineHull(3);
    hull.add(new long[] {7, 0, 1});
    hull.add(new long[] {5, 1, 1});
    hull.add(new long[] {10, 0, 2});

    assertThat(hull.equations()).containsExactly(new long[] {1, 2, -3, -4});

    hull.add(new long[] {0, 0, 0});

    assertThat(hull.equations()).isEmpty();
  }
}
