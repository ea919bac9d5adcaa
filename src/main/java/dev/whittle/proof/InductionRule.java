package dev.whittle.proof;

import dev.whittle.logic.Fact;
import dev.whittle.spec.Spec;
import dev.whittle.spec.Statement;
import dev.whittle.spec.Transition;
import dev.whittle.spec.TransitionSystem;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Without stages, the invariants and the safety properties must be inductive together. */
public final class InductionRule {
  private InductionRule() {}

  /** Γ ∧ ι ⇒ I, and Γ ∧ Γ′ ∧ I ∧ t(x) ⇒ I′ for each transition. */
  public static List<Obligation> obligations(Spec spec) {
    List<Statement> all =
        Stream.concat(spec.safety().stream(), spec.invariants().stream()).toList();
    return obligations(spec, all, List.of(), "");
  }

  /** The same for some statements, with facts that are known of every state in question. */
  static List<Obligation> obligations(
      Spec spec, List<Statement> all, List<Fact> known, String prefix) {
    TransitionSystem system = spec.system();
    List<Fact> gamma = new ArrayList<>(Premises.axioms(system));
    gamma.addAll(known);
    List<Obligation> obligations = new ArrayList<>();
    Premises initially = Premises.assuming(Scene.ofStates(1), gamma, Premises.initial(system));
    for (Statement each : all) {
      obligations.addAll(
          initially.showEach(
              claim(spec, prefix + "init", Kind.INVARIANT_INITIATION, each),
              each,
              UnaryOperator.identity()));
    }
    List<Fact> invariants =
        Premises.facts("the invariants and safety properties, before the step", all);
    for (Transition transition : system.transitions()) {
      Step step = new Step(system, transition);
      Premises premises =
          Premises.assuming(new Scene(2, Optional.of(step), Optional.empty()), gamma, invariants);
      for (Statement each : all) {
        // A step keeps what it does not touch: the conclusion would be one of the premises.
        if (step.touches(each.formula())) {
          Claim claim =
              claim(spec, prefix + "step." + transition.name(), Kind.INVARIANT_CONSECUTION, each)
                  .under(transition);
          obligations.addAll(premises.showEach(claim, each, step::after));
        }
      }
    }
    return obligations;
  }

  private static Claim claim(Spec spec, String prefix, Kind kind, Statement statement) {
    boolean safety =
        spec.safety().stream().anyMatch(each -> each.span().start() == statement.span().start());
    return Claim.of(prefix, kind, safety ? "the safety property" : "the invariant", statement)
        .about(statement);
  }
}
