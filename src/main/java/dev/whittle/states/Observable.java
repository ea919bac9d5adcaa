package dev.whittle.states;

import dev.whittle.states.Expr.Kind;

/** A compiled term about one state. Any thread may use it. */
public final class Observable {
  private static final long FAR = 1L << 30;

  private final Expr expr;
  private final int size;

  Observable(Expr expr, int size) {
    this.expr = expr;
    this.size = size;
  }

  /** The terms that it was written out from, which bounds the cost of a look at it. */
  public int size() {
    return size;
  }

  /**
   * An integer, or the index of an element or a truth value.
   *
   * @throws Unlistable if an integer does not fit
   */
  public long value(long[] state) {
    return expr.value(state);
  }

  public boolean holds(long[] state) {
    return expr.value(state) != 0;
  }

  /** Whether it is a formula that is true in every state, by the sizes alone. */
  public boolean isTrivial() {
    return expr.is(1);
  }

  /** For a formula, about how many atoms must change for it to be false; 0 if it is. */
  public long margin(long[] state) {
    return distance(expr, false, state);
  }

  private static long distance(Expr formula, boolean wanted, long[] state) {
    Expr[] operands = formula.operands;
    if (formula.kind == Kind.NOT) {
      return distance(operands[0], !wanted, state);
    }
    if (formula.kind == Kind.AND || formula.kind == Kind.OR) {
      boolean all = wanted == (formula.kind == Kind.AND);
      long result = all ? 0 : FAR;
      for (Expr operand : operands) {
        long part = distance(operand, wanted, state);
        result = all ? result + part : Math.min(result, part);
      }
      return Math.min(FAR, result);
    }
    if ((formula.value(state) != 0) == wanted) {
      return 0;
    }
    double gap =
        switch (formula.kind) {
          case LE, EQ -> (double) operands[0].value(state) - (double) operands[1].value(state);
          case HOLDS -> (double) state[formula.slot] - (double) formula.number;
          case CONSTANT -> FAR;
          default -> 1;
        };
    return (long)
        Math.min(FAR, Math.abs(gap) + (gap == 0 || (formula.kind == Kind.LE && !wanted) ? 1 : 0));
  }
}
