package dev.whittle.finite;

import dev.whittle.logic.Sizes;
import dev.whittle.logic.Subterms;
import dev.whittle.logic.Term;
import dev.whittle.reach.BreadthFirst;
import dev.whittle.reach.GuidedSearch;
import dev.whittle.reach.Pause;
import dev.whittle.smtlib.TooLarge;
import dev.whittle.states.Layout;
import dev.whittle.states.Machine;
import dev.whittle.states.Simulator;
import dev.whittle.states.Unlistable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.BooleanSupplier;

/** The methods for one instance that go state by state and need no solver. */
final class StateSearch implements AutoCloseable {
  /** Nobody could read a longer trace, and an endless counter would get there in a moment. */
  private static final int MAX_DEPTH = 10_000;

  private static final int SAMPLED_RUNS = 40;
  private static final int RUN_LENGTH = 25;

  private final Goal goal;
  private final Machine machine;
  private final BreadthFirst listing;
  private final GuidedSearch guided;
  private Optional<BreadthFirst.Ending> ending = Optional.empty();
  private Optional<Trace> violation = Optional.empty();

  /**
   * Prepares the searches.
   *
   * @throws TooLarge if a state would be
   */
  StateSearch(Goal goal, Sizes sizes, BreadthFirst.Settings settings) {
    this.goal = goal;
    this.machine = new Machine(goal.system(), sizes);
    this.listing = new BreadthFirst(machine, goal.property(), settings);
    List<Term> lemmas = Subterms.conjuncts(goal.helpers());
    this.guided = new GuidedSearch(machine, goal.property(), lemmas);
  }

  Layout layout() {
    return machine.layout();
  }

  /** Lists more states, until none is left within so many steps or it is asked to pause. */
  void list(int maxDepth, BooleanSupplier pause) {
    if (ending.isEmpty()) {
      int depth = Math.min(maxDepth, MAX_DEPTH);
      ending = listing.run(tally -> tally.clearDepth() >= depth || pause.getAsBoolean());
      if (ending.filter(BreadthFirst.Violated.class::isInstance).isPresent()) {
        violation = Optional.of(goal.replay(listing.path()));
      }
      if (ending.isPresent() && complete().isEmpty()) {
        listing.close();
      }
    }
  }

  /** Takes random runs, unless the list has settled the matter or a violation is known. */
  void wander(BooleanSupplier pause) {
    if (violation.isEmpty() && complete().isEmpty()) {
      violation = guided.run(pause).map(goal::replay);
    }
  }

  /** The list, if it has every reachable state and they are all safe. */
  Optional<BreadthFirst> complete() {
    return ending.filter(BreadthFirst.Complete.class::isInstance).map(unused -> listing);
  }

  /** Whether more time for the list could still settle the instance. */
  boolean isListing() {
    return ending.isEmpty() && clearDepth() < MAX_DEPTH;
  }

  Optional<Trace> violation() {
    return violation;
  }

  /** No run of up to so many steps violates the property. */
  int clearDepth() {
    return listing.tally().clearDepth();
  }

  /** The states of a few random runs, or of as many as there is time for. */
  List<long[]> samples(BooleanSupplier pause) {
    List<long[]> states = new ArrayList<>();
    try {
      Simulator simulator = new Simulator(machine, new Random(0), new Pause(pause));
      for (int run = 0; run < SAMPLED_RUNS; run++) {
        simulator
            .start()
            .ifPresent(
                start -> {
                  states.add(start);
                  states.addAll(simulator.run(start, RUN_LENGTH));
                });
      }
    } catch (Pause.Requested | Unlistable | TooLarge enough) {
      // Fewer samples only leave more for the solver to refute.
    }
    return states;
  }

  @Override
  public void close() {
    listing.close();
  }
}
