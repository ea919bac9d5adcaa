package dev.whittle.report;

import dev.whittle.explain.Explanation;
import dev.whittle.proof.Kind;
import dev.whittle.syntax.Source;
import dev.whittle.syntax.Span;
import dev.whittle.verify.Outcome;
import dev.whittle.verify.SpecResult;
import dev.whittle.verify.Status;
import dev.whittle.verify.Violation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * A claim that is not proved, in the terminal's words, for a display that shows the place itself.
 *
 * @param code the kind of the obligation, or {@code violation}
 * @param refuted false if it is only undecided
 * @param culprit the part of the claim that the countermodel makes false
 */
public record Failure(
    Span span, String code, boolean refuted, String message, Optional<Span> culprit) {
  private static final Set<Kind> BESIDE_SAFETY =
      Set.of(Kind.THEOREM, Kind.SAT_TRACE, Kind.UNSAT_TRACE);

  /** The traces and the failed obligations. A bug's trace says more than its failed proof does. */
  public static List<Failure> of(SpecResult result) {
    Source source = result.source();
    List<Failure> failures = new ArrayList<>();
    result.trace().ifPresent(trace -> failures.add(of(source, trace, "the safety property")));
    result.invariantTrace().ifPresent(trace -> failures.add(of(source, trace, "the invariant")));
    failures.addAll(
        explained(
            source,
            result.outcomes().stream()
                .filter(
                    each -> result.trace().isEmpty() || BESIDE_SAFETY.contains(each.task().kind()))
                .toList()));
    return failures;
  }

  /** The failed obligations, each with its countermodel or the reason why it has none. */
  public static List<Failure> explained(Source source, List<Outcome> outcomes) {
    return failed(outcomes).stream().map(each -> of(source, each, Text.why(source, each))).toList();
  }

  /** The failed obligations, while their countermodels are still being looked for. */
  public static List<Failure> headlines(Source source, List<Outcome> outcomes) {
    return failed(outcomes).stream().map(each -> of(source, each, "")).toList();
  }

  /** The verdict and what was shown, in one line. */
  public static String verdict(SpecResult result) {
    String summary = Text.summary(result);
    return result.verdict().orElseThrow() + (summary.isEmpty() ? "" : " (" + summary + ")");
  }

  private static List<Outcome> failed(List<Outcome> outcomes) {
    return outcomes.stream()
        .filter(each -> each.status() != Status.PROVED && !each.task().kind().isAboutAnInstance())
        .sorted(Comparator.comparing(Outcome::status))
        .toList();
  }

  private static Failure of(Source source, Outcome outcome, String why) {
    Span span = outcome.task().span();
    return new Failure(
        span,
        outcome.task().kind().toString(),
        outcome.status() == Status.REFUTED,
        withoutPlace(Text.headline(source, outcome) + why, source, span),
        outcome.explanation().flatMap(Explanation::culprit));
  }

  private static Failure of(Source source, Violation violation, String what) {
    Span span = violation.violated().span();
    String text = Text.violation(source, violation, what);
    return new Failure(span, "violation", true, withoutPlace(text, source, span), Optional.empty());
  }

  private static String withoutPlace(String text, Source source, Span span) {
    return text.substring((Text.place(source, span) + ": ").length()).stripTrailing();
  }
}
