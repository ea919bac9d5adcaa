package dev.whittle.syntax;

/**
 * A stretch of a source text. Lines and columns count from 1, columns in characters.
 *
 * @param start the offset of its first character
 * @param end the offset after its last
 */
public record Span(int line, int column, int start, int end) {
  /** The place of a message about the file as a whole. */
  public static final Span FILE = new Span(1, 1, 0, 0);

  public Span to(Span last) {
    return new Span(line, column, start, last.end);
  }
}
