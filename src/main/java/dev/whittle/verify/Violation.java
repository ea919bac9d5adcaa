package dev.whittle.verify;

import dev.whittle.explain.BlockRun;
import dev.whittle.explain.SumValues;
import dev.whittle.explain.Sums;
import dev.whittle.finite.Survey;
import dev.whittle.finite.Trace;
import dev.whittle.logic.Evaluator;
import dev.whittle.spec.Spec;
import dev.whittle.spec.Statement;
import dev.whittle.syntax.Span;
import java.util.List;
import java.util.Optional;

/**
 * A replayed run that ends where a safety property or an invariant is false.
 *
 * @param minimal whether no run has fewer elements, or as many and fewer steps
 * @param falseFrom the assignment of the last step from which on the statement is false
 */
public record Violation(
    Trace trace,
    Statement violated,
    boolean minimal,
    List<SumValues> sums,
    Optional<Span> falseFrom) {
  /** The best violation of a survey, of the first of these statements that it makes false. */
  public static Optional<Violation> of(Spec spec, Survey survey, List<Statement> statements) {
    return survey
        .violation()
        .map(found -> of(spec, found.trace(), statements, survey.isMinimal(found)));
  }

  private static Violation of(Spec spec, Trace trace, List<Statement> statements, boolean minimal) {
    Statement violated =
        statements.stream()
            .filter(each -> new Evaluator(trace.last()).refutes(each.formula()))
            .findFirst()
            .orElseThrow();
    return new Violation(
        trace,
        violated,
        minimal,
        Sums.in(spec, trace.states()),
        BlockRun.falseFrom(trace, violated.formula()));
  }
}
