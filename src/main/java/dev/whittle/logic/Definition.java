package dev.whittle.logic;

import static dev.whittle.logic.Terms.not;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** A symbol whose value is given by a term. */
public record Definition(Symbol symbol, List<Var> parameters, Term body) {
  public Term apply(List<? extends Term> arguments) {
    return Rewrite.substitute(body, parameters, arguments);
  }

  /** The formula that says so. */
  public Term formula() {
    return Terms.forall(parameters, Terms.eq(Terms.app(symbol, parameters), body));
  }

  /**
   * Reads {@code forall X. f(X) = e} as a definition of f, which it is if the X are all the
   * variables, each once, and e does not mention f. For a relation, {@code r(X)} and {@code !r(X)}
   * count too.
   */
  public static Optional<Definition> from(Term formula, Predicate<Symbol> definable) {
    List<Var> variables = List.of();
    Term body = formula;
    if (formula instanceof Term.Quantified all && all.universal()) {
      variables = all.variables();
      body = all.body();
    }
    if (body.is(Operator.EQ)) {
      Term left = body.children().get(0);
      Term right = body.children().get(1);
      Optional<Definition> found = from(variables, left, right, definable);
      return found.isPresent() ? found : from(variables, right, left, definable);
    }
    return body.is(Operator.NOT)
        ? from(variables, not(body), Terms.FALSE, definable)
        : from(variables, body, Terms.TRUE, definable);
  }

  private static Optional<Definition> from(
      List<Var> variables, Term head, Term body, Predicate<Symbol> definable) {
    if (head instanceof Term.App call
        && definable.test(call.symbol())
        && call.children().size() == variables.size()
        && call.children().containsAll(variables)
        && !Subterms.mentions(body, call.symbol()::equals)) {
      List<Var> parameters = call.children().stream().map(Var.class::cast).toList();
      return Optional.of(new Definition(call.symbol(), parameters, body));
    }
    return Optional.empty();
  }
}
