package dev.whittle.ivy;

import dev.whittle.syntax.Binder;
import dev.whittle.syntax.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Parses the statements of an action. */
final class StatementParser {
  private final Cursor cursor;
  private final FormulaParser formulas;
  private final Version version;

  StatementParser(Cursor cursor, FormulaParser formulas, Version version) {
    this.cursor = cursor;
    this.formulas = formulas;
    this.version = version;
  }

  List<Statement> braces() {
    Span open = cursor.here();
    cursor.expect("{");
    List<Statement> statements = new ArrayList<>();
    while (!cursor.skip("}")) {
      if (cursor.at(Token.Kind.END) || cursor.at("action") || cursor.at("export")) {
        throw cursor.expected("`}` to close the `{` at " + open.line() + ":" + open.column());
      }
      if (cursor.skip(";")) {
        continue;
      }
      Statement statement = cursor.nested(this::statement);
      statements.add(statement);
      boolean closed = statement instanceof Statement.If || statement instanceof Statement.Local;
      if (!closed && !cursor.at("}") && !cursor.at(";")) {
        throw cursor.expected("`;` or `}`");
      }
    }
    return statements;
  }

  /** A parameter or a local. */
  Binder local() {
    return formulas.binder(cursor::name, cursor::path);
  }

  private Statement statement() {
    Span start = cursor.here();
    String word = cursor.text();
    if (cursor.at("{") || cursor.skip("local")) {
      List<Binder> locals = cursor.at("{") ? List.of() : cursor.list(this::local);
      return new Statement.Local(locals, braces(), start);
    }
    if (cursor.skip("if")) {
      return branch(start);
    }
    if (cursor.skip("var")) {
      Binder local = local();
      if (cursor.at("(")) {
        throw cursor.refuse(start, "a local `var` with arguments; declare it outside the action");
      }
      return new Statement.Var(
          local, cursor.skip(":=") ? value() : Optional.empty(), cursor.since(start));
    }
    boolean contract = cursor.at("require") || cursor.at("ensure");
    if (cursor.at("assume") || cursor.at("assert") || (contract && version.hasContracts())) {
      cursor.skip();
      return new Statement.Check(word, cursor.label(), formulas.formula(), cursor.since(start));
    }
    if (cursor.at("instantiate")) {
      throw cursor.refuse(start, "`instantiate` inside an action, which applies a macro");
    }
    // Some of these words are names in the earlier versions.
    if (!List.of(":=", "(", ".", ";", "}").contains(cursor.ahead(1).text())) {
      if (contract) {
        throw cursor.wrong(start, "`" + word + "` needs `#lang ivy1.7` or later");
      }
      if (Refusals.of(word).isPresent()) {
        throw cursor.expected("a statement");
      }
    }
    return assignmentOrCall(start);
  }

  private Statement assignmentOrCall(Span start) {
    boolean call = cursor.skip("call");
    if (!cursor.atName() && !cursor.at("(")) {
      throw cursor.expected(call ? "an action" : "a statement");
    }
    boolean tuple = cursor.at("(");
    List<Formula.Reference> left =
        tuple ? cursor.arguments(formulas::reference) : cursor.list(formulas::reference);
    if (cursor.at(".")) {
      throw cursor.refuse(cursor.here(), "a field of a term, or an object with parameters");
    }
    if (left.size() == 1 && !cursor.at(":=")) {
      return new Statement.Call(List.of(), left.get(0), cursor.since(start));
    }
    cursor.expect(":=");
    return call || left.size() != 1
        ? new Statement.Call(left, formulas.reference(), cursor.since(start))
        : new Statement.Assign(left.get(0), value(), cursor.since(start));
  }

  private Optional<Formula> value() {
    return cursor.skip("*") ? Optional.empty() : Optional.of(formulas.formula());
  }

  private Statement branch(Span start) {
    List<Binder> witnesses = cursor.skip("some") ? formulas.binders(cursor::name) : List.of();
    Optional<Formula> condition = witnesses.isEmpty() ? value() : Optional.of(formulas.formula());
    Span head = cursor.since(start);
    List<Statement> then = braces();
    List<Statement> otherwise =
        cursor.skip("else") ? List.of(cursor.nested(this::statement)) : List.of();
    return new Statement.If(witnesses, condition, then, otherwise, head);
  }
}
