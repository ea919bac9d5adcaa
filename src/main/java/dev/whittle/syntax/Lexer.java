package dev.whittle.syntax;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;

/** Splits text into tokens. It never fails: what it cannot read becomes a stray token. */
final class Lexer {
  /** The keywords that start a declaration. */
  static final Set<String> OPENERS =
      Set.of(
          "sort",
          "mutable",
          "immutable",
          "derived",
          "relation",
          "constant",
          "function",
          "axiom",
          "init",
          "safety",
          "invariant",
          "transition",
          "definition",
          "theorem",
          "zerostate",
          "onestate",
          "twostate");

  private static final Set<String> OTHER_KEYWORDS =
      Set.of(
          "modifies",
          "forall",
          "exists",
          "true",
          "false",
          "new",
          "if",
          "then",
          "else",
          "let",
          "in",
          "distinct");

  /** Longer signs come before their prefixes. */
  private static final List<String> SIGNS =
      List.of(
          "<->", "->", "!=", "<=", ">=", ":=", "(", ")", "[", "]", "{", "}", ",", ".", ":", "'",
          "!", "&", "|", "=", "<", ">", "+", "-", "*", "/", "%");

  /** Signs of other languages that start like one of ours. Each is one stray token. */
  private static final List<String> FOREIGN_SIGNS = List.of("//", "/*", "/\\", "\\/", "/=");

  private final String text;
  private final List<Token> tokens = new ArrayList<>();
  private int offset;
  private int line = 1;
  private int column = 1;
  private boolean startsLine = true;

  private Lexer(String text) {
    this.text = text;
  }

  static List<Token> tokens(String text) {
    Lexer lexer = new Lexer(text);
    while (lexer.offset < text.length() && lexer.tokens.size() <= Limits.TOKENS) {
      lexer.next();
    }
    // An error at the end of the file points just past the last token.
    Span last =
        lexer.tokens.isEmpty() ? Span.FILE : lexer.tokens.get(lexer.tokens.size() - 1).span();
    int column = last.column() + text.codePointCount(last.start(), last.end());
    lexer.tokens.add(
        new Token(Token.Kind.END, "", new Span(last.line(), column, last.end(), last.end()), true));
    return lexer.tokens;
  }

  private void next() {
    int c = text.codePointAt(offset);
    if (c == '\n') {
      offset++;
      line++;
      column = 1;
      startsLine = true;
    } else if (c == '#') {
      offset = endOf(offset, next -> next != '\n');
    } else if (isBlank(c)) {
      offset += Character.charCount(c);
      column++;
    } else if (isDigit(c)) {
      int end = endOf(offset, Lexer::isDigit);
      add(Token.Kind.NUMBER, text.substring(offset, end), end);
    } else if (isNamePart(c) && (c == '_' || Character.isLetter(c))) {
      word();
    } else if (c == '@') {
      add(Token.Kind.ANNOTATION, "@", endOf(offset + 1, next -> next == '-' || isNamePart(next)));
    } else {
      sign(c);
    }
  }

  private void word() {
    int end = endOf(offset, Lexer::isNamePart);
    String word = text.substring(offset, end);
    if (endOf(offset, c -> c < 128 && isNamePart(c)) < end) {
      // Accents may be saved apart from their letters.
      StringBuilder plain = new StringBuilder();
      word.codePoints()
          .filter(c -> !isInvisible(c))
          .forEach(
              c ->
                  plain.append(
                      isStyled(c)
                          ? Normalizer.normalize(Character.toString(c), Normalizer.Form.NFKC)
                          : Character.toString(c)));
      word = Normalizer.normalize(plain, Normalizer.Form.NFC);
    }
    add(isKeyword(word) ? Token.Kind.KEYWORD : Token.Kind.NAME, word, end);
  }

  /** Whether a letter is a plain one in disguise: a PDF's "fi" or italic x, or a full-width one. */
  private static boolean isStyled(int c) {
    return (c >= 0xFB00 && c <= 0xFB06)
        || (c >= 0x1D400 && c <= 0x1D7FF)
        || c == 'ℎ'
        || isFullWidth(c);
  }

