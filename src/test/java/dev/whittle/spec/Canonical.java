package dev.whittle.spec;

import dev.whittle.logic.Definition;
import dev.whittle.logic.Subterms;
import dev.whittle.logic.Symbol;
import dev.whittle.logic.Term;
import dev.whittle.logic.Terms;
import dev.whittle.logic.Var;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The IR as text that does not depend on the names of variables or the order of declarations. */
final class Canonical {
  private final Map<Var, Integer> numbers = new HashMap<>();
  private int next;

  private Canonical() {}

  static List<String> of(Spec spec) {
    List<String> lines = new ArrayList<>();
    TransitionSystem system = spec.system();
    system.sorts().forEach(sort -> lines.add("sort " + sort));
    for (Symbol symbol : system.symbols()) {
      lines.add(symbol + " " + symbol.arguments() + symbol.result() + " " + symbol.mutable());
    }
    system.axioms().forEach(each -> add("axiom", each.formula(), lines));
    system.inits().forEach(each -> add("init", each.formula(), lines));
    spec.safety().forEach(each -> add("safety " + each.name(), each.formula(), lines));
    for (Transition transition : system.transitions()) {
      List<Term> arguments = constants(transition.parameters());
      add(transition.name() + arguments.size(), system.step(transition, arguments), lines);
    }
    for (Stage stage : spec.stages()) {
      lines.add("stage " + stage.sort() + stage.bound());
      stage.condition().ifPresent(each -> add("condition", each.formula(), lines));
      for (Stage.Update update : stage.updates().values()) {
        Definition value = update.value();
        add("update " + value.symbol(), value.apply(constants(value.parameters())), lines);
      }
      stage
          .hints()
          .forEach(
              hint ->
                  add(
                      "hint " + hint.transition() + " as " + hint.lowTransition(),
                      hinted(hint),
                      lines));
    }
    Collections.sort(lines);
    return lines;
  }

  private static Term hinted(Stage.Hint hint) {
    int count = hint.high().size();
    List<Term> both = constants(Stream.concat(hint.high().stream(), hint.low().stream()).toList());
    return hint.apply(both.subList(0, count), both.subList(count, 2 * count));
  }

  private static List<Term> constants(List<Var> parameters) {
    return IntStream.range(0, parameters.size())
        .mapToObj(i -> Terms.app(Symbol.constant("#" + i, parameters.get(i).sort())))
        .toList();
  }

  private static void add(String role, Term formula, List<String> lines) {
    Subterms.conjuncts(formula).forEach(each -> lines.add(role + " " + new Canonical().text(each)));
  }

  /** A variable is numbered where it is first used. */
  private String text(Term term) {
    if (term instanceof Var variable) {
      return variable.sort() + "?" + numbers.computeIfAbsent(variable, unused -> next++);
    }
    if (term instanceof Term.Quantified quantified) {
      String body = text(quantified.body());
      return (quantified.universal() ? "forall" : "exists")
          + quantified.variables().stream().map(numbers::remove).sorted().toList()
          + body;
    }
    if (term instanceof Term.Sum sum) {
      List<String> bound = sum.variables().stream().map(this::text).toList();
      String body = text(sum.body());
      sum.variables().forEach(numbers::remove);
      return "sum" + bound + body;
    }
    Object head =
        term instanceof Term.App call
            ? call.symbol()
            : term instanceof Term.Op op ? op.operator() : term;
    return head.toString() + term.children().stream().map(this::text).toList();
  }
}
