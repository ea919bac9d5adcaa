package dev.whittle.logic;

import static dev.whittle.logic.Terms.and;

import java.util.List;
import java.util.function.UnaryOperator;

/**
 * A closed formula in a query, with the words that introduce it to a reader.
 *
 * @param line the line of the spec that it comes from, or 0
 */
public record Fact(String description, int line, Term formula) {
  public static Fact of(String description, Term formula) {
    return new Fact(description, 0, formula);
  }

  public Fact map(UnaryOperator<Term> change) {
    return new Fact(description, line, change.apply(formula));
  }

  public static Term conjunction(List<Fact> facts) {
    return and(facts.stream().map(Fact::formula).toList());
  }
}
