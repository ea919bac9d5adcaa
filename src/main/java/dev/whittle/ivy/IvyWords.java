package dev.whittle.ivy;

import dev.whittle.syntax.Diagnostics;
import dev.whittle.syntax.Word;
import java.util.ArrayList;
import java.util.List;

/** Ivy's words, for a tool that must find its way in text that does not parse. */
public final class IvyWords {
  /** The keywords that start a declaration. */
  public static final List<String> OPENERS = Cursor.OPENERS.stream().sorted().toList();

  private IvyWords() {}

  /** All but the comments of a text. Variables count as names, and numerals do not. */
  public static List<Word> in(String text) {
    List<Word> words = new ArrayList<>();
    Cursor cursor = new Cursor(Lexer.tokens(text, 0), new Diagnostics());
    for (; !cursor.at(Token.Kind.END); cursor.skip()) {
      boolean name =
          cursor.at(Token.Kind.VARIABLE)
              || (cursor.atName() && !Character.isDigit(cursor.text().charAt(0)));
      words.add(new Word(cursor.text(), name, cursor.ahead(0).startsLine(), cursor.here()));
    }
    return words;
  }
}
