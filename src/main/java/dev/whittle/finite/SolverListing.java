package dev.whittle.finite;

import static dev.whittle.logic.Terms.and;
import static dev.whittle.logic.Terms.not;
import static dev.whittle.logic.Terms.or;

import dev.whittle.logic.Fact;
import dev.whittle.logic.Operator;
import dev.whittle.logic.Query;
import dev.whittle.logic.Rewrite;
import dev.whittle.logic.Structure;
import dev.whittle.logic.Term;
import dev.whittle.reach.Listing;
import dev.whittle.reach.Path;
import dev.whittle.smtlib.TooLarge;
import dev.whittle.states.Machine;
import dev.whittle.states.Unlistable;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Has a solver list states, one query for each and one to show that none is left. That is slow, but
 * exact where an integer that has no evident bound still leads to few states.
 */
public final class SolverListing implements Listing {
  private static final int MAX_STATES = 1_000;

  /** After so many states, it asks whether they are endless. */
  private static final int SUSPICIOUS = 3;

  private static final long HUGE = 1L << 61;

  private final Machine machine;
  private final Supplier<Allowance> allowance;
  private final Duration time;
  private @Nullable Instance instance;

  /** Nothing is grounded, and no solver wanted, before the first list; each list gets the time. */
  public SolverListing(Machine machine, Supplier<Allowance> allowance, Duration time) {
    this.machine = machine;
    this.allowance = allowance;
    this.time = time;
  }

  @Override
  public synchronized Optional<List<long[]>> initial() {
    return list(
        0,
        ground -> and(ground.structure(), ground.state(), ground.initial()),
        model -> terms().read(model::value, 0));
  }

  @Override
  public synchronized Optional<List<Path.Step>> steps(long[] state, int transition) {
    return list(
        1,
        ground ->
            and(
                // Without these, a row could have a second value beside the state's own.
                ground.structure(),
                ground.state(),
                terms().is(state),
                ground.steps().get(transition),
                Rewrite.later(ground.state(), 1)),
        model ->
            new Path.Step(
                transition,
                new SlotTerms(machine.stepLayout(transition), instance().cells())
                    .read(model::value, 0),
                terms().read(model::value, 1)));
  }

  /** One model for each state that a formula allows at a time, in the order of those states. */
  private <T> Optional<List<T>> list(
      int at, Function<Instance, Term> formula, Function<Structure, T> reading) {
    try {
      SlotTerms terms = terms();
      Allowance solver = allowance.get().grant(time);
      Query query = Query.of(List.of(Fact.of("", formula.apply(instance()))));
      List<Structure> models = new ArrayList<>();
      while (models.size() < MAX_STATES) {
        Allowance.Reply reply = solver.ask(List.of(), query, true);
        if (reply.isUnsat()) {
          models.sort(Comparator.comparing(model -> terms.read(model::value, at), Arrays::compare));
          return Optional.of(models.stream().map(reading).toList());
        }
        models.add(reply.model());
        Term found = terms.is(terms.read(reply.model()::value, at));
        query = query.with(Fact.of("", not(Rewrite.later(found, at))));
        if (models.size() == SUSPICIOUS
            && !solver.ask(List.of(), query.with(huge(terms, at)), false).isUnsat()) {
          break;
        }
      }
    } catch (Allowance.Exhausted | TooLarge | Unlistable gaveUp) {
      // A part of a list is of no use.
    }
    return Optional.empty();
  }

  /** Endless states have integers beyond any bound. */
  private static Fact huge(SlotTerms terms, int at) {
    List<Term> ways = new ArrayList<>();
    for (int slot = 0; slot < terms.layout().slots(); slot++) {
      if (terms.layout().domain(slot) == 0) {
        ways.add(terms.compare(slot, Operator.GE, HUGE));
        ways.add(terms.compare(slot, Operator.LE, -HUGE));
      }
    }
    return Fact.of("", Rewrite.later(or(ways), at));
  }

  private SlotTerms terms() {
    return new SlotTerms(machine.layout(), instance().cells());
  }

  private Instance instance() {
    if (instance == null) {
      instance = new Instance(machine.system(), machine.layout().sizes());
    }
    return instance;
  }
}
