package dev.whittle.spec;

import dev.whittle.logic.Symbol;
import dev.whittle.syntax.Decl;
import dev.whittle.syntax.Diagnostic;
import dev.whittle.syntax.Name;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Settles what a transition may change, and checks its {@code modifies} list against its body. */
final class Modifies {
  private Modifies() {}

  static Meaning.Macro apply(Decl.Callable transition, Meaning.Macro macro, Scope scope) {
    Set<Symbol> changes = new LinkedHashSet<>();
    if (transition.modifies().isEmpty()) {
      changes.addAll(macro.writes());
    }
    for (Name name : transition.modifies().orElse(List.of())) {
      Symbol symbol = scope.vocabulary().symbol(name);
      if (!symbol.mutable()) {
        throw scope
            .diagnostics()
            .abort(
                Diagnostic.Code.MODIFIES,
                name.span(),
                "`" + name.text() + "` is immutable, so no transition can modify it");
      }
      if (!macro.writes().contains(symbol) && !scope.isDerived(symbol)) {
        scope
            .diagnostics()
            .report(
                Diagnostic.Code.UNCONSTRAINED_SYMBOL,
                name.span(),
                "the transition says nothing of the new value of `"
                    + name.text()
                    + "`, so it may become anything");
      }
      changes.add(symbol);
    }
    changes.addAll(scope.derivedSymbols());
    // In the old dialect a guard may read an unchanged symbol bare, which is its new value.
    for (Symbol written : scope.oldDialect() ? Set.<Symbol>of() : macro.writes()) {
      if (!changes.contains(written)) {
        Name name = transition.lambda().name();
        throw scope
            .diagnostics()
            .abort(
                Diagnostic.Code.MODIFIES,
                name.span(),
                "`"
                    + name.text()
                    + "` speaks of the new value of `"
                    + written.name()
                    + "`; add it to `modifies`");
      }
    }
    macro.shifts().warn(changes::contains, scope);
    return macro.asTransition(Collections.unmodifiableSet(changes));
  }
}
