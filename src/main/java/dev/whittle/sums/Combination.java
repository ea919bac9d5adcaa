package dev.whittle.sums;

import static dev.whittle.logic.Terms.add;
import static dev.whittle.logic.Terms.negate;

import dev.whittle.logic.Term;
import dev.whittle.logic.Terms;
import dev.whittle.logic.Value;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A linear combination of the rests of some sums, which are given by their indices. */
record Combination(List<Integer> rests, List<BigInteger> coefficients) {
  static final List<BigInteger> UNIT = List.of(BigInteger.ONE);

  static Combination of(int rest) {
    return new Combination(List.of(rest), UNIT);
  }

  static Combination difference(int one, int other) {
    return new Combination(
        List.of(Math.min(one, other), Math.max(one, other)),
        List.of(BigInteger.ONE, BigInteger.ONE.negate()));
  }

  /** All on so many out of the rests, with these magnitudes; of one and its negation, only one. */
  static Stream<Combination> all(int count, int outOf, List<BigInteger> magnitudes) {
    if (count == 0) {
      return Stream.of(new Combination(List.of(), List.of()));
    }
    List<BigInteger> signed =
        count == 1
            ? magnitudes
            : magnitudes.stream().flatMap(each -> Stream.of(each.negate(), each)).toList();
    return all(count - 1, outOf, magnitudes)
        .flatMap(
            start ->
                IntStream.range(count == 1 ? 0 : start.rests.get(count - 2) + 1, outOf)
                    .boxed()
                    .flatMap(
                        rest -> signed.stream().map(coefficient -> start.plus(coefficient, rest))));
  }

  /** How many {@link #all} gives. */
  static double number(int count, int outOf, List<BigInteger> magnitudes) {
    double number = 0.5;
    for (int i = 0; i < count; i++) {
      number *= 2.0 * magnitudes.size() * (outOf - i) / (i + 1);
    }
    return number;
  }

  Combination negated() {
    return new Combination(rests, coefficients.stream().map(BigInteger::negate).toList());
  }

  Term apply(IntFunction<Term> ofRest) {
    List<Term> terms = new ArrayList<>();
    for (int i = 0; i < rests.size(); i++) {
      Term scaled =
          Terms.multiply(new Value.Int(coefficients.get(i).abs()), ofRest.apply(rests.get(i)));
      terms.add(coefficients.get(i).signum() < 0 ? negate(scaled) : scaled);
    }
    return add(terms);
  }

  BigInteger value(IntFunction<BigInteger> ofRest) {
    BigInteger value = BigInteger.ZERO;
    for (int i = 0; i < rests.size(); i++) {
      value = value.add(coefficients.get(i).multiply(ofRest.apply(rests.get(i))));
    }
    return value;
  }

  private Combination plus(BigInteger coefficient, int rest) {
    return new Combination(
        Stream.concat(rests.stream(), Stream.of(rest)).toList(),
        Stream.concat(coefficients.stream(), Stream.of(coefficient)).toList());
  }
}
