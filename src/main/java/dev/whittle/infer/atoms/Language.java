package dev.whittle.infer.atoms;

import dev.whittle.infer.search.Problem;
import dev.whittle.logic.Subterms;
import dev.whittle.logic.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Which atoms a search may use. In a small language it succeeds, or fails, sooner. */
public enum Language {
  /** No quantifiers, not even in a definition. */
  PLAIN,
  /** Also what the transitions test, as far as the solvers can be sure to decide it. */
  GUARDS,
  /** Every symbol, every test, and a quantifier over one atom. */
  PROJECTIONS,
  /** Also an existential over two atoms. */
  PAIRS,
  /** Also an existential over a member of a set and two more atoms. */
  TRIPLES,
  /** Projections of few nested terms: the facts about a structure that a cutoff proof needs. */
  STRUCTURAL;

  public Vocabulary vocabulary(Problem problem) {
    return new Vocabulary(problem, this != PLAIN && this != GUARDS);
  }

  /** The atoms, each once. Of two with the same cost, the earlier is preferred. */
  public List<Atom> atoms(Vocabulary vocabulary) {
    StatedAtoms stated = new StatedAtoms(vocabulary);
    Comparisons comparisons = new Comparisons(vocabulary);
    List<Atom> simple = new ArrayList<>(vocabulary.atoms(this == STRUCTURAL ? 1 : 2));
    simple.addAll(comparisons.differences());
    simple.addAll(stated.comparisons());
    List<Atom> atoms = new ArrayList<>(simple);
    if (this != STRUCTURAL) {
      atoms.addAll(stated.compoundTests());
    }
    if (this == GUARDS) {
      atoms.addAll(decidable(vocabulary.problem(), stated, simple));
    } else if (this != PLAIN) {
      atoms.addAll(comparisons.sumsOfTwo());
      atoms.addAll(quantified(vocabulary.problem(), stated, simple));
    }
    return atoms.stream()
        .filter(atom -> vocabulary.admits(atom.body()))
        .filter(atom -> this != PLAIN || !hasAQuantifier(vocabulary.problem().expand(atom.body())))
        .distinct()
        .toList();
  }

  private static List<Atom> decidable(Problem problem, StatedAtoms stated, List<Atom> simple) {
    Stratification stratification = new Stratification(problem);
    List<Atom> atoms = new ArrayList<>();
    stated.prospects().forEach(each -> stratification.insist(each, true).ifPresent(atoms::add));
    stated.closures().stream()
        .filter(each -> each.body().children().stream().anyMatch(Language::hasAQuantifier))
        .forEach(each -> stratification.insist(each, false).ifPresent(atoms::add));
    List<Atom> projections =
        Projections.of(simple.stream().filter(Projections::isPlain).toList()).stream()
            .filter(each -> each.cost() == Atom.PLAIN + 1)
            .toList();
    Stream.of(stated.quantified(), stated.closures(), projections)
        .flatMap(List::stream)
        .forEach(each -> stratification.admit(each).ifPresent(atoms::add));
    return atoms;
  }

  private static boolean hasAQuantifier(Term formula) {
    return Subterms.any(formula, Term.Quantified.class::isInstance);
  }

  private List<Atom> quantified(Problem problem, StatedAtoms stated, List<Atom> simple) {
    List<Atom> atoms = new ArrayList<>(stated.quantified());
    atoms.addAll(Projections.ofUniversals(atoms));
    if (this == STRUCTURAL) {
      atoms.addAll(Projections.of(simple.stream().filter(Projections::isFlat).toList()));
      return atoms;
    }
    atoms.addAll(stated.closures());
    atoms.addAll(stated.prospects());
    atoms.addAll(Projections.of(simple));
    if (this != PROJECTIONS) {
      atoms.addAll(Projections.pairs(problem.system().sorts(), simple));
    }
    if (this == TRIPLES) {
      atoms.addAll(Projections.triples(problem.system().sorts(), simple));
    }
    return atoms;
  }
}
