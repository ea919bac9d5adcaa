package dev.whittle.solver;

import dev.whittle.logic.Threads;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;

/** Decides questions with some solvers, on a fixed number of workers. Any thread may use it. */
public final class Portfolio implements AutoCloseable {
  private final List<Solver> solvers;
  private final Pool pool;
  private final boolean crossCheck;
  private final Optional<Recall> recall;
  private final Optional<CompletableFuture<Void>> cancelled;
  private volatile long deadline = System.nanoTime() + Long.MAX_VALUE / 2;

  /** Starts the workers, which start their first sessions at once. */
  public Portfolio(List<Solver> solvers, int jobs) {
    this(solvers, jobs, false, Optional.empty());
  }

  /**
   * With a cross-check, an answer that Whittle cannot check counts once two families of solvers
   * give it. With a recall, what has been decided is not asked again.
   */
  public Portfolio(List<Solver> solvers, int jobs, boolean crossCheck, Optional<Recall> recall) {
    this.recall = recall;
    this.cancelled = Optional.empty();
    this.crossCheck = crossCheck;
    this.solvers = List.copyOf(solvers);
    Solver first = solvers.get(0);
    // A core is one solver's word, which a cross-check does not take.
    this.pool =
        new Pool(
            jobs,
            recall.isPresent() && !crossCheck,
            worker -> worker.warmUp(new Attempt(first, first.strategies().get(0), 0, false)));
  }

  private Portfolio(Portfolio shared, CompletableFuture<Void> cancelled) {
    this.solvers = shared.solvers;
    this.pool = shared.pool;
    this.crossCheck = shared.crossCheck;
    this.recall = shared.recall;
    this.cancelled = Optional.of(cancelled);
  }

  /**
   * The same warm solvers, for one run that may be called off. When the future completes, the run's
   * open questions are dropped and not remembered, and a new one throws {@link
   * CancellationException}. Only the original is to be closed.
   */
  public Portfolio until(CompletableFuture<Void> cancelled) {
    return new Portfolio(this, cancelled);
  }

  /** Has something done if the run is called off, for work that needs no solver. */
  @SuppressWarnings("FutureReturnValueIgnored") // Stopping cannot fail.
  public void whenCancelled(Runnable stop) {
    cancelled.ifPresent(event -> event.thenRun(stop));
  }

  public int jobs() {
    return pool.size();
  }

  public List<Solver> solvers() {
    return solvers;
  }

  /** Whether some solver has a strategy for Horn clauses. */
  public boolean solvesHornClauses() {
    return solvers.stream()
        .flatMap(solver -> solver.strategies().stream())
        .anyMatch(strategy -> strategy.kinds().contains(Strategy.Kind.HORN));
  }

  public Race submit(Question question) {
    if (cancelled.filter(CompletableFuture::isDone).isPresent()) {
      throw new CancellationException();
    }
    Race race = new Race(pool, solvers, crossCheck, question, this::timeLeft);
    recall
        .flatMap(memory -> memory.find(question))
        .ifPresentOrElse(
            race::complete,
            () ->
                race.start(
                    decision -> recall.ifPresent(memory -> memory.keep(question, decision))));
    whenCancelled(race::stop);
    return race;
  }

  /** How long it will go on answering; ages, unless {@link #stopAfter} has been called. */
  public Duration timeLeft() {
    return Duration.ofNanos(deadline - System.nanoTime());
  }

  /** From some time on, leaves every question unanswered. */
  public void stopAfter(Duration time) {
    deadline = System.nanoTime() + time.toNanos();
  }

  public Decision decide(Question question) {
    return Threads.await(submit(question).result());
  }

  @Override
  public void close() {
    pool.close();
  }
}
