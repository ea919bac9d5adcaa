package dev.whittle.logic;

import java.util.List;

/** An immutable term; a formula is a term of sort {@code bool}. Build them with {@link Terms}. */
public sealed interface Term permits Var, Value, Term.App, Term.Op, Term.Quantified {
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

  /** A universal or existential formula. */
  record Quantified(boolean universal, List<Var> variables, Term body) implements Term {
    @Override
    public Sort sort() {
      return Sort.BOOL;
    }

    @Override
    public List<Term> children() {
      return List.of(body);
    }
  }
}
