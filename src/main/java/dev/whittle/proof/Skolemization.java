package dev.whittle.proof;

import static dev.whittle.logic.Terms.not;

import dev.whittle.logic.Rewrite;
import dev.whittle.logic.Symbol;
import dev.whittle.logic.Term;
import dev.whittle.logic.Terms;
import dev.whittle.logic.Var;
import dev.whittle.spec.Spec;
import dev.whittle.spec.Stage;
import dev.whittle.spec.Statement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Names the witnesses of a violation by immutable constants, so that a condition can keep z off
 * them. Nothing constrains the constants, so a system has a violation exactly if it has one at
 * them. A violation is of one property, so the properties can share constants.
 */
final class Skolemization {
  private final Spec spec;
  private final Stage stage;
  private final Map<Var, Symbol> namesakes;
  private final List<Symbol> constants = new ArrayList<>();
  private final List<Term> violations = new ArrayList<>();

  Skolemization(Spec spec, Stage stage) {
    this.spec = spec;
    this.stage = stage;
    this.namesakes = Spec.skolemConstants(spec.safety());
    Set<Symbol> mentioned = stage.mentionedSymbols();
    mentioned.removeAll(spec.system().symbols());
    namesakes.values().stream().filter(mentioned::contains).distinct().forEach(constants::add);
    spec.safety().forEach(property -> violations.add(violation(property)));
  }

  List<Symbol> constants() {
    return constants;
  }

  List<Term> violations() {
    return violations;
  }

  private Term violation(Statement property) {
    List<Var> variables = Spec.witnessVariables(property);
    Map<Var, Symbol> witnesses = new HashMap<>();
    for (Var variable : variables) {
      Symbol namesake = namesake(variable);
      if (constants.contains(namesake) && !witnesses.containsValue(namesake)) {
        witnesses.put(variable, namesake);
      }
    }
    for (Var variable : variables) {
      if (!witnesses.containsKey(variable) && variable.sort().equals(stage.sort())) {
        constants.stream()
            .filter(
                constant ->
                    constant.result().equals(stage.sort()) && !witnesses.containsValue(constant))
            .findFirst()
            .or(() -> stage.condition().isEmpty() ? Optional.of(add(variable)) : Optional.empty())
            .ifPresent(constant -> witnesses.put(variable, constant));
      }
    }
    return not(
        Rewrite.outerExistentials(
            property.formula(),
            false,
            variable -> Optional.ofNullable(witnesses.get(variable)).map(Terms::app)));
  }

  private Symbol namesake(Var variable) {
    return Objects.requireNonNull(namesakes.get(variable));
  }

  private Symbol add(Var variable) {
    Set<String> taken =
        Stream.concat(spec.system().symbols().stream(), constants.stream())
            .map(Symbol::name)
            .collect(Collectors.toSet());
    Symbol constant = namesake(variable);
    for (int number = constants.size(); taken.contains(constant.name()); number++) {
      constant = Symbol.constant(Spec.writtenName(constant) + "!" + number, variable.sort());
    }
    constants.add(constant);
    return constant;
  }
}
