package dev.whittle.sums;

import static dev.whittle.logic.Terms.add;
import static dev.whittle.logic.Terms.and;
import static dev.whittle.logic.Terms.eq;
import static dev.whittle.logic.Terms.exists;
import static dev.whittle.logic.Terms.forall;
import static dev.whittle.logic.Terms.implies;
import static dev.whittle.logic.Terms.integer;
import static dev.whittle.logic.Terms.ite;
import static dev.whittle.logic.Terms.neq;
import static dev.whittle.logic.Terms.not;
import static dev.whittle.logic.Terms.or;

import dev.whittle.logic.Operator;
import dev.whittle.logic.Rewrite;
import dev.whittle.logic.Sort;
import dev.whittle.logic.Term;
import dev.whittle.logic.Terms;
import dev.whittle.logic.Var;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * All that a solver is ever told about sums. Each fact is a closed formula that is true in every
 * finite structure, whatever terms are named and whatever the coefficients are.
 */
final class SumFacts {
  private static final Term ZERO = integer(0);

  private final Var x;
  private final List<Term> named;

  /**
   * The facts about sums over one sort, some of whose elements have these ground terms as names.
   */
  SumFacts(Sort sort, List<Term> named) {
    this.x = new Var("W", sort);
    this.named = List.copyOf(named);
  }

  /** The variable in which all summands here are written. */
  Var variable() {
    return x;
  }

  List<Term> named() {
    return named;
  }

  /** The summand at each named element, counted unless an earlier name is of the same element. */
  Term overNamed(Term summand) {
    List<Term> parts = new ArrayList<>();
    for (int i = 0; i < named.size(); i++) {
      Term isNew = differs(named.get(i), named.subList(0, i));
      parts.add(ite(isNew, Rewrite.substitute(summand, List.of(x), List.of(named.get(i))), ZERO));
    }
    return add(parts);
  }

  /** The sum over the other elements. With {@link #overNamed} it makes up the whole sum. */
  Term rest(Term summand) {
    return Terms.sum(List.of(x), ite(unnamed(), summand, ZERO));
  }

  /** What a summand comes to at an unnamed element, which equals no named one. */
  Term whereUnnamed(Term term) {
    boolean withNamed =
        term.is(Operator.EQ)
            && term.children().contains(x)
            && term.children().stream().anyMatch(named::contains);
    return withNamed ? Terms.FALSE : Rewrite.children(term, this::whereUnnamed);
  }

  /**
   * A sum below zero has a summand below zero, and one above zero has one above. Only one of the
   * two can apply, so one witness serves both.
   *
   * @param total a linear combination of rests
   * @param summand the same combination of their summands
   */
  Term sign(Term total, Term summand) {
    return exists(
        List.of(x),
        and(
            implies(less(total, ZERO), and(unnamed(), less(summand, ZERO))),
            implies(less(ZERO, total), and(unnamed(), less(ZERO, summand)))));
  }

  /** No summand exceeds the total, unless some summand is below zero. */
  Term peak(Term total, Term summand) {
    return or(
        forall(List.of(x), implies(unnamed(), not(less(total, summand)))),
        exists(List.of(x), and(unnamed(), less(summand, ZERO))));
  }

  /** A finite double sum is the same in either order. */
  static Optional<Term> swapped(Term.Sum outer) {
    return outer.body() instanceof Term.Sum inner
        ? Optional.of(
            eq(outer, Terms.sum(inner.variables(), Terms.sum(outer.variables(), inner.body()))))
        : Optional.empty();
  }

  private Term unnamed() {
    return differs(x, named);
  }

  private static Term differs(Term element, List<Term> others) {
    return and(others.stream().map(other -> neq(element, other)).toList());
  }

  private static Term less(Term left, Term right) {
    return Terms.apply(Operator.LT, List.of(left, right));
  }
}
