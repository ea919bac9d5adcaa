package dev.whittle.states;

import static dev.whittle.states.Ranges.ABOVE;
import static dev.whittle.states.Ranges.BELOW;
import static dev.whittle.states.Ranges.isInfinite;
import static dev.whittle.states.Ranges.plus;
import static dev.whittle.states.Ranges.times;

import dev.whittle.states.Expr.Kind;
import java.util.Arrays;

/**
 * Draws the consequences of a constraint for the ranges of its slots. It removes only values that
 * no solution has, and need not remove all of those.
 */
final class Narrowing {
  private static final int[] NO_SLOTS = {};

  private final Ranges ranges;

  /** The slots that are also kept to what some case of each disjunction allows, which is costly. */
  private int[] byCases = NO_SLOTS;

  Narrowing(Ranges ranges) {
    this.ranges = ranges;
  }

  /** Makes a formula true; false if it cannot be. */
  boolean require(Expr formula) {
    return narrow(formula, 1, 1);
  }

  /** The same, looking into each case of a disjunction for bounds on these slots. */
  boolean requireByCases(Expr formula, int[] slots) {
    byCases = slots;
    try {
      return require(formula);
    } finally {
      byCases = NO_SLOTS;
    }
  }

  private boolean narrow(Expr expr, long least, long most) {
    ranges.measure(expr);
    long min = Math.max(least, ranges.low);
    long max = Math.min(most, ranges.high);
    if (min > max || (min == ranges.low && max == ranges.high)) {
      return min <= max;
    }
    Expr[] operands = expr.operands;
    return switch (expr.kind) {
      case SLOT -> ranges.restrict(expr.slot, min, max);
      case HOLDS ->
          min == 1
              ? ranges.restrict(expr.slot, expr.number, expr.number)
              : avoid(Exprs.slot(expr.slot), expr.number);
      case ROW, SELECT -> option(expr, min, max);
      case NOT -> narrow(operands[0], 1 - max, 1 - min);
      case AND, OR -> (min == 1) == (expr.kind == Kind.AND) ? all(expr, min) : some(expr, min);
      case EQ -> equal(operands[0], operands[1], min) && equal(operands[1], operands[0], min);
      case LE -> min == 1 ? below(operands[0], operands[1], 0) : below(operands[1], operands[0], 1);
      case ADD -> sum(operands, min, max);
      case MUL ->
          factor(operands[0], operands[1], min, max) && factor(operands[1], operands[0], min, max);
      case DIV ->
          narrow(
              operands[0], times(min, expr.number), plus(times(max, expr.number), expr.number - 1));
      case CONSTANT, MOD, OPAQUE -> true;
    };
  }

  private boolean option(Expr expr, long min, long max) {
    ranges.measure(expr.operands[0]);
    int first = (int) ranges.low;
    int last = (int) ranges.high;
    while (first < last && !meets(option(expr, first), min, max)) {
      first++;
    }
    while (first < last && !meets(option(expr, last), min, max)) {
      last--;
    }
    return narrow(expr.operands[0], first, last)
        && (first < last || narrow(option(expr, first), min, max));
  }

  private static Expr option(Expr expr, int index) {
    return expr.kind == Kind.ROW ? Exprs.slot(expr.slot + index) : expr.operands[1 + index];
  }

  private boolean meets(Expr expr, long min, long max) {
    ranges.measure(expr);
    return ranges.low <= max && min <= ranges.high;
  }

  private boolean all(Expr junction, long value) {
    for (Expr operand : junction.operands) {
      if (!narrow(operand, value, value)) {
        return false;
      }
    }
    return true;
  }

  private boolean some(Expr junction, long value) {
    Expr only = null;
    for (Expr operand : junction.operands) {
      if (meets(operand, value, value)) {
        if (only != null) {
          return byCases.length == 0 || hull(junction, value);
        }
        only = operand;
      }
    }
    return only != null && narrow(only, value, value);
  }

  private boolean hull(Expr junction, long value) {
    long[] least = new long[byCases.length];
    long[] most = new long[byCases.length];
    Arrays.fill(least, ABOVE);
    Arrays.fill(most, BELOW);
    for (Expr operand : junction.operands) {
      int mark = ranges.mark();
      if (narrow(operand, value, value)) {
        Arrays.setAll(least, i -> Math.min(least[i], ranges.least(byCases[i])));
        Arrays.setAll(most, i -> Math.max(most[i], ranges.greatest(byCases[i])));
      }
      ranges.undo(mark);
    }
    for (int i = 0; i < byCases.length; i++) {
      if (!ranges.restrict(byCases[i], least[i], most[i])) {
        return false;
      }
    }
    return true;
  }

  private boolean equal(Expr expr, Expr other, long truth) {
    ranges.measure(other);
    return truth == 1
        ? narrow(expr, ranges.low, ranges.high)
        : ranges.low != ranges.high || avoid(expr, ranges.low);
  }

  private boolean avoid(Expr expr, long value) {
    ranges.measure(expr);
    if (ranges.low == value) {
      return narrow(expr, plus(value, 1), ABOVE);
    }
    return ranges.high != value || narrow(expr, BELOW, plus(value, -1));
  }

  /** The left side plus a gap is at most the right. */
  private boolean below(Expr left, Expr right, long gap) {
    ranges.measure(right);
    if (!narrow(left, BELOW, plus(ranges.high, -gap))) {
      return false;
    }
    ranges.measure(left);
    return narrow(right, plus(ranges.low, gap), ABOVE);
  }

  private boolean sum(Expr[] terms, long min, long max) {
    for (int i = 0; i < terms.length; i++) {
      ranges.measure(terms[i]);
      if (ranges.low != ranges.high) {
        ranges.sum(terms, i);
        if (!narrow(
            terms[i], plus(min, times(ranges.high, -1)), plus(max, times(ranges.low, -1)))) {
          return false;
        }
      }
    }
    return true;
  }

  private boolean factor(Expr expr, Expr other, long min, long max) {
    ranges.measure(other);
    if (ranges.low != ranges.high || ranges.low == 0) {
      return true;
    }
    long size = Math.abs(ranges.low);
    long from = ranges.low > 0 ? min : times(max, -1);
    long to = ranges.low > 0 ? max : times(min, -1);
    return narrow(
        expr,
        isInfinite(from) ? from : -Math.floorDiv(-from, size),
        isInfinite(to) ? to : Math.floorDiv(to, size));
  }
}
