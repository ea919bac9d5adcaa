package dev.whittle.cli;

import java.time.Duration;
import java.util.Collections;
import java.util.List;

/**
 * How {@code infer} divides its budget: the search, the salvage of a failed one, the verdict, and
 * the reports. The last three share what the search leaves, so none can crowd out another.
 */
record InferTimes(Duration budget) {
  private static final double MOST_KEPT_BACK = 0.2;
  private static final double LEAST_KEPT_BACK = 0.02;
  private static final double MOST_FOR_REPORTS = 0.03;
  private static final Duration TO_VERIFY = Duration.ofSeconds(7);

  /** When the search ends, counted from the start. */
  Duration searchEnds() {
    return budget.minus(keptBack());
  }

  /** How long a failed search may go on to prove what it can. */
  Duration toSalvage() {
    return keptBack().dividedBy(3);
  }

  /** After this no solver runs, so that the reports are written in time. */
  Duration solvingEnds() {
    return budget.minus(Collections.min(List.of(share(MOST_FOR_REPORTS), keptBack().dividedBy(4))));
  }

  private Duration keptBack() {
    return Collections.min(List.of(share(MOST_KEPT_BACK), TO_VERIFY.plus(share(LEAST_KEPT_BACK))));
  }

  private Duration share(double part) {
    return Duration.ofNanos((long) (budget.toNanos() * part));
  }
}
