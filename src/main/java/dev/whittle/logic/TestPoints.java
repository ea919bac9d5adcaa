package dev.whittle.logic;

import java.math.BigInteger;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/**
 * Finitely many integers that stand for all of them in a formula that is linear in one integer
 * variable. The formula's value can change only where one of its comparisons does, so it is enough
 * to look around the root of each.
 */
final class TestPoints {
  private static final int MAX_CASES = 10_000;

  private final Evaluator evaluator;
  private final Sizes sizes;
  private final Var variable;
  private final Set<BigInteger> points = new TreeSet<>(List.of(BigInteger.ZERO));

  private record Line(BigInteger slope, BigInteger offset) {
    Line plus(Line other) {
      return new Line(slope.add(other.slope), offset.add(other.offset));
    }

    Line times(Line other) {
      if (slope.signum() != 0 && other.slope.signum() != 0) {
        throw new Evaluator.Undecided("it is not linear in a quantified integer");
      }
      return new Line(
          slope.multiply(other.offset).add(offset.multiply(other.slope)),
          offset.multiply(other.offset));
    }
  }

  TestPoints(Evaluator evaluator, Sizes sizes, Var variable) {
    this.evaluator = evaluator;
    this.sizes = sizes;
    this.variable = variable;
  }

  /** The points for a formula in which the variable is the only free one. */
  List<Value> of(Term formula) {
    collect(formula);
    return points.stream().<Value>map(Value.Int::new).toList();
  }

  private void collect(Term term) {
    if (!Subterms.any(term, variable::equals)) {
      return;
    }
    if (term instanceof Term.Quantified inner) {
      List<Sort> sorts = inner.variables().stream().map(Var::sort).toList();
      if (sorts.contains(Sort.INT) || sizes.count(sorts) > MAX_CASES) {
        throw new Evaluator.Undecided("it nests quantifiers over the integers");
      }
      for (List<Value> tuple : sizes.tuples(sorts)) {
        collect(Rewrite.substitute(inner.body(), inner.variables(), tuple));
      }
      return;
    }
    if (term instanceof Term.Sum sum) {
      collect(writtenOut(sum));
      return;
    }
    List<Term> operands = term.children();
    operands.forEach(this::collect);
    if (term.sort().isBool() && !operands.isEmpty() && operands.get(0).sort().isInt()) {
      for (int i = 0; i < operands.size(); i++) {
        for (int j = 0; j < i; j++) {
          lines(Terms.subtract(operands.get(i), operands.get(j))).forEach(this::addRoot);
        }
      }
    }
  }

  private Term writtenOut(Term.Sum sum) {
    if (sizes.count(sum.variables().stream().map(Var::sort).toList()) > MAX_CASES) {
      throw new Evaluator.Undecided("it has too many cases");
    }
    return sum.writtenOut(sizes);
  }

  private void addRoot(Line line) {
    if (line.slope().signum() != 0) {
      BigInteger root = line.offset().negate().divide(line.slope());
      points.addAll(List.of(root.subtract(BigInteger.ONE), root, root.add(BigInteger.ONE)));
    }
  }

  /** Every linear function of the variable that an integer term equals somewhere. */
  private List<Line> lines(Term term) {
    if (term.equals(variable)) {
      return List.of(new Line(BigInteger.ONE, BigInteger.ZERO));
    }
    if (!Subterms.any(term, variable::equals)) {
      return List.of(constant(evaluator.value(term)));
    }
    if (term instanceof Term.App call) {
      return evaluator.table(call.symbol()).stream().map(TestPoints::constant).toList();
    }
    if (term instanceof Term.Sum sum) {
      return lines(writtenOut(sum));
    }
    Term.Op op = (Term.Op) term;
    return switch (op.operator()) {
      case ITE -> Stream.concat(lines(op.child(1)).stream(), lines(op.child(2)).stream()).toList();
      case NEG -> combine(List.of(Terms.integer(-1), op.child(0)), Line::times);
      case ADD -> combine(op.children(), Line::plus);
      case MUL -> combine(op.children(), Line::times);
      default -> throw new Evaluator.Undecided("it divides a quantified integer");
    };
  }

  private List<Line> combine(List<Term> operands, BiFunction<Line, Line, Line> operation) {
    List<Line> combined = lines(operands.get(0));
    for (Term operand : operands.subList(1, operands.size())) {
      List<Line> rights = lines(operand);
      if ((long) combined.size() * rights.size() > MAX_CASES) {
        throw new Evaluator.Undecided("it has too many cases");
      }
      combined =
          combined.stream()
              .flatMap(left -> rights.stream().map(right -> operation.apply(left, right)))
              .distinct()
              .toList();
    }
    return combined;
  }

  private static Line constant(Value value) {
    return new Line(BigInteger.ZERO, ((Value.Int) value).value());
  }
}
