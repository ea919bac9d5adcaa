package dev.whittle.vacuity;

import static dev.whittle.logic.Terms.and;
import static dev.whittle.logic.Terms.not;

import dev.whittle.finite.Allowance;
import dev.whittle.logic.Evaluator;
import dev.whittle.logic.Fact;
import dev.whittle.logic.Query;
import dev.whittle.logic.Symbol;
import dev.whittle.logic.Term;
import dev.whittle.proof.Step;
import dev.whittle.smtlib.TooLarge;
import dev.whittle.solver.SolverFault;
import dev.whittle.spec.Spec;
import dev.whittle.spec.Statement;
import dev.whittle.spec.TermPrinter;
import dev.whittle.spec.Transition;
import dev.whittle.spec.TransitionSystem;
import dev.whittle.syntax.Diagnostic;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * Proves that no run of any instance takes some transitions. Seeing no such step in small instances
 * would not do: a transition may just need more elements.
 *
 * <p>This is Houdini's algorithm. It starts from the {@link Candidates} that hold initially, and
 * drops those that a step breaks. A suspect's steps are left out until the candidates allow one. So
 * if some suspects remain when no step breaks anything, an inductive invariant rules them out.
 */
final class UnreachableTransitions {
  private static final int MAX_REASONS = 3;

  private final Spec spec;
  private final Allowance allowance;
  private final List<Fact> axioms;
  private List<Term> invariant = List.of();

  UnreachableTransitions(Spec spec, Allowance allowance) {
    this.spec = spec;
    this.allowance = allowance;
    this.axioms = List.of(Fact.of("the axioms", Statement.conjunction(spec.system().axioms())));
  }

  /** A warning for each suspect that is proved never to fire; none if the time runs out. */
  List<Diagnostic> among(List<Transition> suspects) {
    try {
      return suspects.isEmpty() ? List.of() : prove(suspects).stream().map(this::warning).toList();
    } catch (Allowance.Exhausted | TooLarge | SolverFault | Evaluator.Undecided gaveUp) {
      return List.of();
    }
  }

  private List<Step> prove(List<Transition> suspects) {
    TransitionSystem system = spec.system();
    invariant = Candidates.of(spec, suspects);
    Query initially =
        new Query(
            new Query.Context(List.of(), axioms),
            List.of(Fact.of("the state is initial", Statement.conjunction(system.inits()))));
    boolean dropped = true;
    while (dropped) {
      dropped = dropBroken(initially, UnaryOperator.identity());
    }
    List<Step> blocked = new ArrayList<>();
    List<Step> firing = new ArrayList<>();
    for (Transition transition : system.transitions()) {
      (suspects.contains(transition) ? blocked : firing).add(new Step(system, transition));
    }
    boolean changed = true;
    while (changed && !blocked.isEmpty()) {
      changed = false;
      for (Step step : firing) {
        changed |= dropBroken(taken(step, invariant), step::after);
      }
      for (Step step : List.copyOf(blocked)) {
        Optional<Evaluator> allowed = model(taken(step, invariant));
        if (allowed.isPresent()) {
          keepTrue(allowed.get(), step::after);
          blocked.remove(step);
          firing.add(step);
          changed = true;
        }
      }
    }
    return blocked;
  }

  /** Drops the candidates that are false in some model of a query, if any can be. */
  private boolean dropBroken(Query query, UnaryOperator<Term> reading) {
    Optional<Evaluator> model =
        model(query.with(Fact.of("a candidate is false", not(reading.apply(and(invariant))))));
    model.ifPresent(found -> keepTrue(found, reading));
    return model.isPresent();
  }

  private void keepTrue(Evaluator model, UnaryOperator<Term> reading) {
    invariant = invariant.stream().filter(each -> model.holds(reading.apply(each))).toList();
  }

  private Query taken(Step step, List<Term> before) {
    return new Query(new Query.Context(step.definitions(), axioms), step.facts())
        .with(Fact.of("the candidates, before the step", and(before)));
  }

  private Optional<Evaluator> model(Query query) {
    Allowance.Reply reply = allowance.ask(List.of(), query, true);
    return reply.isUnsat()
        ? Optional.empty()
        : Optional.of(new Evaluator(reply.model(), query.context().definitions()));
  }

  private Diagnostic warning(Step step) {
    return new Diagnostic(
        Diagnostic.Code.UNREACHABLE_TRANSITION,
        step.transition().span(),
        "no run takes `"
            + step.transition().name()
            + "`: a proof by induction shows that, at every size, "
            + reasons(step)
                .map(text -> "each reachable state has " + text + ", which rules it out")
                .orElse("no reachable state allows it"));
  }

  /** The few parts of the invariant that stand in the way of a step, if a few do. */
  private Optional<String> reasons(Step step) {
    List<Term> reasons = new ArrayList<>();
    try {
      for (Optional<Evaluator> model = model(taken(step, reasons));
          model.isPresent();
          model = model(taken(step, reasons))) {
        Evaluator state = model.get();
        Optional<Term> reason = invariant.stream().filter(each -> !state.holds(each)).findFirst();
        if (reason.isEmpty() || reasons.size() == 2 * MAX_REASONS) {
          return Optional.empty();
        }
        reasons.add(reason.get());
      }
      for (int i = reasons.size() - 2; i >= 0; i--) {
        List<Term> others = new ArrayList<>(reasons);
        others.remove(i);
        if (model(taken(step, others)).isEmpty()) {
          reasons.remove(i);
        }
      }
    } catch (Allowance.Exhausted provedAllTheSame) {
      return Optional.empty();
    }
    List<String> names = spec.system().symbols().stream().map(Symbol::name).toList();
    return Optional.of(
            reasons.stream()
                .map(each -> "`" + new TermPrinter(names).printImplicit(each) + "`")
                .collect(Collectors.joining(" and ")))
        .filter(text -> !reasons.isEmpty() && reasons.size() <= MAX_REASONS);
  }
}
