package dev.whittle.spec;

import static dev.whittle.logic.Terms.and;

import dev.whittle.logic.Term;
import dev.whittle.syntax.Span;
import java.util.List;
import java.util.Optional;

/** An axiom, an initial condition, a safety property, an invariant, a theorem or a condition. */
public record Statement(Optional<String> name, List<Clause> clauses, Span span) {
  /** A statement that stands nowhere in the file. */
  public static Statement of(Term formula) {
    return new Statement(Optional.empty(), List.of(new Clause(formula, Span.FILE)), Span.FILE);
  }

  public Term formula() {
    return Clause.conjunction(clauses);
  }

  /** Its name, or else its line. */
  public String label() {
    return name.orElse("line" + span.line());
  }

  public static Term conjunction(List<Statement> statements) {
    return and(statements.stream().map(Statement::formula).toList());
  }
}
