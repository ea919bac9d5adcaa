package dev.whittle.differential;

import java.util.List;
import java.util.SplittableRandom;

/** Seeded choices. */
final class Dice {
  private final SplittableRandom random;

  /** How bold the spec is, in percent. Timid ones have proofs that hold, or very nearly. */
  private final int boldness;

  Dice(long seed) {
    this.random = new SplittableRandom(seed);
    this.boldness = among(List.of(15, 25, 50, 100));
  }

  int below(int limit) {
    return random.nextInt(limit);
  }

  boolean percent(int chance) {
    return below(100) < chance;
  }

  /** A chance for something that is likely to break a proof. */
  boolean dares(int chance) {
    return percent(chance) && percent(boldness);
  }

  <T> T among(List<T> options) {
    return options.get(below(options.size()));
  }

  String among(String... options) {
    return options[below(options.length)];
  }
}
