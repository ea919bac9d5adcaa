package dev.whittle.explain;

import dev.whittle.finite.Allowance;
import dev.whittle.finite.SmallModels;
import dev.whittle.logic.Evaluator;
import dev.whittle.logic.Sizes;
import dev.whittle.logic.Sort;
import dev.whittle.logic.Structure;
import dev.whittle.proof.Obligation;
import dev.whittle.proof.Scene;
import dev.whittle.smtlib.TooLarge;
import dev.whittle.solver.Portfolio;
import dev.whittle.solver.SolverFault;
import dev.whittle.spec.Spec;
import java.time.Duration;
import java.util.Optional;

/** Makes the countermodels of one spec small, and works out what they show. */
public final class Explainer {
  private static final Duration FOR_ONE = Duration.ofSeconds(3);
  private static final Duration FOR_ALL = Duration.ofSeconds(12);

  private final Spec spec;
  private final Portfolio portfolio;
  private final Duration timeout;
  private final long deadline = System.nanoTime() + FOR_ALL.toNanos();

  private Duration forTidying;

  /** Of all the countermodels together, making them canonical takes at most {@code forTidying}. */
  public Explainer(Spec spec, Portfolio portfolio, Duration timeout, Duration forTidying) {
    this.forTidying = forTidying;
    this.spec = spec;
    this.portfolio = portfolio;
    this.timeout = timeout;
  }

  /** Explains a refuted obligation, unless its countermodel is beyond evaluation. */
  public Optional<Explanation> explain(Obligation obligation, SmallModels.Found found) {
    Allowance allowance = new Allowance(portfolio, timeout);
    SmallModels models = new SmallModels(obligation.query(), allowance);
    try {
      SmallModels.Found small = found.smallest() ? found : shrink(models, found);
      Reachability reachable = reachability(models, allowance, obligation, small.model().sizes());
      return Optional.of(
          new Countermodel(spec, obligation, least(models, small.model()))
              .explanation(small.smallest(), reachable));
    } catch (Evaluator.Undecided | TooLarge beyondReading) {
      return Optional.empty();
    }
  }

  private Structure least(SmallModels models, Structure model) {
    long start = System.nanoTime();
    try {
      return forTidying.isNegative() ? model : models.least(model, forTidying.dividedBy(2));
    } catch (SolverFault broken) {
      return model;
    } finally {
      forTidying = forTidying.minusNanos(System.nanoTime() - start);
    }
  }

  private SmallModels.Found shrink(SmallModels models, SmallModels.Found found) {
    try {
      return models.smallest(Optional.of(found.model()), time()).orElse(found);
    } catch (SolverFault broken) {
      return found;
    }
  }

  /**
   * If a step fails in a state that really occurs, no invariant can save it. A violation of safety
   * had better be unreachable, so the question says nothing of fault preservation.
   */
  private Reachability reachability(
      SmallModels models, Allowance allowance, Obligation obligation, Sizes sizes) {
    Scene scene = obligation.scene();
    if (scene.low().isEmpty() || scene.step().isEmpty()) {
      return Reachability.UNKNOWN;
    }
    allowance.grant(time().dividedBy(2));
    Sort sort = scene.low().get().sort();
    try {
      return models.isReachable(spec.system(), sizes, Reachability.STEPS)
              || models.isReachable(
                  spec.system(), sizes.with(sort, sizes.of(sort) + 1), Reachability.STEPS)
          ? Reachability.REACHED
          : Reachability.NOT_REACHED;
    } catch (Allowance.Exhausted | TooLarge | SolverFault cannotTell) {
      return Reachability.UNKNOWN;
    }
  }

  private Duration time() {
    return Duration.ofNanos(Math.max(0, Math.min(deadline - System.nanoTime(), FOR_ONE.toNanos())));
  }
}
