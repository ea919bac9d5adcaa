package dev.whittle.infer.cutoffs;

import static dev.whittle.logic.Terms.and;
import static dev.whittle.logic.Terms.app;
import static dev.whittle.logic.Terms.eq;
import static dev.whittle.logic.Terms.ite;

import dev.whittle.infer.search.Problem;
import dev.whittle.logic.Sort;
import dev.whittle.logic.Structure;
import dev.whittle.logic.Subterms;
import dev.whittle.logic.Symbol;
import dev.whittle.logic.Term;
import dev.whittle.logic.Terms;
import dev.whittle.logic.Value;
import dev.whittle.logic.Var;
import dev.whittle.proof.CutoffRule;
import dev.whittle.proof.Kind;
import dev.whittle.proof.Obligation;
import dev.whittle.spec.Stage;
import dev.whittle.spec.Transition;
import dev.whittle.syntax.Span;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * Finds a hint for a transition whose low step needs other arguments than its high one. Solvers are
 * quick to try the same arguments, and can be very slow to think of others.
 */
final class Hints {
  private static final int MAX_CANDIDATES = 150;

  private final Problem problem;
  private final Transition transition;
  private final Sort sort;
  private final List<Structure> countermodels = new ArrayList<>();

  Hints(Problem problem, Transition transition, Sort sort) {
    this.problem = problem;
    this.transition = transition;
    this.sort = sort;
  }

  /**
   * The first hint that holds, unless that is the one that keeps every argument.
   *
   * @param obligations a hint's totality and sufficiency
   * @param refute a countermodel of an obligation at the fixed sizes
   */
  Optional<Stage.Hint> find(
      Function<Stage.Hint, List<Obligation>> obligations,
      Function<Obligation, Optional<Structure>> refute) {
    List<Stage.Hint> candidates = candidates();
    for (int i = 0; i < candidates.size() && candidates.size() > 1; i++) {
      List<Obligation> halves = obligations.apply(candidates.get(i));
      if (countermodels.stream()
          .noneMatch(model -> halves.stream().anyMatch(half -> failsIn(half, model)))) {
        Optional<Structure> countermodel =
            halves.stream().map(refute).flatMap(Optional::stream).findFirst();
        if (countermodel.isEmpty()) {
          return i == 0 ? Optional.empty() : Optional.of(candidates.get(i));
        }
        countermodels.add(countermodel.get());
      }
    }
    return Optional.empty();
  }

  /** Whether the high step of a model refutes the obligation, with any low arguments. */
  private boolean failsIn(Obligation obligation, Structure model) {
    List<Symbol> low =
        obligation.kind() == Kind.HINT_SUFFICIENCY
            ? CutoffRule.hintedArguments(transition)
            : List.of();
    for (List<Value> arguments :
        model
            .sizes()
            .tuples(low.stream().map(Symbol::result).filter(each -> !each.isInt()).toList())) {
      Structure with = model;
      Iterator<Value> values = arguments.iterator();
      for (int i = 0; i < low.size(); i++) {
        with =
            with.with(
                low.get(i),
                List.of(
                    low.get(i).result().isInt()
                        ? model.value(low.get(i).original())
                        : values.next()));
      }
      if (obligation.query().holdsIn(with)) {
        return true;
      }
    }
    return false;
  }

  /** Each low argument is the high one, or where that is z, one of z's neighbours. */
  private List<Stage.Hint> candidates() {
    Term z = app(Stage.deleted(sort));
    List<Var> high = transition.parameters();
    List<Var> low = high.stream().map(each -> new Var(each.name() + "_low", each.sort())).toList();
    List<Term> formulas = List.of(Terms.TRUE);
    for (int i = 0; i < high.size(); i++) {
      Var x = high.get(i);
      Var y = low.get(i);
      List<Term> options = new ArrayList<>(List.of(eq(y, x)));
      if (x.sort().equals(sort)) {
        Updates.links(problem, sort, high)
            .forEach(link -> options.add(ite(eq(x, z), link.apply(y, z), eq(y, x))));
      }
      formulas =
          formulas.stream()
              .flatMap(left -> options.stream().map(right -> and(left, right)))
              .sorted(Comparator.comparingLong(each -> Subterms.size(each, 1_000, 100)))
              .limit(MAX_CANDIDATES)
              .toList();
    }
    return formulas.stream()
        .map(
            formula ->
                new Stage.Hint(transition.name(), transition.name(), high, low, formula, Span.FILE))
        .toList();
  }
}
