package dev.whittle.spec;

import dev.whittle.syntax.Spelling;
import java.util.Collection;
import java.util.Locale;

/**
 * What to write in place of a name that is not declared: a clause after a semicolon, or nothing.
 */
final class NameAdvice {
  private NameAdvice() {}

  static String forTerm(String name, boolean hasArguments, Collection<String> known) {
    String habit =
        switch (name) {
          case "True", "False" -> "; write `" + name.toLowerCase(Locale.ROOT) + "`";
          case "not" -> "; write `!`";
          case "first", "last", "size" ->
              "; the built-in one takes a sort, as in `" + name + "(node)`";
          case "next", "prev" -> "; the built-in one takes one element, as in `" + name + "(n)`";
          case "count", "sum" -> "; the built-in one is written `" + name + "{N. f(N)}`";
          case "min", "max", "abs" ->
              hasArguments ? "; write it with `if a < b then a else b`" : "";
          default -> "";
        };
    // A name of the spec's own that is a letter away is the likelier meaning.
    String guess = Spelling.suggest(name, known);
    if (!habit.isEmpty() && (guess.isEmpty() || Character.isUpperCase(name.charAt(0)))) {
      return habit;
    } else if (!guess.isEmpty() || hasArguments) {
      return guess;
    } else if (name.endsWith("_sk")) {
      return "; a Skolem constant is named after a variable of a safety property, and only a"
          + " condition, an update, a hint or an invariant of a stage can use it";
    }
    return name.matches("[a-z]\\d*")
        ? "; make it a parameter, or write `"
            + name.toUpperCase(Locale.ROOT)
            + "` for every element"
        : "";
  }

  static String forSort(String name, Collection<String> known) {
    return switch (name.toLowerCase(Locale.ROOT)) {
      case "nat", "integer" -> "; numbers have the sort `int`";
      case "boolean" -> "; write `bool`";
      default -> Spelling.suggest(name, known);
    };
  }
}
