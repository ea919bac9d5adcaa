package dev.whittle.ground;

import dev.whittle.logic.Operator;
import dev.whittle.logic.Symbol;
import dev.whittle.logic.Term;
import dev.whittle.logic.Terms;
import dev.whittle.logic.Value;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Ground formulas as gates. An integer cell gets a few bits, and arithmetic on them is exact, so a
 * model of the circuit is a true model, though one with large numbers may be missed.
 */
public final class Circuit {
  private final Gates gates;
  private final int width;
  private final IdentityHashMap<Term, Integer> literals = new IdentityHashMap<>();
  private final Map<Symbol, int[]> cells = new LinkedHashMap<>();

  /** A formula has something that gates cannot express. */
  public static final class Unsupported extends RuntimeException {
    private static final long serialVersionUID = 1;

    Unsupported() {
      super("it cannot handle quantifiers over the integers", null, false, false);
    }
  }

  public Circuit(Gates gates, int width) {
    this.gates = gates;
    this.width = width;
  }

  public Gates gates() {
    return gates;
  }

  /** Requires a formula whenever a literal is true. */
  public void requireIf(int guard, Term formula) {
    if (formula.is(Operator.AND)) {
      formula.children().forEach(part -> requireIf(guard, part));
    } else {
      List<Integer> clause = new ArrayList<>(List.of(-guard));
      addDisjuncts(formula, true, clause);
      gates.clause(clause.stream().mapToInt(Integer::intValue).toArray());
    }
  }

  private void addDisjuncts(Term formula, boolean positive, List<Integer> literals) {
    List<Term> operands = formula.children();
    if (formula.is(Operator.NOT)) {
      addDisjuncts(operands.get(0), !positive, literals);
    } else if (formula.is(positive ? Operator.OR : Operator.AND)) {
      operands.forEach(operand -> addDisjuncts(operand, positive, literals));
    } else if (positive && formula.is(Operator.IMPLIES)) {
      addDisjuncts(operands.get(0), false, literals);
      addDisjuncts(operands.get(1), true, literals);
    } else {
      literals.add(positive ? literal(formula) : -literal(formula));
    }
  }

  public int literal(Term formula) {
    if (formula.children().isEmpty()) {
      return translate(formula);
    }
    // Grounding shares the rows of definitions, which would be costly to walk at every use.
    Integer known = literals.get(formula);
    if (known == null) {
      known = translate(formula);
      literals.put(formula, known);
    }
    return known;
  }

  private int translate(Term formula) {
    if (formula instanceof Term.App cell) {
      return bits(cell.symbol())[0];
    }
    if (formula instanceof Value) {
      return formula == Terms.TRUE ? Gates.TRUE : Gates.FALSE;
    }
    if (!(formula instanceof Term.Op op)) {
      throw new Unsupported();
    }
    if (op.is(Operator.DISTINCT)) {
      return literal(Terms.pairwiseDistinct(op.children()));
    }
    if (op.child(0).sort().isInt()) {
      return compare(op.operator(), number(Terms.subtract(op.child(0), op.child(1))));
    }
    int[] inputs = new int[op.children().size()];
    Arrays.setAll(inputs, i -> literal(op.child(i)));
    return switch (op.operator()) {
      case NOT -> -inputs[0];
      case AND -> gates.and(inputs);
      case OR -> gates.or(inputs);
      case IMPLIES -> gates.or(-inputs[0], inputs[1]);
      case EQ -> gates.same(inputs[0], inputs[1]);
      default -> gates.choose(inputs[0], inputs[1], inputs[2]);
    };
  }

  /** Makes a Boolean cell that no formula has mentioned yet a constant. */
  public void define(Symbol cell, boolean value) {
    cells.put(cell, new int[] {value ? Gates.TRUE : Gates.FALSE});
  }

  /** Whether any formula so far has mentioned the cell. */
  public boolean knows(Symbol cell) {
    return cells.containsKey(cell);
  }

  /** The value of a cell in the last model. */
  public Value value(Symbol cell) {
    int[] bits = cells.get(cell);
    if (bits == null || cell.result().isBool()) {
      return Value.of(cell.result(), bits != null && gates.isTrue(bits[0]) ? 1 : 0);
    }
    long value = 0;
    for (int i = 0; i < width; i++) {
      value |= gates.isTrue(bits[i]) ? 1L << i : 0;
    }
    return Terms.integer(value << (64 - width) >> (64 - width));
  }

