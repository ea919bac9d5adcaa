package dev.whittle.finite;

import static dev.whittle.logic.Terms.and;

import dev.whittle.logic.Operator;
import dev.whittle.logic.Term;
import dev.whittle.reach.Renaming;
import java.util.Comparator;
import java.util.List;

/** A set of states, given by a condition on each of a few slots. */
record Cube(List<Literal> literals) {
  private static final Comparator<Literal> ORDER =
      Comparator.comparingInt(Literal::slot).thenComparing(Literal::relation);

  /** A finite slot equals a value, or an integer one is at most or at least a value. */
  record Literal(int slot, Operator relation, long value) {
    boolean admits(long actual) {
      return relation == Operator.EQ
          ? actual == value
          : relation.holds(Long.compare(actual, value));
    }

    Term formula(SlotTerms terms) {
      return relation == Operator.EQ ? terms.is(slot, value) : terms.compare(slot, relation, value);
    }
  }

  Cube {
    literals = literals.stream().sorted(ORDER).toList();
  }

  Cube renamed(Renaming renaming, int[] permutation) {
    return new Cube(
        literals.stream()
            .map(
                each ->
                    new Literal(
                        renaming.slot(permutation, each.slot()),
                        each.relation(),
                        renaming.value(permutation, each.slot(), each.value())))
            .toList());
  }

  Term formula(SlotTerms terms) {
    return and(literals.stream().map(each -> each.formula(terms)).toList());
  }
}
