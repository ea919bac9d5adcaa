package dev.whittle.finite;

import static dev.whittle.logic.Terms.and;
import static dev.whittle.logic.Terms.app;
import static dev.whittle.logic.Terms.eq;
import static dev.whittle.logic.Terms.not;
import static dev.whittle.logic.Terms.or;

import dev.whittle.ground.Cells;
import dev.whittle.logic.Evaluator;
import dev.whittle.logic.Fact;
import dev.whittle.logic.Operator;
import dev.whittle.logic.Query;
import dev.whittle.logic.Sort;
import dev.whittle.logic.Structure;
import dev.whittle.logic.Symbol;
import dev.whittle.logic.Term;
import dev.whittle.logic.Terms;
import dev.whittle.logic.Value;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Turns a model of a ground query into the least one, by some keys in order. False comes before
 * true, and the integers go 0, 1, -1, 2, -2. The values of the keys are then the same whichever
 * model it started from, and whichever solver answered.
 */
final class LeastModel {
  private static final Symbol MAGNITUDE = Symbol.constant("least!magnitude", Sort.INT);
  private static final int GROWTH = 4;

  private final Query.Context context;
  private final Allowance allowance;
  private final List<Term> settled = new ArrayList<>();
  private Structure model;

  /**
   * Starts from a model of some facts.
   *
   * @param cells those whose greatest integer, without its sign, is {@link #magnitude}
   */
  LeastModel(List<Fact> facts, List<Term> cells, Structure start, Allowance allowance) {
    List<Fact> all = new ArrayList<>(facts);
    BigInteger greatest = BigInteger.ZERO;
    for (Term cell : cells) {
      if (cell.sort().isInt()) {
        all.add(Fact.of("the magnitude", between(Terms.negate(magnitude()), cell, magnitude())));
        greatest = greatest.max(((Value.Int) new Evaluator(start).value(cell)).value().abs());
      }
    }
    this.context = new Query.Context(List.of(), all);
    this.allowance = allowance;
    this.model = start.with(MAGNITUDE, List.of(new Value.Int(greatest)));
  }

  /** A key to put first, lest one small integer be bought with a huge one. */
  static Term magnitude() {
    return app(MAGNITUDE);
  }

  /** The keys that make each row of some symbols false, zero or the first element. */
  static List<Term> keys(Cells cells, List<Symbol> symbols) {
    List<Term> keys = new ArrayList<>();
    for (Symbol symbol : symbols) {
      List<Term> table = cells.of(symbol);
      int width = cells.width(symbol);
      for (int row = 0; row < table.size(); row += width) {
        keys.addAll(preferringFirst(table.subList(row, row + width)));
      }
    }
    keys.removeIf(Value.class::isInstance);
    return keys;
  }

  /** The keys that choose the first of some alternatives that can hold. */
  static List<Term> preferringFirst(List<Term> alternatives) {
    List<Term> keys = new ArrayList<>(alternatives);
    Collections.reverse(keys);
    return keys;
  }

  /** The best model so far. */
  Structure model() {
    return model;
  }

  /** Holds some keys at the values that they have now. */
  void keep(List<Term> keys) {
    Evaluator evaluator = new Evaluator(model);
    keys.forEach(key -> settled.add(eq(key, evaluator.value(key))));
  }

  /**
   * Makes each key in turn least, and holds it there. Most values are forced by earlier ones, so
   * one question covers ever more keys until it finds something to improve.
   *
   * @throws Allowance.Exhausted if the time runs out; {@link #model} is a model all the same
   */
  void minimize(List<Term> keys) {
    int from = 0;
    int width = keys.size();
    while (from < keys.size()) {
      int to = from;
      for (int open = 0; to < keys.size() && open < width; to++) {
        open += rank(keys.get(to)).signum();
      }
      List<Term> window = keys.subList(from, to);
      if (!improve(less(window))) {
        keep(window);
        from = to;
        width = Math.min(keys.size(), width * GROWTH);
      } else if (width > 1) {
        width = 1;
      } else {
        lower(window.subList(0, window.size() - 1), window.get(window.size() - 1));
        from = to;
      }
    }
  }

  /** Settles one key, after some that are least already. It is likely to be small. */
  private void lower(List<Term> before, Term key) {
    keep(before);
    BigInteger least = BigInteger.ZERO;
    while (least.compareTo(rank(key)) < 0) {
      BigInteger middle = least.add(rank(key)).shiftRight(1);
      BigInteger probe = middle.min(least.multiply(BigInteger.valueOf(GROWTH)));
      if (!improve(atMost(key, probe))) {
        least = probe.add(BigInteger.ONE);
      }
    }
    keep(List.of(key));
  }

  private boolean improve(Term wish) {
    if (wish == Terms.FALSE) {
      return false;
    }
    Query query =
        new Query(
            context, List.of(Fact.of("what is settled", and(settled)), Fact.of("less", wish)));
    Allowance.Reply reply = allowance.ask(List.of(), query, true);
    if (!reply.isUnsat()) {
      model = reply.model();
    }
    return !reply.isUnsat();
  }

  /** The keys are lexicographically less than they are now. Halving keeps the term shallow. */
  private Term less(List<Term> keys) {
    if (keys.size() == 1) {
      BigInteger rank = rank(keys.get(0));
      return rank.signum() == 0 ? Terms.FALSE : atMost(keys.get(0), rank.subtract(BigInteger.ONE));
    }
    List<Term> front = keys.subList(0, keys.size() / 2);
    Evaluator evaluator = new Evaluator(model);
    return or(
        less(front),
        and(
            and(front.stream().map(key -> eq(key, evaluator.value(key))).toList()),
            less(keys.subList(front.size(), keys.size()))));
  }

  /** How many values come before the one that a key has now. */
  private BigInteger rank(Term key) {
    Value value = model.value(((Term.App) key).symbol());
    if (value instanceof Value.Int number) {
      BigInteger twice = number.value().abs().shiftLeft(1);
      return number.value().signum() > 0 ? twice.subtract(BigInteger.ONE) : twice;
    }
    return BigInteger.valueOf(value.index());
  }

  private static Term atMost(Term key, BigInteger rank) {
    return key.sort().isBool()
        ? not(key)
        : between(
            new Value.Int(rank.shiftRight(1).negate()),
            key,
            new Value.Int(rank.add(BigInteger.ONE).shiftRight(1)));
  }

  private static Term between(Term low, Term middle, Term high) {
    return and(
        Terms.apply(Operator.LE, List.of(low, middle)),
        Terms.apply(Operator.LE, List.of(middle, high)));
  }
}
