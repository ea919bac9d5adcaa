package dev.whittle.ivy;

import dev.whittle.syntax.Binder;
import dev.whittle.syntax.Expr;
import dev.whittle.syntax.Name;
import dev.whittle.syntax.Span;
import java.util.List;

/** A formula or a term, as it is written in Ivy. */
sealed interface Formula {
  Span span();

  /** A name with its arguments: a symbol, a local, a numeral or an action. */
  record Reference(Name name, List<Formula> arguments, boolean old, Span span) implements Formula {}

  /** A name that starts with a capital. */
  record Variable(Name name, Span span) implements Formula {}

  /** {@code X:node}. */
  record Annotated(Formula term, Name type, Span span) implements Formula {}

  /** A connective, a comparison, parentheses, or a choice with its condition first. */
  record Operation(Expr.Sign sign, List<Formula> operands, Span span) implements Formula {}

  record Quantifier(boolean universal, List<Binder> binders, Formula body, Span span)
      implements Formula {}
}
