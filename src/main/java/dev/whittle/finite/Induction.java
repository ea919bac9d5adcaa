package dev.whittle.finite;

import static dev.whittle.logic.Terms.and;
import static dev.whittle.logic.Terms.app;
import static dev.whittle.logic.Terms.forall;
import static dev.whittle.logic.Terms.not;
import static dev.whittle.logic.Terms.or;

import dev.whittle.logic.Fact;
import dev.whittle.logic.Operator;
import dev.whittle.logic.Query;
import dev.whittle.logic.Rewrite;
import dev.whittle.logic.Sort;
import dev.whittle.logic.Symbol;
import dev.whittle.logic.Term;
import dev.whittle.logic.Terms;
import dev.whittle.logic.Var;
import dev.whittle.proof.Kind;
import dev.whittle.smtlib.MalformedOutput;
import dev.whittle.smtlib.Model;
import dev.whittle.smtlib.Script;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Proves an instance safe by an inductive invariant, wherever that comes from. */
final class Induction {
  private final Goal goal;
  private final Instance instance;
  private final Term safe;
  private final Allowance allowance;

  /** What a Horn solver made of the instance. */
  record HornResult(Optional<Finding> proof, boolean violationExists) {}

  Induction(Goal goal, Instance instance, Term safe, Allowance allowance) {
    this.goal = goal;
    this.instance = instance;
    this.safe = safe;
    this.allowance = allowance;
  }

  /** Tries the property with the spec's own invariants. */
  Optional<Finding> bySpec() {
    Term invariant = and(safe, instance.ground(goal.helpers()));
    return check(invariant, "the spec's own invariants");
  }

  /**
   * Asks a Horn solver for the rest of an invariant, given lemmas that hold as long as the property
   * does. Its answer is only a suggestion until it is checked.
   */
  HornResult byHornSolver(Term lemmas) {
    List<Term> cells = instance.cells().of(instance.system().symbols());
    Symbol unknown =
        Symbol.of("invariant!", cells.stream().map(Term::sort).toList(), Sort.BOOL, false);
    Term now = app(unknown, cells);
    Term background = Fact.conjunction(instance.background());
    List<Fact> clauses = new ArrayList<>();
    clauses.add(
        rule("the initial states satisfy the invariant", and(background, instance.initial()), now));
    for (Term step : instance.steps()) {
      clauses.add(
          rule(
              "each transition keeps it",
              and(now, lemmas, background, step, Rewrite.later(instance.state(), 1)),
              Rewrite.later(now, 1)));
    }
    clauses.add(
        rule("it implies the property", and(now, lemmas, background, not(safe)), Terms.FALSE));
    Allowance.Reply reply =
        allowance.askHorn(
            List.of(
                "Horn clauses for an invariant at " + instance.sizes(),
                "from " + goal.origin(),
                "sat means: there is one, which a plain query then checks. unsat means: some run is unsafe."),
            Query.of(clauses));
    Optional<Finding> proof = Optional.empty();
    try {
      proof =
          reply
              .decision()
              .modelText()
              .flatMap(
                  text ->
                      check(
                          and(lemmas, new Model(text, reply.script()).formula(unknown, cells)),
                          "an invariant from a Horn solver",
                          Optional.of(reply.script())));
    } catch (MalformedOutput useless) {
      // Without an invariant to check, the solver's word counts for nothing.
    }
    return new HornResult(proof, reply.isUnsat());
  }

  /**
   * Has a solver check a suggested invariant, in the one query that a safe finding then rests on.
   */
  Optional<Finding> check(Term invariant, String method) {
    return check(invariant, method, Optional.empty());
  }

  private Optional<Finding> check(Term invariant, String method, Optional<Script> origin) {
    List<Fact> facts = instance.background();
    Term step = Fact.conjunction(instance.path(1, false));
    facts.add(
        Fact.of(
            "the invariant fails at the start, does not imply the property, or is lost in a step",
            or(
                and(instance.initial(), not(invariant)),
                and(invariant, not(safe)),
                and(invariant, step, not(Rewrite.later(invariant, 1))))));
    Allowance.Reply reply =
        allowance.ask(
            goal.header(Kind.INSTANCE_INDUCTION, instance.sizes(), method), Query.of(facts), false);
    Evidence evidence =
        new Evidence(
            "induction", Kind.INSTANCE_INDUCTION, reply.script(), reply.decision(), origin);
    return reply.isUnsat()
        ? Optional.of(new Finding.Safe(method, List.of(evidence)))
        : Optional.empty();
  }

  /** A Horn clause, in which the cells become variables. */
  private static Fact rule(String description, Term body, Term head) {
    Map<Symbol, Var> variables = new LinkedHashMap<>();
    Term implication =
        new Term.Op(
            Operator.IMPLIES, List.of(open(body, variables), open(head, variables)), Sort.BOOL);
    return Fact.of(description, forall(List.copyOf(variables.values()), implication));
  }

  private static Term open(Term formula, Map<Symbol, Var> variables) {
    return Rewrite.applications(
        formula,
        call ->
            call.symbol().name().equals("invariant!")
                ? call
                : variables.computeIfAbsent(
                    call.symbol(),
                    cell ->
                        new Var(cell.name() + (cell.time() == 0 ? "" : ".next"), cell.result())));
  }
}
