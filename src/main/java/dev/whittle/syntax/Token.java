package dev.whittle.syntax;

/**
 * A word, a number or a sign.
 *
 * @param text the plain spelling, whichever one the file uses: {@code &} for {@code ∧}
 * @param startsLine whether it is the first token on its line
 */
record Token(Kind kind, String text, Span span, boolean startsLine) {
  enum Kind {
    NAME,
    KEYWORD,
    NUMBER,
    SIGN,
    ANNOTATION,
    /** A character that the language does not have. */
    STRAY,
    END
  }

  boolean is(String spelling) {
    return kind != Kind.STRAY && text.equals(spelling);
  }

  boolean isName() {
    return kind == Kind.NAME;
  }

  String describe() {
    return kind == Kind.END ? "the end of the file" : "`" + text + "`";
  }
}
