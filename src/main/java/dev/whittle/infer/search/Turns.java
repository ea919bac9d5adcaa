package dev.whittle.infer.search;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.LongUnaryOperator;

/**
 * Shares some cores among searches, each on a thread of its own. A search's <em>clock</em> is a
 * function of the work that it has counted. Those whose clocks are behind run, and the proof with
 * the earliest clock wins, so the winner depends neither on the load nor on the number of cores.
 */
public final class Turns {
  private final int cores;
  private final long deadline;
  private final Map<Budget, Long> clocks = new LinkedHashMap<>();
  private volatile long finishLine = Long.MAX_VALUE;

  /** The deadline is a {@link System#nanoTime}. */
  public Turns(int cores, long deadline) {
    this.cores = cores;
    this.deadline = deadline;
  }

  /** Enters a search whose clock, for an amount of work, is what the pace gives. */
  public synchronized Budget enter(LongUnaryOperator pace) {
    Budget budget = new Budget(this, pace, () -> false);
    clocks.put(budget, budget.clock());
    return budget;
  }

  /** Takes a search out. If it has won, the others stop when their clocks pass its own. */
  public synchronized void leave(Budget budget, boolean won) {
    clocks.remove(budget);
    finishLine = won ? Math.min(finishLine, budget.clock()) : finishLine;
    notifyAll();
  }

  /** Stops every search. */
  public synchronized void stop() {
    finishLine = -1;
    notifyAll();
  }

  long nanosLeft() {
    return deadline - System.nanoTime();
  }

  boolean isOverAt(long clock) {
    return clock > finishLine || nanosLeft() < 0;
  }

  /** Returns when it is this search's turn, or when it is to stop. */
  synchronized void await(Budget budget) {
    long own = budget.clock();
    clocks.replace(budget, own);
    notifyAll();
    while (!isOverAt(own) && clocks.values().stream().filter(each -> each < own).count() >= cores) {
      try {
        TimeUnit.NANOSECONDS.timedWait(this, nanosLeft());
      } catch (InterruptedException interrupted) {
        Thread.currentThread().interrupt();
        stop();
      }
    }
  }
}
