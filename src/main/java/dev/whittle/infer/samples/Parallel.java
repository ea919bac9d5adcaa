package dev.whittle.infer.samples;

import dev.whittle.logic.Operator;
import dev.whittle.logic.Sort;
import dev.whittle.logic.Symbol;
import dev.whittle.logic.Term;
import dev.whittle.logic.Terms;
import dev.whittle.logic.Value;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A ground term that is evaluated in all the states of a {@link Batch} at once. */
final class Parallel {
  private static final Parallel[] NONE = {};

  /** Without one, the term is a constant or a cell. */
  private final @Nullable Operator operator;

  private final Parallel[] operands;
  private final boolean isInteger;
  private final int offset;
  private final long constant;

  private Parallel(
      @Nullable Operator operator, Parallel[] operands, Sort sort, int offset, long constant) {
    this.operator = operator;
    this.operands = operands;
    this.isInteger = sort.isInt();
    this.offset = offset;
    this.constant = constant;
  }

  /** The cell whose words begin at an offset. */
  static Parallel cell(Sort sort, int offset) {
    return new Parallel(null, NONE, sort, offset, 0);
  }

  static Parallel of(Term ground, Map<Symbol, Parallel> cells) {
    if (ground instanceof Term.App cell) {
      return Objects.requireNonNull(cells.get(cell.symbol()), cell.symbol()::name);
    }
    if (ground instanceof Value value) {
      long constant =
          value instanceof Value.Int number ? number.value().longValue() : -value.index();
      return new Parallel(null, NONE, value.sort(), -1, constant);
    }
    if (ground.is(Operator.DISTINCT)) {
      return of(Terms.pairwiseDistinct(ground.children()), cells);
    }
    Term.Op op = (Term.Op) ground;
    Parallel[] operands = new Parallel[op.children().size()];
    Arrays.setAll(operands, i -> of(op.child(i), cells));
    return new Parallel(op.operator(), operands, op.sort(), -1, 0);
  }

  /** About how much work one evaluation is. */
  long work(int lanes) {
    long work = isInteger ? 2 + lanes / 8 : 1;
    for (Parallel operand : operands) {
      work += operand.work(lanes);
    }
    return work;
  }

  /** For a formula, the states in which it holds. Bits beyond the last state mean nothing. */
  long word(Batch batch) {
    if (operator == null) {
      return offset < 0 ? constant : batch.words()[offset];
    }
    if (operands[0].isInteger) {
      return compare(operator, batch);
    }
    long word = operands[0].word(batch);
    switch (operator) {
      case NOT -> word = ~word;
      case IMPLIES -> word = word == 0 ? -1 : ~word | operands[1].word(batch);
      case EQ -> word = ~(word ^ operands[1].word(batch));
      case ITE -> word = (word & operands[1].word(batch)) | (~word & operands[2].word(batch));
      case AND -> {
        for (int i = 1; i < operands.length && word != 0; i++) {
          word &= operands[i].word(batch);
        }
      }
      default -> {
        for (int i = 1; i < operands.length && word != -1; i++) {
          word |= operands[i].word(batch);
        }
      }
    }
    return word;
  }

  private long compare(Operator comparison, Batch batch) {
    long[] left = operands[0].numbers(batch);
    long[] right = operands[1].numbers(batch);
    long less = 0;
    long greater = 0;
    for (int lane = 0; lane < left.length; lane++) {
      less |= (left[lane] < right[lane] ? 1L : 0L) << lane;
      greater |= (left[lane] > right[lane] ? 1L : 0L) << lane;
    }
    return switch (comparison) {
      case LT -> less;
      case LE -> ~greater;
      case GT -> greater;
      case GE -> ~less;
      default -> ~(less | greater);
    };
  }

  /** For an integer term, its value in each state. Overflow costs a candidate, and nothing else. */
  long[] numbers(Batch batch) {
    if (operator == null) {
      if (offset >= 0) {
        return Arrays.copyOfRange(batch.words(), offset, offset + batch.count());
      }
      long[] values = new long[batch.count()];
      Arrays.fill(values, constant);
      return values;
    }
    if (operator == Operator.ITE) {
      long condition = operands[0].word(batch);
      long[] values = operands[1].numbers(batch);
      long[] otherwise = operands[2].numbers(batch);
      for (int lane = 0; lane < values.length; lane++) {
        values[lane] = (condition >>> lane & 1) != 0 ? values[lane] : otherwise[lane];
      }
      return values;
    }
    long[] values = operands[0].numbers(batch);
    for (int lane = 0; operator == Operator.NEG && lane < values.length; lane++) {
      values[lane] = -values[lane];
    }
    for (int i = 1; i < operands.length; i++) {
      long[] other = operands[i].numbers(batch);
      for (int lane = 0; lane < values.length; lane++) {
        values[lane] = apply(operator, values[lane], other[lane]);
      }
    }
    return values;
  }

  private static long apply(Operator operator, long left, long right) {
    return switch (operator) {
      case ADD -> left + right;
      case MUL -> left * right;
      case DIV -> right == 0 ? 0 : Math.floorDiv(left, right);
      default -> right == 0 ? 0 : Math.floorMod(left, right);
    };
  }
}
