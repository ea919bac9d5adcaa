package dev.whittle.differential;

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

  int size(String sort) {
    return sort.equals(Formula.BOOL) ? 2 : sizes.get(sort);
  }
}
