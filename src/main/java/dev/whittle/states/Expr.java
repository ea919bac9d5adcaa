package dev.whittle.states;

import java.util.function.IntConsumer;
import java.util.function.ToLongFunction;

/**
 * A term without variables, over the slots of a frame. Every value is a number; false is 0 and true
 * is 1. It is one class with a switch, which runs faster than a class for each kind.
 */
final class Expr {
  /** No value is larger than this, which leaves the ends of {@code long} to stand for infinity. */
  private static final long LIMIT = 1L << 62;

  enum Kind {
    /** The number itself. */
    CONSTANT,
    /** The slot with that number. */
    SLOT,
    /** Whether the slot in {@link #slot} holds the number. */
    HOLDS,
    /** Of the table of so many rows from {@link #slot} on, the row that the operand gives. */
    ROW,
    /** The first operand says which of the others to take. */
    SELECT,
    NOT,
    AND,
    OR,
    EQ,
    LE,
    ADD,
    MUL,
    DIV,
    MOD,
    /** A formula that only the evaluator can decide. Its operands are the slots that it reads. */
    OPAQUE
  }

  final Kind kind;
  final int slot;
  final long number;
  final Expr[] operands;
  private final ToLongFunction<long[]> opaque;

  Expr(Kind kind, int slot, long number, Expr... operands) {
    this.kind = kind;
    this.slot = slot;
    this.number = number;
    this.operands = operands;
    this.opaque = frame -> 0;
  }

  Expr(ToLongFunction<long[]> opaque, Expr[] reads) {
    this.kind = Kind.OPAQUE;
    this.slot = 0;
    this.number = 0;
    this.operands = reads;
    this.opaque = opaque;
  }

  boolean isConstant() {
    return kind == Kind.CONSTANT;
  }

  boolean is(long constant) {
    return kind == Kind.CONSTANT && number == constant;
  }

  /**
   * Its value in a frame. This much is small enough to be inlined.
   *
   * @throws Unlistable if an integer does not fit
   */
  long value(long[] frame) {
    return kind == Kind.HOLDS ? (frame[slot] == number ? 1 : 0) : compute(frame);
  }

  private long compute(long[] frame) {
    return switch (kind) {
      case CONSTANT -> number;
      case SLOT -> frame[slot];
      case HOLDS -> value(frame);
      case ROW -> frame[slot + (int) operands[0].value(frame)];
      case SELECT -> operands[1 + (int) operands[0].value(frame)].value(frame);
      case NOT -> 1 - operands[0].value(frame);
      case AND -> someIs(0, frame) ? 0 : 1;
      case OR -> someIs(1, frame) ? 1 : 0;
      case EQ -> operands[0].value(frame) == operands[1].value(frame) ? 1 : 0;
      case LE -> operands[0].value(frame) <= operands[1].value(frame) ? 1 : 0;
      case ADD -> sum(frame);
      case MUL -> times(operands[0].value(frame), operands[1].value(frame));
      case DIV -> Math.floorDiv(operands[0].value(frame), number);
      case MOD -> Math.floorMod(operands[0].value(frame), number);
      case OPAQUE -> opaque.applyAsLong(frame);
    };
  }

  private boolean someIs(long wanted, long[] frame) {
    for (Expr operand : operands) {
      if (operand.value(frame) == wanted) {
        return true;
      }
    }
    return false;
  }

  private long sum(long[] frame) {
    long sum = 0;
    for (Expr operand : operands) {
      sum = plus(sum, operand.value(frame));
    }
    return sum;
  }

  /** Visits each slot that its value may depend on, perhaps more than once. */
  void forEachSlot(IntConsumer visitor) {
    int count = kind == Kind.ROW ? (int) number : kind == Kind.SLOT || kind == Kind.HOLDS ? 1 : 0;
    for (int i = 0; i < count; i++) {
      visitor.accept(slot + i);
    }
    for (Expr operand : operands) {
      operand.forEachSlot(visitor);
    }
  }

  static long plus(long left, long right) {
    return fitting(left + right);
  }

  static long times(long left, long right) {
    long product = left * right;
    if (Math.multiplyHigh(left, right) != product >> 63) {
      throw Unlistable.overflow();
    }
    return fitting(product);
  }

  private static long fitting(long value) {
    if (value > LIMIT || value < -LIMIT) {
      throw Unlistable.overflow();
    }
    return value;
  }
}
