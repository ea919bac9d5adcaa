package dev.whittle.ivy;

import dev.whittle.syntax.Binder;
import dev.whittle.syntax.Expr;
import dev.whittle.syntax.Expr.Sign;
import dev.whittle.syntax.Name;
import dev.whittle.syntax.Span;
import dev.whittle.syntax.Stmt;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** Builds the nodes of Whittle's syntax tree. */
final class Trees {
  private Trees() {}

  static Expr.Call call(String name, List<Expr> arguments, Span span) {
    return new Expr.Call(new Name(name, span), false, !arguments.isEmpty(), arguments, span);
  }

  static Expr.Call name(String name, Span span) {
    return call(name, List.of(), span);
  }

  /** A symbol on capitals, which in an assignment stand for all its rows. */
  static Expr.Call allRows(String name, int arity, Span span) {
    List<Expr> row = new ArrayList<>();
    for (int i = 1; i <= arity; i++) {
      row.add(name(arity == 1 ? "X" : "X" + i, span));
    }
    return call(name, row, span);
  }

  static Stmt assign(Expr.Call target, Expr value) {
    return new Stmt.Assign(target, Optional.of(value), target.span());
  }

  static Binder binder(String name, String sort, Span span) {
    return new Binder(new Name(name, span), Optional.of(new Name(sort, span)));
  }

  static Expr operation(Sign sign, Span span, Expr... operands) {
    return new Expr.Operation(sign, List.of(operands), span);
  }

  /** A conjunction or a disjunction of at least one operand. */
  static Expr chain(Sign sign, List<Expr> operands, Span span) {
    return operands.size() == 1 ? operands.get(0) : new Expr.Operation(sign, operands, span);
  }

  static Expr not(Expr formula) {
    if (formula.is(Sign.EQ) || formula.is(Sign.NEQ)) {
      Sign opposite = formula.is(Sign.EQ) ? Sign.NEQ : Sign.EQ;
      return new Expr.Operation(opposite, formula.children(), formula.span());
    }
    return formula.is(Sign.NOT)
        ? formula.children().get(0)
        : operation(Sign.NOT, formula.span(), formula);
  }

  static Expr equal(Expr left, Expr right, String sort, Span span) {
    if (right.is(Sign.TRUE) || right.is(Sign.FALSE)) {
      return right.is(Sign.TRUE) ? left : not(left);
    }
    return operation(sort.equals(Signature.BOOL) ? Sign.IFF : Sign.EQ, span, left, right);
  }

  /** A quantifier that the text does not show, and so has the span of its body. */
  static Expr quantify(boolean universal, List<Binder> binders, Expr body) {
    return binders.isEmpty() ? body : new Expr.Quantifier(universal, binders, body, body.span());
  }

  /** Whether it is one of Ivy's variables: nothing else starts with a capital. */
  static boolean isVariable(Expr expr) {
    return expr instanceof Expr.Call call && Character.isUpperCase(call.name().text().charAt(0));
  }

  /** All the names that are used in an expression. */
  static Set<String> names(Expr expr) {
    Set<String> names = new LinkedHashSet<>();
    collect(expr, names);
    return names;
  }

  private static void collect(Expr expr, Set<String> names) {
    if (expr instanceof Expr.Call call) {
      names.add(call.name().text());
    }
    expr.children().forEach(child -> collect(child, names));
  }

  /** The wish, or else the first of {@code wish_2}, {@code wish_3} and so on that is free. */
  static String unused(String wish, Predicate<String> taken) {
    String name = wish;
    for (int i = 2; taken.test(name); i++) {
      name = wish + "_" + i;
    }
    return name;
  }
}
