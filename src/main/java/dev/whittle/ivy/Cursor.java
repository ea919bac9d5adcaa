package dev.whittle.ivy;

import dev.whittle.syntax.Diagnostic;
import dev.whittle.syntax.Diagnostics;
import dev.whittle.syntax.Limits;
import dev.whittle.syntax.Name;
import dev.whittle.syntax.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/** A place in the tokens of an Ivy file, and the phrases that all three parsers read. */
final class Cursor {
  /** The words that start a declaration of the dialect. */
  static final Set<String> OPENERS =
      Set.of(
          ("type relation individual function var axiom definition derived alias module instantiate"
                  + " instance object private include init after action export invariant conjecture")
              .split(" "));

  private static final Set<String> OTHER_KEYWORDS =
      Set.of(
          "true false forall exists old if else some assume assert call local returns while"
              .split(" "));

  private final List<Token> tokens = new ArrayList<>();
  private final Diagnostics diagnostics;
  private int position;
  private int depth;

  Cursor(List<Token> all, Diagnostics diagnostics) {
    this.diagnostics = diagnostics;
    all.stream().filter(each -> each.kind() != Token.Kind.COMMENT).forEach(tokens::add);
    Span last = tokens.isEmpty() ? Span.FILE : tokens.get(tokens.size() - 1).span();
    Span end =
        new Span(last.line(), last.column() + last.end() - last.start(), last.end(), last.end());
    tokens.add(new Token(Token.Kind.END, "", end, true));
  }

  Token ahead(int count) {
    return tokens.get(Math.min(position + count, tokens.size() - 1));
  }

  Span here() {
    return ahead(0).span();
  }

  String text() {
    return ahead(0).text();
  }

  boolean at(String text) {
    return text().equals(text);
  }

  boolean at(Token.Kind kind) {
    return ahead(0).kind() == kind;
  }

  int position() {
    return position;
  }

  void moveTo(int newPosition) {
    position = Math.min(newPosition, tokens.size() - 1);
  }

  void skip() {
    moveTo(position + 1);
  }

  boolean skip(String text) {
    if (!at(text)) {
      return false;
    }
    skip();
    return true;
  }

  void expect(String text) {
    if (!skip(text)) {
      throw expected("`" + text + "`");
    }
  }

  /** From a span to the last token read. */
  Span since(Span start) {
    return start.to(tokens.get(position - 1).span());
  }

  boolean atName() {
    return at(Token.Kind.WORD) && !OPENERS.contains(text()) && !OTHER_KEYWORDS.contains(text());
  }

  Name name() {
    if (!atName()) {
      throw expected(at(Token.Kind.VARIABLE) ? "a name that starts with no capital" : "a name");
    }
    return word();
  }

  Name variable() {
    if (!at(Token.Kind.VARIABLE)) {
      throw expected("a variable, which starts with a capital");
    }
    return word();
  }

  /** A name with any number of dots. */
  Name path() {
    Name path = name();
    while (skip(".")) {
      Name next = name();
      path = bounded(new Name(path.text() + "." + next.text(), path.span().to(next.span())));
    }
    return path;
  }

  Optional<Name> label() {
    if (!skip("[")) {
      return Optional.empty();
    }
    Name label = name();
    expect("]");
    return Optional.of(label);
  }

  private Name word() {
    Name name = bounded(new Name(text(), here()));
    skip();
    return name;
  }

  private Name bounded(Name name) {
    if (name.text().length() > Limits.NAME_LENGTH) {
      throw diagnostics.abort(
          Diagnostic.Code.LIMIT,
          name.span(),
          "this name is longer than the limit of " + Limits.NAME_LENGTH + " characters");
    }
    return name;
  }

  /** One or more items with commas between them. */
  <T> List<T> list(Supplier<T> item) {
    List<T> items = new ArrayList<>(List.of(item.get()));
    while (skip(",")) {
      items.add(item.get());
    }
    return items;
  }

  /** The items in the parentheses that follow, if any do. */
  <T> List<T> arguments(Supplier<T> item) {
    if (!skip("(") || skip(")")) {
      return List.of();
    }
    List<T> items = list(item);
    if (!skip(")")) {
      throw expected("`,` or `)`");
    }
    return items;
  }

  /** Reads something one level further in. */
  <T> T nested(Supplier<T> phrase) {
    requireDepth(1);
    depth++;
    try {
      return phrase.get();
    } finally {
      depth--;
    }
  }

  /** Refuses a phrase that would lie so many levels further in. */
  void requireDepth(int levels) {
    if (depth + levels > Limits.NESTING) {
      throw diagnostics.abort(
          Diagnostic.Code.LIMIT,
          here(),
          "this is nested deeper than the limit of " + Limits.NESTING + " levels");
    }
  }

  /** The error for the token here: its refusal if it has one, or else a syntax error. */
  Diagnostics.Abort expected(String what) {
    Optional<String> refusal = Refusals.of(text());
    if (refusal.isPresent()) {
      return diagnostics.abort(Diagnostic.Code.UNSUPPORTED, here(), refusal.get());
    }
    if (at(Token.Kind.STRAY)) {
      int c = text().codePointAt(0);
      return diagnostics.abort(
          c == 0xFFFD ? Diagnostic.Code.BAD_ENCODING : Diagnostic.Code.BAD_CHARACTER,
          here(),
          String.format(
              Locale.ROOT,
              "the character %s(U+%04X) is not part of Ivy%s",
              Character.isISOControl(c) ? "" : "`" + text() + "` ",
              c,
              c == '!' ? "; write `~` and `~=`" : ""));
    }
    String found = at(Token.Kind.END) ? "the end of the file" : "`" + text() + "`";
    return wrong(here(), "expected " + what + ", found " + found);
  }

  Diagnostics.Abort wrong(Span span, String message) {
    return diagnostics.abort(Diagnostic.Code.SYNTAX, span, message);
  }

  Diagnostics.Abort refuse(Span span, String construct) {
    return diagnostics.abort(Diagnostic.Code.UNSUPPORTED, span, Refusals.message(construct));
  }
}
