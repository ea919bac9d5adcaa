package dev.whittle.proof;

import static dev.whittle.logic.Terms.app;

import dev.whittle.logic.Fact;
import dev.whittle.logic.Rewrite;
import dev.whittle.logic.Sizes;
import dev.whittle.logic.Sort;
import dev.whittle.logic.Subterms;
import dev.whittle.logic.Symbol;
import dev.whittle.logic.Term;
import dev.whittle.logic.Value;
import dev.whittle.logic.Var;
import dev.whittle.spec.Clause;
import dev.whittle.spec.Stage;
import dev.whittle.spec.Statement;
import dev.whittle.spec.TransitionSystem;
import dev.whittle.syntax.Limits;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What a stage gains from the ones before it: their sorts are small, so their elements can be
 * listed, and so can whatever depends on them alone.
 *
 * <p>The constants made here can be interpreted in any high state that is small enough and
 * satisfies the axioms. They are not part of the system, so nothing has to preserve what is assumed
 * of them.
 */
final class EarlierStages {
  private final Map<Sort, List<Term>> elements = new LinkedHashMap<>();
  private final List<Fact> premises = new ArrayList<>();
  private final Sizes bounds;

  EarlierStages(List<Cutoff> earlier) {
    Map<Sort, Integer> sizes = new LinkedHashMap<>();
    for (Cutoff cutoff : earlier) {
      Sort sort = cutoff.sort();
      premises.add(
          new Fact(
              "an earlier stage leaves at most " + cutoff.bound() + " of sort " + sort,
              cutoff.stage().span().line(),
              cutoff.withinBound()));
      elements.put(sort, cutoff.elements());
      sizes.put(sort, cutoff.bound());
    }
    this.bounds = new Sizes(sizes);
  }

  List<Fact> premises() {
    return premises;
  }

  /**
   * The function values and ∀∃ witnesses of the stage's sort that depend on earlier sorts alone.
   */
  List<Term> witnesses(TransitionSystem system, Stage stage) {
    List<Term> found = new ArrayList<>();
    for (Symbol symbol : system.immutableSymbols()) {
      if (symbol.result().equals(stage.sort())) {
        tuples(symbol.arguments(), stage).forEach(tuple -> found.add(app(symbol, tuple)));
      }
    }
    for (Statement axiom : system.axioms()) {
      for (Clause clause : axiom.clauses()) {
        if (clause.formula() instanceof Term.Quantified all
            && all.universal()
            && !Subterms.mentions(all, Symbol::mutable)) {
          addWitnesses(all, clause.span().line(), stage, found);
        }
      }
    }
    return found;
  }

  private void addWitnesses(Term.Quantified axiom, int line, Stage stage, List<Term> found) {
    List<Var> wanted = new ArrayList<>();
    Rewrite.outerExistentials(
        axiom.body(),
        true,
        variable -> {
          if (variable.sort().equals(stage.sort())) {
            wanted.add(variable);
          }
          return Optional.empty();
        });
    List<Sort> sorts = axiom.variables().stream().map(Var::sort).toList();
    for (List<Term> tuple : wanted.isEmpty() ? List.<List<Term>>of() : tuples(sorts, stage)) {
      Term named =
          Rewrite.outerExistentials(
              axiom.body(),
              true,
              variable -> {
                if (!wanted.contains(variable)) {
                  return Optional.empty();
                }
                found.add(
                    app(
                        Symbol.constant(
                            variable.name() + "!witness" + (found.size() + 1), variable.sort())));
                return Optional.of(found.get(found.size() - 1));
              });
      premises.add(
          new Fact(
              "the witnesses of the axiom on line " + line,
              line,
              Rewrite.substitute(named, axiom.variables(), tuple)));
    }
  }

  /** The tuples of listed elements; none unless there are sorts and all are earlier ones. */
  private List<List<Term>> tuples(List<Sort> sorts, Stage stage) {
    List<List<Term>> tuples = new ArrayList<>();
    if (sorts.isEmpty() || !elements.keySet().containsAll(sorts)) {
      return tuples;
    }
    if (bounds.count(sorts) > Limits.BOUND) {
      throw new Cutoff.BoundTooLarge(stage);
    }
    for (List<Value> tuple : bounds.tuples(sorts)) {
      tuples.add(
          tuple.stream()
              .map(value -> elements.getOrDefault(value.sort(), List.of()).get(value.index()))
              .toList());
    }
    return tuples;
  }
}
