package dev.whittle.syntax;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;

/** A place in the tokens of a file, shared by the parsers of declarations and of expressions. */
final class Cursor {
  private final List<Token> tokens;
  private final Diagnostics diagnostics;
  private int position;

  Cursor(List<Token> tokens, Diagnostics diagnostics) {
    this.tokens = tokens;
    this.diagnostics = diagnostics;
  }

  Token peek() {
    return peek(0);
  }

  /** A later token, or for a negative number an earlier one. */
  Token peek(int ahead) {
    return tokens.get(Math.max(0, Math.min(position + ahead, tokens.size() - 1)));
  }

  /** The first token on the line of the next one. */
  Token lineStart() {
    int at = position;
    while (at > 0 && !tokens.get(at).startsLine()) {
      at--;
    }
    return tokens.get(at);
  }

  Token next() {
    Token token = peek();
    position = Math.min(position + 1, tokens.size() - 1);
    return token;
  }

  boolean atEnd() {
    return peek().kind() == Token.Kind.END;
  }

  boolean at(String spelling) {
    return peek().is(spelling);
  }

  boolean accept(String spelling) {
    boolean found = at(spelling);
    if (found) {
      next();
    }
    return found;
  }

  Token expect(String spelling) {
    if (!at(spelling)) {
      throw expected("`" + spelling + "`");
    }
    return next();
  }

  /** From a span to the last token read. */
  Span from(Span start) {
    return start.to(tokens.get(Math.max(0, position - 1)).span());
  }

  Name name(String what) {
    if (!peek().isName()) {
      throw expected(what);
    }
    if (peek().text().length() > Limits.NAME_LENGTH) {
      throw nameTooLong();
    }
    return new Name(peek().text(), next().span());
  }

  /** The text in the brackets of a label, which may be any words, numerals and dots. */
  Name label() {
    Span start = peek().span();
    if ((at("true") || at("false")) && peek(1).is("]")) {
      throw error(
          Diagnostic.Code.SYNTAX,
          peek().describe() + " cannot be a label, as a claim would take it for the truth value");
    }
    StringBuilder text = new StringBuilder();
    do {
      if ((peek().kind() == Token.Kind.SIGN && !at("."))
          || peek().kind() == Token.Kind.STRAY
          || atEnd()) {
        throw expected("a name");
      }
      if (text.append(peek().text()).length() > Limits.NAME_LENGTH) {
        throw nameTooLong();
      }
    } while (next().span().end() == peek().span().start() && !at("]"));
    return new Name(text.toString(), from(start));
  }

  private Diagnostics.Abort nameTooLong() {
    return error(
        Diagnostic.Code.LIMIT,
        "this name is longer than the limit of " + Limits.NAME_LENGTH + " characters");
  }

  BigInteger number() {
    if (peek().kind() != Token.Kind.NUMBER) {
      throw expected("a number");
    }
    if (peek().text().length() > Limits.DIGITS) {
      throw error(
          Diagnostic.Code.LIMIT,
          "this number is longer than the limit of " + Limits.DIGITS + " digits");
    }
    return new BigInteger(next().text());
  }

  /** One or more items with commas between them. */
  <T> List<T> commaSeparated(Supplier<T> item) {
    List<T> items = new ArrayList<>();
    do {
      items.add(item.get());
    } while (accept(","));
    return items;
  }

  /** Any number of items in parentheses. */
  <T> List<T> parenthesized(Supplier<T> item) {
    expect("(");
    List<T> items = at(")") ? List.of() : commaSeparated(item);
    if (!accept(")")) {
      throw expected("`,` or `)`");
    }
    return items;
  }

  Diagnostics.Abort expected(String what) {
    Token token = peek();
    if (token.is(":=")) {
      return error(
          Diagnostic.Code.SYNTAX,
          "`:=` assigns only inside a block, as in `transition t(n: node) { r(n) := true }`;"
              + " in a formula write `=` or `<->`");
    }
    if (token.kind() != Token.Kind.STRAY) {
      return error(
          Diagnostic.Code.SYNTAX,
          "expected " + what + ", found " + token.describe() + Habits.advice(this));
    }
    int c = token.text().codePointAt(0);
    if (c == 0xFFFD) {
      return error(
          Diagnostic.Code.BAD_ENCODING,
          "a character was lost here when the file was converted; retype it and save as UTF-8");
    }
    String meant =
        switch (token.text()) {
          case "//", "/*" -> "comments start with `#`";
          case "/\\" -> "write `&`";
          case "\\/" -> "write `|`";
          case "/=" -> "write `!=`";
          default -> "";
        };
    if (!meant.isEmpty()) {
      return error(Diagnostic.Code.BAD_CHARACTER, "there is no " + token.describe() + "; " + meant);
    }
    String shown = Character.isISOControl(c) ? "" : token.describe() + " ";
    String advice =
        switch (c) {
          case ';' -> "; declarations need no semicolon";
          case '?' -> "; for a choice, write `if c then a else b`";
          case '$', '\\' -> "; LaTeX is not read, but the signs that it prints are";
          default -> "";
        };
    return error(
        Diagnostic.Code.BAD_CHARACTER,
        String.format(
            Locale.ROOT,
            "the character %s(U+%04X) is not part of the language%s",
            shown,
            c,
            advice));
  }

  Diagnostics.Abort tooDeep() {
    return error(
        Diagnostic.Code.LIMIT,
        "this is nested deeper than the limit of " + Limits.NESTING + " levels");
  }

  Diagnostics.Abort error(Diagnostic.Code code, String message) {
    return diagnostics.abort(code, peek().span(), message);
  }
}
