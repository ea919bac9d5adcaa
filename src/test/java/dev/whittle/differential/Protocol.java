package dev.whittle.differential;

import dev.whittle.differential.Formula.Declared;
import dev.whittle.differential.Formula.Macro;
import dev.whittle.differential.Formula.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** A random transition system, without its claims. */
record Protocol(
    List<String> sorts,
    List<Declared> symbols,
    List<Macro> macros,
    List<Loose> loose,
    List<Formula> axioms,
    List<Formula> inits,
    List<Action> actions) {

  /** A derived relation that its formula constrains but does not define. It has no frame. */
  record Loose(Declared symbol, Formula constraint) {}

  /** A transition. Its guards may read the next state. */
  record Action(
      String name, List<Variable> parameters, List<Formula> guards, List<Effect> effects) {
    List<Declared> chosenFreely() {
      return effects.stream()
          .filter(effect -> effect.value().isEmpty())
          .map(Effect::symbol)
          .toList();
    }
  }

  /** The new value of each row of a symbol; without one, any that the guards allow. */
  record Effect(Declared symbol, List<Variable> row, Optional<Formula> value) {}

  String text() {
    List<String> lines = new ArrayList<>();
    sorts.forEach(sort -> lines.add("sort " + sort));
    symbols.stream()
        .filter(symbol -> !isLoose(symbol))
        .forEach(symbol -> lines.add(declaration(symbol)));
    loose.forEach(
        each ->
            lines.add(
                "derived relation " + each.symbol().name() + "(): " + each.constraint().text()));
    macros.forEach(macro -> lines.add(declaration(macro)));
    axioms.forEach(axiom -> lines.add("axiom " + axiom.text()));
    inits.forEach(init -> lines.add("init " + init.text()));
    for (Action action : actions) {
      lines.add("transition " + action.name() + binders(action.parameters()));
      lines.add(
          "  modifies "
              + action.effects().stream()
                  .map(effect -> effect.symbol().name())
                  .collect(Collectors.joining(", ")));
      action.guards().forEach(guard -> lines.add("  & " + guard.text()));
      for (Effect effect : action.effects()) {
        Formula target = new Formula.Call(effect.symbol(), effect.row(), true);
        String equals = effect.symbol().sort().equals(Formula.BOOL) ? "<->" : "=";
        effect
            .value()
            .ifPresent(
                value ->
                    lines.add("  & " + Formula.all(effect.row(), target.op(equals, value)).text()));
      }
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
