package dev.whittle.vacuity;

import dev.whittle.finite.Allowance;
import dev.whittle.logic.Threads;
import dev.whittle.proof.Vacuity;
import dev.whittle.solver.Decision;
import dev.whittle.solver.Portfolio;
import dev.whittle.solver.Question;
import dev.whittle.solver.Race;
import dev.whittle.spec.Spec;
import dev.whittle.spec.Transition;
import dev.whittle.spec.TransitionSystem;
import dev.whittle.sums.Abstraction;
import dev.whittle.syntax.Diagnostic;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.stream.Stream;

/** Looks, beside the proof, for signs that a spec is safe only because it cannot do anything. */
public final class VacuityChecks {
  private final Duration patience;
  private final long deadline;
  private final List<Started> start = new ArrayList<>();
  private final List<Started> transitions = new ArrayList<>();
  private final Allowance allowance;
  private final AtomicBoolean stopped = new AtomicBoolean();
  private final CompletableFuture<List<Diagnostic>> unreachable;

  private record Started(Abstraction query, Race race, Diagnostic warning) {
    Decision decision() {
      return Threads.await(race.result());
    }

    boolean failed() {
      return decision().isUnsat();
    }
  }

  /**
   * Starts the checks. A verdict that is ready waits for them until a third of {@code time} has
   * passed since this call, or for a tenth of it if that is later.
   */
  public VacuityChecks(Spec spec, Portfolio portfolio, Duration time) {
    this(spec, portfolio, time.dividedBy(10), time.dividedBy(10), time.dividedBy(3));
  }

  VacuityChecks(
      Spec spec, Portfolio portfolio, Duration forOne, Duration patience, Duration forAll) {
    TransitionSystem system = spec.system();
    this.patience = patience;
    this.deadline = System.nanoTime() + forAll.toNanos();
    Function<Vacuity, Started> submit =
        check -> {
          Abstraction query = new Abstraction(check.query());
          return new Started(
              query,
              portfolio.submit(Question.of(query.query(), forOne, !query.isExact())),
              check.warning());
        };
    Vacuity.ofStart(system).forEach(check -> start.add(submit.apply(check)));
    system
        .transitions()
        .forEach(transition -> transitions.add(submit.apply(Vacuity.of(system, transition))));
    this.allowance = new Allowance(portfolio, forOne).grant(forAll);
    long end = deadline;
    ExploredInstances instances =
        new ExploredInstances(spec, () -> stopped.get() || System.nanoTime() - end > 0);
    UnreachableTransitions prover = new UnreachableTransitions(spec, allowance);
    this.unreachable = Threads.start(() -> unreachable(instances, prover, forOne.dividedBy(3)));
  }

  /** Most transitions fire at once in a small instance, and then no solver is asked about them. */
  private static List<Diagnostic> unreachable(
      ExploredInstances instances, UnreachableTransitions prover, Duration glance) {
    List<Transition> suspects = instances.suspects(glance);
    List<Diagnostic> warnings = new ArrayList<>(prover.among(suspects));
    List<Transition> left =
        suspects.stream()
            .filter(
                each -> warnings.stream().noneMatch(proved -> proved.span().equals(each.span())))
            .toList();
    if (!left.isEmpty()) {
      warnings.addAll(instances.among(left));
    }
    return warnings;
  }

  /** Stops the checks and gives the warnings, less those that another one explains. */
  public List<Diagnostic> warnings() {
    long wait = Math.max(patience.toNanos(), deadline - System.nanoTime());
    Threads.await(
        CompletableFuture.allOf(
                Stream.concat(races().map(Race::result), Stream.of(unreachable))
                    .toArray(CompletableFuture<?>[]::new))
            .completeOnTimeout(null, wait, TimeUnit.NANOSECONDS));
    stop();
    List<Diagnostic> warnings = new ArrayList<>();
    start.stream()
        .filter(Started::failed)
        .findFirst()
        .ifPresent(check -> warnings.add(check.warning()));
    boolean moves = warnings.isEmpty();
    if (!NoSmallInstance.isAmong(warnings)) {
      transitions.stream().filter(Started::failed).forEach(check -> warnings.add(check.warning()));
    }
    for (Diagnostic warning : moves ? Threads.await(unreachable) : List.<Diagnostic>of()) {
      if (warnings.stream().noneMatch(dead -> dead.span().equals(warning.span()))) {
        warnings.add(warning);
      }
    }
    return warnings;
  }

  /** Whether there are no axioms, or a solver has found a model of them, which is then finite. */
  public boolean axiomsHaveAModel() {
    return start.stream()
        .filter(check -> check.warning().code() == Diagnostic.Code.CONTRADICTORY_AXIOMS)
        .allMatch(check -> check.query().confirms(check.decision()));
  }

  /** Ends whatever is still running. */
  public void stop() {
    races().forEach(Race::stop);
    allowance.stop();
    stopped.set(true);
  }

  private Stream<Race> races() {
    return Stream.concat(start.stream(), transitions.stream()).map(Started::race);
  }
}
