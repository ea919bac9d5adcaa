package dev.whittle.verify;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Set;

/**
 * How to verify.
 *
 * @param only the kinds of claim to check; none means all, with the search and the vacuity checks
 * @param timeout for one query
 * @param search for a real violation, after a proof fails
 */
public record Options(Set<Check> only, Duration timeout, Duration search) {
  public static final Options DEFAULT =
      new Options(Set.of(), Duration.ofSeconds(30), Duration.ofSeconds(10));

  /** For a piece of work that only adds a warning or tidies a report: a tenth of the timeout. */
  public Duration aside() {
    return Collections.max(List.of(timeout.dividedBy(10), Duration.ofSeconds(2)));
  }

  public boolean everything() {
    return only.isEmpty();
  }

  public boolean wants(Check check) {
    return everything() || only.contains(check);
  }
}
