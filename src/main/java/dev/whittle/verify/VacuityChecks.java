package dev.whittle.verify;

import dev.whittle.logic.Threads;
import dev.whittle.proof.Vacuity;
import dev.whittle.solver.Portfolio;
import dev.whittle.solver.Question;
import dev.whittle.solver.Race;
import dev.whittle.spec.TransitionSystem;
import dev.whittle.syntax.Diagnostic;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.Stream;

/** Looks, beside the proof, for signs that a spec is safe only because it cannot do anything. */
final class VacuityChecks {
  private static final Duration FOR_ONE = Duration.ofMillis(300);

  /** How long a verdict that is ready waits for checks that are not. */
  private static final Duration PATIENCE = Duration.ofMillis(400);

  private final Duration patience;
  private final List<Started> start = new ArrayList<>();
  private final List<Started> transitions = new ArrayList<>();

  private record Started(Race race, Diagnostic warning) {
    boolean failed() {
      return Threads.await(race.result()).isUnsat();
    }
  }

  VacuityChecks(TransitionSystem system, Portfolio portfolio) {
    this(system, portfolio, FOR_ONE, PATIENCE);
  }

  VacuityChecks(TransitionSystem system, Portfolio portfolio, Duration forOne, Duration patience) {
    this.patience = patience;
    Function<Vacuity, Started> submit =
        check ->
            new Started(
                portfolio.submit(Question.of(check.query(), forOne, false)), check.warning());
    Vacuity.ofStart(system).forEach(check -> start.add(submit.apply(check)));
    system
        .transitions()
        .forEach(transition -> transitions.add(submit.apply(Vacuity.of(system, transition))));
  }

  /** Stops the checks and gives the warnings, less those that another one explains. */
  List<Diagnostic> warnings() {
    List<Race> races =
        Stream.concat(start.stream(), transitions.stream()).map(Started::race).toList();
    Threads.await(
        CompletableFuture.allOf(
                races.stream().map(Race::result).toArray(CompletableFuture<?>[]::new))
            .completeOnTimeout(null, patience.toMillis(), TimeUnit.MILLISECONDS));
    races.forEach(Race::stop);
    List<Diagnostic> warnings = new ArrayList<>();
    start.stream()
        .filter(Started::failed)
        .findFirst()
        .ifPresent(check -> warnings.add(check.warning()));
    if (warnings.stream()
        .noneMatch(warning -> warning.code() == Diagnostic.Code.CONTRADICTORY_AXIOMS)) {
      transitions.stream().filter(Started::failed).forEach(check -> warnings.add(check.warning()));
    }
    return warnings;
  }
}
