package dev.whittle.infer.linear;

import static dev.whittle.logic.Terms.integer;

import dev.whittle.logic.Operator;
import dev.whittle.logic.Term;
import dev.whittle.logic.Terms;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A sum of multiples of terms, and a constant. No coefficient is zero. */
record LinearForm(Map<Term, Long> coefficients, long constant) {
  /** From a coefficient for each term, and then the constant. */
  static LinearForm of(List<Term> terms, long[] numbers) {
    Map<Term, Long> coefficients = new LinkedHashMap<>();
    IntStream.range(0, terms.size())
        .filter(i -> numbers[i] != 0)
        .forEach(i -> coefficients.put(terms.get(i), numbers[i]));
    return new LinearForm(coefficients, numbers[terms.size()]);
  }

  List<Term> terms() {
    return List.copyOf(coefficients.keySet());
  }

  /** The greatest coefficient, without its sign. */
  long height() {
    return coefficients.values().stream().mapToLong(Math::abs).max().orElse(0);
  }

  /** That it compares so with zero, written with no minus sign. */
  Term compared(Operator comparison) {
    return Terms.apply(comparison, List.of(side(1), side(-1)));
  }

  private Term side(int sign) {
    List<Term> parts = new ArrayList<>();
    coefficients.entrySet().stream()
        .filter(entry -> entry.getValue() * sign > 0)
        .sorted(Comparator.comparing(entry -> entry.getKey() instanceof Term.Sum))
        .forEach(
            entry -> parts.add(Terms.multiply(integer(entry.getValue() * sign), entry.getKey())));
    parts.add(integer(Math.max(0, constant * sign)));
    return Terms.add(parts);
  }
}
