package dev.whittle.verify;

import dev.whittle.finite.Allowance;
import dev.whittle.finite.SmallModels;
import dev.whittle.logic.Threads;
import dev.whittle.proof.Fragment;
import dev.whittle.proof.Obligation;
import dev.whittle.solver.Answer;
import dev.whittle.solver.Decision;
import dev.whittle.solver.Portfolio;
import dev.whittle.solver.Question;
import dev.whittle.solver.Race;
import dev.whittle.solver.Run;
import dev.whittle.solver.SolverFault;
import dev.whittle.syntax.Source;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;

/** Puts obligations to the solvers. One that fails does not stop the others. */
public final class Prover {
  /** For a look at small sizes while the solvers are still at work. */
  private static final Duration GLANCE = Duration.ofMillis(700);

  /** For a look at small sizes after they have given up. */
  private static final Duration LOOK = Duration.ofSeconds(5);

  private final Portfolio portfolio;
  private final Duration timeout;
  private final Progress progress;
  private final Semaphore looking;

  /** An outcome, with the model behind it if it is refuted. */
  public record Attempted(
      Obligation obligation, Outcome outcome, Optional<SmallModels.Found> model) {}

  public Prover(Portfolio portfolio, Duration timeout, Progress progress) {
    this.portfolio = portfolio;
    this.timeout = timeout;
    this.progress = progress;
    this.looking = new Semaphore(portfolio.jobs());
  }

  /** Writes the obligations' files and decides them, side by side. */
  public List<Attempted> prove(List<Obligation> obligations, Source source, QueryFiles files) {
    progress.asked(obligations.size());
    List<CompletableFuture<Attempted>> started = new ArrayList<>();
    for (Obligation obligation : obligations) {
      Outcome.Task task = files.task(obligation, source);
      Race race = portfolio.submit(new Question(obligation.query(), task.script(), timeout, true));
      files.write(task);
      started.add(
          race.slow()
              .thenCompose(
                  slow ->
                      slow || isUndecided(race) || needsModel(race)
                          ? Threads.start(() -> withSmallSizes(obligation, task, race))
                          : race.result()
                              .thenApply(
                                  decision ->
                                      conclude(obligation, task, decision, Optional.empty())))
              .whenComplete((attempted, failure) -> progress.answered()));
    }
    return started.stream().map(Threads::await).toList();
  }

  private static boolean isUndecided(Race race) {
    return Threads.await(race.result()).outcome() instanceof Decision.Unknown;
  }

  /** A model that could not be read or evaluated may be had at a fixed size. */
  private static boolean needsModel(Race race) {
    Decision decision = Threads.await(race.result());
    return (decision.isSat() && decision.model().isEmpty())
        || decision.runs().stream()
            .anyMatch(
                run ->
                    run.answer() instanceof Answer.Failed
                        && !decision.isUnsat()
                        && !decision.isSat());
  }

  /** Solvers are poor at finding models under quantifiers, and good at it without them. */
  private Attempted withSmallSizes(Obligation obligation, Outcome.Task task, Race race) {
    Allowance glance = new Allowance(portfolio, timeout);
    race.whenOver(glance::stop);
    Optional<SmallModels.Found> found =
        race.result().isDone() ? Optional.empty() : look(obligation, glance, GLANCE);
    if (found.isPresent()) {
      race.stop();
    }
    Decision decision = Threads.await(race.result());
    if (found.isEmpty() && !decision.isUnsat() && decision.model().isEmpty()) {
      found = look(obligation, new Allowance(portfolio, timeout), LOOK);
    }
    return conclude(obligation, task, decision, found);
  }

  private Optional<SmallModels.Found> look(
      Obligation obligation, Allowance allowance, Duration time) {
    looking.acquireUninterruptibly();
    try {
      return new SmallModels(obligation.query(), allowance)
          .smallest(Optional.empty(), time.compareTo(timeout) < 0 ? time : timeout);
    } catch (SolverFault broken) {
      return Optional.empty();
    } finally {
      looking.release();
    }
  }

  private static Attempted conclude(
      Obligation obligation,
      Outcome.Task task,
      Decision decision,
      Optional<SmallModels.Found> small) {
    List<Run> runs = new ArrayList<>(decision.runs());
    small
        .filter(unused -> !decision.isSat())
        .ifPresent(
            found ->
                found
                    .runs()
                    .forEach(
                        run ->
                            runs.add(
                                new Run(
                                    run.solver(),
                                    "grounded at " + found.model().sizes(),
                                    run.seed(),
                                    run.answer(),
                                    run.seconds()))));
    Optional<String> fault = Optional.empty();
    if (decision.isUnsat() && small.isPresent()) {
      fault =
          Optional.of(
              "a solver says unsat, but there is a model with " + small.get().model().sizes());
    } else if (decision.outcome() instanceof Decision.Broken broken && small.isEmpty()) {
      fault = Optional.of(broken.reason());
    }
    boolean sat = decision.isSat() || small.isPresent();
    Status status = Status.UNKNOWN;
    if (fault.isEmpty() && (sat || decision.isUnsat())) {
      status = sat == obligation.kind().provedBySat() ? Status.PROVED : Status.REFUTED;
    }
    Optional<Fragment> fragment =
        status == Status.UNKNOWN && fault.isEmpty()
            ? Optional.of(Fragment.of(obligation.query()))
            : Optional.empty();
    return new Attempted(
        obligation,
        new Outcome(task, status, runs, Optional.empty(), fragment, fault),
        small.or(
            () -> decision.model().map(model -> new SmallModels.Found(model, false, List.of()))));
  }
}
