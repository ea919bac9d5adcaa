package dev.whittle.infer;

import static dev.whittle.logic.Terms.and;
import static dev.whittle.logic.Terms.forall;
import static dev.whittle.logic.Terms.implies;
import static dev.whittle.logic.Terms.or;

import dev.whittle.logic.Sort;
import dev.whittle.logic.Term;
import dev.whittle.logic.Var;
import java.util.ArrayList;
import java.util.List;

/**
 * A conjunction of literals over numbered variables: a pattern that no reachable state seems to
 * match.
 *
 * @param variables the sort of each variable
 */
record Cube(List<Sort> variables, List<Literal> literals) {

  /** A feature, by its place in the list that the samples know, applied to variables. */
  record Literal(int index, Feature feature, List<Integer> arguments, boolean positive) {
    Literal negated() {
      return new Literal(index, feature, arguments, !positive);
    }

    Literal on(Integer... variables) {
      return new Literal(index, feature, List.of(variables), positive);
    }
  }

  /** The same literals over just the variables that they use, in order of use. */
  static Cube of(List<Sort> sorts, List<Literal> literals) {
    List<Integer> used =
        literals.stream().flatMap(literal -> literal.arguments().stream()).distinct().toList();
    return new Cube(
        used.stream().map(sorts::get).toList(),
        literals.stream()
            .map(
                each ->
                    new Literal(
                        each.index(),
                        each.feature(),
                        each.arguments().stream().map(used::indexOf).toList(),
                        each.positive()))
            .toList());
  }

  int cost() {
    return variables.size() + literals.stream().mapToInt(literal -> literal.feature().cost()).sum();
  }

  /** The clause that rules the cube out, as an implication from what is true to what is false. */
  Term negation() {
    List<Var> named = new ArrayList<>();
    for (int i = 0; i < variables.size(); i++) {
      String letter = initial(variables.get(i));
      long alike = variables.stream().filter(sort -> initial(sort).equals(letter)).count();
      long place =
          variables.subList(0, i + 1).stream().filter(sort -> initial(sort).equals(letter)).count();
      named.add(new Var(alike == 1 ? letter : letter + place, variables.get(i)));
    }
    List<Term> premises = new ArrayList<>();
    List<Term> conclusions = new ArrayList<>();
    for (Literal literal : literals) {
      Term atom = literal.feature().apply(literal.arguments().stream().map(named::get).toList());
      // What exists in a premise, or holds of all in a conclusion, is one more variable of the
      // clause.
      if (atom instanceof Term.Quantified quantified
          && quantified.universal() != literal.positive()) {
        named.addAll(quantified.variables());
        atom = quantified.body();
      }
      (literal.positive() ? premises : conclusions).add(atom);
    }
    return forall(named, implies(and(premises), or(conclusions)));
  }

  /** A capital letter for the variables of a sort. */
  static String initial(Sort sort) {
    char first = Character.toUpperCase(sort.name().charAt(0));
    return first >= 'A' && first <= 'Z' ? String.valueOf(first) : "X";
  }
}
