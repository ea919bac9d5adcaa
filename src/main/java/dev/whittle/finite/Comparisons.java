package dev.whittle.finite;

import static dev.whittle.logic.Terms.and;
import static dev.whittle.logic.Terms.eq;
import static dev.whittle.logic.Terms.implies;
import static dev.whittle.logic.Terms.neq;

import dev.whittle.logic.Operator;
import dev.whittle.logic.Term;
import dev.whittle.logic.Terms;
import dev.whittle.logic.Value;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * How two integers of a state compare, or one and zero, under a guard: "while p waits, its ticket
 * is below the next one". A guard is a value of one finite row about the same elements as the two,
 * or of one row about each.
 */
final class Comparisons implements Guess {
  private static final int MAX_CASES = 3_000;
  private static final int MAX_INTEGERS = 40;

  /** In place of a slot. */
  private static final int ZERO = -1;

  private static final int BELOW = 1;
  private static final int EQUAL = 2;
  private static final int ABOVE = 4;

  private final SlotTerms terms;
  private final List<Case> cases = new ArrayList<>();

  private record Holds(int slot, int value, Set<Value> about) {}

  private static final class Case {
    final int left;
    final int right;
    final List<Holds> guard;

    /** The cases of the same two with a part of its guard. */
    final List<Case> wider;

    /** A bit for each outcome that has been seen. */
    int seen;

    Case(int left, int right, List<Holds> guard, List<Case> wider) {
      this.left = left;
      this.right = right;
      this.guard = guard;
      this.wider = wider;
    }
  }

  Comparisons(SlotTerms terms) {
    this.terms = terms;
    List<Holds> atoms = new ArrayList<>();
    for (int slot = 0; slot < terms.layout().slots(); slot++) {
      int domain = terms.layout().domain(slot);
      for (int value = 0; domain > 1 && value < domain && atoms.size() < MAX_CASES; value++) {
        atoms.add(new Holds(slot, value, terms.elements(slot)));
      }
    }
    int[] integers = terms.integers();
    for (int i = 0; i < Math.min(integers.length, MAX_INTEGERS); i++) {
      for (int j = -1; j < i && cases.size() < MAX_CASES; j++) {
        addCases(integers[i], j < 0 ? ZERO : integers[j], atoms);
      }
    }
  }

  private void addCases(int left, int right, List<Holds> atoms) {
    Set<Value> ofLeft = terms.elements(left);
    Set<Value> ofRight = right == ZERO ? Set.of() : terms.elements(right);
    Set<Value> ofBoth = new HashSet<>(ofLeft);
    ofBoth.addAll(ofRight);
    Case always = new Case(left, right, List.of(), List.of());
    // Two integers that belong to no element may depend on what any element is doing.
    List<Case> guarded =
        atoms.stream()
            .filter(atom -> ofBoth.isEmpty() || ofBoth.containsAll(atom.about()))
            .map(atom -> new Case(left, right, List.of(atom), List.of(always)))
            .toList();
    cases.add(always);
    cases.addAll(guarded);
    if (!ofLeft.isEmpty() && !ofRight.isEmpty() && !ofLeft.equals(ofRight)) {
      for (Case one : about(ofLeft, guarded)) {
        for (Case other : cases.size() < MAX_CASES ? about(ofRight, guarded) : List.<Case>of()) {
          List<Holds> guard = List.of(one.guard.get(0), other.guard.get(0));
          cases.add(new Case(left, right, guard, List.of(one, other)));
        }
      }
    }
  }

  private static List<Case> about(Set<Value> elements, List<Case> guarded) {
    return guarded.stream().filter(each -> each.guard.get(0).about().equals(elements)).toList();
  }

  @Override
  public boolean admit(long[] state) {
    boolean changed = false;
    for (Case each : cases) {
      if (each.guard.stream().allMatch(atom -> state[atom.slot()] == atom.value())) {
        long left = state[each.left];
        long right = each.right == ZERO ? 0 : state[each.right];
        int outcome = left < right ? BELOW : left == right ? EQUAL : ABOVE;
        changed |= (each.seen & outcome) == 0;
        each.seen |= outcome;
      }
    }
    return changed;
  }

  /** A case is left out if it says no more than a wider one. */
  @Override
  public List<Term> formulas() {
    return cases.stream()
        .filter(each -> each.wider.stream().noneMatch(wider -> wider.seen == each.seen))
        .map(each -> implies(guard(each), comparison(each)))
        .toList();
  }

  private Term guard(Case of) {
    return and(of.guard.stream().map(atom -> terms.is(atom.slot(), atom.value())).toList());
  }

  private Term comparison(Case of) {
    Term left = terms.number(of.left);
    Term right = of.right == ZERO ? Terms.integer(0) : terms.number(of.right);
    return switch (of.seen) {
      case 0 -> Terms.FALSE;
      case BELOW -> Terms.apply(Operator.LT, List.of(left, right));
      case BELOW | EQUAL -> Terms.apply(Operator.LE, List.of(left, right));
      case EQUAL -> eq(left, right);
      case BELOW | ABOVE -> neq(left, right);
      case EQUAL | ABOVE -> Terms.apply(Operator.GE, List.of(left, right));
      case ABOVE -> Terms.apply(Operator.GT, List.of(left, right));
      default -> Terms.TRUE;
    };
  }
}
