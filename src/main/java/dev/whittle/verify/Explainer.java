package dev.whittle.verify;

import dev.whittle.finite.Allowance;
import dev.whittle.finite.SmallModels;
import dev.whittle.logic.Evaluator;
import dev.whittle.logic.Sizes;
import dev.whittle.proof.Obligation;
import dev.whittle.smtlib.TooLarge;
import dev.whittle.solver.Portfolio;
import dev.whittle.solver.SolverFault;
import dev.whittle.spec.Spec;
import java.time.Duration;
import java.util.Optional;

/** Makes the countermodels of refuted obligations small, and works out what they show. */
final class Explainer {
  private static final Duration FOR_ONE = Duration.ofSeconds(3);
  private static final Duration FOR_ALL = Duration.ofSeconds(12);
  private static final int REACHABLE_WITHIN = 6;

  private final Spec spec;
  private final Portfolio portfolio;
  private final Duration timeout;
  private final long deadline = System.nanoTime() + FOR_ALL.toNanos();

  Explainer(Spec spec, Portfolio portfolio, Duration timeout) {
    this.spec = spec;
    this.portfolio = portfolio;
    this.timeout = timeout;
  }

  Outcome explain(Prover.Attempted attempted) {
    if (attempted.outcome().status() != Status.REFUTED) {
      return attempted.outcome();
    }
    Obligation obligation = attempted.obligation();
    Allowance allowance = new Allowance(portfolio, timeout);
    SmallModels models = new SmallModels(obligation.query(), allowance);
    try {
      return attempted
          .outcome()
          .explained(
              attempted
                  .model()
                  .map(found -> found.smallest() ? found : shrink(models, found))
                  .map(
                      found ->
                          new Reading(spec, obligation, found.model())
                              .explanation(
                                  found.smallest(),
                                  () ->
                                      isReachable(
                                          models, allowance, obligation, found.model().sizes()))));
    } catch (Evaluator.Undecided | TooLarge beyondReading) {
      return attempted.outcome();
    }
  }

  private SmallModels.Found shrink(SmallModels models, SmallModels.Found found) {
    try {
      return models.smallest(Optional.of(found.model()), time()).orElse(found);
    } catch (SolverFault broken) {
      return found;
    }
  }

  /** If the obligation fails in a state that really occurs, no invariant can save it. */
  private boolean isReachable(
      SmallModels models, Allowance allowance, Obligation obligation, Sizes sizes) {
    allowance.grant(time().dividedBy(2));
    Sizes larger =
        obligation
            .scene()
            .low()
            .map(low -> sizes.with(low.sort(), sizes.of(low.sort()) + 1))
            .orElse(sizes);
    try {
      return models.isReachable(spec.system(), sizes, REACHABLE_WITHIN)
          || models.isReachable(spec.system(), larger, REACHABLE_WITHIN);
    } catch (Allowance.Exhausted | TooLarge | SolverFault cannotTell) {
      return false;
    }
  }

  private Duration time() {
    return Duration.ofNanos(Math.max(0, Math.min(deadline - System.nanoTime(), FOR_ONE.toNanos())));
  }
}
