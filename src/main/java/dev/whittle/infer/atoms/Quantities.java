package dev.whittle.infer.atoms;

import static dev.whittle.logic.Terms.and;
import static dev.whittle.logic.Terms.app;
import static dev.whittle.logic.Terms.eq;
import static dev.whittle.logic.Terms.integer;
import static dev.whittle.logic.Terms.ite;

import dev.whittle.infer.search.Problem;
import dev.whittle.logic.Sort;
import dev.whittle.logic.Subterms;
import dev.whittle.logic.Symbol;
import dev.whittle.logic.Term;
import dev.whittle.logic.Terms;
import dev.whittle.logic.Var;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The integer terms that a lemma may speak of: the spec's own, and counts, sums and sizes. */
public final class Quantities {
  private static final int MAX_SUMS = 48;

  private final Vocabulary vocabulary;
  private final Problem problem;
  private final Set<Atom> sums = new LinkedHashSet<>();

  private Quantities(Vocabulary vocabulary) {
    this.vocabulary = vocabulary;
    this.problem = vocabulary.problem();
  }

  /** The integer symbols and definitions, on variables and constants. */
  public static List<Atom> plain(Vocabulary vocabulary) {
    return vocabulary.terms(Sort.INT, true).stream()
        .filter(vocabulary::admits)
        .map(term -> Atom.of(term, Atom.PLAIN))
        .toList();
  }

  /** The sums that are worth a look, likeliest first. There are none if no integer ever changes. */
  public static List<Atom> sums(Vocabulary vocabulary) {
    Quantities found = new Quantities(vocabulary);
    found.addStated();
    List<Atom> plain = plain(vocabulary);
    if (Stream.concat(plain.stream(), found.sums.stream())
        .noneMatch(each -> vocabulary.isMutable(each.body()))) {
      return List.of();
    }
    List<Atom> summands = plain.stream().filter(Projections::isPlain).toList();
    summands.forEach(each -> found.addOver(each.body()));
    List<Term> facts = found.facts();
    facts.forEach(fact -> found.addOver(ite(fact, integer(1), integer(0))));
    found.problem.system().sorts().forEach(sort -> found.add(Terms.size(sort)));
    summands.forEach(found::addDiagonal);
    summands.forEach(summand -> facts.forEach(fact -> found.addPartial(summand, fact)));
    List<Term> classes = found.classes(facts);
    classes.forEach(each -> found.addOver(ite(each, integer(1), integer(0))));
    summands.forEach(summand -> classes.forEach(each -> found.addPartial(summand, each)));
    return found.sums.stream().limit(MAX_SUMS).toList();
  }

  /** The sums that the spec itself has. */
  public static List<Atom> stated(Vocabulary vocabulary) {
    Quantities found = new Quantities(vocabulary);
    found.addStated();
    return List.copyOf(found.sums);
  }

  private void addStated() {
    for (Term formula : problem.formulas()) {
      Subterms.forEach(
          formula,
          part -> {
            if (part instanceof Term.Sum) {
              vocabulary.withNames(part).forEach(this::add);
            }
          });
    }
  }

  /** What is worth counting: what steps change, those that change integers too coming first. */
  private List<Term> facts() {
    Stream<Atom> simple =
        vocabulary.atoms(0).stream()
            .filter(each -> Projections.isPlain(each) || isUnaryEquation(each));
    List<Term> facts =
        Stream.concat(simple, new StatedAtoms(vocabulary).compoundTests().stream())
            .map(Atom::body)
            .filter(each -> !Subterms.freeVariables(each).isEmpty() && vocabulary.isMutable(each))
            .toList();
    return facts.stream().sorted(Comparator.comparing(each -> !movesWithAnInteger(each))).toList();
  }

  /**
   * The elements of which a fact holds, sorted by an attribute, as voters are by their choice. That
   * is of use only where an integer has a row for each value of the attribute.
   */
  private List<Term> classes(List<Term> facts) {
    List<Term> classes = new ArrayList<>();
    for (Symbol attribute : vocabulary.symbols()) {
      boolean tallied =
          problem.system().mutableSymbols().stream()
              .anyMatch(
                  each ->
                      each.result().isInt()
                          && each.arguments().equals(List.of(attribute.result())));
      for (Term fact : tallied ? facts : List.<Term>of()) {
        Atom test = Atom.of(fact, 0);
        if (test.sorts().size() == 1
            && test.sorts().equals(attribute.arguments())
            && movesWithAnInteger(fact)) {
          vocabulary.terms(attribute.result(), false).stream()
              .filter(value -> value instanceof Var || problem.isEnumerated(value.sort()))
              .forEach(
                  value -> classes.add(and(fact, eq(app(attribute, test.parameters()), value))));
        }
      }
    }
    return classes;
  }

  /** Such as {@code state(X) = idle}, {@code owner(X) = Y} or {@code X <= cursor}. */
  private boolean isUnaryEquation(Atom atom) {
    Term body = atom.body();
    if (body instanceof Term.App call) {
      return problem.orders().isOrder(call.symbol()) && atom.parameters().size() == 1;
    }
    return body.children().stream().filter(side -> !side.children().isEmpty()).count() == 1
        && body.children().stream()
            .flatMap(side -> side.children().stream())
            .allMatch(Var.class::isInstance);
  }

  private boolean movesWithAnInteger(Term fact) {
    return problem.steps().stream()
        .filter(step -> step.touches(problem.expand(fact)))
        .flatMap(step -> step.transition().modified().stream())
        .anyMatch(symbol -> symbol.result().isInt());
  }

  /** The sum over all of a term's variables, and over all but one. */
  private void addOver(Term summand) {
    List<Var> variables = List.copyOf(Subterms.freeVariables(summand));
    if (!variables.isEmpty()) {
      add(Terms.sum(variables, summand));
    }
    for (Var kept : variables.size() > 1 ? variables : List.<Var>of()) {
      add(Terms.sum(variables.stream().filter(each -> !each.equals(kept)).toList(), summand));
    }
  }

  private void addDiagonal(Atom summand) {
    List<Sort> sorts = summand.sorts();
    if (sorts.size() == 2 && sorts.get(0).equals(sorts.get(1))) {
      Var both = Atom.variable(sorts.get(0));
      addOver(summand.apply(List.of(both, both)));
    }
  }

  /** The sum over the rows of which a fact holds. */
  private void addPartial(Atom summand, Term fact) {
    Atom test = Atom.of(fact, 0);
    if (test.sorts().equals(summand.sorts())) {
      addOver(ite(test.apply(summand.parameters()), summand.body(), integer(0)));
    } else if (test.sorts().size() == 2 && test.sorts().containsAll(summand.sorts())) {
      summand.placements(test.sorts()).stream()
          .map(places -> summand.apply(places.stream().map(test.parameters()::get).toList()))
          .filter(amount -> !amount.children().isEmpty())
          .forEach(amount -> addOver(ite(fact, amount, integer(0))));
    }
  }

  private void add(Term sum) {
    if (vocabulary.admits(sum) && Subterms.freeVariables(sum).size() <= 2) {
      sums.add(Atom.of(sum, Atom.PLAIN));
    }
  }
}
