package dev.whittle.ivy;

import dev.whittle.syntax.Expr;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The left sides on which Ivy and a block agree: each variable stands alone, and once. */
final class Rows {
  private Rows() {}

  /** The variables that stand alone as arguments. */
  static Set<String> variables(Formula.Reference target, Signature signature) {
    Set<String> names = new HashSet<>();
    for (Formula argument : target.arguments()) {
      Formula bare = argument instanceof Formula.Annotated annotated ? annotated.term() : argument;
      if (bare instanceof Formula.Variable variable && !names.add(variable.name().text())) {
        throw signature.refuse(
            variable.span(),
            "a variable twice on the left of `:=`, where Ivy sets every row and not the diagonal;"
                + " use two variables, and `=` on the right");
      }
    }
    return names;
  }

  static void requirePlain(List<Expr> arguments, Signature signature) {
    for (Expr argument : arguments) {
      if (!Trees.isVariable(argument) && argument.contains(Trees::isVariable)) {
        throw signature.refuse(
            argument.span(), "a variable inside an argument on the left of `:=`");
      }
    }
  }
}
