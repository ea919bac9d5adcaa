package dev.whittle.api;

import dev.whittle.syntax.Diagnostic;
import java.util.List;

/**
 * An error or a warning about a spec. Lines and columns count from 1.
 *
 * @param code a stable name for its kind, such as {@code equality-binds-tighter}
 */
public record Message(boolean isError, String code, int line, int column, String text) {
  static List<Message> of(List<Diagnostic> diagnostics) {
    return diagnostics.stream()
        .map(
            each ->
                new Message(
                    each.isError(),
                    each.code().toString(),
                    each.span().line(),
                    each.span().column(),
                    each.message()))
        .toList();
  }
}
