package dev.whittle.ivy;

import dev.whittle.syntax.Binder;
import dev.whittle.syntax.Decl;
import dev.whittle.syntax.Name;
import dev.whittle.syntax.Span;
import java.util.List;
import java.util.Optional;

/** A declaration as it is written in Ivy. */
sealed interface Declaration {
  Span span();

  record Type(Name name, List<Name> members, Span span) implements Declaration {}

  /**
   * A relation, function or individual, with its value if it is defined. A comparison has its sign
   * for a name.
   *
   * @param completes whether it is a {@code definition}, which may be of a symbol declared apart
   */
  record Symbol(
      Name name,
      List<Binder> parameters,
      Optional<Name> result,
      Optional<Formula> value,
      boolean completes,
      Span span)
      implements Declaration {}

  /** An axiom, an {@code init} formula or an invariant. */
  record Fact(Decl.Role role, Optional<Name> label, Formula formula, Span span)
      implements Declaration {}

  record Alias(Name name, Name target, Span span) implements Declaration {}

  record ModuleDecl(Name name, List<Name> parameters, List<Declaration> body, Span span)
      implements Declaration {}

  /** {@code instantiate name : module(arguments)}. */
  record Instance(Optional<Name> name, Name module, List<Name> arguments, Span span)
      implements Declaration {}

  /** An object, or without a name, a {@code private} section. */
  record Group(Optional<Name> name, List<Declaration> body, Span span) implements Declaration {}

  record Include(Name file, Span span) implements Declaration {}

  /** {@code after init { … }}. */
  record Initializer(List<Statement> body, Span span) implements Declaration {}

  record Action(
      Name name, List<Binder> parameters, List<Binder> results, List<Statement> body, Span span)
      implements Declaration {}

  record Export(Name action, Span span) implements Declaration {}
}
