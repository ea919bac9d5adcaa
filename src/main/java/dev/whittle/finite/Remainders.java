package dev.whittle.finite;

import static dev.whittle.logic.Terms.eq;
import static dev.whittle.logic.Terms.integer;

import dev.whittle.logic.Operator;
import dev.whittle.logic.Term;
import dev.whittle.logic.Terms;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/** For each integer of a state, the greatest divisor by which it always leaves one remainder. */
final class Remainders implements Guess {
  private final SlotTerms terms;
  private final int[] slots;

  /** It is 0 while the integer has had only one value. */
  private final long[] divisors;

  private long[] first = {};

  Remainders(SlotTerms terms) {
    this.terms = terms;
    this.slots = terms.integers();
    this.divisors = new long[slots.length];
  }

  @Override
  public boolean admit(long[] state) {
    boolean changed = first.length == 0;
    first = changed ? state.clone() : first;
    for (int i = 0; i < slots.length; i++) {
      BigInteger gap =
          BigInteger.valueOf(state[slots[i]]).subtract(BigInteger.valueOf(first[slots[i]]));
      BigInteger common = gap.gcd(BigInteger.valueOf(divisors[i]));
      long divisor = common.bitLength() < Long.SIZE ? common.longValueExact() : 1;
      changed |= divisor != divisors[i];
      divisors[i] = divisor;
    }
    return changed;
  }

  @Override
  public List<Term> formulas() {
    List<Term> formulas = new ArrayList<>();
    for (int i = 0; i < slots.length; i++) {
      if (divisors[i] > 1) {
        formulas.add(
            eq(
                Terms.apply(Operator.MOD, List.of(terms.number(slots[i]), integer(divisors[i]))),
                integer(Math.floorMod(first[slots[i]], divisors[i]))));
      }
    }
    return formulas;
  }
}
