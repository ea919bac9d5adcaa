package dev.whittle.lsp;

import dev.whittle.syntax.Span;
import dev.whittle.syntax.Word;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The words of one declaration, told by its first keyword alone, so that it need not parse. */
record Passage(List<Word> words) {
  private static final Set<String> SYMBOLS = Set.of("relation", "constant", "function");
  private static final Set<String> SORT_TAKERS = Set.of("size", "first", "last");
  private static final Set<String> BINDERS = Set.of("forall", "exists", "let");
  private static final Set<String> CALLABLES =
      Set.of("transition", "definition", "def", "update", "hint");

  static List<Passage> split(List<Word> words) {
    List<Passage> passages = new ArrayList<>();
    int start = 0;
    for (int i = 1; i <= words.size(); i++) {
      if (i == words.size() || opens(words, i)) {
        passages.add(new Passage(words.subList(start, i)));
        start = i;
      }
    }
    return passages;
  }

  /** A keyword that is not reserved may be a name, but no word follows a name directly. */
  private static boolean opens(List<Word> words, int i) {
    Word word = words.get(i);
    return word.startsLine()
        && Keywords.OPENERS.contains(word.text())
        && (!word.isName() || word.span().column() == 1 || isFollowedByAWord(words, i));
  }

  private static boolean isFollowedByAWord(List<Word> words, int i) {
    return i + 1 < words.size()
        && !words.get(i + 1).startsLine()
        && (words.get(i + 1).isName() || words.get(i + 1).is("sort"));
  }

  Span span() {
    return words.get(0).span().to(words.get(words.size() - 1).span());
  }

  /** The spelling of a word; nothing beyond the ends. */
  String text(int i) {
    return i >= 0 && i < words.size() ? words.get(i).text() : "";
  }

  /** Whether a word that could be a name serves as a keyword here. */
  boolean isKeyword(int i) {
    if (text(i + 1).equals("{") && (text(i).equals("count") || text(i).equals("sum"))) {
      return Stream.of(".", ",", ":").anyMatch(text(i + 3)::equals);
    }
    return Keywords.ALL.contains(text(i)) && (i == 0 || isFollowedByAWord(words, i));
  }

  /** Whether the word at this place, which need not be written yet, is the name of a sort. */
  boolean takesASort(int i) {
    String before = text(i - 1);
    boolean derived = text(0).equals("derived");
    if (before.equals(":")) {
      return !(derived && words.subList(0, i - 1).stream().noneMatch(word -> word.is(":")));
    }
    if (before.equals("sort") || before.equals("bound")) {
      return text(0).equals("cutoff") || text(0).equals("bound");
    }
    if (before.equals("(") && SORT_TAKERS.contains(text(i - 2))) {
      return true;
    }
    int head = startOfList(i);
    return text(head).equals("(") && head <= 3 && SYMBOLS.contains(text(head - 2));
  }

  /** Whether the word at this place introduces a variable. */
  boolean binds(int i) {
    int head = startOfList(i);
    boolean parameters =
        text(head).equals("(")
            && head <= 5
            && (CALLABLES.contains(text(head - 2)) || text(head - 1).equals("condition"));
    boolean summed = text(head).equals("{") && head > 0 && isKeyword(head - 1);
    return parameters || summed || BINDERS.contains(text(head));
  }

  boolean isInModifies(int i) {
    return text(startOfList(i)).equals("modifies");
  }

  /** The place before a list such as {@code a, b: s, c}, given that of one of its items. */
  private int startOfList(int item) {
    int head = item - 1;
    while (text(head).equals(",") && head > 0 && words.get(head - 1).isName()) {
      head -= text(head - 2).equals(":") ? 4 : 2;
    }
    return head;
  }
}
