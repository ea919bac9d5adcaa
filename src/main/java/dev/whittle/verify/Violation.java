package dev.whittle.verify;

import dev.whittle.finite.Survey;
import dev.whittle.finite.Trace;
import dev.whittle.logic.Evaluator;
import dev.whittle.spec.Statement;
import java.util.List;
import java.util.Optional;

/**
 * A replayed run that ends where a safety property or an invariant is false.
 *
 * @param minimal whether no run has fewer elements, or as many and fewer steps
 */
public record Violation(Trace trace, Statement violated, boolean minimal) {
  /** The best violation of a survey, of the first of these statements that it makes false. */
  public static Optional<Violation> of(Survey survey, List<Statement> statements) {
    return survey
        .violation()
        .map(
            found ->
                new Violation(
                    found.trace(),
                    statements.stream()
                        .filter(each -> new Evaluator(found.trace().last()).refutes(each.formula()))
                        .findFirst()
                        .orElseThrow(),
                    survey.isMinimal(found)));
  }
}
