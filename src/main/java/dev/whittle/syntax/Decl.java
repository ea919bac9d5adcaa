package dev.whittle.syntax;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;

/** A declaration as it is written, in any of the three notations. */
public sealed interface Decl {
  Span span();

  /** {@code sort node}, {@code ordered sort node}, or with members, {@code sort s = {a, b}}. */
  record SortDecl(Name name, boolean ordered, List<Name> members, Span span) implements Decl {}

  /** A relation, constant or function. A relation has no result; a derived one has a formula. */
  record SymbolDecl(
      Name name,
      boolean mutable,
      List<Name> arguments,
      Optional<Name> result,
      Optional<Expr> derivation,
      Span span)
      implements Decl {}

  /** The keyword of a {@link Statement}. */
  enum Role {
    AXIOM,
    INIT,
    SAFETY,
    INVARIANT,
    THEOREM
  }

  /** A formula with a role, which may speak of 0, 1 or 2 states. */
  record Statement(Role role, Optional<Name> name, int states, Expr body, Span span)
      implements Decl {}

  /** The part that definitions, transitions, conditions, updates and hints have in common. */
  record Lambda(Name name, List<Binder> parameters, Optional<Name> result, Expr body) {}

  /** A definition or a transition. */
  record Callable(
      boolean transition, int states, Lambda lambda, Optional<List<Name>> modifies, Span span)
      implements Decl {}

  /** {@code sat trace} or {@code unsat trace}. */
  record Trace(boolean sat, List<TraceItem> items, Span span) implements Decl {}

  /** One line of a trace. */
  sealed interface TraceItem {}

  /** {@code assert e}; without a formula, {@code assert init}. */
  record Assertion(Optional<Expr> formula, Span span) implements TraceItem {}

  /** A step by one of some transitions; with none, {@code any transition}. */
  record Choice(List<Invocation> options, Span span) implements TraceItem {}

  /** A transition in a trace. An absent argument is {@code *}. */
  record Invocation(Name name, Optional<List<Optional<Expr>>> arguments) {}

  /** {@code cutoff sort node}, or {@code bound node 2}. */
  record StageStart(Name sort, Optional<BigInteger> bound, Span span) implements Decl {}

  /** {@code cutoff bound 2}. */
  record Bound(BigInteger bound, Span span) implements Decl {}

  /** The keyword of a {@link StagePart}. */
  enum Part {
    CONDITION,
    UPDATE,
    HINT
  }

  /**
   * A condition, an update or a hint.
   *
   * @param lowTransition what a hint names after {@code as}
   */
  record StagePart(Part part, Lambda lambda, Optional<Name> lowTransition, Span span)
      implements Decl {}
}
