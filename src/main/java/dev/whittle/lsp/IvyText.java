package dev.whittle.lsp;

import dev.whittle.ivy.IvyWords;
import dev.whittle.syntax.Source;
import dev.whittle.syntax.Span;
import dev.whittle.syntax.Word;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** The words of an Ivy text by their places. Beyond the ends there is nothing. */
record IvyText(Source source, List<Word> words) {
  int size() {
    return words.size();
  }

  String at(int i) {
    return i >= 0 && i < size() ? words.get(i).text() : "";
  }

  boolean is(int i, String spelling) {
    return at(i).equals(spelling);
  }

  boolean isName(int i) {
    return i >= 0 && i < size() && words.get(i).isName();
  }

  boolean isVariable(int i) {
    return isName(i) && Character.isUpperCase(at(i).charAt(0));
  }

  boolean opensADeclaration(int i) {
    return (IvyWords.OPENERS.contains(at(i)) && !is(i - 1, "after"))
        || (is(i, "template") && words.get(i).startsLine());
  }

  boolean startsAStatement(int i) {
    return is(i - 1, "{") || is(i - 1, ";") || is(i - 1, "}");
  }

  /** The place after a name with any number of dots. */
  int afterPath(int from) {
    int last = from;
    while (is(last + 1, ".") && isName(last + 2)) {
      last += 2;
    }
    return last + 1;
  }

  /** The first place in a range that holds one of some words, or else its end. */
  int first(int from, int end, Set<String> wanted) {
    return IntStream.range(from, end).filter(i -> wanted.contains(at(i))).findFirst().orElse(end);
  }

  Span span(int from, int end) {
    return words.get(from).span().to(words.get(Math.max(from, end - 1)).span());
  }

  String excerpt(int from, int end) {
    return source.excerpt(span(from, end));
  }
}
