package dev.whittle.infer.invariants;

import static dev.whittle.logic.Terms.forall;
import static dev.whittle.logic.Terms.implies;
import static dev.whittle.logic.Terms.not;
import static dev.whittle.logic.Terms.or;

import dev.whittle.infer.atoms.Atom;
import dev.whittle.infer.samples.Cube;
import dev.whittle.logic.Operator;
import dev.whittle.logic.Sort;
import dev.whittle.logic.Subterms;
import dev.whittle.logic.Symbol;
import dev.whittle.logic.Term;
import dev.whittle.logic.Terms;
import dev.whittle.logic.Var;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Writes lemmas as a person would: as implications, with those that share premises merged. */
public final class Implications {
  private static final int MAX_MERGED = 8;

  private Implications() {}

  /** The cubes that have some shared literals and one of the alternatives. */
  private record Family(
      List<Sort> variables,
      List<Cube.Literal> shared,
      List<Cube.Literal> alternatives,
      List<Cube> members) {}

  /** That no state matches the cube. */
  static Term of(Cube cube) {
    return formula(new Family(cube.variables(), cube.literals(), List.of(), List.of(cube)));
  }

  /** That no state matches any of the cubes, in few formulas. */
  public static List<Term> merged(List<Cube> cubes) {
    List<Cube> left = new ArrayList<>(new LinkedHashSet<>(cubes));
    SortedMap<Integer, Term> formulas = new TreeMap<>();
    while (!left.isEmpty()) {
      Optional<Family> largest =
          left.stream()
              .flatMap(cube -> cube.literals().stream().map(odd -> family(cube, odd, left)))
              .filter(family -> family.members().size() > 1)
              .max(Comparator.comparingInt(family -> family.members().size()));
      List<Cube> members = largest.map(Family::members).orElse(List.of(left.get(0)));
      formulas.put(
          cubes.indexOf(members.get(0)),
          largest.map(Implications::formula).orElseGet(() -> of(members.get(0))));
      left.removeAll(members);
    }
    return List.copyOf(formulas.values());
  }

  /** The cubes that differ from one only where it has the odd literal. */
  private static Family family(Cube cube, Cube.Literal odd, List<Cube> others) {
    List<Cube.Literal> shared = cube.literals().stream().filter(each -> !each.equals(odd)).toList();
    Family family =
        new Family(new ArrayList<>(cube.variables()), shared, new ArrayList<>(), new ArrayList<>());
    for (Cube other : shared.isEmpty() ? List.<Cube>of() : others) {
      if (other.literals().size() == cube.literals().size()
          && family.members().size() < MAX_MERGED) {
        Renaming.embedding(shared, other)
            .filter(renaming -> !Subterms.hasBinder(renaming.rest().get(0).atom().body()))
            .ifPresent(
                renaming -> {
                  Cube.Literal alternative = renaming.renamedRest(family.variables()).get(0);
                  if (!family.alternatives().contains(alternative)) {
                    family.alternatives().add(alternative);
                  }
                  family.members().add(other);
                });
      }
    }
    return family;
  }

  private static Term formula(Family family) {
    List<Var> named = named(family.variables());
    List<Cube.Literal> concluded = concluded(family);
    List<Term> premises = new ArrayList<>();
    List<Term> conclusions = new ArrayList<>();
    for (Cube.Literal literal : family.shared()) {
      Term atom = literal.atomOn(named);
      // What exists in a premise, or holds of all in a conclusion, is one more variable.
      if (atom instanceof Term.Quantified inner && inner.universal() != literal.positive()) {
        named.addAll(inner.variables());
        atom = inner.body();
      }
      boolean isConclusion = concluded.contains(literal);
      (isConclusion ? conclusions : premises)
          .add(literal.positive() == isConclusion ? denied(atom) : atom);
    }
    if (!family.alternatives().isEmpty()) {
      List<Term> ways =
          family.alternatives().stream()
              .map(each -> each.positive() ? each.atomOn(named) : denied(each.atomOn(named)))
              .toList();
      if (concluded.isEmpty()) {
        conclusions.add(Conjunctions.tidy(ways.stream().map(Implications::denied).toList()));
      } else {
        premises.add(or(ways));
      }
    }
    Term body = implies(Conjunctions.tidy(premises), or(conclusions));
    return forall(List.copyOf(Subterms.freeVariables(body)), body);
  }

  /** The shared literals whose opposites are to stand on the right. */
  private static List<Cube.Literal> concluded(Family family) {
    List<Cube.Literal> negative =
        family.shared().stream().filter(each -> !each.positive()).toList();
    List<Cube.Literal> changing =
        negative.stream()
            .filter(each -> Subterms.mentions(each.atom().body(), Symbol::mutable))
            .toList();
    if (!family.alternatives().isEmpty()) {
      return family.alternatives().stream().allMatch(Cube.Literal::positive) ? changing : List.of();
    }
    if (!changing.isEmpty() || !negative.isEmpty()) {
      return changing.isEmpty() ? negative : changing;
    }
    return family.shared().stream()
        .reduce((one, other) -> weight(other) >= weight(one) ? other : one)
        .stream()
        .toList();
  }

  private static long weight(Cube.Literal literal) {
    return Subterms.size(literal.atom().body(), 1_000, 100) + 100L * literal.atom().cost();
  }

  private static Term denied(Term formula) {
    Optional<Operator> opposite =
        Stream.of(List.of(Operator.LT, Operator.GE), List.of(Operator.GT, Operator.LE))
            .filter(pair -> formula.is(pair.get(0)) || formula.is(pair.get(1)))
            .map(pair -> pair.get(formula.is(pair.get(0)) ? 1 : 0))
            .findFirst();
    return opposite
        .map(operator -> Terms.apply(operator, formula.children()))
        .orElseGet(() -> not(formula));
  }

  private static List<Var> named(List<Sort> sorts) {
    List<String> letters = sorts.stream().map(Atom::initial).toList();
    List<Var> named = new ArrayList<>();
    for (int i = 0; i < sorts.size(); i++) {
      String letter = letters.get(i);
      int place = Collections.frequency(letters.subList(0, i + 1), letter);
      named.add(
          new Var(
              Collections.frequency(letters, letter) == 1 ? letter : letter + place, sorts.get(i)));
    }
    return named;
  }
}
