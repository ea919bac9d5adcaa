package dev.whittle.infer.search;

import java.time.Duration;
import java.util.function.BooleanSupplier;
import java.util.function.LongUnaryOperator;

/**
 * Counts the work of one search, in units of very roughly ten nanoseconds, and says when to stop.
 */
public final class Budget {
  /** About a second's work. */
  public static final long SECOND = 100_000_000;

  private static final long TURN = SECOND / 20;
  private static final long BETWEEN_CHECKS = 20_000;

  private final Turns turns;
  private final LongUnaryOperator pace;
  private final BooleanSupplier calledOff;
  private long work;
  private long nextCheck;
  private long turnEnds;

  /** The time is up, or another search has finished first. */
  public static final class Stopped extends RuntimeException {
    private static final long serialVersionUID = 1;

    Stopped() {
      super(null, null, false, false);
    }
  }

  Budget(Turns turns, LongUnaryOperator pace, BooleanSupplier calledOff) {
    this.turns = turns;
    this.pace = pace;
    this.calledOff = calledOff;
  }

  /** For work that has no rivals. The deadline is a {@link System#nanoTime}. */
  public static Budget until(long deadline) {
    return new Turns(1, deadline).enter(LongUnaryOperator.identity());
  }

  /** Counts work. It may wait for another turn, or throw {@link Stopped}. */
  public void spend(long units) {
    work += units;
    if (work >= nextCheck) {
      nextCheck = work + BETWEEN_CHECKS;
      if (work >= turnEnds) {
        turnEnds = work + TURN;
        turns.await(this);
      }
      check();
    }
  }

  /** Throws {@link Stopped} if the search is to stop. */
  public void check() {
    if (isOver()) {
      throw new Stopped();
    }
  }

  private boolean isOver() {
    return turns.isOverAt(clock()) || calledOff.getAsBoolean();
  }

  /** A budget for shared work, which counts apart from this one and stops with it. */
  public Budget apart() {
    return new Budget(turns, unused -> 0, this::isOver);
  }

  public long work() {
    return work;
  }

  /** See {@link Turns}. */
  public long clock() {
    return pace.applyAsLong(work);
  }

  public Duration timeLeft() {
    return Duration.ofNanos(turns.nanosLeft());
  }

  /** The time left, but no more than this. */
  public Duration atMost(Duration wish) {
    return Duration.ofNanos(Math.max(1_000_000, Math.min(wish.toNanos(), turns.nanosLeft())));
  }
}
