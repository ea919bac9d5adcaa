package dev.whittle.states;

import dev.whittle.states.Expr.Kind;
import java.util.Arrays;

/**
 * The least and the greatest value that each slot of a frame may still have, and from those the
 * range of any expression. A range may be wider than the truth, never narrower.
 */
final class Ranges {
  static final long BELOW = Long.MIN_VALUE;
  static final long ABOVE = Long.MAX_VALUE;

  /** The frame, which holds each slot's least value. */
  private final long[] frame;

  private final long[] greatest;
  private final boolean[] open;
  private long[] trail = new long[48];
  private int changes;

  /** The range that {@link #measure} found last. */
  long low;

  long high;

  Ranges(long[] frame) {
    this.frame = frame;
    this.greatest = new long[frame.length];
    this.open = new boolean[frame.length];
  }

  /** Lets a slot have any value of a domain, or any integer if that is 0. */
  void open(int slot, int domain) {
    open[slot] = true;
    frame[slot] = domain == 0 ? BELOW : 0;
    greatest[slot] = domain == 0 ? ABOVE : domain - 1;
  }

  void close(int[] slots) {
    changes = 0;
    for (int slot : slots) {
      open[slot] = false;
    }
  }

  long least(int slot) {
    return frame[slot];
  }

  long greatest(int slot) {
    return open[slot] ? greatest[slot] : frame[slot];
  }

  /** Keeps a slot within bounds; false if that leaves it no value. */
  boolean restrict(int slot, long min, long max) {
    long from = Math.max(min, least(slot));
    long to = Math.min(max, greatest(slot));
    if (from <= to && (from != least(slot) || to != greatest(slot))) {
      if (changes == trail.length) {
        trail = Arrays.copyOf(trail, 2 * changes);
      }
      trail[changes++] = slot;
      trail[changes++] = frame[slot];
      trail[changes++] = greatest[slot];
      frame[slot] = from;
      greatest[slot] = to;
    }
    return from <= to;
  }

  /** A point that {@link #undo} can go back to. It grows with every restriction. */
  int mark() {
    return changes;
  }

  void undo(int mark) {
    for (; changes > mark; changes -= 3) {
      int slot = (int) trail[changes - 3];
      frame[slot] = trail[changes - 2];
      greatest[slot] = trail[changes - 1];
    }
  }

  /** Sets {@link #low} and {@link #high} to the range of an expression. */
  void measure(Expr expr) {
    switch (expr.kind) {
      case CONSTANT -> set(expr.number, expr.number);
      case SLOT -> set(least(expr.slot), greatest(expr.slot));
      case HOLDS -> {
        set(least(expr.slot), greatest(expr.slot));
        equal(expr.number, expr.number);
      }
      case ROW, SELECT -> options(expr);
      case NOT -> {
        measure(expr.operands[0]);
        set(1 - high, 1 - low);
      }
      case AND, OR -> junction(expr);
      case EQ, LE, MUL -> binary(expr);
      case ADD -> sum(expr.operands, -1);
      case DIV, MOD -> divide(expr);
      case OPAQUE -> opaque(expr);
    }
  }

  /** Measures the sum of all the terms but one. */
  void sum(Expr[] terms, int skipped) {
    long from = 0;
    long to = 0;
    for (int i = 0; i < terms.length; i++) {
      if (i != skipped) {
        measure(terms[i]);
        from = plus(from, low);
        to = plus(to, high);
      }
    }
    set(from, to);
  }

  private void set(long from, long to) {
    low = from;
    high = to;
  }

  private void equal(long from, long to) {
    boolean apart = high < from || to < low;
    set(!apart && low == high && from == to ? 1 : 0, apart ? 0 : 1);
  }

  private void options(Expr expr) {
    measure(expr.operands[0]);
    long from = ABOVE;
    long to = BELOW;
    for (int i = (int) low, end = (int) high; i <= end; i++) {
      if (expr.kind == Kind.ROW) {
        set(least(expr.slot + i), greatest(expr.slot + i));
      } else {
        measure(expr.operands[1 + i]);
      }
      from = Math.min(from, low);
      to = Math.max(to, high);
    }
    set(from, to);
  }

  private void junction(Expr expr) {
    long decisive = expr.kind == Kind.AND ? 0 : 1;
    boolean settled = true;
    for (Expr operand : expr.operands) {
      measure(operand);
      if (low == high && low == decisive) {
        return;
      }
      settled &= low == high;
    }
    set(settled ? 1 - decisive : 0, settled ? 1 - decisive : 1);
  }

  private void binary(Expr expr) {
    measure(expr.operands[1]);
    long from = low;
    long to = high;
    measure(expr.operands[0]);
    if (expr.kind == Kind.EQ) {
      equal(from, to);
    } else if (expr.kind == Kind.LE) {
      set(high <= from ? 1 : 0, low <= to ? 1 : 0);
    } else {
      long a = times(low, from);
      long b = times(low, to);
      long c = times(high, from);
      long d = times(high, to);
      set(Math.min(Math.min(a, b), Math.min(c, d)), Math.max(Math.max(a, b), Math.max(c, d)));
    }
  }

  private void divide(Expr expr) {
    measure(expr.operands[0]);
    long from = low == BELOW ? BELOW : Math.floorDiv(low, expr.number);
    long to = high == ABOVE ? ABOVE : Math.floorDiv(high, expr.number);
    if (expr.kind == Kind.DIV) {
      set(from, to);
    } else if (from == to) {
      set(Math.floorMod(low, expr.number), Math.floorMod(high, expr.number));
    } else {
      set(0, expr.number - 1);
    }
  }

  private void opaque(Expr expr) {
    for (Expr operand : expr.operands) {
      measure(operand);
      if (low != high) {
        set(0, 1);
        return;
      }
    }
    long value = expr.value(frame);
    set(value, value);
  }

  static boolean isInfinite(long bound) {
    return bound == BELOW || bound == ABOVE;
  }

  /** The sum of two lower bounds, or of two upper bounds. */
  static long plus(long left, long right) {
    return isInfinite(left) ? left : isInfinite(right) ? right : Expr.plus(left, right);
  }

  static long times(long left, long right) {
    if (left != 0 && right != 0 && (isInfinite(left) || isInfinite(right))) {
      return (left < 0) == (right < 0) ? ABOVE : BELOW;
    }
    return Expr.times(left, right);
  }
}
