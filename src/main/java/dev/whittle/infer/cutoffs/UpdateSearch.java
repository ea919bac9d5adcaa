package dev.whittle.infer.cutoffs;

import static dev.whittle.logic.Terms.app;

import dev.whittle.infer.atoms.Atom;
import dev.whittle.infer.search.Budget;
import dev.whittle.infer.search.Problem;
import dev.whittle.logic.Definition;
import dev.whittle.logic.Sort;
import dev.whittle.logic.Structure;
import dev.whittle.logic.Symbol;
import dev.whittle.logic.Terms;
import dev.whittle.logic.Value;
import dev.whittle.logic.Var;
import dev.whittle.spec.Stage;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Chooses an update for each symbol so that every countermodel passes, with as few changed as will
 * do.
 */
final class UpdateSearch {
  private static final int SIGNATURE_STATES = 60;

  private final Problem problem;
  private final Sort sort;
  private final List<Atom> atoms;
  private final List<Structure> samples;
  private final Budget budget;
  private final List<Symbol> open;
  private final Map<Symbol, List<Definition>> candidates = new HashMap<>();
  private final Map<Symbol, Definition> chosen = new LinkedHashMap<>();
  private final Set<Symbol> settled = new HashSet<>();
  private final List<Countermodel> countermodels = new ArrayList<>();
  private long end;

  /** The given updates are kept as they are. */
  UpdateSearch(
      Problem problem, Stage given, List<Atom> atoms, List<Structure> samples, Budget budget) {
    this.problem = problem;
    this.sort = given.sort();
    this.atoms = atoms;
    this.samples = samples.stream().filter(state -> state.sizes().of(sort) > 1).toList();
    this.budget = budget;
    given.updates().forEach((symbol, update) -> chosen.put(symbol, update.value()));
    settled.addAll(chosen.keySet());
    // What others depend on comes first, so that a wrong choice shows early.
    this.open =
        problem.system().symbols().stream()
            .filter(symbol -> !settled.contains(symbol))
            .sorted(
                Comparator.comparing(Symbol::mutable)
                    .thenComparing(symbol -> symbol.result().isInt()))
            .toList();
  }

  void add(Countermodel countermodel) {
    countermodels.add(0, countermodel);
  }

  /**
   * Offers each choice with exactly so many updates that passes the countermodels, until one is
   * accepted.
   */
  boolean search(int updates, long effort, Predicate<List<Definition>> accept) {
    end = budget.work() + effort;
    return choose(0, updates, accept);
  }

  private boolean choose(int next, int updates, Predicate<List<Definition>> accept) {
    if (next == open.size()) {
      return updates == 0 && accept.test(List.copyOf(chosen.values()));
    }
    Symbol symbol = open.get(next);
    settled.add(symbol);
    boolean found = open.size() - next > updates && passes() && choose(next + 1, updates, accept);
    for (Definition update :
        updates == 0 || found
            ? List.<Definition>of()
            : candidates.computeIfAbsent(symbol, this::distinctCandidates)) {
      chosen.put(symbol, update);
      found = budget.work() < end && passes() && choose(next + 1, updates - 1, accept);
      if (found) {
        break;
      }
    }
    chosen.remove(symbol);
    settled.remove(symbol);
    return found;
  }

  /**
   * A countermodel that has just failed is the likeliest to fail next, so it moves to the front.
   */
  private boolean passes() {
    for (int i = 0; i < countermodels.size(); i++) {
      if (!countermodels.get(i).passes(chosen.values(), settled, budget)) {
        countermodels.add(0, countermodels.remove(i));
        return false;
      }
    }
    return true;
  }

  /** The candidates, less those that agree on the samples with a smaller one or with no update. */
  private List<Definition> distinctCandidates(Symbol symbol) {
    Random random = new Random(3);
    Symbol z = Stage.deleted(sort);
    List<Structure> probes = new ArrayList<>();
    for (int i = 0;
        i < 4 * SIGNATURE_STATES && probes.size() < SIGNATURE_STATES && !samples.isEmpty();
        i++) {
      Structure state = samples.get(random.nextInt(samples.size()));
      Value deleted = Value.of(sort, random.nextInt(state.sizes().of(sort)));
      if (problem.system().immutableSymbols().stream()
          .noneMatch(each -> each.isConstant() && state.value(each).equals(deleted))) {
        probes.add(state.with(z, List.of(deleted)));
      }
    }
    List<Var> variables = symbol.freshVariables();
    Set<List<Value>> seen =
        new HashSet<>(
            List.of(signature(new Definition(symbol, variables, app(symbol, variables)), probes)));
    Set<List<Value>> facts = new HashSet<>();
    Predicate<Definition> isNew =
        fact -> {
          List<Value> values = signature(fact, probes);
          return values.contains(Terms.TRUE) && values.contains(Terms.FALSE) && facts.add(values);
        };
    return Updates.of(problem, atoms, sort, symbol, isNew).stream()
        .filter(update -> seen.add(signature(update, probes)))
        .toList();
  }

  private List<Value> signature(Definition update, List<Structure> probes) {
    List<Value> signature = new ArrayList<>();
    for (Structure probe : probes) {
      Value deleted = probe.value(Stage.deleted(sort));
      List<Value> table = Countermodel.table(problem, update, probe);
      IntStream.range(0, table.size())
          .filter(row -> !probe.sizes().tuple(update.symbol().arguments(), row).contains(deleted))
          .forEach(row -> signature.add(table.get(row)));
    }
    budget.spend(1_001 + 50L * signature.size());
    return signature;
  }
}
