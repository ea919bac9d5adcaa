package dev.whittle.sums;

import dev.whittle.logic.Sort;
import dev.whittle.logic.Term;
import dev.whittle.logic.Var;
import java.util.ArrayList;
import java.util.List;

/**
 * A term up to the names of its variables. Two terms have equal shapes exactly if they are the same
 * once their variables are numbered in order of appearance.
 *
 * @param head a symbol, an operator, a value, a kind of binder, or a variable's number
 */
record Shape(Object head, Sort sort, List<Shape> parts) {
  private enum Binder {
    FORALL,
    EXISTS,
    SUM
  }

  /** The shape of a term whose free variables are these, in this order. */
  static Shape of(Term term, List<Var> free) {
    List<Var> scope = new ArrayList<>(free);
    List<Term> parts = new ArrayList<>();
    Object head = term;
    if (term instanceof Var variable) {
      head = scope.lastIndexOf(variable);
    } else if (term instanceof Term.App call) {
      head = call.symbol();
    } else if (term instanceof Term.Op op) {
      head = op.operator();
    } else if (term instanceof Term.Binding binding) {
      head = Binder.SUM;
      if (binding instanceof Term.Quantified formula) {
        head = formula.universal() ? Binder.FORALL : Binder.EXISTS;
      }
      scope.addAll(binding.variables());
      parts.addAll(binding.variables());
    }
    parts.addAll(term.children());
    return new Shape(head, term.sort(), parts.stream().map(part -> of(part, scope)).toList());
  }
}
