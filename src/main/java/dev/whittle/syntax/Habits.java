package dev.whittle.syntax;

/** Says what to write where a syntax error looks like the habit of another language. */
final class Habits {
  private Habits() {}

  /** A clause such as {@code "; write `&`"} for the token that was not expected, or nothing. */
  static String advice(Cursor cursor) {
    String advice = inASum(cursor);
    advice = advice.isEmpty() ? inADeclaration(cursor) : advice;
    advice = advice.isEmpty() ? inAFormula(cursor) : advice;
    return advice.isEmpty() ? "" : "; " + advice;
  }

  private static String inASum(Cursor cursor) {
    // The word, a bracket, and then at most a variable and its colon.
    for (int back = 2; back <= 4; back++) {
      Token word = cursor.peek(-back);
      Token bracket = cursor.peek(1 - back);
      boolean round = bracket.is("(") && back == 3 && (cursor.at(".") || cursor.at(":"));
      boolean noDot = bracket.is("{") && (back == 2 || cursor.peek(-1).is(":"));
      if ((word.is("count") || word.is("sum")) && (round || noDot)) {
        return "write braces, the variables and a dot, as in `" + word.text() + "{N. f(N)}`";
      }
    }
    return "";
  }

  private static String inADeclaration(Cursor cursor) {
    Token found = cursor.peek();
    Token opener = cursor.lineStart();
    if (found.startsLine()) {
      return switch (found.text()) {
        case "var", "const" -> "write `mutable constant x: int`, or `immutable constant`";
        case "action" -> "write `transition`";
        case "assert", "property" -> "write `safety`";
        default -> "";
      };
    }
    if (found.is("{") && cursor.peek(-1).is("init")) {
      return "`init` takes a formula, as in `init n = 0 & !r(X)`";
    }
    if (opener.is("sort") && found.kind() == Token.Kind.NUMBER) {
      return "a sort has every size, unless an axiom such as `size(node) = 3` fixes one";
    }
    if (opener.is("mutable") || opener.is("immutable")) {
      if (found.is(":") && cursor.peek(-1).isName()) {
        return "list only the sorts of the arguments, as in `r(node, node)`";
      } else if (found.is("=")) {
        return "give its value in an `" + (opener.is("mutable") ? "init" : "axiom") + "`";
      }
    }
    return "";
  }

  private static String inAFormula(Cursor cursor) {
    if (cursor.peek(-1).is("not")) {
      return "for `not`, write `!`";
    }
    return switch (cursor.peek().text()) {
      case "and" -> "write `&`";
      case "or" -> "write `|`";
      case "implies" -> "write `->`";
      case "in" -> "there are no sets, so write `r(x)`, or `x = a | x = b`";
      case "[" -> cursor.peek(-1).isName() ? "arguments go in round brackets" : "";
      case "." ->
          cursor.peek(-1).isName() && cursor.peek(1).isName()
              ? "a name has no dots, so write `f(x)` for a field, and a member by itself"
              : "";
      default -> "";
    };
  }
}
