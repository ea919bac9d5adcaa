package dev.whittle.verify;

import java.util.Locale;

/** The kinds of claim that {@code --only} chooses among. */
public enum Check {
  CUTOFFS,
  INSTANCES,
  INVARIANTS,
  THEOREMS,
  TRACES;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
