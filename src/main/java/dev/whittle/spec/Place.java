package dev.whittle.spec;

/**
 * Where an expression stands.
 *
 * @param states how many states it may speak of
 */
record Place(int states, Kind kind) {
  static final Place HINT = new Place(2, Kind.HINT);
  static final Place BLOCK = new Place(1, Kind.BLOCK);

  enum Kind {
    PLAIN,
    DEFINITION,
    /**
     * A theorem or a trace. A transition called there brings its frame; inside another transition
     * it does not, as that would forbid the caller's own changes.
     */
    CLAIM,
    HINT,
    BLOCK
  }

  static Place of(int states) {
    return new Place(states, Kind.PLAIN);
  }

  static Place definition(int states) {
    return new Place(states, Kind.DEFINITION);
  }

  static Place claim(int states) {
    return new Place(states, Kind.CLAIM);
  }

  boolean isClaim() {
    return kind == Kind.CLAIM;
  }

  /** Whether the old dialect makes a bare symbol the post-state here. */
  boolean followsDialect() {
    return states == 2 && kind != Kind.HINT;
  }
}
