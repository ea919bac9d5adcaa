package dev.whittle.explain;

/** Whether an obligation also fails in a state that a short run reaches. */
enum Reachability {
  REACHED,
  NOT_REACHED,
  UNKNOWN;

  /** The most steps that such a run has. */
  static final int STEPS = 6;
}
