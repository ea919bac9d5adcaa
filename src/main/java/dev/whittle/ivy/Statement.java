package dev.whittle.ivy;

import dev.whittle.syntax.Binder;
import dev.whittle.syntax.Name;
import dev.whittle.syntax.Span;
import java.util.List;
import java.util.Optional;

/** A statement of an action, as it is written in Ivy. */
sealed interface Statement {
  Span span();

  /** {@code assume}, {@code require}, {@code assert} or {@code ensure}. */
  record Check(String keyword, Optional<Name> label, Formula condition, Span span)
      implements Statement {}

  /** {@code f(a, X) := e}; without a value, {@code f(a, X) := *}. */
  record Assign(Formula.Reference target, Optional<Formula> value, Span span)
      implements Statement {}

  /** {@code call x, y := act(a)}. */
  record Call(List<Formula.Reference> receivers, Formula.Reference action, Span span)
      implements Statement {}

  /** With witnesses it is {@code if some}, and without a condition {@code if *}. */
  record If(
      List<Binder> witnesses,
      Optional<Formula> condition,
      List<Statement> then,
      List<Statement> otherwise,
      Span span)
      implements Statement {}

  /** {@code local x:t { … }}, or with no locals, plain braces. */
  record Local(List<Binder> locals, List<Statement> body, Span span) implements Statement {}

  /** {@code var x:t := e}, which lasts to the end of its braces. */
  record Var(Binder local, Optional<Formula> value, Span span) implements Statement {}
}
