package dev.whittle.ivy;

import java.util.Optional;

/** The words and signs of Ivy that lie outside the dialect, and what to say of each. */
final class Refusals {
  private Refusals() {}

  static Optional<String> of(String word) {
    String what = describe(word);
    return what.isEmpty() ? Optional.empty() : Optional.of(message("`" + word + "`, " + what));
  }

  static String message(String construct) {
    return "Whittle does not read " + construct;
  }

  private static String describe(String word) {
    return switch (word) {
      case "isolate", "trusted", "extract", "process", "with", "delegate" ->
          "as it checks a file as one whole; where nothing is assumed of other parts, write `object`";
      case "before", "implement", "around", "mixin", "execute", "mixord" ->
          "which adds to an action from outside; move the statements into the action";
      case "specification", "implementation", "global", "common" ->
          "a section of an isolate; move its declarations out of the braces";
      case "interpret" ->
          "which gives a type a theory; state axioms, or use `int` or an `ordered sort` in a .pyv spec";
      case "while", "for", "decreases" ->
          "as it has no loops; a capital stands for every element, as in `done(N) := false`";
      case "struct",
          "destructor",
          "constructor",
          "variant",
          "class",
          "subclass",
          "field",
          "isa",
          "*>" ->
          "as it has no structured types; declare a type, and a function for each field";
      case "proof", "tactic", "theorem", "schema", "named", "explicit", "unprovable", "apply" ->
          "as it has no tactics";
      case "property" -> "a claim apart from the actions; as an `invariant` it is checked";
      case "temporal", "globally", "eventually", "progress", "rely", "$", "□", "◇" ->
          "as it proves no temporal properties";
      case "<<<" -> "which starts native code";
      case "+", "-", "*", "/" ->
          "as it has no arithmetic on Ivy's types; declare a function, or use `int` in a .pyv spec";
      case ".." -> "a range; list the members, as in `{low, high}`";
      case "minimizing", "maximizing" -> "but the condition of `if some` can say the same";
      case "import" -> "an action that the environment implements";
      case "\"" -> "which starts a string";
      case "attribute",
          "autoinstance",
          "concept",
          "debug",
          "finite",
          "ghost",
          "let",
          "macro",
          "method",
          "parameter",
          "scenario",
          "thunk",
          "update",
          "using",
          "ensures",
          "requires",
          "modifies",
          "...",
          "^" ->
          "which is outside the dialect of published protocols";
      default -> "";
    };
  }
}
