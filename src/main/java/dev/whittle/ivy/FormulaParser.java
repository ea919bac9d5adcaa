package dev.whittle.ivy;

import dev.whittle.syntax.Binder;
import dev.whittle.syntax.Expr.Sign;
import dev.whittle.syntax.Name;
import dev.whittle.syntax.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Parses formulas. From the loosest to the tightest: quantifiers; {@code ->} and {@code <->};
 * {@code |}; {@code &}; {@code ~}; comparisons; {@code ~=}; {@code a if c else b}.
 */
final class FormulaParser {
  static final Map<String, Sign> ORDERS =
      Map.of("<", Sign.LT, "<=", Sign.LE, ">", Sign.GT, ">=", Sign.GE);

  private static final Map<String, Sign> ARROWS = Map.of("->", Sign.IMPLIES, "<->", Sign.IFF);
  private static final Map<String, Sign> COMPARISONS =
      Map.of("=", Sign.EQ, "<", Sign.LT, "<=", Sign.LE, ">", Sign.GT, ">=", Sign.GE);

  private final Cursor cursor;
  private final Version version;

  FormulaParser(Cursor cursor, Version version) {
    this.cursor = cursor;
    this.version = version;
  }

  Formula formula() {
    return cursor.nested(this::arrows);
  }

  private Formula arrows() {
    if (version.arrowGoesLeft()) {
      return leftToRight(ARROWS, this::disjunction);
    }
    Formula left = disjunction();
    Sign arrow = ARROWS.get(cursor.text());
    if (arrow == null) {
      return left;
    }
    cursor.skip();
    return operation(arrow, List.of(left, formula()), left.span());
  }

  private Formula disjunction() {
    return chain("|", Sign.OR, () -> chain("&", Sign.AND, this::comparison));
  }

  private Formula comparison() {
    return leftToRight(COMPARISONS, () -> leftToRight(Map.of("~=", Sign.NEQ), this::choice));
  }

  private Formula chain(String text, Sign sign, Supplier<Formula> operand) {
    List<Formula> operands = new ArrayList<>(List.of(operand.get()));
    while (cursor.skip(text)) {
      operands.add(operand.get());
    }
    return operands.size() == 1
        ? operands.get(0)
        : operation(sign, operands, operands.get(0).span());
  }

  private Formula leftToRight(Map<String, Sign> signs, Supplier<Formula> operand) {
    Formula left = operand.get();
    for (int length = 1; ; length++) {
      Sign sign = signs.get(cursor.text());
      if (sign == null) {
        return left;
      }
      cursor.requireDepth(length);
      cursor.skip();
      left = operation(sign, List.of(left, operand.get()), left.span());
    }
  }

  private Formula choice() {
    Formula left = annotated();
    for (int length = 1; cursor.at("if"); length++) {
      cursor.requireDepth(length);
      Span word = cursor.here();
      cursor.skip();
      Formula condition = formula();
      if (cursor.at("{")) {
        throw cursor.wrong(word, "expected `;` before this `if`");
      }
      cursor.expect("else");
      left = operation(Sign.IF, List.of(condition, left, annotated()), left.span());
    }
    return left;
  }

  private Formula annotated() {
    Formula term = primary();
    if (cursor.skip(":")) {
      term = new Formula.Annotated(term, cursor.path(), cursor.since(term.span()));
    }
    if (cursor.at(".")) {
      throw cursor.refuse(cursor.here(), "a field of a term, or an object with parameters");
    }
    return term;
  }

  private Formula primary() {
    Span start = cursor.here();
    if (cursor.skip("~")) {
      return operation(Sign.NOT, List.of(cursor.nested(this::comparison)), start);
    }
    if (cursor.skip("(")) {
      Formula inner = formula();
      cursor.expect(")");
      return operation(Sign.GROUP, List.of(inner), start);
    }
    if (cursor.at("true") || cursor.at("false")) {
      Sign truth = cursor.at("true") ? Sign.TRUE : Sign.FALSE;
      cursor.skip();
      return operation(truth, List.of(), start);
    }
    if (cursor.at("forall") || cursor.at("exists")) {
      boolean universal = cursor.at("forall");
      cursor.skip();
      List<Binder> binders = binders(cursor::variable);
      return new Formula.Quantifier(universal, binders, formula(), cursor.since(start));
    }
    if (cursor.at(Token.Kind.VARIABLE)) {
      return new Formula.Variable(cursor.variable(), start);
    }
    if (cursor.at("some")) {
      throw cursor.refuse(start, "`some` as a term; `if some` picks a witness");
    }
    boolean temporal = version.minor() >= 6 && (cursor.at("globally") || cursor.at("eventually"));
    if (temporal || !(cursor.atName() || cursor.at("old"))) {
      throw cursor.expected("a formula or a term");
    }
    return reference();
  }

  Formula.Reference reference() {
    Span start = cursor.here();
    boolean old = cursor.skip("old");
    Name name = cursor.path();
    return new Formula.Reference(name, cursor.arguments(this::formula), old, cursor.since(start));
  }

  /** {@code X:t, Y.} or {@code (X:a.t, Y)}: only in parentheses may a type have dots. */
  List<Binder> binders(Supplier<Name> name) {
    if (cursor.at("(")) {
      return cursor.arguments(() -> binder(name, cursor::path));
    }
    List<Binder> binders = cursor.list(() -> binder(name, cursor::name));
    cursor.expect(".");
    return binders;
  }

  Binder binder(Supplier<Name> name, Supplier<Name> type) {
    return new Binder(name.get(), cursor.skip(":") ? Optional.of(type.get()) : Optional.empty());
  }

  private Formula operation(Sign sign, List<Formula> operands, Span start) {
    return new Formula.Operation(sign, operands, cursor.since(start));
  }
}
