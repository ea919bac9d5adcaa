package dev.whittle.finite;

import dev.whittle.logic.Sizes;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/**
 * What was found in the instances of a system.
 *
 * @param findings for each instance that was looked at, by rising size
 * @param exhausted whether that is every instance within the bounds
 */
public record Survey(Map<Sizes, Finding> findings, boolean exhausted) {
  private static final Comparator<Finding.Violated> SMALLEST_FIRST =
      Comparator.<Finding.Violated>comparingInt(each -> each.trace().sizes().total())
          .thenComparingInt(each -> each.trace().moves().size());

  /** Every instance within the bounds is safe, to any depth. */
  public boolean allSafe() {
    return exhausted && findings.values().stream().allMatch(Finding.Safe.class::isInstance);
  }

  /** So it is, and for each a solver has decided queries that show it. */
  public boolean allProved() {
    return exhausted
        && findings.values().stream()
            .allMatch(each -> each instanceof Finding.Safe safe && !safe.evidence().isEmpty());
  }

  /** The violation with the fewest elements, and then the fewest steps. */
  public Optional<Finding.Violated> violation() {
    return findings.values().stream()
        .filter(Finding.Violated.class::isInstance)
        .map(Finding.Violated.class::cast)
        .min(SMALLEST_FIRST);
  }

  /** The same survey with another finding for one size. */
  Survey with(Sizes sizes, Finding finding) {
    Map<Sizes, Finding> changed = new LinkedHashMap<>(findings);
    changed.put(sizes, finding);
    return new Survey(changed, exhausted);
  }

  /** The same survey with a violation that was found apart from it, unless it has one as good. */
  Survey including(Trace trace) {
    Finding known = findings.getOrDefault(trace.sizes(), new Finding.Open(-1));
    if (known instanceof Finding.Safe) {
      throw new IllegalStateException("a run is unsafe in a safe instance, at " + trace.sizes());
    }
    boolean shortest =
        known instanceof Finding.Open open && open.depth() >= trace.moves().size() - 1;
    Finding.Violated found = new Finding.Violated(trace, shortest, Optional.empty());
    return violation().filter(own -> SMALLEST_FIRST.compare(own, found) <= 0).isPresent()
        ? this
        : with(trace.sizes(), found);
  }

  /** Whether no instance could still hold a better violation than this one. */
  public boolean isMinimal(Finding.Violated best) {
    return findings.entrySet().stream()
        .noneMatch(entry -> mayBeat(entry.getKey(), entry.getValue(), best));
  }

  static boolean mayBeat(Sizes sizes, Finding finding, Finding.Violated best) {
    int more = sizes.total() - best.trace().sizes().total();
    if (more > 0 || finding instanceof Finding.Safe) {
      return false;
    }
    if (finding instanceof Finding.Violated violated) {
      return !violated.shortest();
    }
    return more < 0
        || !(finding instanceof Finding.Open open)
        || open.depth() < best.trace().moves().size() - 1;
  }
}
