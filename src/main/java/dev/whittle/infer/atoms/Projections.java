package dev.whittle.infer.atoms;

import static dev.whittle.logic.Terms.and;
import static dev.whittle.logic.Terms.exists;
import static dev.whittle.logic.Terms.forall;
import static dev.whittle.logic.Terms.not;

import dev.whittle.logic.Rewrite;
import dev.whittle.logic.Sort;
import dev.whittle.logic.Subterms;
import dev.whittle.logic.Symbol;
import dev.whittle.logic.Term;
import dev.whittle.logic.Value;
import dev.whittle.logic.Var;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Atoms that put a quantifier over other atoms. */
final class Projections {
  private static final int MAX_OF_A_KIND = 160;

  private Projections() {}

  /** A quantifier over one atom. */
  static List<Atom> of(List<Atom> atoms) {
    List<Atom> found = new ArrayList<>();
    for (Atom atom : atoms) {
      int count = atom.parameters().size();
      // Under a quantifier, an equation with a bare variable says nothing, and a comparison little.
      boolean worthwhile =
          atom.body() instanceof Term.App
              || (isMutable(atom.body())
                  && atom.body().children().stream()
                      .noneMatch(side -> side instanceof Var || side.sort().isInt()));
      for (int subset = 1; worthwhile && subset < 1 << count; subset++) {
        int chosen = subset;
        List<Var> bound =
            IntStream.range(0, count)
                .filter(i -> (chosen >> i & 1) != 0)
                .mapToObj(atom.parameters()::get)
                .toList();
        if (isPlain(atom) || bound.size() == 1) {
          found.add(Atom.of(exists(bound, atom.body()), Atom.PLAIN + 1));
        }
        if (bound.size() == 1 && count <= 2) {
          found.add(Atom.of(forall(bound, atom.body()), Atom.PLAIN + 2));
        }
      }
    }
    return found;
  }

  /** A universal formula, for some value of one of its parameters. */
  static List<Atom> ofUniversals(List<Atom> atoms) {
    List<Atom> found = new ArrayList<>();
    for (Atom atom : atoms.stream().filter(each -> StatedAtoms.isUniversal(each.body())).toList()) {
      for (int i = 0; i < atom.sorts().size(); i++) {
        Var some = Atom.variable(atom.sorts().get(i));
        found.add(Atom.of(exists(List.of(some), atom.with(i, some)), Atom.PLAIN + 1));
      }
    }
    return found;
  }

  /** Two atoms that meet in an existential variable. */
  static List<Atom> pairs(List<Sort> sorts, List<Atom> atoms) {
    List<Term> joins = new ArrayList<>();
    for (Sort sort : sorts) {
      Var shared = Atom.variable(sort);
      List<Supplier<Term>> sides = sides(shared, atoms);
      for (int i = 0; i < sides.size(); i++) {
        Term first = sides.get(i).get();
        for (int j = 0; j < sides.size(); j++) {
          Term second = sides.get(j).get();
          if (i != j && (isMutable(first) || isMutable(second))) {
            joins.add(exists(List.of(shared), and(first, j > i ? second : not(second))));
            if (j > i && !isMutable(first)) {
              joins.add(exists(List.of(shared), and(first, not(second))));
            }
          }
        }
      }
    }
    return smallest(joins, Atom.PLAIN + 2);
  }

  /** Some member of a set has one fact and lacks another. */
  static List<Atom> triples(List<Sort> sorts, List<Atom> atoms) {
    List<Term> triples = new ArrayList<>();
    for (Sort sort : sorts) {
      Var shared = Atom.variable(sort);
      List<Supplier<Term>> sides = sides(shared, atoms);
      List<Term> sets =
          sides.stream()
              .map(Supplier::get)
              .filter(each -> !isMutable(each) && Subterms.sorts(each).size() > 1)
              .toList();
      List<Supplier<Term>> facts = sides.stream().filter(each -> isMutable(each.get())).toList();
      for (Term set : sets) {
        for (int has = 0; has < facts.size(); has++) {
          for (int lacks = 0; lacks < facts.size(); lacks++) {
            if (has != lacks) {
              Term both = and(facts.get(has).get(), not(facts.get(lacks).get()));
              triples.add(exists(List.of(shared), and(set, sharingSorts(both, shared))));
            }
          }
        }
      }
    }
    return smallest(triples, Atom.PLAIN + 3);
  }

  /** Each plain atom with a variable in each place that fits, and new ones in the others. */
  private static List<Supplier<Term>> sides(Var shared, List<Atom> atoms) {
    List<Supplier<Term>> sides = new ArrayList<>();
    for (Atom atom : atoms.stream().filter(Projections::isPlain).toList()) {
      IntStream.range(0, atom.parameters().size())
          .filter(i -> atom.sorts().get(i).equals(shared.sort()))
          .forEach(i -> sides.add(() -> atom.with(i, shared)));
    }
    return sides;
  }

  /** Gives all parameters of one sort one name. */
  private static Term sharingSorts(Term formula, Var except) {
    List<Var> variables =
        Subterms.freeVariables(formula).stream().filter(each -> !each.equals(except)).toList();
    Map<Sort, Var> first = new HashMap<>();
    return Rewrite.substitute(
        formula,
        variables,
        variables.stream()
            .map(each -> first.computeIfAbsent(each.sort(), unused -> each))
            .toList());
  }

  private static List<Atom> smallest(List<Term> bodies, int cost) {
    return bodies.stream()
        .map(body -> Atom.of(body, cost))
        .filter(atom -> atom.parameters().size() <= 3)
        .sorted(Comparator.comparingInt(atom -> atom.parameters().size()))
        .limit(MAX_OF_A_KIND)
        .toList();
  }

  private static boolean isMutable(Term term) {
    return Subterms.mentions(term, Symbol::mutable);
  }

  /** Whether no function is applied to the result of another, or inside a relation. */
  static boolean isFlat(Atom atom) {
    return !Subterms.any(
        atom.body(),
        part ->
            part instanceof Term.App
                && part.children().stream().anyMatch(each -> !each.children().isEmpty()));
  }

  /** Whether it is a relation over variables. */
  static boolean isPlain(Atom atom) {
    return atom.body() instanceof Term.App call
        && call.children().stream().allMatch(each -> each instanceof Var || each instanceof Value);
  }
}
