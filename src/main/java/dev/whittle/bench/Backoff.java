package dev.whittle.bench;

import java.util.concurrent.TimeUnit;

/**
 * When to ask a scheduler again: soon at first, then ever less often, since all of a cluster's
 * users share its controller. Times are those of {@link System#nanoTime}.
 */
final class Backoff {
  private static final long FIRST = TimeUnit.MILLISECONDS.toNanos(500);
  private static final long LONGEST = TimeUnit.MINUTES.toNanos(1);

  private long pause = FIRST;
  private long due;

  Backoff(long now) {
    due = now + pause;
  }

  /** Whether it is time to ask. If so, the next pause begins. */
  boolean isDue(long now) {
    if (now - due < 0) {
      return false;
    }
    pause = Math.min(LONGEST, pause + pause / 2);
    due = now + pause;
    return true;
  }
}
