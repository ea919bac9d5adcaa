package dev.whittle.spec;

import dev.whittle.logic.Subterms;
import dev.whittle.logic.Term;
import dev.whittle.syntax.Diagnostic;
import dev.whittle.syntax.Diagnostics;
import dev.whittle.syntax.Limits;
import dev.whittle.syntax.Span;
import java.util.Optional;
import java.util.function.Supplier;

/** Stops elaboration before expansion outgrows the limits, rather than after. */
final class Budget {
  /** The nesting of an expression together with that of the macros it waits for. */
  private static final int MAX_DESCENT = 20 * Limits.NESTING;

  private final Diagnostics diagnostics;
  private long left = Limits.EXPANDED_SIZE;
  private int descent;

  Budget(Diagnostics diagnostics) {
    this.diagnostics = diagnostics;
  }

  /** Elaborates a declaration; gives nothing if that fails. */
  <T> Optional<T> within(Supplier<T> elaboration) {
    int before = descent;
    try {
      return Optional.of(elaboration.get());
    } catch (Diagnostics.Abort reported) {
      return Optional.empty();
    } finally {
      descent = before;
    }
  }

  void descend(Span span) {
    if (++descent > MAX_DESCENT) {
      throw tooDeep(span);
    }
  }

  void ascend() {
    descent--;
  }

  /** Pays for some copies of a term. */
  void charge(Term term, long copies, Span span) {
    if (left < 0) {
      throw new Diagnostics.Abort();
    }
    long size = Subterms.size(term, Limits.EXPANDED_SIZE, Limits.EXPANDED_DEPTH);
    left -= size * copies;
    if (size > Limits.EXPANDED_SIZE || left < 0) {
      left = -1;
      throw Subterms.size(term, Limits.EXPANDED_SIZE, Integer.MAX_VALUE) < size
          ? tooDeep(span)
          : diagnostics.abort(
              Diagnostic.Code.LIMIT,
              span,
              "with its definitions expanded, the spec grows past the limit of "
                  + Limits.EXPANDED_SIZE
                  + " terms here");
    }
  }

  private Diagnostics.Abort tooDeep(Span span) {
    return diagnostics.abort(
        Diagnostic.Code.LIMIT,
        span,
        "with its definitions expanded, this is nested deeper than the limit of "
            + Limits.EXPANDED_DEPTH
            + " levels");
  }
}
