package dev.whittle.infer.invariants;

import static dev.whittle.logic.Terms.app;
import static dev.whittle.logic.Terms.not;

import dev.whittle.ground.Cells;
import dev.whittle.ground.Circuit;
import dev.whittle.ground.Gates;
import dev.whittle.ground.Grounder;
import dev.whittle.ground.Symmetry;
import dev.whittle.infer.search.Budget;
import dev.whittle.infer.search.Problem;
import dev.whittle.logic.Query;
import dev.whittle.logic.Rewrite;
import dev.whittle.logic.Sizes;
import dev.whittle.logic.Sort;
import dev.whittle.logic.Structure;
import dev.whittle.logic.Symbol;
import dev.whittle.logic.Term;
import dev.whittle.logic.Terms;
import dev.whittle.logic.Value;
import dev.whittle.proof.Step;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** A query at one size, as a circuit that can be asked many questions. */
final class GroundQuery {
  static final long EFFORT = 8_000_000;

  private static final int CLUTTER = 20_000;

  private final Optional<Step> step;
  private final Cells cells;
  private final Grounder grounder;
  private final Circuit circuit;
  private final Gates gates;
  private final CubeGates cubes;
  private final Budget budget;
  private final int symmetry;
  private final List<Symbol> symbols;
  private final Map<Lemma, Switch> switches = new LinkedHashMap<>();
  private final Map<Lemma, int[]> violations = new HashMap<>();
  private final Set<Symbol> witnesses = new HashSet<>();
  private long liveClauses;
  private long deadClauses;

  /** The literal that makes a lemma hold, through so many clauses. */
  private record Switch(int literal, int clauses) {}

  /** What came of a question. */
  sealed interface Reply {}

  /** A model, with a table for each symbol of the system and of the query. */
  record Counter(Structure model) implements Reply {}

  /** There is no model, thanks to these lemmas. */
  record Holds(List<Lemma> support) implements Reply {}

  /** It is left to the real solvers. */
  record TooHard() implements Reply {}

  GroundQuery(Problem problem, Query query, Optional<Step> step, Sizes sizes, Budget budget) {
    this.step = step;
    this.cells = new Cells(sizes);
    this.grounder = new Grounder(cells, query.context().definitions());
    this.gates = new Gates(budget::spend, Optional.empty());
    this.circuit = new Circuit(gates, problem.integerBits());
    this.cubes = new CubeGates(problem, sizes, step, grounder, circuit, budget);
    this.budget = budget;
    this.symbols = symbolsOf(problem, query, step);
    problem.orders().declared().forEach(this::orderByIndex);
    circuit.requireIf(Gates.TRUE, cells.wellFormed(symbols));
    query.allFacts().forEach(fact -> circuit.requireIf(Gates.TRUE, ground(fact.formula())));
    // A given state need not be the one that stands for its kind, so this is not always on.
    this.symmetry =
        circuit.literal(
            Symmetry.breaking(
                cells,
                symbols.stream()
                    .filter(each -> each.isConstant() && each.result().isUninterpreted())
                    .filter(each -> !problem.orders().has(each.result()))
                    .toList()));
  }

  /** A model has a table for each of these, whether or not the query mentions it. */
  private static List<Symbol> symbolsOf(Problem problem, Query query, Optional<Step> step) {
    Set<Symbol> symbols = new LinkedHashSet<>(problem.system().symbols());
    step.ifPresent(
        taken -> {
          symbols.addAll(taken.transition().argumentSymbols());
          taken.transition().modified().forEach(symbol -> symbols.add(symbol.at(1)));
          taken.definitions().forEach(definition -> symbols.remove(definition.symbol()));
        });
    symbols.addAll(query.freeSymbols());
    return List.copyOf(symbols);
  }

  /** The diagonal is left to the axioms, which may make the order strict. */
  private void orderByIndex(Symbol order) {
    int size = cells.sizes().of(order.arguments().get(0));
    List<Term> table = cells.of(order);
    for (int i = 0; i < table.size(); i++) {
      if (i / size != i % size && table.get(i) instanceof Term.App cell) {
        circuit.define(cell.symbol(), i / size < i % size);
      }
    }
  }

