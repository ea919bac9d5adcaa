package dev.whittle.smtlib;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** An S-expression: an atom, whose list is empty, or a list, whose atom is empty. */
public record Sexp(String atom, List<Sexp> items) {
  private static final int MAX_DEPTH = 5_000;
  private static final int MAX_ATOMS = 1_500_000;

  public boolean isAtom() {
    return !atom.isEmpty();
  }

  /** Whether this is a list that starts with the word. */
  public boolean startsWith(String word) {
    return !items.isEmpty() && items.get(0).atom.equals(word);
  }

  /**
   * One item of a list.
   *
   * @throws MalformedOutput if it has no such item
   */
  public Sexp item(int index) {
    if (index >= items.size()) {
      throw new MalformedOutput("an expression is incomplete");
    }
    return items.get(index);
  }

  /**
   * Reads all the expressions of a text. Bars around a symbol are dropped; a string keeps its
   * quotes.
   *
   * @throws MalformedOutput if the parentheses do not match
   */
  public static List<Sexp> parse(String text) {
    Deque<List<Sexp>> open = new ArrayDeque<>();
    List<Sexp> current = new ArrayList<>();
    int atoms = 0;
    for (int at = 0; at < text.length(); ) {
      char c = text.charAt(at);
      int end = endOfToken(text, at);
      if (open.size() > MAX_DEPTH || atoms > MAX_ATOMS || (c == ')' && open.isEmpty())) {
        throw new MalformedOutput(
            c == ')' ? "a `)` closes nothing" : "it is too large or too deep");
      } else if (c == '(') {
        atoms++;
        open.push(current);
        current = new ArrayList<>();
      } else if (c == ')') {
        Sexp list = new Sexp("", List.copyOf(current));
        current = open.pop();
        current.add(list);
      } else if (c != ';' && !Character.isWhitespace(c)) {
        boolean quoted = c == '|' && end - at > 2;
        atoms++;
        current.add(
            new Sexp(
                quoted ? text.substring(at + 1, end - 1) : text.substring(at, end), List.of()));
      }
      at = end;
    }
    if (!open.isEmpty()) {
      throw new MalformedOutput("a `(` is never closed");
    }
    return current;
  }

  private static int endOfToken(String text, int start) {
    char c = text.charAt(start);
    if (c == ';' || c == '|' || c == '"') {
      int closer = text.indexOf(c == ';' ? '\n' : c, start + 1);
      return closer < 0 ? text.length() : closer + 1;
    }
    int end = start + 1;
    while (!endsAtom(c) && end < text.length() && !endsAtom(text.charAt(end))) {
      end++;
    }
    return end;
  }

  private static boolean endsAtom(char c) {
    return c == '(' || c == ')' || c == ';' || Character.isWhitespace(c);
  }
}
