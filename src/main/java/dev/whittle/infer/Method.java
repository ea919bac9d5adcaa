package dev.whittle.infer;

/** Which kinds of proof the search may find. */
public enum Method {
  ANY,
  /** Cutoff stages, with the invariants that they need. */
  CUTOFFS,
  /** Invariants that are inductive together with the claims. */
  INVARIANTS
}
