package dev.whittle.differential;

import dev.whittle.differential.Formula.Declared;
import dev.whittle.differential.Formula.Macro;
import dev.whittle.differential.Formula.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * A random transition system, without its claims.
 *
 * @param starts initial values, each in terms of the symbols before its own
 */
record Protocol(
    List<String> sorts,
    Notation notation,
    List<Declared> symbols,
    List<Macro> macros,
    List<Loose> loose,
    List<Formula> axioms,
    List<Effect> starts,
    List<Formula> inits,
    List<Action> actions) {

  /** A derived relation that its formula constrains but does not define. It has no frame. */
  record Loose(Declared symbol, Formula constraint) {}

  /** A transition: a block, or else effects, and guards that may read the next state. */
  record Action(
      String name,
      List<Variable> parameters,
      List<Formula> guards,
      List<Effect> effects,
      List<Statement> block) {
    static Action of(String name, List<Variable> parameters, List<Statement> block) {
      return new Action(name, parameters, List.of(), List.of(), block);
    }

    List<Declared> chosenFreely() {
      return effects.stream()
          .filter(effect -> effect.value().isEmpty())
          .map(Effect::symbol)
          .toList();
    }
  }

  /** The new value of each row of a symbol; without one, any that the guards allow. */
  record Effect(Declared symbol, List<Variable> row, Optional<Formula> value) {
    Formula formula(boolean next) {
      String equals = symbol.sort().equals(Formula.BOOL) ? "<->" : "=";
      return Formula.all(row, new Formula.Call(symbol, row, next).op(equals, value.orElseThrow()));
    }
  }

  String text() {
    List<String> lines = new ArrayList<>();
    sorts.forEach(
        sort -> lines.add((notation.ordered().contains(sort) ? "ordered sort " : "sort ") + sort));
    if (notation.enumerated()) {
      lines.add("sort " + Notation.PHASE + " = {" + String.join(", ", Notation.MEMBERS) + "}");
    }
    symbols.stream()
        .filter(symbol -> !isLoose(symbol))
        .forEach(symbol -> lines.add(declaration(symbol)));
    loose.forEach(
        each ->
            lines.add(
                "derived relation " + each.symbol().name() + "(): " + each.constraint().text()));
    macros.forEach(macro -> lines.add(declaration(macro)));
    axioms.forEach(axiom -> lines.add("axiom " + axiom.text()));
    starts.forEach(start -> lines.add("init " + start.formula(false).text()));
    inits.forEach(init -> lines.add("init " + init.text()));
    for (Action action : actions) {
      String head = "transition " + action.name() + binders(action.parameters());
      if (!action.block().isEmpty()) {
        lines.add(head + " " + Statement.braced(action.block()));
        continue;
      }
      lines.add(head);
      lines.add(
          "  modifies "
              + action.effects().stream()
                  .map(effect -> effect.symbol().name())
                  .collect(Collectors.joining(", ")));
      action.guards().forEach(guard -> lines.add("  & " + guard.text()));
      action.effects().stream()
          .filter(effect -> effect.value().isPresent())
          .forEach(effect -> lines.add("  & " + effect.formula(true).text()));
    }
    return String.join("\n", lines) + "\n";
  }

  boolean isLoose(Declared symbol) {
    return loose.stream().anyMatch(each -> each.symbol().equals(symbol));
  }

  static String binders(List<Variable> variables) {
    return variables.stream().map(Variable::binder).collect(Collectors.joining(", ", "(", ")"));
  }

  private static String declaration(Declared symbol) {
    String arguments = "(" + String.join(", ", symbol.arguments()) + ")";
    String mutability = symbol.mutable() ? "mutable " : "immutable ";
    if (symbol.sort().equals(Formula.BOOL)) {
      return mutability + "relation " + symbol.name() + arguments;
    }
    return symbol.arguments().isEmpty()
        ? mutability + "constant " + symbol.name() + ": " + symbol.sort()
        : mutability + "function " + symbol.name() + arguments + ": " + symbol.sort();
  }

  private static String declaration(Macro macro) {
    Variable parameter = macro.parameter();
    return macro.derived()
        ? "derived relation %s(%s): %s(%s) <-> %s"
            .formatted(
                macro.name(), parameter.sort(), macro.name(), parameter.name(), macro.body().text())
        : "definition " + macro.name() + binders(List.of(parameter)) + " = " + macro.body().text();
  }
}