  /** The ASCII characters as a Chinese or Japanese keyboard types them. */
  private static boolean isFullWidth(int c) {
    return c >= '！' && c <= '～';
  }

  private void sign(int c) {
    int after = offset + Character.charCount(c);
    String whole = listingSign(c);
    if (!whole.isEmpty()) {
      add(isKeyword(whole) ? Token.Kind.KEYWORD : Token.Kind.SIGN, whole, after);
      return;
    }
    for (String sign : FOREIGN_SIGNS) {
      if (text.startsWith(sign, offset)) {
        add(Token.Kind.STRAY, sign, offset + sign.length());
        return;
      }
    }
    for (String sign : SIGNS) {
      int matched = 0;
      while (matched < sign.length()
          && offset + matched < text.length()
          && plain(text.charAt(offset + matched)) == sign.charAt(matched)) {
        matched++;
      }
      if (matched == sign.length()) {
        add(Token.Kind.SIGN, sign, offset + matched);
        return;
      }
    }
    add(Token.Kind.STRAY, Character.toString(c), after);
  }

  private void add(Token.Kind kind, String spelling, int end) {
    // A PDF, or a system that decomposes characters, writes "≠" as "=" and a slash laid over it.
    boolean struck = spelling.equals("=") && end < text.length() && text.charAt(end) == '\u0338';
    int after = struck ? end + 1 : end;
    tokens.add(
        new Token(
            kind, struck ? "!=" : spelling, new Span(line, column, offset, after), startsLine));
    column += text.codePointCount(offset, after);
    offset = after;
    startsLine = false;
  }

  private int endOf(int start, IntPredicate belongs) {
    int end = start;
    while (end < text.length() && belongs.test(text.codePointAt(end))) {
      end += Character.charCount(text.codePointAt(end));
    }
    return end;
  }

  private static String listingSign(int c) {
    return switch (c) {
      case '∀' -> "forall";
      case '∃' -> "exists";
      case '∧' -> "&";
      case '∨' -> "|";
      case '¬' -> "!";
      case '→', '⟶', '⇒', '⟹' -> "->";
      case '↔', '⟷', '⇔', '⟺' -> "<->";
      case '≠' -> "!=";
      case '≤', '⩽' -> "<=";
      case '≥', '⩾' -> ">=";
      case '≔' -> ":=";
      default -> "";
    };
  }

  /** The keyboard character that a typographic one stands for. */
  private static int plain(int c) {
    return switch (c) {
      case '−', '–', '—', '‐', '‑', '‒' -> '-';
      case '′', '’', '‘', 'ʹ', 'ʼ', '´' -> '\'';
      case '∗', '×' -> '*';
      case '~', '∼', '～' -> '!';
      case '∣' -> '|';
      default -> isFullWidth(c) && !Character.isUnicodeIdentifierPart(c) ? c - '！' + '!' : c;
    };
  }

  private static boolean isKeyword(String word) {
    return OPENERS.contains(word) || OTHER_KEYWORDS.contains(word);
  }

  private static boolean isDigit(int c) {
    return c >= '0' && c <= '9';
  }

  private static boolean isNamePart(int c) {
    if (c < 128) {
      return c == '_' || Character.isLetterOrDigit(c);
    }
    boolean subscript = c >= '₀' && c <= '₉';
    boolean part = Character.isUnicodeIdentifierPart(c) && !Character.isIdentifierIgnorable(c);
    return plain(c) == c && (part || subscript || isInvisible(c));
  }

  private static boolean isBlank(int c) {
    return Character.isWhitespace(c) || Character.isSpaceChar(c) || isInvisible(c) || c == 0x1A;
  }

  /** Zero-width characters that come along with pasted text. */
  private static boolean isInvisible(int c) {
    return (c >= 0x200B && c <= 0x200F) || c == 0x2060 || c == 0xFEFF || c == 0xAD;
  }
}
