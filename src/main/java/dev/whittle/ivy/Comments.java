package dev.whittle.ivy;

import dev.whittle.syntax.Span;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;

/**
 * Hands out the comments and blank lines of a text, each once. A comment goes with the line that
 * follows it or that it stands on. If that is not written out, it keeps its place in the order.
 */
final class Comments {
  private final TreeMap<Integer, Token> left = new TreeMap<>();
  private final Map<Integer, List<Integer>> aboveStart = new HashMap<>();
  private final Map<Integer, Integer> afterEnd = new HashMap<>();
  private final Set<Integer> belowBlank = new HashSet<>();
  private final TreeMap<Integer, Token> loose;

  /** For some tokens, and the spans of the lines that will be written. */
  Comments(List<Token> tokens, Collection<Span> lines) {
    List<Integer> above = new ArrayList<>();
    int line = 0;
    int end = 0;
    for (Token token : tokens) {
      int start = token.span().start();
      if (token.span().line() > line + 1) {
        belowBlank.add(start);
      }
      line = token.span().line();
      if (token.kind() != Token.Kind.COMMENT) {
        if (!above.isEmpty()) {
          aboveStart.put(start, above);
          above = new ArrayList<>();
        }
        end = token.text().equals(";") || token.text().equals("{") ? end : token.span().end();
      } else if (!token.text().matches("#\\h*lang\\h+ivy[0-9.]*\\h*")) {
        left.put(start, token);
        if (token.startsLine()) {
          above.add(start);
        } else {
          afterEnd.putIfAbsent(end, start);
        }
      }
    }
    loose = new TreeMap<>(left);
    for (Span span : lines) {
      aboveStart.getOrDefault(span.start(), List.of()).forEach(loose::remove);
      loose.subMap(span.start(), span.end()).clear();
      loose.remove(afterEnd.getOrDefault(span.end(), -1));
    }
  }

  /** The lines of those between two offsets that go with no line. An empty one is a blank line. */
  List<String> between(int from, int to) {
    return take(loose.subMap(from, Math.max(from, to)).keySet());
  }

  /** The lines just above an offset. */
  List<String> above(int start) {
    List<String> lines = take(aboveStart.getOrDefault(start, List.of()));
    if (belowBlank.remove(start)) {
      lines.add("");
    }
    return lines;
  }

  List<String> within(Span span) {
    return take(left.subMap(span.start(), span.end()).keySet());
  }

  /** The one at the end of the line on which a span ends, with space before it; or nothing. */
  String after(Span span) {
    return take(List.of(afterEnd.getOrDefault(span.end(), -1))).stream()
        .map(text -> "  " + text)
        .findFirst()
        .orElse("");
  }

  boolean hasAbove(int start) {
    return aboveStart.getOrDefault(start, List.of()).stream().anyMatch(left::containsKey);
  }

  List<String> rest() {
    return take(left.keySet());
  }

  private List<String> take(Collection<Integer> offsets) {
    List<String> lines = new ArrayList<>();
    for (Integer offset : List.copyOf(offsets)) {
      loose.remove(offset);
      if (left.containsKey(offset)) {
        if (belowBlank.contains(offset)) {
          lines.add("");
        }
        lines.add(Objects.requireNonNull(left.remove(offset)).text().stripTrailing());
      }
    }
    return lines;
  }
}
