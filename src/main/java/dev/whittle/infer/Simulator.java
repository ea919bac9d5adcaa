package dev.whittle.infer;

import static dev.whittle.logic.Terms.and;
import static dev.whittle.logic.Terms.app;
import static dev.whittle.logic.Terms.forall;

import dev.whittle.logic.Operator;
import dev.whittle.logic.Query;
import dev.whittle.logic.Sizes;
import dev.whittle.logic.Structure;
import dev.whittle.logic.Symbol;
import dev.whittle.logic.Term;
import dev.whittle.logic.Terms;
import dev.whittle.logic.Var;
import dev.whittle.proof.Step;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;

/** Takes random runs of a system at one size. */
final class Simulator {
  private final Problem problem;
  private final Sizes sizes;
  private final Meter meter;
  private final Random random;
  private final Arena initial;
  private final Term smallIntegers;
  private final Map<Step, Arena> steps = new HashMap<>();

  Simulator(Problem problem, Sizes sizes, Meter meter, Random random) {
    this.problem = problem;
    this.sizes = sizes;
    this.meter = meter;
    this.random = random;
    this.initial = arena(problem.initialStates(), problem.system().symbols());
    this.smallIntegers = small(problem.system().symbols());
  }

  /** A random initial state, with small integers if it can have them. */
  Optional<Structure> start() {
    Structure nothing = new Structure(sizes, Map.of());
    return initial
        .solveFrom(nothing, smallIntegers)
        .or(() -> initial.solveFrom(nothing, Terms.TRUE))
        .map(problem::before);
  }

  /** The states of a random run from one, which is left out. Each differs from the one before. */
  List<Structure> run(Structure from, int length) {
    List<Structure> states = new ArrayList<>();
    // Each run has its own likes and dislikes, so that some go deep where others go wide.
    Map<Step, Double> taste = new HashMap<>();
    problem.steps().forEach(step -> taste.put(step, 0.15 + Math.pow(random.nextDouble(), 2)));
    Structure state = from;
    for (int misses = 0; states.size() < length && misses < 2; ) {
      Optional<Structure> next = next(state, taste);
      misses = next.isPresent() ? 0 : misses + 1;
      next.ifPresent(states::add);
      state = next.orElse(state);
    }
    return states;
  }

  private Optional<Structure> next(Structure state, Map<Step, Double> taste) {
    TreeMap<Double, Step> order = new TreeMap<>();
    problem
        .steps()
        .forEach(
            step ->
                order.put(-Math.log(random.nextDouble()) / taste.getOrDefault(step, 1.0), step));
    for (Step step : order.values()) {
      Optional<Structure> next =
          steps
              .computeIfAbsent(step, this::arena)
              .solveFrom(state, Terms.TRUE)
              .map(model -> problem.after(model, step));
      meter.spend(
          next.isEmpty() ? 0 : 20 * state.tables().values().stream().mapToLong(List::size).sum());
      if (next.isPresent() && !next.get().equals(state)) {
        return next;
      }
    }
    return Optional.empty();
  }

  /** What a step sets outright is evaluated afterwards, which keeps its circuit small. */
  private Arena arena(Step step) {
    Set<Symbol> chosen = new LinkedHashSet<>(step.transition().argumentSymbols());
    step.transition().modified().forEach(symbol -> chosen.add(symbol.at(1)));
    step.definitions().forEach(definition -> chosen.remove(definition.symbol()));
    return arena(new Query(new Query.Context(step.definitions(), List.of()), step.facts()), chosen);
  }

  private Arena arena(Query query, Collection<Symbol> chosen) {
    Arena arena = new Arena(problem, query, chosen, sizes, meter, Optional.of(random));
    arena.includeCellsOf(chosen);
    return arena;
  }

  private static Term small(List<Symbol> symbols) {
    List<Term> bounds = new ArrayList<>();
    for (Symbol symbol : symbols.stream().filter(each -> each.result().isInt()).toList()) {
      List<Var> variables = symbol.freshVariables();
      Term value = app(symbol, variables);
      bounds.add(
          forall(
              variables,
              and(
                  Terms.apply(Operator.GE, List.of(value, Terms.integer(-4))),
                  Terms.apply(Operator.LE, List.of(value, Terms.integer(3))))));
    }
    return and(bounds);
  }
}
