package dev.whittle.differential;

import dev.whittle.differential.Formula.Call;
import dev.whittle.differential.Formula.Declared;
import dev.whittle.differential.Formula.Variable;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * An integer symbol that a protocol means to keep equal to a sum over the nodes.
 *
 * @param keys the free variables of the sum, which are the symbol's arguments
 * @param counts whether {@code summand} gives a formula to be counted
 * @param summand what one node adds
 */
record Ledger(
    Declared symbol, List<Variable> keys, boolean counts, Function<Formula, Formula> summand) {
  private static final Variable NODE = new Variable("N", RandomProtocols.NODE);

  Call cell() {
    return new Call(symbol, keys, false);
  }

  Formula sum() {
    return new Formula.Total(counts, List.of(NODE), summand.apply(NODE));
  }

  Formula share(Formula node) {
    return counts
        ? new Formula.Branch(summand.apply(node), new Formula.Literal(1), new Formula.Literal(0))
        : summand.apply(node);
  }

  Formula isRight() {
    return Formula.all(keys, cell().op("=", sum()));
  }

  Statement set(Formula value) {
    return new Statement.Assign(keys, cell(), Optional.of(value));
  }

  /** Adds a node's share, or takes it away. */
  Statement book(String sign, Formula node) {
    return set(cell().op(sign, share(node)));
  }
}
