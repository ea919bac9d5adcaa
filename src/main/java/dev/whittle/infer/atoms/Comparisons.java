package dev.whittle.infer.atoms;

import static dev.whittle.logic.Terms.eq;
import static dev.whittle.logic.Terms.integer;

import dev.whittle.logic.Operator;
import dev.whittle.logic.Term;
import dev.whittle.logic.Terms;
import dev.whittle.logic.Value;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Atoms that compare integers with numerals and with each other. */
final class Comparisons {
  private static final int MAX_TERMS = 16;
  private static final int MAX_NUMERALS = 4;

  /** With no more terms than this, there is room for sums of two. */
  private static final int FEW = 4;

  private final Vocabulary vocabulary;
  private final Units units;
  private final List<Atom> terms;
  private final List<Term> numerals;
  private final List<Atom> found = new ArrayList<>();

  Comparisons(Vocabulary vocabulary) {
    this.vocabulary = vocabulary;
    this.units = new Units(vocabulary.problem());
    this.terms =
        Quantities.plain(vocabulary).stream()
            .sorted(Comparator.comparing(each -> !Projections.isPlain(each)))
            .limit(MAX_TERMS)
            .toList();
    this.numerals =
        vocabulary.problem().numerals().stream()
            .limit(MAX_NUMERALS)
            .<Term>map(Value.Int::new)
            .toList();
  }

  /** Each term against a numeral, and against a term of its unit, give or take one. */
  List<Atom> differences() {
    found.clear();
    for (int i = 0; i < terms.size(); i++) {
      Term left = terms.get(i).body();
      numerals.forEach(number -> compare(left, number, Atom.PLAIN));
      for (Atom other : terms.subList(0, i + 1)) {
        Term right = other.renamed();
        if (units.areRelated(left, right)) {
          compare(left, right, Atom.PLAIN);
          compare(left, Terms.add(List.of(right, integer(1))), Atom.PLAIN + 1);
          compare(right, Terms.add(List.of(left, integer(1))), Atom.PLAIN + 1);
        }
      }
    }
    return List.copyOf(found);
  }

  /** Terms of any unit against each other and, if there are few, sums of two. */
  List<Atom> sumsOfTwo() {
    found.clear();
    for (int i = 0; i < Math.min(terms.size(), 2 * FEW); i++) {
      Term left = terms.get(i).body();
      for (Atom other : terms.subList(0, i)) {
        Term right = other.renamed();
        compare(left, right, Atom.PLAIN + 1);
        if (terms.size() <= FEW) {
          addSums(left, right);
        }
      }
    }
    return List.copyOf(found);
  }

  private void addSums(Term left, Term right) {
    Term both = Terms.add(List.of(right, left));
    for (Term number : numerals) {
      compare(both, number, Atom.PLAIN + 1);
      compare(left, Terms.add(List.of(right, number)), Atom.PLAIN + 1);
      compare(right, Terms.add(List.of(left, number)), Atom.PLAIN + 1);
    }
    terms.stream()
        .map(Atom::body)
        .filter(each -> each.children().isEmpty() && !each.equals(left) && !each.equals(right))
        .forEach(third -> compare(both, third, Atom.PLAIN + 1));
  }

  private void compare(Term left, Term right, int cost) {
    if (!left.equals(right)) {
      boolean fixed = !vocabulary.isMutable(left) && !vocabulary.isMutable(right);
      if (!fixed || (cost == Atom.PLAIN && !(right instanceof Value))) {
        found.add(Atom.of(Terms.apply(Operator.GE, List.of(left, right)), cost));
        found.add(Atom.of(Terms.apply(Operator.LE, List.of(left, right)), cost));
        found.add(Atom.of(eq(left, right), cost));
      }
    }
  }
}
