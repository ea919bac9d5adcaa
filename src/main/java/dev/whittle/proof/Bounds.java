package dev.whittle.proof;

import static dev.whittle.logic.Terms.not;

import dev.whittle.logic.Operator;
import dev.whittle.logic.Sort;
import dev.whittle.logic.Subterms;
import dev.whittle.logic.Symbol;
import dev.whittle.logic.Term;
import dev.whittle.logic.Terms;
import dev.whittle.logic.Value;
import dev.whittle.logic.Var;
import dev.whittle.spec.Spec;
import dev.whittle.spec.Statement;
import dev.whittle.spec.TransitionSystem;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;

/** The sizes past which a sort need not be looked at, for a reason that takes no proof. */
public final class Bounds {
  private Bounds() {}

  /** The sorts that an axiom bounds, and those that nothing mentions, whose size cannot matter. */
  public static Map<Sort, Integer> evident(Spec spec) {
    TransitionSystem system = spec.system();
    Set<Sort> used = new HashSet<>();
    for (Symbol symbol : system.symbols()) {
      used.addAll(symbol.arguments());
      used.add(symbol.result());
    }
    Stream.of(system.axioms(), system.inits(), spec.safety(), spec.invariants())
        .forEach(statements -> used.addAll(Subterms.sorts(Statement.conjunction(statements))));
    system.transitions().forEach(each -> used.addAll(Subterms.sorts(each.body(each.parameters()))));
    Map<Sort, Integer> bounds = new LinkedHashMap<>();
    system.sorts().stream()
        .filter(sort -> !used.contains(sort))
        .forEach(sort -> bounds.put(sort, 1));
    system.axioms().forEach(axiom -> collect(axiom.formula(), bounds));
    return bounds;
  }

  private static void collect(Term axiom, Map<Sort, Integer> bounds) {
    for (Term conjunct : Subterms.conjuncts(axiom)) {
      size(conjunct, bounds);
      if (conjunct instanceof Term.Quantified quantified) {
        if (quantified.universal()) {
          bound(quantified)
              .ifPresent(
                  bound -> bounds.merge(quantified.variables().get(0).sort(), bound, Math::min));
        } else {
          collect(quantified.body(), bounds);
        }
      }
    }
  }

  /**
   * The bound of {@code size(node) <= 3}, or of the same with {@code <} or {@code =}, or turned
   * round.
   */
  private static void size(Term formula, Map<Sort, Integer> bounds) {
    for (int side = 0; side < 2 && formula.children().size() == 2; side++) {
      boolean strict = formula.is(side == 0 ? Operator.LT : Operator.GT);
      if ((strict || formula.is(Operator.EQ) || formula.is(side == 0 ? Operator.LE : Operator.GE))
          && formula.children().get(side) instanceof Term.Sum size
          && size.variables().size() == 1
          && size.variables().get(0).sort().isUninterpreted()
          && size.body().equals(Terms.integer(1))
          && formula.children().get(1 - side) instanceof Value.Int limit
          && limit.value().bitLength() < 16) {
        int most = Math.max(1, limit.value().intValue() - (strict ? 1 : 0));
        bounds.merge(size.variables().get(0).sort(), most, Math::min);
      }
    }
  }

  /**
   * The bound that {@code forall X… . X = a | X = Y | …} puts on the sort of its m variables. With
   * c other terms and m + c elements, the variables could differ from each other and from the
   * terms.
   */
  private static OptionalInt bound(Term.Quantified axiom) {
    List<Var> variables = axiom.variables();
    Sort sort = variables.get(0).sort();
    Set<Term> others = new HashSet<>();
    for (Term disjunct : disjuncts(axiom.body(), true)) {
      if (!disjunct.is(Operator.EQ)
          || disjunct.children().stream().noneMatch(variables::contains)) {
        return OptionalInt.empty();
      }
      disjunct.children().stream().filter(side -> !variables.contains(side)).forEach(others::add);
    }
    boolean fits =
        sort.isUninterpreted()
            && variables.stream().allMatch(variable -> variable.sort().equals(sort))
            && others.stream().noneMatch(term -> Subterms.any(term, variables::contains));
    return fits
        ? OptionalInt.of(Math.max(1, variables.size() + others.size() - 1))
        : OptionalInt.empty();
  }

  private static List<Term> disjuncts(Term formula, boolean positive) {
    List<Term> operands = formula.children();
    List<Term> found = new ArrayList<>();
    if (formula.is(Operator.NOT)) {
      found.addAll(disjuncts(operands.get(0), !positive));
    } else if (formula.is(positive ? Operator.OR : Operator.AND)) {
      operands.forEach(operand -> found.addAll(disjuncts(operand, positive)));
    } else if (positive && formula.is(Operator.IMPLIES)) {
      found.addAll(disjuncts(operands.get(0), false));
      found.addAll(disjuncts(operands.get(1), true));
    } else if (!positive && formula.is(Operator.DISTINCT)) {
      found.addAll(disjuncts(Terms.pairwiseDistinct(operands), false));
    } else {
      found.add(positive ? formula : not(formula));
    }
    return found;
  }
}
