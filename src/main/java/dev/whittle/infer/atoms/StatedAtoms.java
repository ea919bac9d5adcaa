package dev.whittle.infer.atoms;

import static dev.whittle.logic.Terms.and;
import static dev.whittle.logic.Terms.not;
import static dev.whittle.logic.Terms.or;

import dev.whittle.infer.search.Problem;
import dev.whittle.logic.Operator;
import dev.whittle.logic.Polarity;
import dev.whittle.logic.Rewrite;
import dev.whittle.logic.Subterms;
import dev.whittle.logic.Term;
import dev.whittle.logic.Var;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Atoms that the spec itself states. What a step tests is often what stays true after it. */
final class StatedAtoms {
  private static final int COMPOUND = Atom.PLAIN + 1;

  private final Vocabulary vocabulary;
  private final Problem problem;
  private final List<Guards> guards;

  StatedAtoms(Vocabulary vocabulary) {
    this.vocabulary = vocabulary;
    this.problem = vocabulary.problem();
    this.guards = Guards.of(problem);
  }

  /** Comparisons of integers, wherever they stand. */
  List<Atom> comparisons() {
    List<Term> found = new ArrayList<>();
    for (Term formula : problem.formulas()) {
      Subterms.forEach(
          formula,
          part -> {
            if (part instanceof Term.Op op && op.sort().isBool() && op.child(0).sort().isInt()) {
              found.add(part);
            }
          });
    }
    return atoms(found, Atom.PLAIN);
  }

  /** Tests without quantifiers that are more than a literal. */
  List<Atom> compoundTests() {
    return atoms(
        tests()
            .map(test -> test.is(Operator.NOT) ? not(test) : test)
            .filter(test -> test instanceof Term.Op op && op.child(0).sort().isBool())
            .filter(test -> !Subterms.hasBinder(test))
            .toList(),
        COMPOUND);
  }

  /** The quantified formulas inside the transitions and the claims. A claim is no atom itself. */
  List<Atom> quantified() {
    List<Term> found = new ArrayList<>();
    Consumer<Term> visitor =
        part -> {
          if (part instanceof Term.Quantified formula) {
            boolean after =
                !formula.universal()
                    && !Subterms.mentions(part, each -> each.mutable() && each.time() == 0);
            found.add(after ? Rewrite.symbols(part, symbol -> symbol.at(0)) : part);
          }
        };
    guards.stream()
        .flatMap(each -> Stream.concat(each.tests().stream(), each.effects().stream()))
        .forEach(formula -> Subterms.forEach(formula, visitor));
    Subterms.conjuncts(problem.claims())
        .forEach(claim -> claim.children().forEach(inner -> Subterms.forEach(inner, visitor)));
    return atoms(found, COMPOUND);
  }

  /** See {@link Guards#closures}. */
  List<Atom> closures() {
    return atoms(guards.stream().flatMap(each -> each.closures().stream()).toList(), COMPOUND);
  }

  /**
   * Where a step tests that all of a set, or so many elements, have done something: the same test
   * of those that have done it or can still do it. It says that the step may yet happen.
   */
  List<Atom> prospects() {
    List<Term> found = new ArrayList<>();
    for (Term test : tests().toList()) {
      Subterms.forEach(
          test,
          part -> {
            if (part instanceof Term.Sum || (part == test && isUniversal(part))) {
              Term.Binding binding = (Term.Binding) part;
              deeds(binding.body(), Polarity.POSITIVE)
                  .forEach(deed -> addProspects(test, deed, binding.variables(), found));
            }
          });
    }
    return atoms(found, COMPOUND);
  }

  private void addProspects(Term test, Term.App deed, List<Var> bound, List<Term> found) {
    for (Var doer : bound.stream().filter(deed.children()::contains).toList()) {
      for (Guards doing : guards) {
        List<Term> conditions = doing.testsToSet(deed, doer);
        List<Term> options = new ArrayList<>(conditions);
        if (conditions.size() > 1) {
          options.add(and(conditions));
        }
        options.forEach(
            able ->
                found.add(
                    Rewrite.applications(test, call -> call.equals(deed) ? or(call, able) : call)));
      }
    }
  }

  /** The rows of mutable relations whose truth helps a formula, or adds to a count. */
  private static List<Term.App> deeds(Term term, Polarity polarity) {
    if (term instanceof Term.App call) {
      boolean helps = polarity == Polarity.POSITIVE && call.sort().isBool();
      return helps && call.symbol().mutable() ? List.of(call) : List.of();
    }
    List<Term.App> deeds = new ArrayList<>();
    for (int i = 0; term instanceof Term.Op && i < term.children().size(); i++) {
      Polarity own = term.sort().isInt() ? Polarity.POSITIVE : Polarity.ofOperand(term, i);
      deeds.addAll(deeds(term.children().get(i), polarity.times(own)));
    }
    return deeds;
  }

  static boolean isUniversal(Term formula) {
    return formula instanceof Term.Quantified all && all.universal();
  }

  private Stream<Term> tests() {
    return guards.stream().flatMap(each -> each.tests().stream());
  }

  private List<Atom> atoms(List<Term> formulas, int cost) {
    return formulas.stream()
        .flatMap(formula -> vocabulary.withNames(formula).stream())
        .filter(vocabulary::admits)
        .map(formula -> Atom.of(formula, cost))
        .toList();
  }
}
