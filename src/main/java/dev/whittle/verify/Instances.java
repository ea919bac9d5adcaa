package dev.whittle.verify;

import dev.whittle.finite.Finding;
import dev.whittle.finite.Goal;
import dev.whittle.finite.Survey;
import dev.whittle.finite.Surveyor;
import dev.whittle.logic.Sizes;
import dev.whittle.logic.Sort;
import dev.whittle.logic.Threads;
import dev.whittle.proof.Bounds;
import dev.whittle.solver.Portfolio;
import dev.whittle.spec.Spec;
import dev.whittle.spec.Statement;
import dev.whittle.syntax.Limits;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;

/** Decides which instances of a spec to look at, and for how long. */
final class Instances {
  private static final int MAX_INSTANCES = 10_000;
  private static final Duration PER_INSTANCE = Duration.ofMillis(500);

  /** With an instance that cannot be checked, only a violation can still be found; look briefly. */
  private static final Duration BRIEFLY = Duration.ofSeconds(2);

  private final Spec spec;
  private final Portfolio portfolio;
  private final Options options;

  /** The results of a search: for a violation of safety, and of an invariant. */
  record Search(Survey safety, Optional<Violation> invariant) {}

  Instances(Spec spec, Portfolio portfolio, Options options) {
    this.spec = spec;
    this.portfolio = portfolio;
    this.options = options;
  }

  /** The sorts that neither a cutoff nor an axiom bounds. */
  List<Sort> unbounded(Map<Sort, Integer> cutoffs) {
    Set<Sort> evident = Bounds.evident(spec).keySet();
    return spec.system().sorts().stream()
        .filter(sort -> !cutoffs.containsKey(sort) && !evident.contains(sort))
        .toList();
  }

  /** Checks every instance within the bounds. */
  Survey checkAll(Map<Sort, Integer> cutoffs) {
    Sizes bounds = bounds(cutoffs);
    Goal goal = Goal.safety(spec);
    int count = bounds.count(spec.system().sorts());
    Optional<String> obstacle =
        count > MAX_INSTANCES
            ? Optional.of(
                "there are more than " + MAX_INSTANCES + " instances up to it, too many to ground")
            : Surveyor.obstacle(goal, bounds);
    Duration time = options.timeout().multipliedBy(2).plus(PER_INSTANCE.multipliedBy(count));
    Survey survey =
        new Surveyor(goal, bounds, portfolio, options.timeout())
            .run(obstacle.isPresent() ? BRIEFLY : time);
    if (obstacle.isEmpty()) {
      return survey;
    }
    Map<Sizes, Finding> findings = new LinkedHashMap<>(survey.findings());
    findings.put(bounds, new Finding.Intractable(obstacle.get()));
    return new Survey(findings, false);
  }

  /** Looks for a violation of safety past the bounds, and meanwhile of the doubted invariants. */
  Search search(Map<Sort, Integer> provedCutoffs, List<Statement> doubted) {
    Goal goal = Goal.safety(spec);
    Surveyor forInvariants =
        new Surveyor(
            new Goal(spec.system(), Statement.conjunction(doubted), goal.helpers(), goal.origin()),
            bounds(Map.of()),
            portfolio,
            options.timeout());
    CompletableFuture<Optional<Violation>> invariant =
        Threads.start(
            () ->
                doubted.isEmpty()
                    ? Optional.empty()
                    : Violation.of(forInvariants.run(options.search()), doubted));

    try {
      Survey safety =
          spec.safety().isEmpty()
              ? new Survey(Map.of(), false)
              : new Surveyor(goal, bounds(provedCutoffs), portfolio, options.timeout())
                  .run(options.search());
      return new Search(
          safety, safety.violation().isPresent() ? Optional.empty() : Threads.await(invariant));
    } finally {
      forInvariants.stop();
    }
  }

  private Sizes bounds(Map<Sort, Integer> cutoffs) {
    Map<Sort, Integer> evident = Bounds.evident(spec);
    Map<Sort, Integer> bounds = new LinkedHashMap<>();
    for (Sort sort : spec.system().sorts()) {
      int least =
          Math.min(
              cutoffs.getOrDefault(sort, Integer.MAX_VALUE),
              evident.getOrDefault(sort, Integer.MAX_VALUE));
      bounds.put(sort, least == Integer.MAX_VALUE ? 2 * Limits.BOUND : least);
    }
    return new Sizes(bounds);
  }
}
