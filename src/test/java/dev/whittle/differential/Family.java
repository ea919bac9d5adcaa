package dev.whittle.differential;

/** The kinds of random spec. They take turns, seed by seed. */
enum Family {
  /** What mypyvy can say. */
  PLAIN,
  /** The whole language, used at random. */
  RICH,
  /** Protocols that keep sums. */
  COUNTING;

  static Family of(long seed) {
    return values()[Math.floorMod(seed, values().length)];
  }

  static Sample draw(long seed) {
    return of(seed) == COUNTING ? CountingSpec.of(seed) : RandomSpec.of(seed, of(seed) == RICH);
  }
}
