package dev.whittle.spec;

import dev.whittle.logic.Symbol;
import dev.whittle.logic.Term;
import dev.whittle.logic.Var;
import dev.whittle.syntax.Diagnostic;
import dev.whittle.syntax.Span;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Where a two-state macro uses its parameters under {@code new} or {@code old}. As in mypyvy an
 * argument is put in first, so there it is read in the other state.
 *
 * @param twins for a parameter, the variable that stands for it in those places
 * @param body the macro's body with the twins in it
 * @param moved the arguments, of calls in the body, that are read in the other state in this way
 */
record Shifts(Map<Var, Var> twins, Term body, List<Moved> moved) {
  /** An argument, the macro that it is given to, and the mutable symbols in it. */
  record Moved(Span span, String callee, Set<Symbol> symbols) {}

  static Shifts none(Term body) {
    return new Shifts(Map.of(), body, List.of());
  }

  /** Warns of each argument whose value may differ between the two states. */
  void warn(Predicate<Symbol> mayChange, Scope scope) {
    String word = scope.oldDialect() ? "old" : "new";
    for (Moved argument : moved) {
      if (argument.symbols().stream().anyMatch(mayChange)) {
        scope
            .diagnostics()
            .report(
                Diagnostic.Code.ARGUMENT_UNDER_NEW,
                argument.span(),
                "`"
                    + argument.callee()
                    + "` uses this argument under `"
                    + word
                    + "`, so there it has its value "
                    + (scope.oldDialect() ? "before" : "after")
                    + " the step; to pass the value that it has here, name it with `let`");
      }
    }
  }
}
