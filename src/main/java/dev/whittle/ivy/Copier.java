package dev.whittle.ivy;

import dev.whittle.syntax.Binder;
import dev.whittle.syntax.Decl;
import dev.whittle.syntax.Expr;
import dev.whittle.syntax.Name;
import dev.whittle.syntax.Span;
import dev.whittle.syntax.Stmt;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Copies a translated tree with other names or places. Names are resolved by the identity of nodes,
 * so an expression that stands twice must be copied too.
 */
record Copier(UnaryOperator<String> names, UnaryOperator<Span> spans) {
  static final Copier EXACT = new Copier(UnaryOperator.identity(), UnaryOperator.identity());

  Decl decl(Decl decl) {
    Span span = spans.apply(decl.span());
    if (decl instanceof Decl.SortDecl sort) {
      return new Decl.SortDecl(name(sort.name()), sort.ordered(), all(sort.members()), span);
    }
    if (decl instanceof Decl.SymbolDecl symbol) {
      return new Decl.SymbolDecl(
          name(symbol.name()),
          symbol.mutable(),
          all(symbol.arguments()),
          symbol.result().map(this::name),
          symbol.derivation().map(this::expr),
          span);
    }
    if (decl instanceof Decl.Statement fact) {
      return new Decl.Statement(
          fact.role(), fact.name().map(this::name), fact.states(), expr(fact.body()), span);
    }
    Decl.Callable callable = (Decl.Callable) decl;
    Decl.Lambda lambda = callable.lambda();
    return new Decl.Callable(
        callable.transition(),
        callable.states(),
        new Decl.Lambda(
            name(lambda.name()),
            binders(lambda.parameters()),
            lambda.result().map(this::name),
            expr(lambda.body())),
        callable.modifies().map(this::all),
        span);
  }

  Expr expr(Expr expr) {
    Span span = spans.apply(expr.span());
    if (expr instanceof Expr.Block block) {
      return new Expr.Block(statements(block.statements()), span);
    }
    if (expr instanceof Expr.Quantifier bound) {
      return new Expr.Quantifier(
          bound.universal(), binders(bound.binders()), expr(bound.body()), span);
    }
    List<Expr> children = expr.children().stream().map(this::expr).toList();
    return expr instanceof Expr.Call call
        ? new Expr.Call(name(call.name()), call.primed(), call.parenthesized(), children, span)
        : new Expr.Operation(((Expr.Operation) expr).sign(), children, span);
  }

  private List<Stmt> statements(List<Stmt> statements) {
    return statements.stream().map(this::statement).toList();
  }

  private Stmt statement(Stmt statement) {
    Span span = spans.apply(statement.span());
    if (statement instanceof Stmt.Require require) {
      return new Stmt.Require(expr(require.condition()), span);
    }
    if (statement instanceof Stmt.Let let) {
      return new Stmt.Let(binder(let.binder()), expr(let.value()), span);
    }
    if (statement instanceof Stmt.Assign assign) {
      return new Stmt.Assign(
          (Expr.Call) expr(assign.target()), assign.value().map(this::expr), span);
    }
    Stmt.If branch = (Stmt.If) statement;
    return new Stmt.If(
        branch.condition().map(this::expr),
        statements(branch.then()),
        statements(branch.otherwise()),
        span);
  }

  private List<Binder> binders(List<Binder> binders) {
    return binders.stream().map(this::binder).toList();
  }

  private Binder binder(Binder binder) {
    return new Binder(name(binder.name()), binder.sort().map(this::name));
  }

  private List<Name> all(List<Name> given) {
    return given.stream().map(this::name).toList();
  }

  private Name name(Name name) {
    return new Name(names.apply(name.text()), spans.apply(name.span()));
  }
}
