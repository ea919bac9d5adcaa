package dev.whittle.infer.cutoffs;

import static dev.whittle.logic.Terms.and;
import static dev.whittle.logic.Terms.app;
import static dev.whittle.logic.Terms.forall;
import static dev.whittle.logic.Terms.implies;
import static dev.whittle.logic.Terms.neq;
import static dev.whittle.logic.Terms.not;

import dev.whittle.infer.search.Budget;
import dev.whittle.infer.search.Problem;
import dev.whittle.logic.Definition;
import dev.whittle.logic.Evaluator;
import dev.whittle.logic.Operator;
import dev.whittle.logic.Rewrite;
import dev.whittle.logic.Sort;
import dev.whittle.logic.Structure;
import dev.whittle.logic.Subterms;
import dev.whittle.logic.Symbol;
import dev.whittle.logic.Term;
import dev.whittle.logic.Value;
import dev.whittle.logic.Var;
import dev.whittle.proof.Kind;
import dev.whittle.proof.LowSystem;
import dev.whittle.proof.Obligation;
import dev.whittle.proof.Step;
import dev.whittle.spec.Stage;
import dev.whittle.spec.Statement;
import dev.whittle.spec.Transition;
import dev.whittle.spec.TransitionSystem;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A high state, or step, with an element to delete, on which some updates have failed. Any others
 * have to pass it, and can be tried on it one symbol at a time, without a solver.
 */
final class Countermodel {
  private final Problem problem;
  private final Structure before;
  private final Optional<Structure> after;
  private final Rules rules;
  private final List<Term> demands = new ArrayList<>();
  private final Optional<Transition> transition;
  private final IdentityHashMap<Definition, List<List<Value>>> tables = new IdentityHashMap<>();

  /** The formulas of a system in small parts, kept off z. They are read on the low tables. */
  static final class Rules {
    private final Problem problem;
    private final boolean wholeRule;
    private final LowSystem low;
    private final IdentityHashMap<Term, Set<Symbol>> symbols = new IdentityHashMap<>();
    private final Map<String, List<Term>> steps = new HashMap<>();
    private final Map<Symbol, Term> frames = new LinkedHashMap<>();

    Rules(Problem problem, Sort sort, boolean wholeRule) {
      this.problem = problem;
      this.wholeRule = wholeRule;
      this.low = new LowSystem(Stage.of(sort), Optional.empty());
      problem
          .system()
          .mutableSymbols()
          .forEach(each -> frames.put(each, low.read(TransitionSystem.unchanged(each))));
    }

    private List<Term> parts(Term formula) {
      return Subterms.conjuncts(withoutBranches(formula)).stream().map(low::read).toList();
    }

    private static Term withoutBranches(Term formula) {
      if (formula instanceof Term.Op branch && formula.is(Operator.ITE)) {
        return and(
            implies(branch.child(0), withoutBranches(branch.child(1))),
            implies(not(branch.child(0)), withoutBranches(branch.child(2))));
      }
      return formula.is(Operator.AND) || formula instanceof Term.Quantified
          ? Rewrite.children(formula, Rules::withoutBranches)
          : formula;
    }

    private List<Term> step(Transition transition) {
      return steps.computeIfAbsent(
          transition.name(),
          unused -> parts(problem.system().step(transition, transition.parameters())));
    }

    private List<Term> among(List<Term> parts, Set<Symbol> settled) {
      return parts.stream()
          .filter(
              part ->
                  settled.containsAll(
                      symbols.computeIfAbsent(
                          part,
                          unused ->
                              Subterms.symbols(part).stream()
                                  .map(Symbol::original)
                                  .filter(problem.system().symbols()::contains)
                                  .collect(Collectors.toSet()))))
          .toList();
    }
  }

  /** From a countermodel of one of the stage's obligations. */
  Countermodel(Problem problem, Rules rules, Structure model, Obligation failed) {
    Optional<Step> step = failed.scene().step();
    Symbol z = Stage.deleted(rules.low.sort());
    this.problem = problem;
    this.rules = rules;
    this.before = problem.before(model).with(z, model.table(z));
    this.after = step.map(taken -> problem.after(model, taken).with(z, model.table(z)));
    this.transition = step.map(Step::transition);
    TransitionSystem system = problem.system();
    Evaluator high = new Evaluator(before);
    demands.addAll(rules.parts(Statement.conjunction(system.axioms())));
    for (Symbol symbol :
        system.symbols().stream().filter(each -> each.result().equals(z.result())).toList()) {
      List<Var> arguments = symbol.freshVariables();
      demands.add(rules.low.read(forall(arguments, neq(app(symbol, arguments), app(z)))));
    }
    if (high.holds(Statement.conjunction(system.inits()))) {
      demands.addAll(rules.parts(Statement.conjunction(system.inits())));
    }
    // A violation has to survive only if z is kept off its witnesses, as it is in that obligation.
    if (failed.kind() == Kind.FAULT_PRESERVATION) {
      demands.add(rules.low.read(not(problem.spec().safe())));
    }
  }

  /** Whether nothing that depends on the settled symbols alone goes wrong under these updates. */
  boolean passes(Collection<Definition> updates, Set<Symbol> settled, Budget budget) {
    Map<Symbol, List<Value>> low =
        new HashMap<>(after.map(before::followedBy).orElse(before).tables());
    for (Definition update : updates) {
      List<List<Value>> values =
          tables.computeIfAbsent(
              update,
              unused ->
                  Stream.concat(Stream.of(before), after.stream())
                      .map(state -> table(problem, update, state))
                      .toList());
      low.put(update.symbol().at(1), values.get(values.size() - 1));
      low.put(update.symbol(), values.get(0));
    }
    budget.spend(3_000);
    Evaluator evaluator = new Evaluator(new Structure(before.sizes(), low));
    return rules.among(demands, settled).stream().allMatch(evaluator::holds)
        && transition.map(taken -> isMatched(taken, evaluator, settled)).orElse(true);
  }

  /** The low table that an update gives in a state that has a value for z. */
  static List<Value> table(Problem problem, Definition update, Structure state) {
    Evaluator evaluator = new Evaluator(state, problem.spec().abbreviations());
    List<Value> table = new ArrayList<>();
    state
        .sizes()
        .tuples(update.symbol().arguments())
        .forEach(row -> table.add(evaluator.value(update.body(), update.parameters(), row)));
    return table;
  }

  private boolean isMatched(Transition taken, Evaluator evaluator, Set<Symbol> settled) {
    if (rules.frames.entrySet().stream()
        .allMatch(
            frame -> !settled.contains(frame.getKey()) || evaluator.holds(frame.getValue()))) {
      return true;
    }
    try {
      return (rules.wholeRule ? problem.system().transitions() : List.of(taken))
          .stream().anyMatch(each -> isTaken(each, evaluator, settled));
    } catch (Evaluator.Undecided leftToTheCircuits) {
      return true;
    }
  }

  private boolean isTaken(Transition taken, Evaluator evaluator, Set<Symbol> settled) {
    Term step =
        and(rules.low.kept(taken.parameters()), and(rules.among(rules.step(taken), settled)));
    return evaluator.holds(
        taken.parameters().isEmpty() ? step : new Term.Quantified(false, taken.parameters(), step));
  }
}
