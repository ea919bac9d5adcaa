package dev.whittle.verify;

import dev.whittle.finite.Allowance;
import dev.whittle.finite.SmallModels;
import dev.whittle.logic.Query;
import dev.whittle.logic.Threads;
import dev.whittle.smtlib.Script;
import dev.whittle.solver.Answer;
import dev.whittle.solver.Decision;
import dev.whittle.solver.Portfolio;
import dev.whittle.solver.Question;
import dev.whittle.solver.Race;
import dev.whittle.solver.Run;
import dev.whittle.solver.SolverFault;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;

/** Puts one query to the solvers, and where they find no model, grounds it at small sizes. */
final class Solving {
  /** For a look at small sizes while the solvers are still at work. */
  static final Duration GLANCE = Duration.ofMillis(700);

  /** For a look at small sizes after they have given up. */
  static final Duration LOOK = Duration.ofSeconds(5);

  private final Portfolio portfolio;
  private final Duration timeout;
  private final Semaphore looking;

  /** What the solvers made of a script, and the model that was found at a small size, if any. */
  record Reply(Script script, Decision decision, Optional<SmallModels.Found> small) {
    Optional<SmallModels.Found> model() {
      return small.or(
          () -> decision.model().map(model -> new SmallModels.Found(model, false, List.of())));
    }

    boolean isSat() {
      return decision.isSat() || small.isPresent();
    }

    boolean isUnsat() {
      return decision.isUnsat() && small.isEmpty();
    }

    /** Why the solvers cannot be trusted on it. */
    Optional<String> fault() {
      if (decision.isUnsat()) {
        return small.map(
            found -> "a solver says unsat, but there is a model with " + found.model().sizes());
      }
      return decision.outcome() instanceof Decision.Broken broken && small.isEmpty()
          ? Optional.of(broken.reason())
          : Optional.empty();
    }

    List<Run> runs() {
      List<Run> runs = new ArrayList<>(decision.runs());
      if (small.isPresent() && !decision.isSat()) {
        String strategy = "grounded at " + small.get().model().sizes();
        small
            .get()
            .runs()
            .forEach(
                run ->
                    runs.add(
                        new Run(run.solver(), strategy, run.seed(), run.answer(), run.seconds())));
      }
      return runs;
    }
  }

  Solving(Portfolio portfolio, Duration timeout) {
    this.portfolio = portfolio;
    this.timeout = timeout;
    this.looking = new Semaphore(portfolio.jobs());
  }

  /** Asks about a query without sums. A thread is taken only if the first attempts fail. */
  CompletableFuture<Reply> ask(Query query, Script script, Duration limit) {
    Race race = portfolio.submit(new Question(query, script, limit, true));
    return race.slow()
        .thenCompose(
            slow ->
                slow || isUndecided(race) || needsModel(race)
                    ? Threads.start(() -> withSmallSizes(query, script, race))
                    : race.result()
                        .thenApply(decision -> new Reply(script, decision, Optional.empty())));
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
  private Reply withSmallSizes(Query query, Script script, Race race) {
    Allowance glance = new Allowance(portfolio, timeout);
    race.whenOver(glance::stop);
    Optional<SmallModels.Found> found =
        race.result().isDone() ? Optional.empty() : look(query, glance, GLANCE);
    if (found.isPresent()) {
      race.stop();
    }
    Decision decision = Threads.await(race.result());
    if (found.isEmpty() && !decision.isUnsat() && decision.model().isEmpty()) {
      found = look(query, LOOK);
    }
    return new Reply(script, decision, found);
  }

  /** A model of a small size, where sums are written out. */
  Optional<SmallModels.Found> look(Query query, Duration time) {
    return look(query, new Allowance(portfolio, timeout), time);
  }

  private Optional<SmallModels.Found> look(Query query, Allowance allowance, Duration time) {
    looking.acquireUninterruptibly();
    try {
      return new SmallModels(query, allowance)
          .smallest(Optional.empty(), time.compareTo(timeout) < 0 ? time : timeout);
    } catch (SolverFault broken) {
      return Optional.empty();
    } finally {
      looking.release();
    }
  }
}
