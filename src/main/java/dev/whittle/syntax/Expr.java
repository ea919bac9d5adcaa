package dev.whittle.syntax;

import java.math.BigInteger;
import java.util.List;
import java.util.function.Predicate;

/** An expression as it is written. */
public sealed interface Expr {
  Span span();

  /** The built-in operations. Subtraction is the sum with a negation. */
  enum Sign {
    TRUE,
    FALSE,
    NOT,
    AND,
    OR,
    IMPLIES,
    IFF,
    EQ,
    NEQ,
    LT,
    LE,
    GT,
    GE,
    ADD,
    NEG,
    MUL,
    DIV,
    MOD,
    DISTINCT,
    IF,
    NEW,
    OLD,
    /** Parentheses, which matter to the warning about {@code =}. */
    GROUP
  }

  /** A numeral. */
  record Numeral(BigInteger value, Span span) implements Expr {}

  /** A name, with or without arguments. The prime of {@code r'(x)} covers r and not x. */
  record Call(Name name, boolean primed, boolean parenthesized, List<Expr> arguments, Span span)
      implements Expr {}

  /** A built-in operation. A chain such as {@code a & b & c} is one node. */
  record Operation(Sign sign, List<Expr> operands, Span span) implements Expr {}

  /** {@code forall} or {@code exists}. */
  record Quantifier(boolean universal, List<Binder> binders, Expr body, Span span)
      implements Expr {}

  /** {@code count{X. formula}} or {@code sum{X. term}}. */
  record Sum(boolean count, List<Binder> binders, Expr body, Span span) implements Expr {}

  /** The statements of a transition. It stands only as a whole body. */
  record Block(List<Stmt> statements, Span span) implements Expr {}

  /** {@code let x = value in body}. */
  record Let(Binder binder, Expr value, Expr body, Span span) implements Expr {}

  default boolean is(Sign sign) {
    return this instanceof Operation operation && operation.sign() == sign;
  }

  default List<Expr> children() {
    if (this instanceof Operation operation) {
      return operation.operands();
    }
    if (this instanceof Call call) {
      return call.arguments();
    }
    if (this instanceof Let let) {
      return List.of(let.value(), let.body());
    }
    if (this instanceof Sum sum) {
      return List.of(sum.body());
    }
    if (this instanceof Block block) {
      return block.statements().stream().flatMap(Stmt::expressions).toList();
    }
    return this instanceof Quantifier quantifier ? List.of(quantifier.body()) : List.of();
  }

  /** The variables that it binds. */
  default List<Binder> binders() {
    return this instanceof Let let ? List.of(let.binder()) : List.of();
  }

  /** Whether this or something in it passes the test. */
  default boolean contains(Predicate<Expr> test) {
    return test.test(this) || children().stream().anyMatch(child -> child.contains(test));
  }
}
