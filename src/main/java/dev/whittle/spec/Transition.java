package dev.whittle.spec;

import dev.whittle.logic.Rewrite;
import dev.whittle.logic.Symbol;
import dev.whittle.logic.Term;
import dev.whittle.logic.Terms;
import dev.whittle.logic.Var;
import dev.whittle.syntax.Span;
import java.util.List;
import java.util.Set;

/**
 * A kind of step. Its clauses speak of times 0 and 1.
 *
 * @param modified the symbols that it may change; every other keeps its value
 */
public record Transition(
    String name, List<Var> parameters, Set<Symbol> modified, List<Clause> clauses, Span span) {

  /** The clauses for these arguments, without the frame. */
  public Term body(List<? extends Term> arguments) {
    return Rewrite.substitute(Clause.conjunction(clauses), parameters, arguments);
  }

  /** Constants that stand for the arguments of one step. */
  public List<Symbol> argumentSymbols() {
    return parameters.stream()
        .map(each -> Symbol.of(name + "/" + each.name(), List.of(), each.sort(), true))
        .toList();
  }

  /** The constants of {@link #argumentSymbols}, as terms. */
  public List<Term> arguments() {
    return argumentSymbols().stream().map(Terms::app).toList();
  }
}
