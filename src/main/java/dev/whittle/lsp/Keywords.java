package dev.whittle.lsp;

import dev.whittle.ivy.IvyWords;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The words of the language, reserved or not, by where they can stand. */
final class Keywords {
  /** Those that can start a declaration. */
  static final List<String> OPENERS =
      words(
          "sort ordered mutable immutable derived relation constant function axiom init safety"
              + " invariant sketch transition definition def theorem zerostate onestate twostate"
              + " sat unsat cutoff bound condition update hint");

  /** Those of formulas, blocks and traces. */
  static final List<String> INNER =
      words(
          "modifies forall exists true false new if then else let in distinct require assume count"
              + " sum size first last next prev trace assert any");

  static final Set<String> ALL =
      Stream.concat(OPENERS.stream(), INNER.stream()).collect(Collectors.toUnmodifiableSet());

  /** Those of Ivy's formulas and actions. */
  static final List<String> IVY_INNER =
      words(
          "forall exists true false old if else some require ensure assume assert call local var returns");

  static final Set<String> IVY =
      Stream.concat(IvyWords.OPENERS.stream(), IVY_INNER.stream())
          .collect(Collectors.toUnmodifiableSet());

  private Keywords() {}

  private static List<String> words(String spaced) {
    return List.of(spaced.split(" ", -1));
  }
}
