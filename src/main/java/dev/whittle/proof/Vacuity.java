package dev.whittle.proof;

import static dev.whittle.logic.Terms.or;

import dev.whittle.logic.Fact;
import dev.whittle.logic.Query;
import dev.whittle.logic.Rewrite;
import dev.whittle.spec.Statement;
import dev.whittle.spec.Transition;
import dev.whittle.spec.TransitionSystem;
import dev.whittle.syntax.Diagnostic;
import dev.whittle.syntax.Span;
import java.util.ArrayList;
import java.util.List;

/** A query that every sensible spec satisfies, and the warning to give when it has no model. */
public record Vacuity(Query query, Diagnostic warning) {

  /** The axioms, an initial state, a first step. Each failure would explain the ones after it. */
  public static List<Vacuity> ofStart(TransitionSystem system) {
    List<Fact> facts = new ArrayList<>(Premises.axioms(system));
    List<Vacuity> checks = new ArrayList<>();
    if (!system.axioms().isEmpty()) {
      checks.add(
          of(
              facts,
              Diagnostic.Code.CONTRADICTORY_AXIOMS,
              system.axioms().get(0).span(),
              "the axioms contradict each other, so every claim holds for no reason"));
    }
    facts.addAll(Premises.initial(system));
    Span start = system.inits().isEmpty() ? Span.FILE : system.inits().get(0).span();
    if (!system.inits().isEmpty()) {
      checks.add(
          of(
              facts,
              Diagnostic.Code.NO_INITIAL_STATE,
              start,
              "no state satisfies the initial conditions, so the system is safe for no reason"));
    }
    if (!system.transitions().isEmpty()) {
      facts.add(
          Fact.of(
              "a step",
              or(
                  system.transitions().stream()
                      .map(each -> system.step(each, each.arguments()))
                      .toList())));
      facts.add(
          Fact.of("the axioms after it", Rewrite.later(Statement.conjunction(system.axioms()), 1)));
      checks.add(
          of(
              facts,
              Diagnostic.Code.NO_FIRST_STEP,
              start,
              "no transition can fire in any initial state, so the system never moves"));
    }
    return checks;
  }

  /** The transition can fire in some state. */
  public static Vacuity of(TransitionSystem system, Transition transition) {
    Step step = new Step(system, transition);
    return new Vacuity(
        new Query(new Query.Context(step.definitions(), Premises.axioms(system)), step.facts()),
        new Diagnostic(
            Diagnostic.Code.DEAD_TRANSITION,
            transition.span(),
            "`" + transition.name() + "` can never fire: no two states satisfy it"));
  }

  private static Vacuity of(List<Fact> facts, Diagnostic.Code code, Span span, String message) {
    return new Vacuity(Query.of(List.copyOf(facts)), new Diagnostic(code, span, message));
  }
}
