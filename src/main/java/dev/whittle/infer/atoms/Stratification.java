package dev.whittle.infer.atoms;

import static dev.whittle.logic.Terms.and;
import static dev.whittle.logic.Terms.exists;
import static dev.whittle.logic.Terms.forall;
import static dev.whittle.logic.Terms.not;

import dev.whittle.infer.search.Problem;
import dev.whittle.logic.Polarity;
import dev.whittle.logic.Sort;
import dev.whittle.logic.Term;
import dev.whittle.proof.Fragment;
import dev.whittle.spec.Statement;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Steers lemmas to the decidable {@link Fragment}, by taking from each atom the signs with which it
 * would lead a sort back to itself. Which way sorts lead is settled by the atoms that come first.
 */
final class Stratification {
  private final Problem problem;
  private final Map<Sort, Set<Sort>> leadsTo = new HashMap<>();

  Stratification(Problem problem) {
    this.problem = problem;
    add(Fragment.edges(Statement.conjunction(problem.system().axioms())));
    add(Fragment.edges(problem.claims()));
    problem.steps().stream()
        .flatMap(step -> step.facts().stream())
        .forEach(fact -> add(Fragment.edges(fact.formula())));
  }

  /** The atom with the signs that close no cycle, if it has any. */
  Optional<Atom> admit(Atom atom) {
    boolean positive = admits(atom, true);
    boolean negative = admits(atom, false);
    if (positive == negative) {
      return positive ? Optional.of(atom) : Optional.empty();
    }
    return Optional.of(atom.only(positive ? Polarity.POSITIVE : Polarity.NEGATIVE));
  }

  /**
   * The atom with one sign, which is worth a cycle unless that is from a sort straight to itself.
   */
  Optional<Atom> insist(Atom atom, boolean positive) {
    List<Fragment.Edge> edges = edges(atom, positive);
    if (edges.stream().anyMatch(edge -> edge.from().equals(edge.to()))) {
      return Optional.empty();
    }
    add(edges);
    return Optional.of(atom.only(positive ? Polarity.POSITIVE : Polarity.NEGATIVE));
  }

  private boolean admits(Atom atom, boolean positive) {
    List<Fragment.Edge> edges = edges(atom, positive);
    boolean admitted =
        edges.stream().noneMatch(edge -> reaches(edge.to(), edge.from(), new HashSet<>()));
    if (admitted) {
      add(edges);
    }
    return admitted;
  }

  /** Those of a lemma that denies the literal, both where it is assumed and where it is proved. */
  private List<Fragment.Edge> edges(Atom atom, boolean positive) {
    Term literal = problem.expand(positive ? atom.body() : not(atom.body()));
    return Fragment.edges(
            and(forall(atom.parameters(), not(literal)), exists(atom.parameters(), literal)))
        .stream()
        .filter(edge -> !leadsTo.getOrDefault(edge.from(), Set.of()).contains(edge.to()))
        .toList();
  }

  private void add(List<Fragment.Edge> edges) {
    edges.forEach(
        edge -> leadsTo.computeIfAbsent(edge.from(), unused -> new HashSet<>()).add(edge.to()));
  }

  private boolean reaches(Sort from, Sort to, Set<Sort> seen) {
    return from.equals(to)
        || (seen.add(from)
            && leadsTo.getOrDefault(from, Set.of()).stream()
                .anyMatch(next -> reaches(next, to, seen)));
  }
}
