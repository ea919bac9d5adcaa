package dev.whittle.syntax;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A statement of a block, as it is written. */
public sealed interface Stmt {
  Span span();

  /** {@code require e} or {@code assume e}. */
  record Require(Expr condition, Span span) implements Stmt {}

  /** {@code f(a, X) := e}; without a value, {@code f(a, X) := *}. */
  record Assign(Expr.Call target, Optional<Expr> value, Span span) implements Stmt {}

  /** {@code let x = e}, which lasts to the end of its braces. */
  record Let(Binder binder, Expr value, Span span) implements Stmt {}

  /** {@code if e { … } else { … }}; without a condition, {@code if *}. */
  record If(Optional<Expr> condition, List<Stmt> then, List<Stmt> otherwise, Span span)
      implements Stmt {}

  /** The expressions in it, at any depth of branches. */
  default Stream<Expr> expressions() {
    if (this instanceof Assign assign) {
      return Stream.concat(Stream.of(assign.target()), assign.value().stream());
    }
    if (this instanceof If branch) {
      return Stream.concat(
          branch.condition().stream(),
          Stream.concat(branch.then().stream(), branch.otherwise().stream())
              .flatMap(Stmt::expressions));
    }
    return Stream.of(this instanceof Let let ? let.value() : ((Require) this).condition());
  }
}
