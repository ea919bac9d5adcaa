package dev.whittle.logic;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Builds terms. Each builder preserves meaning, folds constants, and never makes a form that
 * SMT-LIB lacks, such as a conjunction of one. An operator applied to values gives a value.
 */
public final class Terms {
  public static final Value TRUE = Value.Bool.TRUE;
  public static final Value FALSE = Value.Bool.FALSE;

  private Terms() {}

  public static Value integer(long value) {
    return new Value.Int(BigInteger.valueOf(value));
  }

  public static Term app(Symbol symbol, List<? extends Term> arguments) {
    return new Term.App(symbol, List.copyOf(arguments));
  }

  public static Term app(Symbol symbol, Term... arguments) {
    return new Term.App(symbol, List.of(arguments));
  }

  public static Term not(Term formula) {
    if (formula instanceof Value) {
      return formula == TRUE ? FALSE : TRUE;
    }
    return formula.is(Operator.NOT) ? formula.children().get(0) : formula(Operator.NOT, formula);
  }

  public static Term and(Term... formulas) {
    return and(Arrays.asList(formulas));
  }

  public static Term and(List<? extends Term> formulas) {
    return junction(Operator.AND, formulas, TRUE);
  }

  public static Term or(Term... formulas) {
    return or(Arrays.asList(formulas));
  }

  public static Term or(List<? extends Term> formulas) {
    return junction(Operator.OR, formulas, FALSE);
  }

  public static Term implies(Term premise, Term conclusion) {
    return premise instanceof Value || conclusion instanceof Value
        ? or(not(premise), conclusion)
        : formula(Operator.IMPLIES, premise, conclusion);
  }

  public static Term eq(Term left, Term right) {
    if (isSameAtom(left, right)) {
      return TRUE;
    }
    if (left instanceof Value && right instanceof Value) {
      return FALSE;
    }
    if (left instanceof Value.Bool) {
      return left == TRUE ? right : not(right);
    }
    return right instanceof Value.Bool ? eq(right, left) : formula(Operator.EQ, left, right);
  }

  public static Term neq(Term left, Term right) {
    return not(eq(left, right));
  }

  public static Term distinct(List<? extends Term> terms) {
    if (terms.size() <= 2) {
      return terms.size() < 2 ? TRUE : neq(terms.get(0), terms.get(1));
    }
    if (terms.stream().allMatch(term -> term instanceof Value)) {
      return Value.Bool.of(new HashSet<>(terms).size() == terms.size());
    }
    return new Term.Op(Operator.DISTINCT, List.copyOf(terms), Sort.BOOL);
  }

  /** The same as {@link #distinct}, written as a disequality for each pair. */
  public static Term pairwiseDistinct(List<? extends Term> terms) {
    List<Term> pairs = new ArrayList<>();
    for (int i = 1; i < terms.size(); i++) {
      for (Term earlier : terms.subList(0, i)) {
        pairs.add(neq(earlier, terms.get(i)));
      }
    }
    return and(pairs);
  }

  public static Term ite(Term condition, Term then, Term otherwise) {
    if (condition instanceof Value || isSameAtom(then, otherwise)) {
      return condition == FALSE ? otherwise : then;
    }
    if (then instanceof Value.Bool) {
      return then == TRUE ? or(condition, otherwise) : and(not(condition), otherwise);
    }
    if (otherwise instanceof Value.Bool) {
      return otherwise == TRUE ? implies(condition, then) : and(condition, then);
    }
    return new Term.Op(Operator.ITE, List.of(condition, then, otherwise), then.sort());
  }

  public static Term add(List<? extends Term> terms) {
    return arithmetic(Operator.ADD, terms, BigInteger.ZERO);
  }

  public static Term subtract(Term left, Term right) {
    return add(List.of(left, negate(right)));
  }

  public static Term multiply(Term left, Term right) {
    return arithmetic(Operator.MUL, List.of(left, right), BigInteger.ONE);
  }

  public static Term negate(Term term) {
    if (term instanceof Value.Int number) {
      return new Value.Int(number.value().negate());
    }
    return term.is(Operator.NEG)
        ? term.children().get(0)
        : new Term.Op(Operator.NEG, List.of(term), Sort.INT);
  }

  public static Term forall(List<Var> variables, Term body) {
    return quantify(true, variables, body);
  }

  public static Term exists(List<Var> variables, Term body) {
    return quantify(false, variables, body);
  }

  /** Binds the variables that the body uses. No sort is empty, so the others do not matter. */
  public static Term quantify(boolean universal, List<Var> variables, Term body) {
    if (variables.isEmpty()) {
      return body;
    }
    Set<Var> used = Subterms.freeVariables(body);
    List<Var> bound = new ArrayList<>(variables);
    bound.retainAll(used);
    if (bound.isEmpty()) {
      return body;
    }
    if (body instanceof Term.Quantified inner && inner.universal() == universal) {
      bound.addAll(inner.variables());
      return new Term.Quantified(universal, List.copyOf(bound), inner.body());
    }
    return new Term.Quantified(universal, List.copyOf(bound), body);
  }

