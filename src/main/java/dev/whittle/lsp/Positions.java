package dev.whittle.lsp;

import dev.whittle.syntax.Source;
import dev.whittle.syntax.Span;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;

/**
 * Translates between offsets in a {@link Source} and an editor's positions. Both count UTF-16
 * units. But a source has lost its byte-order mark and carriage returns, and it ends a line at
 * characters where an editor does not.
 */
final class Positions {
  private final String text;
  private final String source;
  private final int[] lineStarts;

  /** For each offset in the source, and for its end, the offset in the editor's text. */
  private final int[] inText;

  Positions(String text, Source source) {
    this.text = text;
    this.source = source.text();
    this.lineStarts = lineStarts(text);
    this.inText = new int[this.source.length() + 1];
    int offset = text.startsWith("\uFEFF") ? 1 : 0;
    for (int i = 0; i < inText.length; i++) {
      inText[i] = Math.min(offset, text.length());
      offset += widthAt(offset);
    }
  }

  /** A source makes one line feed of a line feed and up to three carriage returns before it. */
  private int widthAt(int offset) {
    int returns = 0;
    while (returns < 3 && text.startsWith("\r", offset + returns)) {
      returns++;
    }
    return text.startsWith("\n", offset + returns) ? returns + 1 : 1;
  }

  private static int[] lineStarts(String text) {
    return IntStream.rangeClosed(0, text.length())
        .filter(
            i ->
                i == 0
                    || text.charAt(i - 1) == '\n'
                    || (text.charAt(i - 1) == '\r' && !text.startsWith("\n", i)))
        .toArray();
  }

  /** An editor's text with one range of it replaced. */
  static String replaced(String text, Range range, String replacement) {
    int[] starts = lineStarts(text);
    int start = offsetIn(text, starts, range.getStart());
    int end = Math.max(start, offsetIn(text, starts, range.getEnd()));
    return text.substring(0, start) + replacement + text.substring(end);
  }

  /** A position beyond its line stands for the end of that line. */
  private static int offsetIn(String text, int[] starts, Position position) {
    if (position.getLine() >= starts.length) {
      return text.length();
    }
    int offset = starts[Math.max(0, position.getLine())];
    for (int i = 0; i < position.getCharacter() && offset < text.length(); i++) {
      if (text.charAt(offset) == '\r' || text.charAt(offset) == '\n') {
        break;
      }
      offset++;
    }
    return offset;
  }

  /** The offset in the source. */
  int offset(Position position) {
    return floor(inText, offsetIn(text, lineStarts, position));
  }

  Position position(int offset) {
    return at(inText[Math.min(offset, inText.length - 1)]);
  }

  Position end() {
    return at(text.length());
  }

  Range range(Span span) {
    return new Range(position(span.start()), position(span.end()));
  }

  /** As much of a span as is on its first line, so that a whole transition is not underlined. */
  Range firstLine(Span span) {
    int lineEnd = source.indexOf('\n', span.start());
    int end = span.equals(Span.FILE) ? source.length() : span.end();
    return new Range(position(span.start()), position(lineEnd < 0 ? end : Math.min(end, lineEnd)));
  }

  private Position at(int offsetInText) {
    int line = floor(lineStarts, offsetInText);
    return new Position(line, offsetInText - lineStarts[line]);
  }

  private static int floor(int[] sorted, int value) {
    int found = Arrays.binarySearch(sorted, value);
    return found >= 0 ? found : Math.max(0, -found - 2);
  }
}
