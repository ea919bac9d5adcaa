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
import dev.whittle.logic.Term;
import dev.whittle.smtlib.TooLarge;
import dev.whittle.solver.Run;
import dev.whittle.spec.TransitionSystem;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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

  /** The first sizes with a model, by rising total. A known model ends the search at its own. */
  public Optional<Found> smallest(Optional<Structure> known, Duration time) {
    Optional<Structure> best = known.map(model -> descend(model, time.dividedBy(2)));
    allowance.grant(known.isPresent() ? time.dividedBy(2) : time);
    Optional<Sizes> limit = best.map(model -> ofQuery(model.sizes()));
    int total = limit.map(Sizes::total).orElse(Integer.MAX_VALUE);
    Iterator<Sizes> sizes = new RisingSizes(Sizes.uniform(query.sorts(), MAX_SIZE));
    int reached = total;
    try {
      while (sizes.hasNext()) {
        Sizes next = sizes.next();
        if (next.total() > total || limit.equals(Optional.of(next))) {
          break;
        }
        reached = next.total();
        Optional<Found> found = at(next);
        if (found.isPresent()) {
          return found;
        }
      }
      reached = total;
    } catch (Allowance.Exhausted | TooLarge gaveUp) {
      // What is known is still a model.
    }
    boolean smallest = reached == total;
    return best.map(model -> new Found(model, smallest, List.of()));
  }

  /**
   * The one model of a known one's sizes that has the smallest integers and the least rows, or as
   * near to it as the time allows.
   */
  public Structure least(Structure known, Duration time) {
    allowance.grant(time);
    Cells cells = new Cells(ofQuery(known.sizes()));
    try {
      List<Fact> facts = groundUpToSymmetry(cells);
      List<Symbol> constantsFirst = new ArrayList<>(symbols);
      constantsFirst.sort(Comparator.comparing(symbol -> !symbol.isConstant()));
      List<Term> keys = LeastModel.keys(cells, constantsFirst);
      keys.sort(Comparator.comparing(key -> key.sort().isInt()));
      Structure start = allowance.ask(List.of(), Query.of(facts), true).model();
      LeastModel least = new LeastModel(facts, keys, start, allowance);
      try {
        least.minimize(List.of(LeastModel.magnitude()));
        least.minimize(keys);
      } catch (Allowance.Exhausted enough) {
        // The model so far is still a model.
      }
      return decode(cells, least.model());
    } catch (Allowance.Exhausted | TooLarge gaveUp) {
      return known;
    }
  }

  private Sizes ofQuery(Sizes sizes) {
    Map<Sort, Integer> own = new LinkedHashMap<>();
    query.sorts().forEach(sort -> own.put(sort, sizes.of(sort)));
    return new Sizes(own);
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
    Allowance.Reply reply = allowance.ask(List.of(), Query.of(groundUpToSymmetry(cells)), true);
    return reply.isUnsat()
        ? Optional.empty()
        : Optional.of(new Found(decode(cells, reply.model()), true, reply.decision().runs()));
  }

  private List<Fact> groundUpToSymmetry(Cells cells) {
    List<Fact> facts = ground(cells);
    facts.add(
        Fact.of(
            "one of each set of alike structures",
            Symmetry.breaking(cells, symbols.stream().filter(Symbol::isConstant).toList())));
    return facts;
  }

  private Structure decode(Cells cells, Structure ground) {
    Structure model = cells.decode(symbols, ground::value);
    try {
      if (!query.holdsIn(model)) {
        throw new IllegalStateException(
            "a model of a grounded query is no model of the query at " + cells.sizes());
      }
    } catch (Evaluator.Undecided beyondChecking) {
      // It stands on the solver's word, as a model of the query itself would.
    }
    return model;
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
