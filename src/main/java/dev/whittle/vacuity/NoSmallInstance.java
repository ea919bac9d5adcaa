package dev.whittle.vacuity;

import dev.whittle.finite.Allowance;
import dev.whittle.finite.RisingSizes;
import dev.whittle.finite.SmallModels;
import dev.whittle.logic.Fact;
import dev.whittle.logic.Query;
import dev.whittle.logic.Sizes;
import dev.whittle.logic.Sort;
import dev.whittle.logic.Subterms;
import dev.whittle.logic.Term;
import dev.whittle.smtlib.TooLarge;
import dev.whittle.solver.Portfolio;
import dev.whittle.solver.SolverFault;
import dev.whittle.spec.Clause;
import dev.whittle.spec.Statement;
import dev.whittle.spec.TransitionSystem;
import dev.whittle.syntax.Diagnostic;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Looks for a finite model of the axioms. Axioms can be consistent and have none, as those of an
 * order without end do, and then every finite instance is safe.
 */
public final class NoSmallInstance {
  /** So many elements of each sort are tried at least, before anything is made of finding none. */
  private static final int REACH = 6;

  private final TransitionSystem system;
  private final Allowance allowance;
  private final List<Clause> axioms;

  public NoSmallInstance(TransitionSystem system, Portfolio portfolio, Duration time) {
    this.system = system;
    this.allowance = new Allowance(portfolio, time).grant(time);
    this.axioms = system.axioms().stream().flatMap(each -> each.clauses().stream()).toList();
  }

  /** Whether some warnings say that no instance that was looked at exists. */
  public static boolean isAmong(List<Diagnostic> warnings) {
    return warnings.stream()
        .map(Diagnostic::code)
        .anyMatch(
            code ->
                code == Diagnostic.Code.NO_SMALL_INSTANCE
                    || code == Diagnostic.Code.CONTRADICTORY_AXIOMS);
  }

  /** The warning, if the axioms have no model at any of these sizes, which rise. */
  public Optional<Diagnostic> among(List<Sizes> sizes) {
    if (axioms.isEmpty()) {
      return Optional.empty();
    }
    List<Sizes> empty = new ArrayList<>();
    try {
      SmallModels models = models(axioms);
      Sizes largest = sizes.get(sizes.size() - 1);
      // The largest is the likeliest to have a model, and the slowest to show that it has none.
      if (largest.total() <= 2 * REACH && models.at(largest).isPresent()) {
        return Optional.empty();
      }
      for (Sizes each : sizes) {
        if (models.at(each).isPresent()) {
          return Optional.empty();
        }
        empty.add(each);
      }
    } catch (Allowance.Exhausted | TooLarge | SolverFault gaveUp) {
      if (empty.size() < REACH) {
        return Optional.empty();
      }
    }
    return Optional.of(warning(axioms, empty.get(empty.size() - 1)));
  }

  /**
   * The warning, if the axioms about some sorts have no model with as many elements as they can
   * name and a few more. Axioms that count are left out, as they can ask for any number.
   */
  public Optional<Diagnostic> atAnySmallSize() {
    List<Clause> plain =
        axioms.stream()
            .filter(each -> !Subterms.any(each.formula(), Term.Sum.class::isInstance))
            .toList();
    List<Set<Sort>> groups =
        Stream.concat(plain.stream().map(Clause::formula), Stream.of(Clause.conjunction(plain)))
            .map(Subterms::sorts)
            .filter(sorts -> !sorts.isEmpty())
            .distinct()
            .sorted(Comparator.comparingInt(Set::size))
            .toList();
    try {
      for (Set<Sort> sorts : groups) {
        List<Clause> group =
            plain.stream()
                .filter(each -> sorts.containsAll(Subterms.sorts(each.formula())))
                .toList();
        Sizes bounds = reach(sorts, Clause.conjunction(group));
        if (!hasModelWithin(bounds, group)) {
          return Optional.of(warning(group, bounds));
        }
      }
    } catch (Allowance.Exhausted | TooLarge | SolverFault gaveUp) {
      // Sizes that were not tried are no evidence.
    }
    return Optional.empty();
  }

  private Sizes reach(Set<Sort> sorts, Term formula) {
    Map<Sort, Integer> named = new HashMap<>();
    Subterms.symbols(formula).stream()
        .filter(symbol -> symbol.arguments().stream().noneMatch(Sort::isUninterpreted))
        .forEach(
            symbol ->
                named.merge(
                    symbol.result(), new Sizes(Map.of()).count(symbol.arguments()), Integer::sum));
    Subterms.forEach(
        formula,
        part -> {
          if (part instanceof Term.Quantified quantified && !quantified.universal()) {
            quantified.variables().forEach(each -> named.merge(each.sort(), 1, Integer::sum));
          }
        });
    Map<Sort, Integer> bounds = new LinkedHashMap<>();
    system.sorts().stream()
        .filter(sorts::contains)
        .forEach(sort -> bounds.put(sort, Math.max(REACH, named.getOrDefault(sort, 0) + 2)));
    return new Sizes(bounds);
  }

  private boolean hasModelWithin(Sizes bounds, List<Clause> group) {
    SmallModels models = models(group);
    for (Iterator<Sizes> sizes = new RisingSizes(bounds); sizes.hasNext(); ) {
      if (models.at(sizes.next()).isPresent()) {
        return true;
      }
    }
    return false;
  }

  private SmallModels models(List<Clause> clauses) {
    return new SmallModels(
        Query.of(clauses.stream().map(each -> Fact.of("the axioms", each.formula())).toList()),
        allowance);
  }

  private Diagnostic warning(List<Clause> clauses, Sizes largest) {
    Statement first =
        system.axioms().stream()
            .filter(axiom -> axiom.clauses().contains(clauses.get(0)))
            .findFirst()
            .orElseThrow();
    return new Diagnostic(
        Diagnostic.Code.NO_SMALL_INSTANCE,
        first.span(),
        "the axioms have no model at any size tried, up to "
            + largest
            + "; if they have no finite one, every claim holds for no reason");
  }
}
