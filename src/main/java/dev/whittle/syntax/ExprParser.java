package dev.whittle.syntax;

import static dev.whittle.syntax.Precedence.AND;
import static dev.whittle.syntax.Precedence.COMPARISON;
import static dev.whittle.syntax.Precedence.IFF;
import static dev.whittle.syntax.Precedence.IMPLIES;
import static dev.whittle.syntax.Precedence.OR;
import static dev.whittle.syntax.Precedence.PREFIX;
import static dev.whittle.syntax.Precedence.PRODUCT;
import static dev.whittle.syntax.Precedence.SUM;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Parses expressions by precedence climbing. */
final class ExprParser {
  private final Cursor cursor;
  private final boolean oldIsKeyword;
  private int depth;
  private boolean lineMayEnd;
  private boolean bracesMayFollow;
  private boolean sawOld;

  ExprParser(Cursor cursor, boolean oldIsKeyword) {
    this.cursor = cursor;
    this.oldIsKeyword = oldIsKeyword;
  }

  boolean sawOld() {
    return sawOld;
  }

  /** An expression that ends where it can go no further. */
  Expr expression() {
    depth = 0;
    lineMayEnd = false;
    bracesMayFollow = false;
    return above(0);
  }

  /** One line of a listing, where a parenthesis on the next line starts another formula. */
  Expr line() {
    depth = 0;
    lineMayEnd = true;
    bracesMayFollow = false;
    return above(0);
  }

  /** The condition of an {@code if} statement, which ends at its brace. */
  Expr condition() {
    depth = 0;
    lineMayEnd = false;
    bracesMayFollow = true;
    return above(0);
  }

  Binder binder() {
    Name name = cursor.name("a variable");
    return new Binder(
        name, cursor.accept(":") ? Optional.of(cursor.name("a sort")) : Optional.empty());
  }

  /** An expression whose operators all bind tighter than the given level. */
  private Expr above(int level) {
    if (++depth > Limits.NESTING) {
      throw cursor.tooDeep();
    }
    int entered = depth;
    Expr left = operand();
    while (levelOf(cursor.peek()) > level) {
      int found = levelOf(cursor.peek());
      left =
          switch (found) {
            case IFF, COMPARISON -> nonAssociative(left, found);
            case IMPLIES -> {
              cursor.next();
              yield operation(Expr.Sign.IMPLIES, left.span(), left, above(IFF));
            }
            default -> atDivision() ? division(left) : chain(left, found);
          };
    }
    depth = entered - 1;
    return left;
  }

  private Expr nonAssociative(Expr left, int level) {
    Token sign = cursor.next();
    rejectForeignSign(sign);
    Expr right = above(level);
    if (levelOf(cursor.peek()) == level) {
      throw cursor.error(
          Diagnostic.Code.SYNTAX,
          cursor.peek().describe()
              + " cannot follow "
              + sign.describe()
              + " without parentheses"
              + (sign.is("<") || sign.is("<=") ? "; for a range, write `a <= x & x <= b`" : ""));
    }
    return operation(signOf(sign), left.span(), left, right);
  }

  /** Names the right sign where one from another language was typed. */
  private void rejectForeignSign(Token first) {
    String typed = first.text() + cursor.peek().text();
    String meant =
        switch (typed) {
          case "==" -> "=";
          case "=>" -> "->";
          case "<=>" -> "<->";
          case "<>" -> "!=";
          case "=<" -> "<=";
          default -> "";
        };
    if (!meant.isEmpty()) {
      throw cursor.error(
          Diagnostic.Code.SYNTAX, "there is no `" + typed + "`; write `" + meant + "`");
    }
  }

  private Expr chain(Expr first, int level) {
    Expr.Sign sign = signOf(cursor.peek());
    List<Expr> operands = new ArrayList<>(List.of(first));
    while (levelOf(cursor.peek()) == level && !atDivision()) {
      Token token = cursor.next();
      Expr operand = above(level);
      operands.add(token.is("-") ? operation(Expr.Sign.NEG, token.span(), operand) : operand);
    }
    return new Expr.Operation(sign, operands, cursor.from(first.span()));
  }

  private boolean atDivision() {
    return cursor.at("/") || cursor.at("%");
  }

  private Expr division(Expr dividend) {
    if (++depth > Limits.NESTING) {
      throw cursor.tooDeep();
    }
    Token sign = cursor.peek();
    Token divisor = cursor.peek(1);
    if (divisor.kind() != Token.Kind.NUMBER || divisor.text().matches("0+")) {
      throw cursor.error(
          Diagnostic.Code.SYNTAX,
          sign.describe()
              + " takes a positive numeral on its right"
              + (sign.startsLine()
                  ? ", and comments start with `#`"
                  : ", as in `n " + sign.text() + " 2`"));
    }
    cursor.next();
    Expr numeral = new Expr.Numeral(cursor.number(), divisor.span());
    return operation(
        sign.is("/") ? Expr.Sign.DIV : Expr.Sign.MOD, dividend.span(), dividend, numeral);
  }

