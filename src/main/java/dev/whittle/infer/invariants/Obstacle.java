package dev.whittle.infer.invariants;

import dev.whittle.infer.search.Problem;
import dev.whittle.logic.Structure;
import dev.whittle.logic.Symbol;
import dev.whittle.logic.Term;
import dev.whittle.logic.Terms;
import dev.whittle.logic.Value;
import dev.whittle.spec.SpecPrinter;
import dev.whittle.spec.Transition;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Says in a sentence why a search for invariants has stopped. */
final class Obstacle {
  private static final int MAX_FACTS = 16;

  private Obstacle() {}

  static String of(Problem problem, Ruling.Stuck stuck) {
    Lemma broken = stuck.goal().owner().orElseThrow();
    Term shown = broken.cube().map(Implications::of).orElse(broken.formula());
    String formula =
        "`" + new SpecPrinter(problem.spec()).formula(shown).replaceAll("\\s+", " ") + "`";
    String outcome;
    if (broken.isGiven()) {
      outcome = "breaks " + formula;
    } else {
      outcome = stuck.hopeless() ? "leads on to a violation" : "breaks its own lemma " + formula;
    }
    String state = describe(problem, stuck.model());
    return stuck
        .goal()
        .premises()
        .step()
        .map(step -> call(step.transition(), stuck.model()))
        .map(
            call ->
                (stuck.hopeless() ? "It could not rule out" : "It was still at work on")
                    + " a state with "
                    + state
                    + ", from which `"
                    + call
                    + "` "
                    + outcome
                    + ".")
        .orElse("An initial state with " + state + " " + outcome + ".");
  }

  static String of(Ruling.Objection objection) {
    return "It found lemmas that are inductive at small sizes, but the solvers "
        + objection
            .model()
            .map(model -> "refute them with " + model.sizes())
            .orElse("could not decide them for all sizes")
        + ".";
  }

  private static String call(Transition transition, Structure model) {
    return applied(
        transition.name(),
        transition.argumentSymbols().subList(0, transition.declaredParameters().size()).stream()
            .map(model::value)
            .toList());
  }

  /** The relevant rows that are not false, those of mutable symbols first. */
  private static String describe(Problem problem, Structure model) {
    List<String> facts = new ArrayList<>();
    for (Symbol symbol :
        Stream.concat(
                problem.system().mutableSymbols().stream(),
                problem.system().immutableSymbols().stream())
            .filter(each -> problem.isRelevant(each) && !problem.orders().isOrder(each))
            .toList()) {
      for (List<Value> row : model.sizes().tuples(symbol.arguments())) {
        Value value = model.value(symbol, row);
        if (value != Terms.FALSE) {
          facts.add(applied(symbol.name(), row) + (value == Terms.TRUE ? "" : " = " + value));
        }
      }
    }
    if (facts.size() > MAX_FACTS) {
      return String.join(", ", facts.subList(0, MAX_FACTS - 1))
          + " and "
          + (facts.size() - MAX_FACTS + 1)
          + " more facts";
    }
    return facts.isEmpty()
        ? "every relation empty"
        : String.join(", ", facts) + " and nothing else true";
  }

  private static String applied(String name, List<Value> arguments) {
    return arguments.isEmpty()
        ? name
        : arguments.stream()
            .map(Value::toString)
            .collect(Collectors.joining(", ", name + "(", ")"));
  }
}
