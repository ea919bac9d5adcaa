package dev.whittle.verify;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;

/** What became of a spec. Of several, the one declared first decides the exit status. */
public enum Verdict {
  /** A solver is missing or broken, solvers disagree, or Whittle itself failed. */
  FAULT(5),
  /** The input or the command line is wrong. */
  ERROR(2),
  /** A replayed trace violates a safety property. */
  UNSAFE(1),
  /** A claim is refuted or a sort is left unbounded; no violation of safety is known. */
  UNPROVED(3),
  /** Nothing is refuted, but a solver gave up or ran out of time. */
  UNKNOWN(4),
  /** Every checked claim holds, and safety was not asked for. */
  HOLDS(0),
  /** Safety holds in every finite instance, and every other checked claim holds. */
  SAFE(0);

  private final int exitStatus;

  Verdict(int exitStatus) {
    this.exitStatus = exitStatus;
  }

  public int exitStatus() {
    return exitStatus;
  }

  public static Verdict worst(Collection<Verdict> verdicts) {
    return verdicts.stream().min(Comparator.naturalOrder()).orElse(HOLDS);
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
