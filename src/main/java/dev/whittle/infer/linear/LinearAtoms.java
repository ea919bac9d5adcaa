package dev.whittle.infer.linear;

import dev.whittle.infer.atoms.Atom;
import dev.whittle.infer.atoms.Quantities;
import dev.whittle.infer.atoms.Units;
import dev.whittle.infer.atoms.Vocabulary;
import dev.whittle.infer.samples.Samples;
import dev.whittle.infer.search.Budget;
import dev.whittle.infer.search.Problem;
import dev.whittle.logic.Operator;
import dev.whittle.logic.Sort;
import dev.whittle.logic.Subterms;
import dev.whittle.logic.Symbol;
import dev.whittle.logic.Term;
import dev.whittle.logic.Terms;
import dev.whittle.logic.Var;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Reads linear facts off the samples, over the integers, counts, sums and sizes. They become atoms,
 * so one that holds only under a guard gets that guard as any lemma does.
 */
public final class LinearAtoms {
  private static final int MAX_OF_A_KIND = 16;
  private static final int MAX_TESTS = 60;
  private static final int MAX_IN_BOUNDS = 24;
  private static final int MAX_TERMS = 8;
  private static final int MAX_GUARDED_TERMS = 4;

  private final Problem problem;
  private final Units units;
  private final Samples samples;
  private final Budget budget;
  private final Set<Atom> stated = new HashSet<>();
  private final Set<Atom> equations = new LinkedHashSet<>();
  private final Set<Atom> others = new LinkedHashSet<>();

  /** The tests are the atoms that may guard an equation. */
  public LinearAtoms(Vocabulary vocabulary, List<Atom> tests, Samples samples, Budget budget) {
    this.problem = vocabulary.problem();
    this.units = new Units(problem);
    this.samples = samples;
    this.budget = budget;
    stated.addAll(Quantities.stated(vocabulary));
    List<Atom> quantities = new ArrayList<>(Quantities.sums(vocabulary));
    Collections.reverse(quantities);
    quantities.addAll(Quantities.plain(vocabulary));
    if (quantities.stream().anyMatch(each -> isMutable(each.body()))) {
      Stream.concat(Stream.of(List.<Sort>of()), quantities.stream().map(Atom::sorts))
          .map(sorts -> sorts.stream().sorted(Comparator.comparing(Sort::name)).toList())
          .filter(sorts -> sorts.size() <= 2)
          .distinct()
          .forEach(
              sorts -> addOver(sorts.stream().map(Atom::variable).toList(), quantities, tests));
    }
  }

  /** The equations that all samples satisfy. They are worth assuming from the start. */
  public List<Atom> equations() {
    return List.copyOf(equations);
  }

  /** Those, the bounds, and the equations that hold under a guard. */
  public List<Atom> all() {
    return Stream.concat(equations.stream(), others.stream()).distinct().toList();
  }

  private void addOver(List<Var> variables, List<Atom> quantities, List<Atom> tests) {
    List<Atom> fitting =
        tests.stream()
            .filter(each -> each.sorts().size() <= variables.size() && isMutable(each.body()))
            .limit(MAX_TESTS)
            .toList();
    Points points = new Points(variables, quantities, fitting, samples);
    List<Term> terms = points.quantities();
    List<Integer> all = IntStream.range(0, terms.size()).boxed().toList();
    budget.spend(60_000L * terms.size());
    Predicate<LinearForm> isOwn =
        form ->
            form.terms().stream().anyMatch(this::isMutable)
                && Subterms.freeVariables(Terms.add(form.terms())).size() == variables.size();
    // The spec's own changing integers are best given in terms of the rest.
    List<Integer> order =
        all.stream()
            .sorted(
                Comparator.comparing(
                    i -> !isMutable(terms.get(i)) ? 2 : isSum(terms.get(i)) ? 1 : 0))
            .toList();
    for (LinearForm form : Equations.of(pick(terms, order), points.all(order))) {
      if (isOwn.test(form) && form.terms().size() <= MAX_TERMS) {
        if (isAnchored(form) || form.terms().stream().allMatch(LinearAtoms::isTotal)) {
          equations.add(Atom.of(form.compared(Operator.EQ), Atom.PLAIN));
        } else if (form.terms().size() > 1) {
          others.add(Atom.of(form.compared(Operator.EQ), Atom.PLAIN + cost(form)));
        }
      }
    }
    List<Integer> free = Equations.independent(terms.size(), points.all(all));
    addBounds(points, free.subList(Math.max(0, free.size() - MAX_IN_BOUNDS), free.size()), isOwn);
    addGuarded(points, order.stream().filter(free::contains).toList(), isOwn);
  }

