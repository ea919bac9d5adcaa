package dev.whittle.infer;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;

/**
 * Counts the work of one search, in units of very roughly ten nanoseconds. Searches race by this
 * count and not by the clock, so the same one wins on every run.
 */
final class Meter {
  private final long deadline;
  private final AtomicLong finishLine;
  private final BooleanSupplier calledOff;
  private long work;
  private long allowed = Long.MAX_VALUE;
  private int calls;

  /** The time is up, or another search has finished with less work. */
  static final class Stopped extends RuntimeException {
    private static final long serialVersionUID = 1;

    Stopped() {
      super(null, null, false, false);
    }
  }

  /** The work that was allowed for one part of the search is done. */
  static final class Spent extends RuntimeException {
    private static final long serialVersionUID = 1;

    Spent() {
      super(null, null, false, false);
    }
  }

  /** The deadline is a {@link System#nanoTime}; the finish line is shared with the rivals. */
  Meter(long deadline, AtomicLong finishLine) {
    this(deadline, finishLine, () -> false);
  }

  /** For work that has no rivals. */
  Meter(long deadline) {
    this(deadline, new AtomicLong(Long.MAX_VALUE));
  }

  private Meter(long deadline, AtomicLong finishLine, BooleanSupplier calledOff) {
    this.calledOff = calledOff;
    this.deadline = deadline;
    this.finishLine = finishLine;
  }

  void spend(long units) {
    work += units;
    if (work > allowed) {
      throw new Spent();
    }
    if (units > 1_000 || ++calls % 64 == 0) {
      check();
    }
  }

  /** Throws {@link Stopped} if the search is to stop. */
  void check() {
    if (isOver()) {
      throw new Stopped();
    }
  }

  boolean isOver() {
    return work > finishLine.get() || System.nanoTime() - deadline > 0 || calledOff.getAsBoolean();
  }

  /** A meter for shared work, which counts apart from this one and stops with it. */
  Meter apart() {
    return new Meter(deadline, new AtomicLong(Long.MAX_VALUE), this::isOver);
  }

  /** Sets how much more work may be done before {@link Spent} is thrown. */
  void allow(long more) {
    allowed = work + more;
  }

  long work() {
    return work;
  }

  /** Stops the rivals once they have worked as much as this search has. */
  void finish() {
    finishLine.accumulateAndGet(work, Math::min);
  }

  /** The time left, but no more than this. */
  Duration atMost(Duration wish) {
    return Duration.ofNanos(
        Math.max(1_000_000, Math.min(wish.toNanos(), deadline - System.nanoTime())));
  }
}
