package dev.whittle.verify;

import dev.whittle.finite.Survey;
import dev.whittle.finite.Trace;
import dev.whittle.logic.Sort;
import dev.whittle.proof.StageInvariants;
import dev.whittle.spec.Spec;
import dev.whittle.spec.Statement;
import dev.whittle.syntax.Diagnostic;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** What the instances within the bounds show of a spec's invariants. No stage covers those. */
final class Invariants {
  private static final int STEPS_QUOTED = 6;

  private final Spec spec;
  private final Instances instances;
  private final List<Checked> claims = new ArrayList<>();
  private final List<Violation> falseHelpers = new ArrayList<>();

  private record Checked(List<Statement> invariants, Survey survey) {}

  Invariants(Spec spec, Instances instances) {
    this.spec = spec;
    this.instances = instances;
  }

  /** Checks invariants that are claims, until one turns out to be false. */
  void checkClaims(List<StageInvariants> stages) {
    for (StageInvariants stage : stages) {
      if (falseClaim().isEmpty()) {
        Map<Sort, Integer> bound = Map.of(stage.cutoff().sort(), stage.cutoff().bound());
        claims.add(new Checked(stage.own(), instances.checkAll(stage.own(), bound)));
      }
    }
  }

  /** Looks for helpers that are false. No verdict rests on this, so it may run out of time. */
  void checkHelpers(Map<Sort, Integer> bounds, Duration time) {
    long deadline = System.nanoTime() + time.toNanos();
    List<Statement> left = new ArrayList<>(spec.invariants());
    while (!left.isEmpty() && System.nanoTime() < deadline) {
      Optional<Violation> found =
          instances.refute(left, bounds, Duration.ofNanos(deadline - System.nanoTime()));
      if (found.isEmpty()) {
        return;
      }
      falseHelpers.add(found.get());
      left.remove(found.get().violated());
    }
  }

  /** The surveys of the claims. Unless all of their instances are safe, a claim is open. */
  List<Survey> surveys() {
    return claims.stream().map(Checked::survey).toList();
  }

  Optional<Violation> falseClaim() {
    return claims.stream()
        .flatMap(each -> Violation.of(spec, each.survey(), each.invariants()).stream())
        .findFirst();
  }

  Optional<Violation> falseHelper() {
    return falseHelpers.stream().findFirst();
  }

  List<Outcome> record(QueryFiles files) {
    return claims.stream()
        .flatMap(
            each ->
                Instances.record(each.survey(), each.invariants().get(0).span(), files).stream())
        .toList();
  }

  List<Diagnostic> warnings() {
    return falseHelpers.stream().map(Invariants::warning).toList();
  }

  private static Diagnostic warning(Violation violation) {
    List<Trace.Move> moves = violation.trace().moves();
    String run =
        moves.stream()
                .limit(STEPS_QUOTED)
                .map(Trace.Move::toString)
                .collect(Collectors.joining(", "))
            + (moves.size() > STEPS_QUOTED
                ? " and " + (moves.size() - STEPS_QUOTED) + " more"
                : "");
    return new Diagnostic(
        Diagnostic.Code.INVARIANT_FALSE_BELOW_BOUND,
        violation.violated().span(),
        "this invariant is false with "
            + violation.trace().sizes()
            + (moves.isEmpty() ? ", in an initial state" : ", after " + run)
            + "; the cutoff needs it only above the bound, so safety is not affected");
  }
}
