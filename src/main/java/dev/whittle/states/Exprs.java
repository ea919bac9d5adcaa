package dev.whittle.states;

import dev.whittle.states.Expr.Kind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Builds expressions. Each builder folds constants, and negation is pushed to the atoms. */
final class Exprs {
  static final Expr FALSE = new Expr(Kind.CONSTANT, 0, 0);
  static final Expr TRUE = new Expr(Kind.CONSTANT, 0, 1);

  private Exprs() {}

  static Expr constant(long value) {
    return value == 0 ? FALSE : value == 1 ? TRUE : new Expr(Kind.CONSTANT, 0, value);
  }

  static Expr slot(int slot) {
    return new Expr(Kind.SLOT, slot, 0);
  }

  static Expr not(Expr formula) {
    return switch (formula.kind) {
      case CONSTANT -> constant(1 - formula.number);
      case SLOT -> new Expr(Kind.HOLDS, formula.slot, 0);
      case NOT -> formula.operands[0];
      case AND, OR ->
          junction(
              formula.kind == Kind.OR, Arrays.stream(formula.operands).map(Exprs::not).toList());
      default -> new Expr(Kind.NOT, 0, 0, formula);
    };
  }

  /** A conjunction, or else a disjunction. */
  static Expr junction(boolean all, List<Expr> formulas) {
    Kind kind = all ? Kind.AND : Kind.OR;
    List<Expr> kept = new ArrayList<>(formulas.size());
    for (Expr formula : formulas) {
      if (formula.is(all ? 0 : 1)) {
        return formula;
      } else if (formula.kind == kind) {
        kept.addAll(Arrays.asList(formula.operands));
      } else if (!formula.isConstant()) {
        kept.add(formula);
      }
    }
    if (kept.size() > 1) {
      kept.replaceAll(each -> each.kind == Kind.SLOT ? new Expr(Kind.HOLDS, each.slot, 1) : each);
    }
    return gather(kind, kept, all ? TRUE : FALSE);
  }

  static Expr iff(Expr left, Expr right) {
    if (left.isConstant()) {
      return left.is(1) ? right : not(right);
    }
    return right.isConstant() ? iff(right, left) : eq(left, right);
  }

  static Expr eq(Expr left, Expr right) {
    if (left.isConstant()) {
      return right.isConstant() ? constant(left.is(right.number) ? 1 : 0) : eq(right, left);
    }
    return left.kind == Kind.SLOT && right.isConstant()
        ? new Expr(Kind.HOLDS, left.slot, right.number)
        : new Expr(Kind.EQ, 0, 0, left, right);
  }

  static Expr le(Expr left, Expr right) {
    return folded(new Expr(Kind.LE, 0, 0, left, right));
  }

  /** The option at an index. A condition, being 0 or 1, selects the second if it is true. */
  static Expr select(Expr index, List<Expr> options) {
    if (index.isConstant()) {
      return options.get((int) index.number);
    }
    List<Expr> operands = new ArrayList<>(List.of(index));
    operands.addAll(options);
    return new Expr(Kind.SELECT, 0, 0, operands.toArray(Expr[]::new));
  }

  static Expr row(int start, int rows, Expr index) {
    return index.isConstant()
        ? slot(start + (int) index.number)
        : new Expr(Kind.ROW, start, rows, index);
  }

  static Expr add(List<Expr> terms) {
    List<Expr> kept = new ArrayList<>(terms.size());
    long constant = 0;
    for (Expr term : terms) {
      if (term.isConstant()) {
        constant = Expr.plus(constant, term.number);
      } else {
        kept.add(term);
      }
    }
    if (constant != 0) {
      kept.add(constant(constant));
    }
    return gather(Kind.ADD, kept, FALSE);
  }

  static Expr times(Expr left, Expr right) {
    return left.is(1) ? right : right.is(1) ? left : folded(new Expr(Kind.MUL, 0, 0, left, right));
  }

  /** The quotient, rounded down, or else the remainder. */
  static Expr divide(boolean quotient, Expr dividend, Expr divisor) {
    if (!divisor.isConstant() || divisor.number <= 0) {
      throw new Unlistable("it divides by something other than a positive number");
    }
    return folded(new Expr(quotient ? Kind.DIV : Kind.MOD, 0, divisor.number, dividend));
  }

  private static Expr folded(Expr expr) {
    for (Expr operand : expr.operands) {
      if (!operand.isConstant()) {
        return expr;
      }
    }
    return constant(expr.value(new long[0]));
  }

  private static Expr gather(Kind kind, List<Expr> operands, Expr unit) {
    if (operands.size() <= 1) {
      return operands.isEmpty() ? unit : operands.get(0);
    }
    return new Expr(kind, 0, 0, operands.toArray(new Expr[0]));
  }
}
