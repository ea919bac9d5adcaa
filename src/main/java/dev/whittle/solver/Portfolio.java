package dev.whittle.solver;

import dev.whittle.logic.Threads;
import java.time.Duration;
import java.util.List;

/** Decides questions with some solvers, on a fixed number of workers. Any thread may use it. */
public final class Portfolio implements AutoCloseable {
  private final List<Solver> solvers;
  private final Pool pool;
  private final boolean crossCheck;
  private volatile long deadline = System.nanoTime() + Long.MAX_VALUE / 2;

  /** Starts the workers, which start their first sessions at once. */
  public Portfolio(List<Solver> solvers, int jobs) {
    this(solvers, jobs, false);
  }

  /**
   * With a cross-check, an answer that Whittle cannot check counts once two families of solvers
   * give it.
   */
  public Portfolio(List<Solver> solvers, int jobs, boolean crossCheck) {
    this.crossCheck = crossCheck;
    this.solvers = List.copyOf(solvers);
    Solver first = solvers.get(0);
    this.pool =
        new Pool(
            jobs, worker -> worker.warmUp(new Attempt(first, first.strategies().get(0), 0, false)));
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
    return Race.start(
        pool, solvers, crossCheck, question, () -> Duration.ofNanos(deadline - System.nanoTime()));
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
