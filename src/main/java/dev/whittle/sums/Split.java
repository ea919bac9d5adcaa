package dev.whittle.sums;

import dev.whittle.logic.Evaluator;
import dev.whittle.logic.Fact;
import dev.whittle.logic.Rewrite;
import dev.whittle.logic.Structure;
import dev.whittle.logic.Symbol;
import dev.whittle.logic.Term;
import dev.whittle.logic.Value;
import dev.whittle.spec.TermPrinter;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * The sums over one sort that have been split at its named elements, and the facts chosen of their
 * rests.
 */
final class Split {
  private static final int MAX_COMBINED = 4;
  private static final long MAX_TRIED = 60_000;
  private static final int PER_MODEL = 2;

  private final SumFacts facts;
  private final List<Rest> rests = new ArrayList<>();
  private final Map<Shape, Integer> latestRests = new HashMap<>();
  private final Set<Choice> chosen = new HashSet<>();

  /** A constant for the sum of a summand over the unnamed elements. */
  private record Rest(Term total, Term summand) {}

  /** A fact: of the sign of a combination, or of its peak. */
  record Choice(Combination combination, boolean peak) {}

  Split(SumFacts facts) {
    this.facts = facts;
  }

  SumFacts facts() {
    return facts;
  }

  int size() {
    return rests.size();
  }

  /** The index of a rest, which is new unless some sum had the same. */
  int add(Term total, Term summand) {
    for (int i = 0; i < rests.size(); i++) {
      if (rests.get(i).total().equals(total)) {
        return i;
      }
    }
    rests.add(new Rest(total, summand));
    return rests.size() - 1;
  }

  /** The fact on how a rest differs from that of the same sum in another state, if there is one. */
  Optional<Choice> changeOf(Term summand, int rest) {
    Shape timeless =
        Shape.of(Rewrite.symbols(summand, Symbol::original), List.of(facts.variable()));
    return Optional.ofNullable(latestRests.put(timeless, rest))
        .filter(other -> other != rest)
        .map(other -> new Choice(Combination.difference(other, rest), false));
  }

  /** The fact, unless it has been chosen before. */
  Optional<Fact> choose(Choice choice) {
    if (!chosen.add(choice)) {
      return Optional.empty();
    }
    Term total = choice.combination().apply(rest -> rests.get(rest).total());
    Term summand = choice.combination().apply(rest -> rests.get(rest).summand());
    String name = new TermPrinter(List.of()).print(total);
    return Optional.of(
        choice.peak()
            ? Fact.of(
                "no summand of " + name + " exceeds it, unless one is negative",
                facts.peak(total, summand))
            : Fact.of(
                "if " + name + " is not 0, a summand has its sign", facts.sign(total, summand)));
  }

  /** The signs of all combinations of so many rests, with coefficients of ±1. */
  List<Choice> allOf(int count) {
    return Combination.all(count, rests.size(), Combination.UNIT)
        .map(each -> new Choice(each, false))
        .toList();
  }

  /**
   * Some of the simplest facts that a model of the abstraction breaks.
   *
   * @param numerals the magnitudes that coefficients may have where ±1 will not do
   */
  List<Choice> brokenBy(
      Structure model,
      Evaluator evaluator,
      UnaryOperator<Term> withoutSums,
      List<BigInteger> numerals) {
    List<List<BigInteger>> values =
        rests.stream()
            .map(rest -> values(rest.total(), withoutSums.apply(rest.summand()), model, evaluator))
            .toList();
    for (List<BigInteger> magnitudes : List.of(Combination.UNIT, numerals)) {
      List<Choice> peaks = new ArrayList<>();
      for (int count = 1;
          count <= MAX_COMBINED && Combination.number(count, rests.size(), magnitudes) <= MAX_TRIED;
          count++) {
        List<Choice> signs = new ArrayList<>();
        Combination.all(count, rests.size(), magnitudes)
            .flatMap(each -> breach(each, values).stream())
            .filter(choice -> !chosen.contains(choice))
            .forEach(choice -> (choice.peak() ? peaks : signs).add(choice));
        if (!signs.isEmpty()) {
          return signs.stream().limit(PER_MODEL).toList();
        }
      }
      if (!peaks.isEmpty()) {
        return peaks.stream().limit(PER_MODEL).toList();
      }
    }
    return List.of();
  }

  /**
   * The total, and then the summand at each unnamed element; nothing if that is beyond evaluation.
   */
  private List<BigInteger> values(Term total, Term summand, Structure model, Evaluator evaluator) {
    try {
      List<Value> values = new ArrayList<>(List.of(evaluator.value(total)));
      Set<Value> named = facts.named().stream().map(evaluator::value).collect(Collectors.toSet());
      for (List<Value> element : model.sizes().tuples(List.of(facts.variable().sort()))) {
        if (!named.containsAll(element)) {
          values.add(evaluator.value(summand, List.of(facts.variable()), element));
        }
      }
      return values.stream().map(each -> ((Value.Int) each).value()).toList();
    } catch (Evaluator.Undecided beyondEvaluation) {
      return List.of();
    }
  }

  private static Optional<Choice> breach(Combination combination, List<List<BigInteger>> values) {
    if (combination.rests().stream().anyMatch(rest -> values.get(rest).isEmpty())) {
      return Optional.empty();
    }
    BigInteger total = valueAt(0, combination, values);
    BigInteger least = BigInteger.ZERO;
    BigInteger greatest = BigInteger.ZERO;
    for (int at = 1; at < values.get(combination.rests().get(0)).size(); at++) {
      BigInteger summand = valueAt(at, combination, values);
      least = least.min(summand);
      greatest = greatest.max(summand);
    }
    if ((total.signum() < 0 && least.signum() == 0)
        || (total.signum() > 0 && greatest.signum() == 0)) {
      return Optional.of(new Choice(combination, false));
    }
    if (least.signum() == 0 && greatest.compareTo(total) > 0) {
      return Optional.of(new Choice(combination, true));
    }
    return greatest.signum() == 0 && least.compareTo(total) < 0
        ? Optional.of(new Choice(combination.negated(), true))
        : Optional.empty();
  }

  private static BigInteger valueAt(
      int at, Combination combination, List<List<BigInteger>> values) {
    return combination.value(rest -> values.get(rest).get(at));
  }
}
