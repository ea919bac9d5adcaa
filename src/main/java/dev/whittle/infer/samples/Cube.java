package dev.whittle.infer.samples;

import dev.whittle.infer.atoms.Atom;
import dev.whittle.logic.Sort;
import dev.whittle.logic.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A conjunction of literals over numbered variables. A lemma says that no state matches one.
 *
 * @param variables the sort of each variable
 */
public record Cube(List<Sort> variables, List<Literal> literals) {
  /** An atom, or its negation, applied to variables. */
  public record Literal(Atom atom, List<Integer> arguments, boolean positive) {
    public Literal negated() {
      return new Literal(atom, arguments, !positive);
    }

    /** The same literal on other variables. */
    public Literal on(List<Integer> variables) {
      return new Literal(atom, variables, positive);
    }

    /** Its atom, without the sign, where the variables stand for these terms. */
    public Term atomOn(List<? extends Term> variables) {
      return atom.apply(arguments.stream().map(variables::get).toList());
    }
  }

  /** The same literals over just the variables that they use, in order of use. */
  public static Cube of(List<Sort> sorts, List<Literal> literals) {
    List<Integer> used = new ArrayList<>();
    List<Sort> variables = new ArrayList<>();
    List<Literal> renamed = new ArrayList<>();
    for (Literal literal : literals) {
      List<Integer> arguments = new ArrayList<>();
      for (Integer variable : literal.arguments()) {
        if (!used.contains(variable)) {
          used.add(variable);
          variables.add(sorts.get(variable));
        }
        arguments.add(used.indexOf(variable));
      }
      renamed.add(literal.on(arguments));
    }
    return new Cube(variables, renamed);
  }

  /** That an atom is false somewhere. */
  public static Cube denying(Atom atom) {
    List<Integer> places = IntStream.range(0, atom.sorts().size()).boxed().toList();
    return new Cube(atom.sorts(), List.of(new Literal(atom, places, false)));
  }

  public int cost() {
    return variables.size() + literals.stream().mapToInt(literal -> literal.atom().cost()).sum();
  }
}
