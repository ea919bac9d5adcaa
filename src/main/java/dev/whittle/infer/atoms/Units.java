package dev.whittle.infer.atoms;

import static dev.whittle.logic.Terms.integer;

import dev.whittle.infer.search.Problem;
import dev.whittle.logic.Subterms;
import dev.whittle.logic.Term;
import dev.whittle.logic.Var;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Which integers it makes sense to compare. Two have the same unit if the spec, directly or through
 * others, adds, compares or assigns them to each other.
 */
public final class Units {
  /** Each class has the integer symbols and variables of one unit, as terms. */
  private final List<Set<Term>> classes = new ArrayList<>();

  private final Problem problem;

  public Units(Problem problem) {
    this.problem = problem;
    for (Term formula : problem.formulas()) {
      Subterms.forEach(
          formula,
          part -> {
            if (part instanceof Term.Op op && op.sort().isBool() && op.child(0).sort().isInt()) {
              Set<Term> joined = new HashSet<>();
              op.children().forEach(side -> addOperands(side, joined));
              Set<Term> unit = closure(joined);
              classes.removeIf(unit::containsAll);
              classes.add(unit);
            }
          });
    }
  }

  /**
   * Whether two terms have one unit, or one is a sum that some step changes along with the other.
   */
  public boolean areRelated(Term one, Term other) {
    Term left = problem.expand(one);
    Term right = problem.expand(other);
    return !Collections.disjoint(unit(left), unit(right))
        || (left instanceof Term.Sum != right instanceof Term.Sum
            && problem.steps().stream()
                .anyMatch(each -> each.touches(left) && each.touches(right)));
  }

  private Set<Term> unit(Term term) {
    Set<Term> operands = new HashSet<>();
    addOperands(term, operands);
    return closure(operands);
  }

  private Set<Term> closure(Set<Term> operands) {
    Set<Term> unit = new HashSet<>(operands);
    classes.stream().filter(each -> !Collections.disjoint(each, operands)).forEach(unit::addAll);
    return unit;
  }

  /** All counts have one unit, for which the numeral 1 stands. */
  private static void addOperands(Term term, Set<Term> operands) {
    if (term instanceof Term.Sum sum && sum.counted().isPresent()) {
      operands.add(integer(1));
    } else if (term instanceof Term.App call) {
      operands.add(new Term.App(call.symbol().at(0), List.of()));
    } else if (term instanceof Var) {
      operands.add(term);
    } else {
      term.children().stream()
          .filter(each -> each.sort().isInt())
          .forEach(each -> addOperands(each, operands));
    }
  }
}
