package dev.whittle.states;

import static dev.whittle.states.Ranges.isInfinite;

import java.util.Arrays;
import java.util.function.BooleanSupplier;
import java.util.function.LongConsumer;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * Carries out a plan on a frame. What the plan leaves unknown is found by narrowing ranges and
 * splitting them, so each solution comes exactly once.
 */
final class Solutions {
  /** Bounds on integers can push each other up without end. */
  private static final int MAX_PASSES = 12;

  private static final int WORK_PER_CONSTRAINT = 6;

  private final long[] frame;
  private final Ranges ranges;
  private final Narrowing narrowing;
  private final LongConsumer meter;

  Solutions(long[] frame, LongConsumer meter) {
    this.frame = frame;
    this.ranges = new Ranges(frame);
    this.narrowing = new Narrowing(ranges);
    this.meter = meter;
  }

  /**
   * Puts each solution into the frame and calls the visitor, until that gives false.
   *
   * @param random if there is one, solutions come in a random order, and some may be left out or
   *     come twice: endless integers are tried near zero, and a long search is given up
   * @return false if the visitor did, or a random search was given up
   * @throws Unlistable if an integer does not fit, or has no evident bound and all are wanted
   */
  boolean forEach(Plan plan, @Nullable RandomGenerator random, BooleanSupplier visitor) {
    if (!Plan.run(plan.first, frame)) {
      return true;
    }
    if (plan.unknown.length == 0 && plan.constraints.length == 0) {
      Plan.run(plan.last, frame);
      return visitor.getAsBoolean();
    }
    try {
      for (int i = 0; i < plan.unknown.length; i++) {
        ranges.open(plan.unknown[i], plan.domains[i]);
      }
      return new Search(plan, random, visitor).descend(plan.constraints, 0);
    } finally {
      ranges.close(plan.unknown);
    }
  }

  private final class Search {
    private final Plan plan;
    private final @Nullable RandomGenerator random;
    private final BooleanSupplier visitor;
    private long splitsLeft;

    Search(Plan plan, @Nullable RandomGenerator random, BooleanSupplier visitor) {
      this.plan = plan;
      this.random = random;
      this.visitor = visitor;
      this.splitsLeft = random == null ? Long.MAX_VALUE : 500 + 8L * plan.unknown.length;
    }

    /** The unknown slots before {@code from} have one value each. */
    boolean descend(Expr[] constraints, int from) {
      Expr[] pending = propagate(constraints);
      if (pending == null) {
        return true;
      }
      int next = from;
      while (next < plan.unknown.length && width(plan.unknown[next]) == 0) {
        next++;
      }
      if (next == plan.unknown.length) {
        return finish(pending);
      }
      int slot = narrowest(next);
      if (width(slot) == Long.MAX_VALUE) {
        for (int pass = 0; pass < 2; pass++) {
          for (Expr constraint : pending) {
            if (!narrowing.requireByCases(constraint, plan.unknown)) {
              return true;
            }
          }
        }
        slot = narrowest(next);
      }
      return width(slot) == Long.MAX_VALUE
          ? sample(pending, next, slot)
          : split(pending, next, slot);
    }

    private boolean finish(Expr[] pending) {
      for (Expr constraint : pending) {
        if (constraint.value(frame) == 0) {
          return true;
        }
      }
      Plan.run(plan.last, frame);
      return visitor.getAsBoolean();
    }

    /** The constraints that do not hold yet, or null if one cannot. */
    private Expr @Nullable [] propagate(Expr[] constraints) {
      Expr[] pending = constraints.clone();
      int count = pending.length;
      for (int pass = 0, mark = -1; pass < MAX_PASSES && mark != ranges.mark(); pass++) {
        meter.accept(2 + (long) WORK_PER_CONSTRAINT * count);
        mark = ranges.mark();
        int kept = 0;
        for (int i = 0; i < count; i++) {
          ranges.measure(pending[i]);
          if (ranges.low == 0) {
            if (!narrowing.require(pending[i])) {
              return null;
            }
            pending[kept++] = pending[i];
          }
        }
        count = kept;
      }
      return count == pending.length ? pending : Arrays.copyOf(pending, count);
    }

    /** The next finite slot; or, of the integers from there on, one with the fewest values. */
    private int narrowest(int next) {
      int best = plan.unknown[next];
      for (int i = next; i < plan.unknown.length && plan.domains[i] == 0; i++) {
        long width = width(plan.unknown[i]);
        if (width > 0 && (width < width(best) || width(best) == 0)) {
          best = plan.unknown[i];
        }
      }
      return best;
    }

    private long width(int slot) {
      long least = ranges.least(slot);
      long greatest = ranges.greatest(slot);
      return isInfinite(least) || isInfinite(greatest) || greatest - least < 0
          ? Long.MAX_VALUE
          : greatest - least;
    }

    private boolean split(Expr[] pending, int next, int slot) {
      long least = ranges.least(slot);
      long width = width(slot);
      if (width == 0) {
        return descend(pending, next);
      }
      long middle = least + width / 2;
      boolean lowFirst = random == null || random.nextLong(width + 1) <= width / 2;
      return lowFirst
          ? within(pending, next, slot, least, middle)
              && within(pending, next, slot, middle + 1, least + width)
          : within(pending, next, slot, middle + 1, least + width)
              && within(pending, next, slot, least, middle);
    }

    /** Tries ever wider windows around the value nearest to zero. */
    private boolean sample(Expr[] pending, int next, int slot) {
      if (random == null) {
        throw new Unlistable(
            "an integer can be chosen with no evident bound; an `axiom`, `init` or `require` can give one");
      }
      long centre = Math.max(ranges.least(slot), Math.min(0, ranges.greatest(slot)));
      for (long reach = random.nextInt(8) == 0 ? 12 : 3; reach < 1L << 40; reach *= reach) {
        if (!within(pending, next, slot, Expr.plus(centre, -reach), Expr.plus(centre, reach))) {
          return false;
        }
      }
      return true;
    }

    private boolean within(Expr[] pending, int next, int slot, long min, long max) {
      int mark = ranges.mark();
      boolean goOn =
          --splitsLeft > 0 && (!ranges.restrict(slot, min, max) || descend(pending, next));
      ranges.undo(mark);
      return goOn;
    }
  }
}
