package dev.whittle.ivy;

import dev.whittle.syntax.Span;

/** A word, a sign or a comment. */
record Token(Kind kind, String text, Span span, boolean startsLine) {
  enum Kind {
    /** A word that starts with no capital, such as a keyword or a numeral. */
    WORD,
    VARIABLE,
    SIGN,
    COMMENT,
    /** A character that Ivy does not have. */
    STRAY,
    END
  }
}