  /** The sum over all values of some variables of finite sorts. */
  public static Term sum(List<Var> variables, Term summand) {
    return variables.isEmpty() || summand.equals(integer(0))
        ? summand
        : new Term.Sum(List.copyOf(variables), summand);
  }

  /** How many values of some variables of finite sorts satisfy a formula. */
  public static Term count(List<Var> variables, Term formula) {
    return sum(variables, ite(formula, integer(1), integer(0)));
  }

  /** How many elements a finite sort has. */
  public static Term size(Sort sort) {
    return count(List.of(new Var("X", sort)), TRUE);
  }

  /** The first so many ways to pick one term from each list, in lexicographic order. */
  public static List<List<Term>> tuples(List<List<Term>> options, int most) {
    List<List<Term>> tuples = List.of(List.of());
    for (List<Term> option : options) {
      tuples =
          tuples.stream()
              .flatMap(
                  start ->
                      option.stream()
                          .map(each -> Stream.concat(start.stream(), Stream.of(each)).toList()))
              .limit(most)
              .toList();
    }
    return tuples;
  }

  /** Applies any operator. */
  public static Term apply(Operator operator, List<? extends Term> operands) {
    return switch (operator) {
      case NOT -> not(operands.get(0));
      case AND -> and(operands);
      case OR -> or(operands);
      case IMPLIES -> implies(operands.get(0), operands.get(1));
      case EQ -> eq(operands.get(0), operands.get(1));
      case DISTINCT -> distinct(operands);
      case ITE -> ite(operands.get(0), operands.get(1), operands.get(2));
      case LT, LE, GT, GE -> compare(operator, operands.get(0), operands.get(1));
      case ADD -> add(operands);
      case NEG -> negate(operands.get(0));
      case MUL -> arithmetic(operator, operands, BigInteger.ONE);
      case DIV, MOD -> divide(operator, operands.get(0), operands.get(1));
    };
  }

  private static Term compare(Operator operator, Term left, Term right) {
    return left instanceof Value.Int a && right instanceof Value.Int b
        ? Value.Bool.of(operator.holds(a.value().compareTo(b.value())))
        : formula(operator, left, right);
  }

  /** Euclidean division, as in SMT-LIB: the remainder is never negative. */
  private static Term divide(Operator operator, Term left, Term right) {
    if (left instanceof Value.Int a && right instanceof Value.Int b && b.value().signum() != 0) {
      BigInteger remainder = a.value().mod(b.value().abs());
      return new Value.Int(
          operator == Operator.MOD ? remainder : a.value().subtract(remainder).divide(b.value()));
    }
    return new Term.Op(operator, List.of(left, right), Sort.INT);
  }

  private static Term junction(Operator operator, List<? extends Term> operands, Value unit) {
    List<Term> kept = new ArrayList<>(operands.size());
    for (Term operand : operands) {
      if (operand.is(operator)) {
        kept.addAll(operand.children());
      } else if (!(operand instanceof Value)) {
        kept.add(operand);
      } else if (!operand.equals(unit)) {
        return operand;
      }
    }
    return kept.isEmpty() ? unit : collect(operator, kept, Sort.BOOL);
  }

  private static Term arithmetic(
      Operator operator, List<? extends Term> operands, BigInteger unit) {
    List<Term> kept = new ArrayList<>();
    BigInteger constant = unit;
    for (Term operand : operands) {
      for (Term part : operand.is(operator) ? operand.children() : List.of(operand)) {
        if (!(part instanceof Value.Int number)) {
          kept.add(part);
        } else if (operator == Operator.ADD) {
          constant = constant.add(number.value());
        } else {
          constant = constant.multiply(number.value());
        }
      }
    }
    if (kept.isEmpty() || !constant.equals(unit)) {
      kept.add(operator == Operator.ADD ? kept.size() : 0, new Value.Int(constant));
    }
    return collect(operator, kept, Sort.INT);
  }

  private static Term collect(Operator operator, List<Term> operands, Sort sort) {
    return operands.size() == 1
        ? operands.get(0)
        : new Term.Op(operator, List.copyOf(operands), sort);
  }

  private static Term formula(Operator operator, Term... operands) {
    return new Term.Op(operator, List.of(operands), Sort.BOOL);
  }

  /** Equality of terms that are small enough to compare at every step of building. */
  private static boolean isSameAtom(Term left, Term right) {
    if (left instanceof Term.App a && right instanceof Term.App b) {
      boolean same = a.symbol().equals(b.symbol());
      for (int i = 0; same && i < a.children().size(); i++) {
        Term argument = a.children().get(i);
        same = argument.children().isEmpty() && isSameAtom(argument, b.children().get(i));
      }
      return same;
    }
    return (left instanceof Var || left instanceof Value) && left.equals(right);
  }
}
