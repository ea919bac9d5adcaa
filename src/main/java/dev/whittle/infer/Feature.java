package dev.whittle.infer;

import dev.whittle.logic.Rewrite;
import dev.whittle.logic.Sort;
import dev.whittle.logic.Subterms;
import dev.whittle.logic.Term;
import dev.whittle.logic.Var;
import java.util.ArrayList;
import java.util.List;

/**
 * A formula with parameters, which invariants and updates use as an atom.
 *
 * @param cost what it adds to a clause, where a plain atom adds {@link #PLAIN} and a variable 1
 */
record Feature(List<Var> parameters, Term body, int cost) {
  static final int PLAIN = 2;

  /** With the free variables of the body as its parameters. */
  static Feature of(Term body, int cost) {
    return new Feature(List.copyOf(Subterms.freeVariables(body)), body, cost);
  }

  List<Sort> sorts() {
    return parameters.stream().map(Var::sort).toList();
  }

  Term apply(List<? extends Term> arguments) {
    return Rewrite.substitute(body, parameters, arguments);
  }

  /** The body with new variables for the parameters, but for one that gets a given term. */
  Term with(int position, Term argument) {
    List<Term> arguments = new ArrayList<>(parameters.stream().map(Var::fresh).toList());
    arguments.set(position, argument);
    return apply(arguments);
  }

  /** Text that is the same for features that differ only in the names of their variables. */
  String key() {
    StringBuilder key = new StringBuilder();
    List<Term> variables = new ArrayList<>();
    Subterms.forEach(
        body,
        part -> {
          if (part instanceof Var && !variables.contains(part)) {
            variables.add(part);
          }
          key.append(
                  part instanceof Var
                      ? "#" + variables.indexOf(part) + part.sort() + parameters.contains(part)
                      : part instanceof Term.App call
                          ? call.symbol()
                          : part instanceof Term.Op op
                              ? op.operator().text() + op.children().size()
                              : part instanceof Term.Quantified quantified
                                  ? quantified.universal()
                                  : part)
              .append(' ');
        });
    return key.toString();
  }
}