  /** Whether it is mostly the clauses of refuted lemmas, which the SAT solver cannot forget. */
  boolean isCluttered() {
    return deadClauses > CLUTTER + liveClauses;
  }

  /**
   * Whether there is a model whose first state satisfies some lemmas.
   *
   * @param broken one that has to be false in the last state
   */
  Reply check(List<Lemma> lemmas, Optional<Lemma> broken, long effort) {
    retireRefuted();
    IntStream.Builder assumptions = IntStream.builder().add(symmetry);
    broken.ifPresent(
        lemma ->
            Arrays.stream(violations.computeIfAbsent(lemma, this::violation)).forEach(assumptions));
    lemmas.forEach(lemma -> assumptions.add(switchOf(lemma)));
    return switch (gates.solve(assumptions.build().toArray(), effort)) {
      case SAT -> new Counter(cells.decode(symbols, circuit::value));
      case TOO_HARD -> new TooHard();
      case UNSAT -> {
        Set<Integer> core = gates.core();
        yield new Holds(lemmas.stream().filter(lemma -> core.contains(switchOf(lemma))).toList());
      }
    };
  }

  private void retireRefuted() {
    for (Lemma lemma : switches.keySet().stream().filter(Lemma::isRefuted).toList()) {
      Switch unused = Objects.requireNonNull(switches.remove(lemma));
      gates.clause(-unused.literal());
      liveClauses -= unused.clauses();
      deadClauses += unused.clauses();
    }
  }

  private int switchOf(Lemma lemma) {
    return switches.computeIfAbsent(lemma, this::addSwitch).literal();
  }

  private Switch addSwitch(Lemma lemma) {
    int on = gates.fresh();
    if (lemma.isGiven()) {
      circuit.requireIf(on, ground(lemma.formula()));
    }
    int clauses = lemma.cube().map(cube -> cubes.denyIf(on, cube)).orElse(0);
    liveClauses += clauses;
    return new Switch(on, clauses);
  }

  private int[] violation(Lemma lemma) {
    if (lemma.cube().isPresent()) {
      return cubes.matching(lemma.cube().get());
    }
    Term last = step.map(taken -> taken.after(lemma.formula())).orElse(lemma.formula());
    int on = gates.fresh();
    circuit.requireIf(on, ground(withWitnesses(not(last))));
    return new int[] {on};
  }

  private Term withWitnesses(Term violation) {
    Map<Sort, Integer> used = new HashMap<>();
    return Rewrite.outerExistentials(
        violation,
        true,
        variable -> {
          Symbol witness =
              Symbol.constant(
                  variable.sort() + "!witness." + used.merge(variable.sort(), 1, Integer::sum),
                  variable.sort());
          if (witnesses.add(witness)) {
            circuit.requireIf(Gates.TRUE, cells.wellFormed(List.of(witness)));
          }
          return Optional.of(app(witness));
        });
  }

  /** A model that agrees with a state wherever the query looks at it. */
  Optional<Structure> solveFrom(Structure state) {
    IntStream.Builder assumptions = IntStream.builder();
    for (Symbol symbol : symbols) {
      List<Value> table = state.tables().getOrDefault(symbol, List.of());
      List<Term> ofSymbol = cells.of(symbol);
      int width = cells.width(symbol);
      boolean finite = symbol.result().hasElements();
      for (int row = 0; row < table.size(); row++) {
        if (ofSymbol.get(row * width + (finite ? table.get(row).index() : 0))
                instanceof Term.App cell
            && circuit.knows(cell.symbol())) {
          circuit.fix(cell.symbol(), finite ? Terms.TRUE : table.get(row), assumptions);
        }
      }
    }
    if (gates.solve(assumptions.build().toArray(), EFFORT) != Gates.Reply.SAT) {
      return Optional.empty();
    }
    Map<Symbol, List<Value>> tables = new HashMap<>(cells.decode(symbols, circuit::value).tables());
    tables.putAll(state.tables());
    return Optional.of(new Structure(cells.sizes(), tables));
  }

  private Term ground(Term formula) {
    Term ground = grounder.groundShared(formula);
    budget.spend(1_001 + 20L * grounder.work());
    return ground;
  }
}
