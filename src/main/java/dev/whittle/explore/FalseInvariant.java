package dev.whittle.explore;

import dev.whittle.finite.Goal;
import dev.whittle.finite.Trace;
import dev.whittle.logic.Evaluator;
import dev.whittle.logic.Terms;
import dev.whittle.reach.BreadthFirst;
import dev.whittle.smtlib.TooLarge;
import dev.whittle.states.Machine;
import dev.whittle.states.Observable;
import dev.whittle.states.Unlistable;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/** Looks among listed states for one that breaks an invariant. No verdict rests on this. */
final class FalseInvariant {
  private static final int MAX_STEPS = 1_000;

  private FalseInvariant() {}

  /** A shortest run to such a state, if one is found before it is asked to stop. */
  static Optional<Trace> among(
      BreadthFirst search, Machine machine, Goal safety, BooleanSupplier stop) {
    Goal goal = new Goal(safety.system(), safety.helpers(), Terms.TRUE, safety.origin());
    try {
      Observable invariants = machine.observe(goal.property());
      int states = invariants.isTrivial() ? 0 : search.tally().states();
      for (int number = 0; number < states && !stop.getAsBoolean(); number++) {
        if (!invariants.holds(search.state(number))) {
          return search.distance(number) > MAX_STEPS
              ? Optional.empty()
              : Optional.of(goal.replay(search.path(number)));
        }
      }
    } catch (TooLarge | Unlistable | Evaluator.Undecided beyond) {
      // An invariant that cannot be evaluated is left to `verify`.
    }
    return Optional.empty();
  }
}