  /** Adds the literals that give a cell a value; one that does not fit gives a false literal. */
  public void fix(Symbol cell, Value value, IntStream.Builder literals) {
    int[] bits = bits(cell);
    BigInteger number =
        value instanceof Value.Int integer ? integer.value() : BigInteger.valueOf(value.index());
    for (int i = 0; i < bits.length; i++) {
      literals.add(
          number.bitLength() >= width ? Gates.FALSE : number.testBit(i) ? bits[i] : -bits[i]);
    }
  }

  private int[] bits(Symbol cell) {
    return cells.computeIfAbsent(
        cell,
        unused ->
            IntStream.range(0, cell.result().isInt() ? width : 1)
                .map(i -> gates.fresh())
                .toArray());
  }

  private int compare(Operator operator, int[] difference) {
    int negative = difference[difference.length - 1];
    int zero = -gates.or(difference);
    return switch (operator) {
      case LT -> negative;
      case LE -> gates.or(negative, zero);
      case GT -> -gates.or(negative, zero);
      case GE -> -negative;
      default -> zero;
    };
  }

  /** In two's complement, lowest bit first. */
  private int[] number(Term term) {
    if (term instanceof Value.Int constant) {
      return IntStream.rangeClosed(0, constant.value().bitLength())
          .map(i -> constant.value().testBit(i) ? Gates.TRUE : Gates.FALSE)
          .toArray();
    }
    if (term instanceof Term.App cell) {
      return bits(cell.symbol());
    }
    if (!(term instanceof Term.Op op)) {
      throw new Unsupported();
    }
    if (op.is(Operator.ITE)) {
      int condition = literal(op.child(0));
      int[] then = number(op.child(1));
      int[] otherwise = number(op.child(2));
      return IntStream.range(0, Math.max(then.length, otherwise.length))
          .map(i -> gates.choose(condition, bit(then, i), bit(otherwise, i)))
          .toArray();
    }
    int[] result = number(op.child(0));
    if (op.is(Operator.NEG)) {
      return add(
          Arrays.stream(result).map(bit -> -bit).toArray(),
          new int[] {Gates.TRUE, Gates.FALSE},
          result.length + 1);
    }
    if (op.is(Operator.DIV) || op.is(Operator.MOD)) {
      return divide(op, result);
    }
    for (Term operand : op.children().subList(1, op.children().size())) {
      int[] other = number(operand);
      result =
          op.is(Operator.ADD)
              ? add(result, other, Math.max(result.length, other.length) + 1)
              : multiply(result, other);
    }
    return result;
  }

  /** Every dividend has one quotient and one remainder, so requiring them rules nothing out. */
  private int[] divide(Term.Op op, int[] dividend) {
    if (!(op.child(1) instanceof Value.Int divisor) || divisor.value().signum() <= 0) {
      throw new Unsupported();
    }
    int[] by = number(divisor);
    int[] quotient = IntStream.range(0, dividend.length).map(i -> gates.fresh()).toArray();
    int length = dividend.length + by.length + 2;
    int[] minus = number(Terms.negate(divisor));
    int[] remainder = add(dividend, multiply(quotient, minus), length);
    gates.clause(compare(Operator.GE, remainder));
    gates.clause(compare(Operator.LT, add(remainder, minus, length + 1)));
    return op.is(Operator.DIV) ? quotient : Arrays.copyOf(remainder, by.length);
  }

  private int[] add(int[] left, int[] right, int length) {
    int[] sum = new int[length];
    int carry = Gates.FALSE;
    for (int i = 0; i < length; i++) {
      int equal = gates.same(bit(left, i), bit(right, i));
      sum[i] = gates.same(equal, carry);
      carry = gates.choose(equal, bit(left, i), carry);
    }
    return sum;
  }

  private int[] multiply(int[] left, int[] right) {
    int length = left.length + right.length;
    int[] product = {Gates.FALSE};
    for (int shift = 0; shift < length; shift++) {
      int[] row = new int[length];
      for (int i = 0; i < length; i++) {
        row[i] = i < shift ? Gates.FALSE : gates.and(bit(left, shift), bit(right, i - shift));
      }
      product = add(product, row, length);
    }
    return product;
  }

  private static int bit(int[] number, int index) {
    return number[Math.min(index, number.length - 1)];
  }
}
