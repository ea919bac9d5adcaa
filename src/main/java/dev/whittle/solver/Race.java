package dev.whittle.solver;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * The attempts at one question. The first runs alone. Later ones rank behind every question's
 * earlier ones, so they run side by side only when workers are idle. The first answer cancels the
 * rest.
 */
public final class Race {
  /** A question is slow once solvers have spent this long on it. */
  private static final long SLOW_NANOS = 1_000_000_000;

  private final Pool pool;
  private final Question question;
  private final Schedule schedule;
  private final Supplier<Duration> untilDeadline;
  private final CompletableFuture<Decision> result = new CompletableFuture<>();
  private final CompletableFuture<Boolean> slow = new CompletableFuture<>();
  private final List<Schedule.Slot> pending = new ArrayList<>();
  private final Tally tally;
  private volatile Consumer<Decision> listener = decision -> {};
  private boolean stopped;
  private int submitted;
  private int running;
  private long runningSince;
  private long nanosUsed;

  Race(
      Pool pool,
      List<Solver> solvers,
      boolean crossCheck,
      Question question,
      Supplier<Duration> untilDeadline) {
    this.tally = new Tally(question, crossCheck);
    this.untilDeadline = untilDeadline;
    this.pool = pool;
    this.question = question;
    this.schedule = new Schedule(solvers, question);
  }

  /** Starts the first attempt. The listener is told the decision, unless the race is cut short. */
  void start(Consumer<Decision> whenRunOut) {
    listener = whenRunOut;
    advance(1);
  }

  void complete(Decision decision) {
    result.complete(decision);
    slow.complete(false);
  }

  public CompletableFuture<Decision> result() {
    return result;
  }

  /** Becomes true when the first attempts have found no answer, or false if one comes before. */
  public CompletableFuture<Boolean> slow() {
    return slow;
  }

  /** Runs something as soon as there is a result. */
  @SuppressWarnings("FutureReturnValueIgnored") // A failure reaches whoever awaits the result.
  public void whenOver(Runnable action) {
    result.whenComplete((decision, failure) -> action.run());
  }

  /** Ends the race soon, as unknown if it has no answer yet. */
  public void stop() {
    synchronized (this) {
      stopped = true;
    }
    advance(0);
  }

  private void advance(int width) {
    Optional<Decision> decision = proceed(width);
    if (decision.isPresent()) {
      if (!result.isDone() && !wasStopped()) {
        listener.accept(decision.get());
      }
      complete(decision.get());
    } else if (nanosUsed() > SLOW_NANOS) {
      slow.complete(true);
    }
  }

  /** Tops up the attempts under way, and gives the decision once there is none. */
  private synchronized Optional<Decision> proceed(int width) {
    while (!tally.isSettled() && !stopped && pending.size() < width && !remaining().isZero()) {
      Optional<Schedule.Slot> slot = schedule.next(spentAtWorst());
      if (slot.isEmpty()) {
        break;
      }
      pending.add(slot.get());
      pool.submit(submitted++, worker -> run(slot.get(), worker));
    }
    boolean ending = tally.isSettled() || stopped;
    if (ending) {
      pending.forEach(slot -> slot.attempt().cancel());
    }
    boolean over = ending ? running == 0 : pending.isEmpty();
    return over ? Optional.of(tally.decision()) : Optional.empty();
  }

  private void run(Schedule.Slot slot, Worker worker) {
    Attempt attempt = slot.attempt();
    try {
      Duration limit = begin(slot);
      if (!limit.isZero()) {
        Run run =
            attempt.strategy().split()
                ? Cases.run(worker, attempt, question, limit)
                : worker.run(attempt, question.script(), limit);
        finish(slot, Tally.Vote.of(attempt.solver(), run, question));
      }
      advance(pool.size());
    } catch (RuntimeException | Error failure) {
      result.completeExceptionally(failure);
      slow.complete(false);
    }
  }

  /** Starts the clock and gives the attempt's time; none if it is not to run. */
  private synchronized Duration begin(Schedule.Slot slot) {
    Duration left = remaining();
    if (slot.attempt().isCancelled() || left.isZero()) {
      pending.remove(slot);
      return Duration.ZERO;
    }
    if (running++ == 0) {
      runningSince = System.nanoTime();
    }
    return left.compareTo(slot.slice()) < 0 ? left : slot.slice();
  }

  private synchronized void finish(Schedule.Slot slot, Tally.Vote vote) {
    pending.remove(slot);
    tally.add(vote);
    if (--running == 0) {
      nanosUsed += System.nanoTime() - runningSince;
    }
    if (vote.outcome().isPresent()) {
      // All that can still be wanted is a second opinion.
      schedule.retireFamily(vote.family());
      pending.stream()
          .map(Schedule.Slot::attempt)
          .filter(other -> other.solver().family().equals(vote.family()))
          .forEach(Attempt::cancel);
    } else if (vote.run().answer() != Answer.GaveUp.TIMEOUT) {
      schedule.retire(slot.attempt());
    }
  }

  /** The time used, once the attempts under way have ended, if they have to share one worker. */
  private Duration spentAtWorst() {
    return pending.stream()
        .map(Schedule.Slot::atWorst)
        .reduce(Duration.ofNanos(nanosUsed()), Duration::plus);
  }

  private Duration remaining() {
    Duration left =
        Collections.min(List.of(question.limit().minusNanos(nanosUsed()), untilDeadline.get()));
    return left.toMillis() < (tally.isEmpty() ? 0 : 20) ? Duration.ZERO : left;
  }

  private synchronized boolean wasStopped() {
    return stopped;
  }

  private synchronized long nanosUsed() {
    return nanosUsed + (running > 0 ? System.nanoTime() - runningSince : 0);
  }
}
