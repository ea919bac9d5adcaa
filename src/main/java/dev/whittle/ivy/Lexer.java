package dev.whittle.ivy;

import dev.whittle.syntax.Limits;
import dev.whittle.syntax.Span;
import java.util.ArrayList;
import java.util.List;

/** Splits Ivy text into tokens, comments among them. It never fails. */
final class Lexer {
  /** Longer signs come before their prefixes. */
  private static final List<String> LONG_SIGNS =
      List.of("<->", "...", "->", "~=", "<=", ">=", ":=", "*>", "..");

  private static final String SHORT_SIGNS = "()[]{},.:;~&|=<>+-*/$^\"";

  private final String text;
  private final int base;
  private final List<Token> tokens = new ArrayList<>();
  private int offset;
  private int line = 1;
  private int column = 1;
  private boolean startsLine = true;

  private Lexer(String text, int base) {
    this.text = text;
    this.base = base;
  }

  /** The tokens of a text whose offsets count from a base. It stops just past the limit. */
  static List<Token> tokens(String text, int base) {
    Lexer lexer = new Lexer(text, base);
    while (lexer.offset < text.length() && lexer.tokens.size() <= Limits.TOKENS) {
      lexer.next(text.codePointAt(lexer.offset));
    }
    return lexer.tokens;
  }

  private void next(int c) {
    if (isBlank(c)) {
      advance(offset + 1);
    } else if (c == '#') {
      add(Token.Kind.COMMENT, after("\n", 0));
    } else if (isWordPart(c)) {
      int end = offset;
      while (end < text.length() && isWordPart(text.charAt(end))) {
        end++;
      }
      add(Character.isUpperCase(c) ? Token.Kind.VARIABLE : Token.Kind.WORD, end);
    } else if (text.startsWith("<<<", offset)) {
      int end = after(">>>", 3);
      add(Token.Kind.SIGN, offset + 3);
      advance(end);
    } else {
      for (String sign : LONG_SIGNS) {
        if (text.startsWith(sign, offset)) {
          add(Token.Kind.SIGN, offset + sign.length());
          return;
        }
      }
      add(
          SHORT_SIGNS.indexOf(c) < 0 ? Token.Kind.STRAY : Token.Kind.SIGN,
          offset + Character.charCount(c));
    }
  }

  private int after(String closer, int taken) {
    int at = text.indexOf(closer, offset);
    return at < 0 ? text.length() : at + taken;
  }

  private void add(Token.Kind kind, int end) {
    Span span = new Span(line, column, base + offset, base + end);
    tokens.add(new Token(kind, text.substring(offset, end), span, startsLine));
    advance(end);
    startsLine = false;
  }

  private void advance(int end) {
    for (; offset < end; offset++) {
      if (text.charAt(offset) == '\n') {
        line++;
        column = 1;
        startsLine = true;
      } else if (!Character.isLowSurrogate(text.charAt(offset))) {
        column++;
      }
    }
  }

  private static boolean isWordPart(int c) {
    return c == '_' || (c < 128 && Character.isLetterOrDigit(c));
  }

  /** Spaces of any width, and the marks that old editors and joined files leave. */
  private static boolean isBlank(int c) {
    return Character.isWhitespace(c)
        || Character.isSpaceChar(c)
        || (c >= 0x200B && c <= 0x200F)
        || c == 0xFEFF
        || c == 0x1A;
  }
}
