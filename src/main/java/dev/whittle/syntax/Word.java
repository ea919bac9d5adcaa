package dev.whittle.syntax;

import java.util.List;

/**
 * A name, keyword, numeral or sign, for a tool that must find its way in text that does not parse.
 *
 * @param text the plain spelling, whichever one the file uses
 */
public record Word(String text, boolean isName, boolean startsLine, Span span) {
  /** All but the comments of a text. */
  public static List<Word> in(String text) {
    return Lexer.tokens(text).stream()
        .filter(token -> token.kind() != Token.Kind.END)
        .map(token -> new Word(token.text(), token.isName(), token.startsLine(), token.span()))
        .toList();
  }

  public boolean is(String spelling) {
    return text.equals(spelling);
  }
}
