package dev.whittle.spec;

import dev.whittle.logic.Var;
import dev.whittle.syntax.Binder;
import dev.whittle.syntax.Expr;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * What each name in one declaration refers to. The maps are keyed by the identity of syntax nodes.
 *
 * @param implicit the all-capitals variables that nothing binds
 * @param formulaEqualities the uses of {@code =} between formulas
 */
record Resolution(
    Map<Binder, Var> bound,
    Map<Expr, Var> variables,
    Map<Expr, Meaning> globals,
    List<Var> implicit,
    Set<Expr> formulaEqualities) {

  Var variable(Binder binder) {
    return Objects.requireNonNull(bound.get(binder));
  }

  List<Var> variables(List<Binder> binders) {
    return binders.stream().map(this::variable).toList();
  }
}