  private void addBounds(Points points, List<Integer> coordinates, Predicate<LinearForm> isOwn) {
    long farthest =
        Math.max(1, problem.numerals().last().min(BigInteger.valueOf(1 << 20)).longValue());
    LowerBounds.of(
            pick(points.quantities(), coordinates), points.all(coordinates), farthest, budget)
        .stream()
        .filter(form -> isOwn.test(form) && isPromising(form))
        .sorted(Comparator.comparingInt(this::cost))
        .limit(MAX_OF_A_KIND)
        .forEach(form -> others.add(Atom.of(form.compared(Operator.GE), cost(form))));
  }

  private void addGuarded(Points points, List<Integer> coordinates, Predicate<LinearForm> isOwn) {
    List<Term> terms = pick(points.quantities(), coordinates);
    List<LinearForm> found = new ArrayList<>();
    for (List<long[]> passing : points.byTest(coordinates)) {
      budget.spend(30_000 + 2L * passing.size() * terms.size());
      if (passing.size() > 2 * terms.size()) {
        Equations.of(terms, passing).stream()
            .filter(form -> form.terms().size() <= MAX_GUARDED_TERMS && form.height() <= 2)
            .filter(form -> isOwn.test(form) && isPromising(form))
            .forEach(found::add);
      }
    }
    found.stream()
        .sorted(Comparator.comparingInt(this::cost))
        .map(form -> Atom.of(form.compared(Operator.EQ), cost(form)))
        .distinct()
        .limit(MAX_OF_A_KIND)
        .forEach(others::add);
  }

  /**
   * Whether it says more than a comparison of two plain terms, about things that belong together.
   */
  private boolean isPromising(LinearForm form) {
    List<Term> terms = form.terms();
    long constant = Math.abs(form.constant());
    if (!isAnchored(form)
        || (terms.size() < 3 && terms.stream().noneMatch(LinearAtoms::isSum))
        || (constant > 1 && !problem.numerals().contains(BigInteger.valueOf(constant)))) {
      return false;
    }
    List<Term> linked = new ArrayList<>(terms.subList(0, 1));
    for (int i = 0; i < linked.size(); i++) {
      for (Term other : terms) {
        if (!linked.contains(other) && units.areRelated(linked.get(i), other)) {
          linked.add(other);
        }
      }
    }
    return linked.size() == terms.size();
  }

  /**
   * Whether it has one of the spec's own integers or sums, over all its variables. A fact about
   * other sums alone is mostly a clause in disguise, and so is a bound of one row by a sum of all.
   */
  private boolean isAnchored(LinearForm form) {
    int variables = Subterms.freeVariables(Terms.add(form.terms())).size();
    Predicate<Term> isWhole = term -> Subterms.freeVariables(term).size() == variables;
    return form.terms().stream().filter(isWhole).anyMatch(term -> !isInvented(term))
        && form.terms().stream().filter(this::isInvented).filter(this::isMutable).allMatch(isWhole);
  }

  /** Each sum that the spec does not have makes a fact less likely to be of use. */
  private int cost(LinearForm form) {
    int invented =
        form.terms().stream()
            .filter(this::isInvented)
            .mapToInt(sum -> isTotal(sum) || ((Term.Sum) sum).counted().isPresent() ? 2 : 3)
            .sum();
    return Math.min(Atom.DEAREST, Math.max(Atom.PLAIN + 1, form.terms().size()) + invented);
  }

  private boolean isInvented(Term term) {
    return isSum(term) && !stated.contains(Atom.of(term, Atom.PLAIN));
  }

  /** Whether it is the sum of all the rows of an integer function. */
  private static boolean isTotal(Term term) {
    return term instanceof Term.Sum sum && sum.body() instanceof Term.App;
  }

  private boolean isMutable(Term term) {
    return Subterms.mentions(problem.expand(term), Symbol::mutable);
  }

  private static boolean isSum(Term term) {
    return term instanceof Term.Sum;
  }

  private static List<Term> pick(List<Term> terms, List<Integer> places) {
    return places.stream().map(terms::get).toList();
  }
}
