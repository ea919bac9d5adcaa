package dev.whittle.proof;

import static dev.whittle.logic.Terms.and;
import static dev.whittle.logic.Terms.or;

import dev.whittle.logic.Fact;
import dev.whittle.logic.Query;
import dev.whittle.logic.Rewrite;
import dev.whittle.logic.Subterms;
import dev.whittle.logic.Symbol;
import dev.whittle.logic.Term;
import dev.whittle.logic.Terms;
import dev.whittle.spec.Spec;
import dev.whittle.spec.Statement;
import dev.whittle.spec.TraceClaim;
import dev.whittle.spec.TransitionSystem;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** The claims of a spec that safety does not rest on: theorems and traces. */
public final class SideClaims {
  private SideClaims() {}

  /** Γ ⇒ the theorem. */
  public static List<Obligation> theorems(Spec spec) {
    List<Obligation> obligations = new ArrayList<>();
    for (Statement theorem : spec.theorems()) {
      int states = Subterms.mentions(theorem.formula(), symbol -> symbol.time() > 0) ? 2 : 1;
      obligations.addAll(
          Premises.assuming(Scene.ofStates(states), axioms(spec.system(), states))
              .showEach(
                  Claim.of("theorem", Kind.THEOREM, "the theorem", theorem),
                  theorem,
                  UnaryOperator.identity()));
    }
    return obligations;
  }

  /** For each trace, the query whose models are the runs of its shape. */
  public static List<Obligation> traces(Spec spec) {
    return spec.traces().stream().map(trace -> obligation(spec.system(), trace)).toList();
  }

  private static Obligation obligation(TransitionSystem system, TraceClaim trace) {
    int states = trace.steps().size() + 1;
    List<Fact> facts = axioms(system, states);
    for (int time = 0; time < trace.steps().size(); time++) {
      TraceClaim.Step step = trace.steps().get(time);
      List<Term> ways =
          new ArrayList<>(List.of(step.mayStutter() ? system.stutter() : Terms.FALSE));
      for (TraceClaim.Call call : step.options()) {
        ways.add(
            and(call.constraint(), system.step(call.transition(), call.transition().arguments())));
      }
      facts.add(
          new Fact(
              "step " + (time + 1) + ", on line " + step.span().line(),
              step.span().line(),
              Rewrite.later(or(ways), time)));
    }
    trace
        .assertions()
        .forEach(
            each ->
                facts.add(
                    new Fact("what holds along the run", each.span().line(), each.formula())));
    int line = trace.span().line();
    return new Obligation(
        "trace.line" + line,
        trace.sat() ? Kind.SAT_TRACE : Kind.UNSAT_TRACE,
        trace.span(),
        "the trace on line " + line,
        Query.of(facts),
        Scene.ofStates(states),
        Optional.empty(),
        List::of,
        Optional.empty());
  }

  /** Γ in each of several states. */
  private static List<Fact> axioms(TransitionSystem system, int states) {
    List<Fact> axioms = Premises.axioms(system);
    List<Fact> facts = new ArrayList<>(axioms);
    for (int time = 1; time < states; time++) {
      for (Fact axiom : axioms) {
        if (Subterms.mentions(axiom.formula(), Symbol::mutable)) {
          facts.add(
              new Fact(axiom.description(), axiom.line(), Rewrite.later(axiom.formula(), time)));
        }
      }
    }
    return facts;
  }
}
