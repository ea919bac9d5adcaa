package dev.whittle.spec;

import static dev.whittle.logic.Terms.exists;

import dev.whittle.logic.Definition;
import dev.whittle.logic.Rewrite;
import dev.whittle.logic.Symbol;
import dev.whittle.logic.Term;
import dev.whittle.logic.Var;
import dev.whittle.syntax.Diagnostic;
import dev.whittle.syntax.Expr;
import java.util.List;

/**
 * What the clauses of a block use beside its parameters. {@link Transition} explains the parts.
 *
 * @param hidden the single values that it picks at will
 */
record LoweredBlock(
    List<Var> hidden,
    List<Definition> definitions,
    List<Symbol> choices,
    List<Assignment> assignments) {
  static final LoweredBlock NONE = new LoweredBlock(List.of(), List.of(), List.of(), List.of());

  /** The block as a formula that needs no local symbol, for a call of it. */
  Term close(Term clauses, Expr.Call call, Scope scope) {
    if (!choices.isEmpty()) {
      throw scope
          .diagnostics()
          .abort(
              Diagnostic.Code.LIMIT,
              call.span(),
              "`"
                  + call.name().text()
                  + "` cannot be called, as no formula says what it does:"
                  + " it sets many rows to `*` at once, and is long or assigns to them again");
    }
    Term formula = clauses;
    for (int i = definitions.size() - 1; i >= 0; i--) {
      formula = Rewrite.expand(formula, List.of(definitions.get(i)));
      scope.budget().charge(formula, 0, call.span());
    }
    return exists(hidden, formula);
  }
}
