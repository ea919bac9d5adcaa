package dev.whittle.finite;

import java.util.List;
import java.util.Optional;

/** What is known of one instance. */
public sealed interface Finding {
  /** No run of any length violates the property. Only a search may leave out the evidence. */
  record Safe(String method, List<Evidence> evidence) implements Finding {}

  /**
   * A run violates it; {@code shortest} says whether no shorter one does. A query may have found
   * it.
   */
  record Violated(Trace trace, boolean shortest, Optional<Evidence> evidence) implements Finding {
    Violated(Trace trace, boolean shortest, Evidence evidence) {
      this(trace, shortest, Optional.of(evidence));
    }
  }

  /** No run of up to {@code depth} steps violates it (-1 if not even that is known). */
  record Open(int depth) implements Finding {}

  /** It cannot be checked. */
  record Intractable(String reason) implements Finding {}
}
