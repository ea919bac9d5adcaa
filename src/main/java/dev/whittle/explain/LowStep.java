package dev.whittle.explain;

import static dev.whittle.logic.Terms.exists;

import dev.whittle.finite.Trace;
import dev.whittle.logic.Evaluator;
import dev.whittle.logic.Structure;
import dev.whittle.logic.Symbol;
import dev.whittle.logic.Value;
import dev.whittle.proof.CutoffRule;
import dev.whittle.proof.Kind;
import dev.whittle.proof.LowSystem;
import dev.whittle.proof.Obligation;
import dev.whittle.spec.Stage;
import dev.whittle.spec.Transition;
import dev.whittle.spec.TransitionSystem;
import java.util.List;
import java.util.stream.Collectors;

/** The low step that a countermodel lacks: which was expected, and what it would have to do. */
final class LowStep {
  private final TransitionSystem system;
  private final LowSystem low;
  private final Evaluator evaluator;
  private final boolean hinted;
  private final Value z;
  private final Transition expected;
  private final Trace.Move move;

  LowStep(
      TransitionSystem system,
      Obligation obligation,
      Obligation.Match match,
      Structure model,
      Evaluator evaluator) {
    this.system = system;
    this.low = obligation.scene().low().orElseThrow();
    this.evaluator = evaluator;
    this.hinted = obligation.kind() == Kind.HINT_SUFFICIENCY;
    this.z = model.value(Stage.deleted(low.sort()));
    this.expected = match.first();
    this.move =
        Trace.Move.of(
            expected,
            hinted ? CutoffRule.hintedArguments(expected) : expected.argumentSymbols(),
            model);
  }

  /** Whether z is an argument of the expected step, which then does not exist. */
  boolean needsZ() {
    return move.declaredArguments().containsValue(z);
  }

  /** The symbols whose low values differ after the step. */
  List<Symbol> changed() {
    return system.mutableSymbols().stream()
        .filter(symbol -> !evaluator.holds(low.read(TransitionSystem.unchanged(symbol))))
        .toList();
  }

  /** Whether the expected transition is known to match with some other arguments. */
  boolean otherArgumentsMatch() {
    try {
      return expected.locals().isEmpty()
          && evaluator.holds(
              low.read(
                  exists(expected.parameters(), system.step(expected, expected.parameters()))));
    } catch (Evaluator.Undecided beyondEvaluation) {
      return false;
    }
  }

  /** What goes wrong; {@code blamed} if a false conjunct of the expected step is shown with it. */
  String story(boolean blamed) {
    List<Symbol> changed = changed();
    String changes =
        changed.stream().map(Symbol::name).collect(Collectors.joining("`, `", "`", "`"))
            + (changed.size() == 1 ? " changes" : " change");
    boolean others = system.transitions().size() > 1;
    String story;
    if (needsZ()) {
      story =
          hinted
              ? "The low system cannot step with z, yet " + changes + "."
              : "The deleted "
                  + low.sort()
                  + " z takes part in the step. The low system has no step to match it, yet "
                  + changes
                  + ".";
    } else {
      story =
          "In the low state "
              + changes
              + (hinted
                  ? ", but that step does not do this" + (others ? ", nor another transition" : "")
                  : ", but no step of the low system does that")
              + (blamed ? "." : ": `" + expected.name() + "` does not modify all that changes.");
    }
    return (hinted ? "The hint offers " + move.text(this::name) + ". " : "") + story + untried();
  }

  private String name(Value value) {
    return value.equals(z) ? "z" : value.toString();
  }

  /** The rule does not try every step of a long block, so "no step" must be qualified. */
  private String untried() {
    List<String> names =
        system.transitions().stream()
            .filter(each -> !each.definitions().isEmpty())
            .filter(each -> !(hinted && each.name().equals(expected.name())))
            .map(each -> "`" + each.name() + "`")
            .toList();
    return names.isEmpty()
        ? ""
        : " A long block ("
            + String.join(", ", names)
            + ") is tried only for its own step with the same arguments, or where a hint names it.";
  }
}
