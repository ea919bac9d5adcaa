package dev.whittle.finite;

import dev.whittle.ground.Cells;
import dev.whittle.ground.Grounder;
import dev.whittle.ground.Symmetry;
import dev.whittle.logic.Evaluator;
import dev.whittle.logic.Fact;
import dev.whittle.logic.Query;
import dev.whittle.logic.Rewrite;
import dev.whittle.logic.Sizes;
import dev.whittle.logic.Sort;
import dev.whittle.logic.Structure;
import dev.whittle.logic.Subterms;
import dev.whittle.logic.Symbol;
import dev.whittle.smtlib.TooLarge;
import dev.whittle.solver.Run;
import dev.whittle.spec.TransitionSystem;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Looks for a model of a query at small fixed sizes, where there are no quantifiers to trouble a
 * solver.
 */
public final class SmallModels {
  private static final int MAX_SIZE = 8;

  private final Query query;
  private final Allowance allowance;
  private final Set<Symbol> symbols;

  /**
   * A model that Whittle's evaluator has checked, as far as it can.
   *
   * @param smallest whether every smaller total has been ruled out
   */
  public record Found(Structure model, boolean smallest, List<Run> runs) {}

  public SmallModels(Query query, Allowance allowance) {
    this.query = query;
    this.allowance = allowance;
    this.symbols = query.freeSymbols();
  }

  /** Tries sizes by rising total; with a known model, only the totals below its own. */
  public Optional<Found> smallest(Optional<Structure> known, Duration time) {
    Optional<Structure> best = known.map(model -> descend(model, time.dividedBy(2)));
    allowance.grant(known.isPresent() ? time.dividedBy(2) : time);
    int limit = best.map(model -> model.sizes().total()).orElse(Integer.MAX_VALUE);
    Iterator<Sizes> sizes = new RisingSizes(Sizes.uniform(query.sorts(), MAX_SIZE));
    boolean settled = true;
    try {
      while (sizes.hasNext()) {
        Sizes next = sizes.next();
        Optional<Found> found = next.total() < limit ? at(next) : Optional.empty();
        if (found.isPresent()) {
          return found;
        } else if (next.total() >= limit) {
          break;
        }
      }
    } catch (Allowance.Exhausted | TooLarge gaveUp) {
      settled = false;
    }
    boolean smallest = settled;
    return best.map(model -> new Found(model, smallest, List.of()));
  }

  /**
   * Shrinks one sort at a time, which is quick even where there are too many sizes to try them all.
   */
  private Structure descend(Structure start, Duration time) {
    allowance.grant(time);
    Structure model = start;
    try {
      for (Sort sort : query.sorts()) {
        for (int size = 1; size < model.sizes().of(sort); size++) {
          model = at(model.sizes().with(sort, size)).map(Found::model).orElse(model);
        }
      }
    } catch (Allowance.Exhausted | TooLarge gaveUp) {
      // The model so far is still a model.
    }
    return model;
  }

  /** A model of exactly these sizes. */
  public Optional<Found> at(Sizes sizes) {
    Cells cells = new Cells(sizes);
    List<Fact> facts = ground(cells);
    facts.add(
        Fact.of(
            "one of each set of alike structures",
            Symmetry.breaking(cells, symbols.stream().filter(Symbol::isConstant).toList())));
    Allowance.Reply reply = allowance.ask(List.of(), Query.of(facts), true);
    if (reply.isUnsat()) {
      return Optional.empty();
    }
    Structure model = cells.decode(symbols, reply.model()::value);
    try {
      if (!query.holdsIn(model)) {
        throw new IllegalStateException(
            "a model of a grounded query is no model of the query at " + sizes);
      }
    } catch (Evaluator.Undecided beyondChecking) {
      // It stands on the solver's word, as a model of the query itself would.
    }
    return Optional.of(new Found(model, true, reply.decision().runs()));
  }

  /**
   * Whether there is a model of these sizes whose first state the system can reach in so many
   * steps.
   */
  public boolean isReachable(TransitionSystem system, Sizes sizes, int steps) {
    Instance instance = new Instance(system, sizes);
    List<Fact> facts = instance.start();
    facts.addAll(instance.path(steps, true));
    ground(instance.cells())
        .forEach(fact -> facts.add(fact.map(formula -> Rewrite.later(formula, steps))));
    return !allowance.ask(List.of(), Query.of(facts), false).isUnsat();
  }

  private List<Fact> ground(Cells cells) {
    Grounder grounder = new Grounder(cells, query.context().definitions());
    List<Fact> facts = new ArrayList<>();
    long size = 0;
    for (Fact fact : query.allFacts()) {
      facts.add(fact.map(grounder::ground));
      size +=
          Subterms.size(
              facts.get(facts.size() - 1).formula(), Integer.MAX_VALUE, Integer.MAX_VALUE);
      if (size > 1_000_000) {
        throw new TooLarge("the grounded query is too large");
      }
    }
    facts.add(Fact.of("one value for each row of a function", cells.wellFormed(symbols)));
    return facts;
  }
}
