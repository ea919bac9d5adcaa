package dev.whittle.differential;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** All that the value of a term depends on. The variables form a chain, innermost first. */
record Valuation(
    Map<String, Integer> sizes, State now, State next, String name, int value, Valuation outer) {
  static Valuation of(Map<String, Integer> sizes, State state) {
    return new Valuation(sizes, state, state, "", 0, null);
  }

  Valuation with(String variable, int element) {
    return new Valuation(sizes, now, next, variable, element, this);
  }

  Valuation leadingTo(State after) {
    return new Valuation(sizes, now, after, name, value, outer);
  }

  int lookUp(String variable) {
    return name.equals(variable) ? value : outer.lookUp(variable);
  }

  /** The same variables in another state. */
  Valuation in(State state) {
    return new Valuation(sizes, state, state, name, value, outer);
  }

  int size(String sort) {
    return size(sort, sizes);
  }

  /** How many values of a sort the interpreter tries. */
  static int size(String sort, Map<String, Integer> sizes) {
    return switch (sort) {
      case Formula.BOOL -> 2;
      case Formula.INT -> Interpreter.INTEGERS;
      case Notation.PHASE -> Notation.MEMBERS.size();
      default -> sizes.get(sort);
    };
  }

  /** This with each choice of values for some variables, in the order of a table's rows. */
  List<Valuation> everyChoice(List<Formula.Variable> variables) {
    List<Valuation> choices = List.of(this);
    for (Formula.Variable variable : variables) {
      List<Valuation> longer = new ArrayList<>();
      for (Valuation choice : choices) {
        for (int element = 0; element < size(variable.sort()); element++) {
          longer.add(choice.with(variable.name(), element));
        }
      }
      choices = longer;
    }
    return choices;
  }
}
