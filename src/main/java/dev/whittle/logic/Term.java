package dev.whittle.logic;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** An immutable term; a formula is a term of sort {@code bool}. Build them with {@link Terms}. */
public sealed interface Term permits Var, Value, Term.App, Term.Op, Term.Binding {
  Sort sort();

  /** The immediate subterms. */
  default List<Term> children() {
    return List.of();
  }

  default boolean is(Operator operator) {
    return this instanceof Op op && op.operator() == operator;
  }

  /** A symbol applied to its arguments. */
  record App(Symbol symbol, List<Term> children) implements Term {
    @Override
    public Sort sort() {
      return symbol.result();
    }
  }

  /** A built-in operator applied to its operands. */
  record Op(Operator operator, List<Term> children, Sort sort) implements Term {
    public Term child(int index) {
      return children.get(index);
    }
  }

  /** A term that binds variables. */
  sealed interface Binding extends Term {
    List<Var> variables();

    Term body();

    /** The same kind of term with other variables and another body. */
    Term with(List<Var> newVariables, Term newBody);

    @Override
    default List<Term> children() {
      return List.of(body());
    }
  }

  /** A universal or existential formula. */
  record Quantified(boolean universal, List<Var> variables, Term body) implements Binding {
    @Override
    public Sort sort() {
      return Sort.BOOL;
    }

    @Override
    public Term with(List<Var> newVariables, Term newBody) {
      return Terms.quantify(universal, newVariables, newBody);
    }
  }

  /**
   * The sum of an integer term over all values of some variables, whose sorts are finite. Unlike a
   * quantifier's, a variable matters even if the body does not use it.
   */
  record Sum(List<Var> variables, Term body) implements Binding {
    @Override
    public Sort sort() {
      return Sort.INT;
    }

    @Override
    public Term with(List<Var> newVariables, Term newBody) {
      return Terms.sum(newVariables, newBody);
    }

    /** The formula whose solutions it counts, if it is a count. */
    public Optional<Term> counted() {
      Term one = Terms.integer(1);
      if (body.is(Operator.ITE)
          && body.children().subList(1, 3).equals(List.of(one, Terms.integer(0)))) {
        return Optional.of(body.children().get(0));
      }
      return body.equals(one) ? Optional.of(Terms.TRUE) : Optional.empty();
    }

    /** The summands at some sizes, one for each tuple. */
    public Term writtenOut(Sizes sizes) {
      List<Term> summands = new ArrayList<>();
      for (List<Value> tuple : sizes.tuples(variables.stream().map(Var::sort).toList())) {
        summands.add(Rewrite.substitute(body, variables, tuple));
      }
      return Terms.add(summands);
    }
  }
}
