package dev.whittle.infer;

import static dev.whittle.logic.Terms.app;
import static dev.whittle.logic.Terms.eq;

import dev.whittle.ground.Cells;
import dev.whittle.ground.Circuit;
import dev.whittle.ground.Gates;
import dev.whittle.ground.Grounder;
import dev.whittle.ground.Symmetry;
import dev.whittle.logic.Query;
import dev.whittle.logic.Rewrite;
import dev.whittle.logic.Sizes;
import dev.whittle.logic.Sort;
import dev.whittle.logic.Structure;
import dev.whittle.logic.Symbol;
import dev.whittle.logic.Term;
import dev.whittle.logic.Terms;
import dev.whittle.logic.Value;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A query at one size, as a circuit that can be asked many questions. */
final class Arena {
  static final long EFFORT = 8_000_000;

  private final Cells cells;
  private final Grounder grounder;
  private final Circuit circuit;
  private final Gates gates;
  private final Meter meter;
  private final int symmetry;
  private final List<Symbol> symbols;
  private final Map<Lemma, Integer> switches = new HashMap<>();
  private final IdentityHashMap<Term, Integer> violations = new IdentityHashMap<>();
  private final IdentityHashMap<Term, Boolean> tooHard = new IdentityHashMap<>();
  private final Set<Symbol> witnesses = new HashSet<>();

  /** What came of a question. */
  sealed interface Reply {}

  /** A model, with a table for each symbol of the system and of the query. */
  record Counter(Structure model) implements Reply {}

  /**
   * There is no model, thanks to these lemmas; or it is too hard to tell, and left to the real
   * solvers.
   */
  record Holds(List<Lemma> support) implements Reply {}

  /** Takes the query, and makes room for the given symbols whether or not it mentions them. */
  Arena(
      Problem problem,
      Query query,
      Collection<Symbol> others,
      Sizes sizes,
      Meter meter,
      Optional<Random> random) {
    this.cells = new Cells(sizes);
    this.grounder = new Grounder(cells, query.context().definitions());
    this.gates = new Gates(meter::spend, random);
    this.circuit = new Circuit(gates, problem.integerBits());
    this.meter = meter;
    this.symbols = Stream.concat(others.stream(), query.freeSymbols().stream()).distinct().toList();
    circuit.requireIf(Gates.TRUE, cells.wellFormed(symbols));
    query.allFacts().forEach(fact -> circuit.requireIf(Gates.TRUE, ground(fact.formula())));
    // A given state need not be the one that stands for its kind, so this is not always on.
    this.symmetry =
        random.isPresent()
            ? Gates.TRUE
            : circuit.literal(
                Symmetry.breaking(
                    cells,
                    symbols.stream()
                        .filter(symbol -> symbol.isConstant() && symbol.result().isUninterpreted())
                        .toList()));
  }

  /** Whether the violation is impossible in states that satisfy the lemmas. */
  Reply check(List<Lemma> lemmas, Term violation, long effort) {
    if (tooHard.containsKey(violation)) {
      return new Holds(List.of());
    }
    int[] assumptions = new int[lemmas.size() + 2];
    assumptions[1] = symmetry;
    assumptions[0] =
        violations.computeIfAbsent(
            violation, formula -> circuit.literal(ground(withWitnesses(formula))));
    for (int i = 0; i < lemmas.size(); i++) {
      assumptions[i + 2] = switches.computeIfAbsent(lemmas.get(i), this::addSwitch);
    }
    switches.entrySet().stream()
        .filter(entry -> entry.getKey().isRefuted())
        .map(Map.Entry::getValue)
        .sorted()
        .forEach(unused -> gates.clause(-unused));
    switches.keySet().removeIf(Lemma::isRefuted);
    Gates.Reply reply = gates.solve(assumptions, effort);
    if (reply == Gates.Reply.SAT) {
      return new Counter(model());
    }
    if (reply == Gates.Reply.TOO_HARD) {
      tooHard.put(violation, true);
    }
    Set<Integer> core = reply == Gates.Reply.UNSAT ? gates.core() : Set.of();
    return new Holds(lemmas.stream().filter(lemma -> core.contains(switches.get(lemma))).toList());
  }

  /** A model that agrees with a state wherever the query looks at it, and satisfies a wish. */
  Optional<Structure> solveFrom(Structure state, Term wish) {
    IntStream.Builder assumptions =
        IntStream.builder()
            .add(violations.computeIfAbsent(wish, formula -> circuit.literal(ground(formula))));
    for (Symbol symbol : symbols) {
      List<Value> table = state.tables().get(symbol);
      if (table == null) {
        continue;
      }
      List<Term> ofSymbol = cells.of(symbol);
      int width = cells.width(symbol);
      for (int row = 0; row * width < ofSymbol.size(); row++) {
        boolean finite = symbol.result().isUninterpreted();
        if (ofSymbol.get(row * width + (finite ? table.get(row).index() : 0))
                instanceof Term.App cell
            && circuit.knows(cell.symbol())) {
          circuit.fix(cell.symbol(), finite ? Terms.TRUE : table.get(row), assumptions);
        }
      }
    }
    return gates.solve(assumptions.build().toArray(), EFFORT) == Gates.Reply.SAT
        ? Optional.of(over(state))
        : Optional.empty();
  }

  private Structure over(Structure state) {
    Map<Symbol, List<Value>> tables = new HashMap<>(state.tables());
    tables.putAll(
        cells
            .decode(
                symbols.stream().filter(symbol -> !tables.containsKey(symbol)).toList(),
                circuit::value)
            .tables());
    return new Structure(cells.sizes(), tables);
  }

  /** Brings cells into the circuit, so that a random model gives them random values. */
  void includeCellsOf(Collection<Symbol> chosen) {
    cells
        .of(chosen)
        .forEach(cell -> circuit.literal(cell.sort().isBool() ? cell : eq(cell, Terms.integer(0))));
  }

  private Structure model() {
    return cells.decode(symbols, circuit::value);
  }

  private int addSwitch(Lemma lemma) {
    int on = gates.fresh();
    circuit.requireIf(on, ground(lemma.formula()));
    return on;
  }

  /** All violations share their witnesses, and so most of their gates. */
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

  private Term ground(Term formula) {
    Term ground = grounder.groundShared(formula);
    meter.spend(1_001 + 20L * grounder.work());
    return ground;
  }
}
