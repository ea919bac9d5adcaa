package dev.whittle.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Parses the statements of a transition. */
final class BlockParser {
  private final Cursor cursor;
  private final ExprParser expressions;

  BlockParser(Cursor cursor, ExprParser expressions) {
    this.cursor = cursor;
    this.expressions = expressions;
  }

  Expr block() {
    Span start = cursor.peek().span();
    return new Expr.Block(braces(0), cursor.from(start));
  }

  private List<Stmt> braces(int depth) {
    Token open = cursor.expect("{");
    List<Stmt> statements = new ArrayList<>();
    while (!cursor.accept("}")) {
      if (atSemicolon()) {
        cursor.next();
        continue;
      }
      if (cursor.atEnd() || Lexer.OPENERS.contains(cursor.peek().text())) {
        throw cursor.expected(
            "`}` to close the `{` at " + open.span().line() + ":" + open.span().column());
      }
      Stmt statement = statement(depth);
      statements.add(statement);
      if (!(statement instanceof Stmt.If
          || cursor.at("}")
          || atSemicolon()
          || cursor.peek().startsLine())) {
        throw cursor.at(":=")
            ? error("one statement assigns one symbol; put a `;` or a new line between two")
            : cursor.expected("an operator, `;` or the end of the line");
      }
    }
    return statements;
  }

  /** Outside a block the language has no semicolon, so the lexer takes it for a stray sign. */
  private boolean atSemicolon() {
    return cursor.peek().text().equals(";");
  }

  private Stmt statement(int depth) {
    Span start = cursor.peek().span();
    if (cursor.at("if")) {
      return branch(depth + 1);
    }
    if (cursor.accept("let")) {
      Binder binder = expressions.binder();
      if (!cursor.accept(":=")) {
        cursor.expect("=");
      }
      return new Stmt.Let(binder, expressions.line(), cursor.from(start));
    }
    if (atAssignment()) {
      Expr.Call target = (Expr.Call) expressions.line();
      cursor.expect(":=");
      Optional<Expr> value =
          cursor.accept("*") ? Optional.empty() : Optional.of(expressions.line());
      return new Stmt.Assign(target, value, cursor.from(start));
    }
    if (cursor.accept("require") || cursor.accept("assume")) {
      return new Stmt.Require(expressions.line(), cursor.from(start));
    }
    throw notAStatement();
  }

  private Stmt branch(int depth) {
    if (depth > Limits.NESTING) {
      throw cursor.tooDeep();
    }
    Span start = cursor.next().span();
    Optional<Expr> condition =
        cursor.accept("*") ? Optional.empty() : Optional.of(expressions.condition());
    Span head = cursor.from(start);
    if (cursor.at("then")) {
      throw error("in a block, `if` takes braces and no `then`: `if c { ... } else { ... }`");
    }
    List<Stmt> then = braces(depth);
    List<Stmt> otherwise = List.of();
    if (cursor.accept("else")) {
      otherwise = cursor.at("if") ? List.of(branch(depth + 1)) : braces(depth);
    }
    return new Stmt.If(condition, then, otherwise, head);
  }

  /** Whether a name and its arguments are followed by {@code :=}. The name may be any word. */
  private boolean atAssignment() {
    int ahead = 1;
    if (cursor.peek(1).is("(") && !cursor.peek(1).startsLine()) {
      int open = 0;
      do {
        open += (cursor.peek(ahead).is("(") ? 1 : 0) - (cursor.peek(ahead).is(")") ? 1 : 0);
      } while (cursor.peek(ahead++).kind() != Token.Kind.END && open > 0);
    }
    return cursor.peek().isName() && cursor.peek(ahead).is(":=");
  }

  private Diagnostics.Abort notAStatement() {
    Token word = cursor.peek();
    if (word.kind() == Token.Kind.STRAY) {
      return cursor.expected("a statement");
    }
    Token second = cursor.peek(1);
    if (second.is("[")) {
      return error(word.describe() + " starts no statement: arguments go in round brackets");
    }
    if ((second.is("+") || second.is("-"))
        && (cursor.peek(2).is("=") || cursor.peek(2).is(second.text()))) {
      return error(
          "there is no `%s%s`; write `%s := %3$s %1$s ...`"
              .formatted(second.text(), cursor.peek(2).text(), word.text()));
    }
    String advice =
        switch (word.text()) {
          case "assert" -> "a block claims nothing; write `require`, or a `safety` property";
          case "modifies" -> "a block needs no `modifies`, as it changes what it assigns";
          case "for", "forall", "while" ->
              "a block has no loops; a capital stands for every element, as in `done(N) := false`";
          case "var", "local" -> "name a value with `let x = e`";
          case "elif", "elsif", "elseif" -> "write `else if`";
          case "else" -> "this `else` follows no `if { ... }`";
          default ->
              word.is("new") || cursor.peek(1).is("'")
                  ? "a block has no primes and no `new`; write `x := e`"
                  : "write `x := e` to assign, or `require e` for a guard"
                      + Spelling.suggest(word.text(), List.of("require", "assume"));
        };
    return error(word.describe() + " starts no statement: " + advice);
  }

  private Diagnostics.Abort error(String message) {
    return cursor.error(Diagnostic.Code.SYNTAX, message);
  }
}