  private Expr operand() {
    Token token = cursor.peek();
    Span start = token.span();
    if (cursor.accept("&") || cursor.accept("|")) {
      return above(levelOf(token));
    }
    if (cursor.accept("!") || cursor.accept("-")) {
      return operation(token.is("!") ? Expr.Sign.NOT : Expr.Sign.NEG, start, above(PREFIX));
    }
    if (cursor.accept("forall") || cursor.accept("exists")) {
      List<Binder> binders = cursor.commaSeparated(this::binder);
      cursor.expect(".");
      return new Expr.Quantifier(token.is("forall"), binders, above(0), cursor.from(start));
    }
    if (cursor.accept("if")) {
      Expr condition = above(0);
      cursor.expect("then");
      Expr then = above(0);
      cursor.expect("else");
      return operation(Expr.Sign.IF, start, condition, then, above(0));
    }
    if (cursor.accept("let")) {
      Binder binder = binder();
      cursor.expect("=");
      Expr value = above(0);
      cursor.expect("in");
      return new Expr.Let(binder, value, above(0), cursor.from(start));
    }
    Expr atom = atom();
    return cursor.accept("'") ? operation(Expr.Sign.NEW, start, atom) : atom;
  }

  private Expr atom() {
    Token token = cursor.peek();
    Span start = token.span();
    if (token.kind() == Token.Kind.NUMBER) {
      return new Expr.Numeral(cursor.number(), start);
    }
    if (cursor.accept("true") || cursor.accept("false")) {
      return operation(token.is("true") ? Expr.Sign.TRUE : Expr.Sign.FALSE, start);
    }
    if (cursor.accept("distinct")) {
      return new Expr.Operation(Expr.Sign.DISTINCT, arguments(), cursor.from(start));
    }
    if (!token.isName() && cursor.accept("new")) {
      return operation(Expr.Sign.NEW, start, group());
    }
    if (oldIsKeyword && token.is("old") && cursor.peek(1).is("(")) {
      cursor.next();
      sawOld = true;
      return operation(Expr.Sign.OLD, start, group());
    }
    if (token.is("(")) {
      return operation(Expr.Sign.GROUP, start, group());
    }
    if (atSum()) {
      return sum();
    }
    // At the start of a line, `safety` opens the next declaration, unless no formula follows it.
    Name name =
        token.is("safety") && (start.column() > 1 || cursor.peek(1).is("->"))
            ? new Name(cursor.next().text(), start)
            : cursor.name("a formula or a term");
    boolean primed = cursor.accept("'");
    boolean called = cursor.at("(") && !(lineMayEnd && cursor.peek().startsLine());
    return new Expr.Call(
        name, primed, called, called ? arguments() : List.of(), cursor.from(start));
  }

  /** In {@code if x < count { … }} the word is a name, and what follows it is no binder. */
  private boolean atSum() {
    return (cursor.at("count") || cursor.at("sum"))
        && cursor.peek(1).is("{")
        && (!bracesMayFollow || Stream.of(".", ",", ":").anyMatch(cursor.peek(3)::is));
  }

  private Expr sum() {
    Token word = cursor.next();
    cursor.next();
    List<Binder> binders = cursor.commaSeparated(this::binder);
    if (!cursor.accept(".")) {
      throw cursor.expected("`.` after the variables, as in `" + word.text() + "{N. f(N)}`");
    }
    Expr body = enclosed();
    cursor.expect("}");
    return new Expr.Sum(word.is("count"), binders, body, cursor.from(word.span()));
  }

  private Expr group() {
    Token open = cursor.expect("(");
    Expr inner = enclosed();
    if (!cursor.accept(")")) {
      throw cursor.expected(
          "`)` to close the `(` at " + open.span().line() + ":" + open.span().column());
    }
    return inner;
  }

  private List<Expr> arguments() {
    return cursor.parenthesized(this::enclosed);
  }

  private Expr enclosed() {
    boolean outside = lineMayEnd;
    lineMayEnd = false;
    Expr inner = above(0);
    lineMayEnd = outside;
    return inner;
  }

  private Expr operation(Expr.Sign sign, Span start, Expr... operands) {
    return new Expr.Operation(sign, List.of(operands), cursor.from(start));
  }

  private static int levelOf(Token token) {
    return switch (token.text()) {
      case "<->" -> IFF;
      case "->" -> IMPLIES;
      case "|" -> OR;
      case "&" -> AND;
      case "=", "!=", "<", "<=", ">", ">=" -> COMPARISON;
      case "+", "-" -> SUM;
      case "*", "/", "%" -> PRODUCT;
      default -> 0;
    };
  }

  private static Expr.Sign signOf(Token token) {
    return switch (token.text()) {
      case "<->" -> Expr.Sign.IFF;
      case "|" -> Expr.Sign.OR;
      case "&" -> Expr.Sign.AND;
      case "=" -> Expr.Sign.EQ;
      case "!=" -> Expr.Sign.NEQ;
      case "<" -> Expr.Sign.LT;
      case "<=" -> Expr.Sign.LE;
      case ">" -> Expr.Sign.GT;
      case ">=" -> Expr.Sign.GE;
      case "*" -> Expr.Sign.MUL;
      default -> Expr.Sign.ADD;
    };
  }
}
