package dev.whittle.reach;

import dev.whittle.smtlib.TooLarge;
import dev.whittle.states.Observable;
import dev.whittle.states.Unlistable;
import java.util.Arrays;
import java.util.Optional;

/** A stretch of the queue, and the successors of its states that were not known yet, in order. */
final class Piece {
  /** A buffer of up to so many words is too small to count against the quota. */
  private static final int FREE_WORDS = 1 << 10;

  private final StateSet known;
  private final Packing packing;
  private final Quota quota;
  private final int to;
  private final long[] fired;
  private long[] buffer = new long[FREE_WORDS / 4];
  private int filled;
  private long held;

  /** The first of its states whose successors are not all here. */
  private int current;

  private boolean violated;
  private Optional<RuntimeException> failure = Optional.empty();

  Piece(StateSet known, Packing packing, Quota quota, int from, int to, int transitions) {
    this.known = known;
    this.packing = packing;
    this.quota = quota;
    this.current = from;
    this.to = to;
    this.fired = new long[transitions];
  }

  /** Expands its states, up to a successor that violates the property; false if it stops early. */
  boolean expand(Expander expander, Observable property, int slots) {
    long[] state = new long[slots];
    long[] steps = new long[fired.length];
    try {
      while (current < to && !violated) {
        known.read(current, state);
        Arrays.fill(steps, 0);
        expander.expand(state, steps, successor -> offer(successor, property));
        for (int i = 0; i < steps.length; i++) {
          fired[i] += steps[i];
        }
        current += violated ? 0 : 1;
      }
    } catch (Pause.Requested | Unlistable | TooLarge | Quota.Exceeded stopped) {
      failure = Optional.of(stopped);
    }
    return current == to;
  }

  private boolean offer(long[] successor, Observable property) {
    int width = packing.words() + 1;
    if (filled + width > buffer.length) {
      long words = 2L * (filled + width);
      long bytes = words > FREE_WORDS ? 8 * words : 0;
      if (words > Integer.MAX_VALUE / 2) {
        throw new Quota.Exceeded();
      }
      quota.take(bytes);
      release();
      held = bytes;
      buffer = Arrays.copyOf(buffer, (int) words);
    }
    packing.pack(successor, buffer, filled + 1);
    if (!known.contains(buffer, filled + 1)) {
      violated = !property.holds(successor);
      buffer[filled] = current;
      filled += width;
    }
    return !violated;
  }

  /** Adds what it found to the known states; true if the last of those violates the property. */
  boolean commit(long[] allFired) {
    for (int at = 0; at < filled; at += packing.words() + 1) {
      known.add(buffer, at + 1, (int) buffer[at]);
    }
    Arrays.setAll(allFired, i -> allFired[i] + fired[i]);
    return violated;
  }

  int reached() {
    return current;
  }

  Optional<RuntimeException> failure() {
    return failure;
  }

  void release() {
    quota.giveBack(held);
    held = 0;
  }
}
