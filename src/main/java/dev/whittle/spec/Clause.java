package dev.whittle.spec;

import static dev.whittle.logic.Terms.and;

import dev.whittle.logic.Term;
import dev.whittle.syntax.Span;
import java.util.List;

/** One conjunct of a declaration, and where it stands. */
public record Clause(Term formula, Span span) {
  public static Term conjunction(List<Clause> clauses) {
    return and(clauses.stream().map(Clause::formula).toList());
  }
}
