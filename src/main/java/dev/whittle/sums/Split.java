package dev.whittle.sums;

import static dev.whittle.logic.Terms.integer;
import static dev.whittle.logic.Terms.negate;

import dev.whittle.logic.Evaluator;
import dev.whittle.logic.Fact;
import dev.whittle.logic.Rewrite;
import dev.whittle.logic.Structure;
import dev.whittle.logic.Symbol;
import dev.whittle.logic.Term;
import dev.whittle.logic.Terms;
import dev.whittle.logic.Value;
import dev.whittle.spec.TermPrinter;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The sums over one sort that have been split at its named elements, and the facts chosen of their
 * rests.
 */
final class Split {
  private static final int MAX_COMBINED = 4;
  private static final long MAX_TRIED = 300_000;
  private static final int PER_MODEL = 2;

  private final SumFacts facts;
  private final List<Rest> rests = new ArrayList<>();
  private final Map<Shape, Integer> latestRests = new HashMap<>();
  private final Set<Choice> chosen = new HashSet<>();

  /** A constant for the sum of a summand over the unnamed elements. */
  private record Rest(Term total, Term summand) {}

  /** A linear combination of rests, by their indices. */
  record Combination(List<Integer> rests, List<Integer> coefficients) {
    static final Combination EMPTY = new Combination(List.of(), List.of());

    Combination plus(int coefficient, int rest) {
      return new Combination(
          Stream.concat(rests.stream(), Stream.of(rest)).toList(),
          Stream.concat(coefficients.stream(), Stream.of(coefficient)).toList());
    }

    Combination negated() {
      return new Combination(rests, coefficients.stream().map(each -> -each).toList());
    }
  }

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
        .map(
            other ->
                Combination.EMPTY.plus(1, Math.min(other, rest)).plus(-1, Math.max(other, rest)))
        .map(change -> new Choice(change, false));
  }

  /** The fact, unless it has been chosen before. */
  Optional<Fact> choose(Choice choice) {
    if (!chosen.add(choice)) {
      return Optional.empty();
    }
    Term total = combine(choice.combination(), Rest::total);
    Term summand = combine(choice.combination(), Rest::summand);
    String name = new TermPrinter(List.of()).print(total);
    return Optional.of(
        choice.peak()
            ? Fact.of(
                "no summand of " + name + " exceeds it, unless one is negative",
                facts.peak(total, summand))
            : Fact.of(
                "if " + name + " is not 0, a summand has its sign", facts.sign(total, summand)));
  }

  private Term combine(Combination combination, Function<Rest, Term> part) {
    List<Term> terms = new ArrayList<>();
    for (int i = 0; i < combination.rests().size(); i++) {
      Term term = part.apply(rests.get(combination.rests().get(i)));
      int coefficient = combination.coefficients().get(i);
      Term scaled = Terms.multiply(integer(Math.abs(coefficient)), term);
      terms.add(coefficient < 0 ? negate(scaled) : scaled);
    }
    return Terms.add(terms);
  }

  /** The signs of all combinations of so many rests, with coefficients of ±1. */
  List<Choice> allOf(int count) {
    List<Choice> all = new ArrayList<>();
    forEach(Combination.EMPTY, count, 1, each -> all.add(new Choice(each, false)));
    return all;
  }

  /** Some of the simplest facts that a model of the abstraction breaks. */
  List<Choice> brokenBy(Structure model, Evaluator evaluator, UnaryOperator<Term> withoutSums) {
    List<List<BigInteger>> values = new ArrayList<>();
    rests.forEach(
        rest ->
            values.add(values(rest.total(), withoutSums.apply(rest.summand()), model, evaluator)));
    for (int largest : List.of(1, 3)) {
      for (int count = 1; count <= MAX_COMBINED && tries(count, largest) <= MAX_TRIED; count++) {
        List<Choice> broken = new ArrayList<>();
        forEach(
            Combination.EMPTY,
            count,
            largest,
            each ->
                breaches(each, values)
                    .filter(choice -> !chosen.contains(choice))
                    .forEach(broken::add));
        if (!broken.isEmpty()) {
          broken.sort(Comparator.comparing(Choice::peak));
          return broken.subList(0, Math.min(broken.size(), PER_MODEL));
        }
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

  private static Stream<Choice> breaches(Combination combination, List<List<BigInteger>> values) {
    if (combination.rests().stream().anyMatch(rest -> values.get(rest).isEmpty())) {
      return Stream.empty();
    }
    BigInteger total = valueOf(combination, values, 0);
    BigInteger least = BigInteger.ZERO;
    BigInteger greatest = BigInteger.ZERO;
    for (int at = 1; at < values.get(combination.rests().get(0)).size(); at++) {
      BigInteger summand = valueOf(combination, values, at);
      least = least.min(summand);
      greatest = greatest.max(summand);
    }
    if ((total.signum() < 0 && least.signum() == 0)
        || (total.signum() > 0 && greatest.signum() == 0)) {
      return Stream.of(new Choice(combination, false));
    }
    if (least.signum() == 0 && greatest.compareTo(total) > 0) {
      return Stream.of(new Choice(combination, true));
    }
    return greatest.signum() == 0 && least.compareTo(total) < 0
        ? Stream.of(new Choice(combination.negated(), true))
        : Stream.empty();
  }

  private static BigInteger valueOf(
      Combination combination, List<List<BigInteger>> values, int at) {
    BigInteger value = BigInteger.ZERO;
    for (int i = 0; i < combination.rests().size(); i++) {
      BigInteger coefficient = BigInteger.valueOf(combination.coefficients().get(i));
      value = value.add(coefficient.multiply(values.get(combination.rests().get(i)).get(at)));
    }
    return value;
  }

  /** Extends a combination by so many later rests. Its first coefficient is positive. */
  private void forEach(Combination start, int more, int largest, Consumer<Combination> visitor) {
    if (more == 0) {
      visitor.accept(start);
      return;
    }
    boolean first = start.rests().isEmpty();
    for (int rest = first ? 0 : start.rests().get(start.rests().size() - 1) + 1;
        rest < rests.size();
        rest++) {
      for (int coefficient = first ? 1 : -largest; coefficient <= largest; coefficient++) {
        if (coefficient != 0) {
          forEach(start.plus(coefficient, rest), more - 1, largest, visitor);
        }
      }
    }
  }

  private double tries(int count, int largest) {
    double tries = 0.5;
    for (int i = 0; i < count; i++) {
      tries *= 2.0 * largest * (rests.size() - i) / (i + 1);
    }
    return tries;
  }
}
