package dev.whittle.proof;

import static dev.whittle.logic.Terms.and;
import static dev.whittle.logic.Terms.app;
import static dev.whittle.logic.Terms.eq;
import static dev.whittle.logic.Terms.exists;
import static dev.whittle.logic.Terms.forall;
import static dev.whittle.logic.Terms.implies;
import static dev.whittle.logic.Terms.integer;
import static dev.whittle.logic.Terms.ite;
import static dev.whittle.logic.Terms.neq;

import dev.whittle.logic.Definition;
import dev.whittle.logic.Order;
import dev.whittle.logic.Rewrite;
import dev.whittle.logic.Sort;
import dev.whittle.logic.Symbol;
import dev.whittle.logic.Term;
import dev.whittle.logic.Terms;
import dev.whittle.logic.Var;
import dev.whittle.spec.Stage;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The low states of a stage: the high ones after the updates, less z. */
public final class LowSystem {
  private final Stage stage;
  private final Optional<Step> step;
  private final Term z;

  /** The low state, or with a step, the low states before and after it. */
  public LowSystem(Stage stage, Optional<Step> step) {
    this.stage = stage;
    this.step = step;
    this.z = app(Stage.deleted(stage.sort()));
  }

  public Sort sort() {
    return stage.sort();
  }

  public Stage stage() {
    return stage;
  }

  /** The updated symbols and the order, in terms of the high ones. */
  public List<Definition> definitions() {
    List<Definition> definitions = new ArrayList<>(sort().isOrdered() ? orderLessZ() : List.of());
    stage
        .updates()
        .forEach(
            (symbol, update) -> {
              Definition value = update.value();
              definitions.add(
                  new Definition(symbol.inLowSystem(), value.parameters(), value.body()));
              step.filter(taken -> taken.touches(value.body()))
                  .ifPresent(
                      taken ->
                          definitions.add(
                              new Definition(
                                  symbol.at(1).inLowSystem(),
                                  value.parameters(),
                                  taken.after(value.body()))));
            });
    return definitions;
  }

  /** Where the order would give z, the order less z goes one further. */
  private List<Definition> orderLessZ() {
    List<Definition> definitions = new ArrayList<>();
    for (Order order : List.of(Order.FIRST, Order.LAST, Order.NEXT, Order.PREV)) {
      Symbol high = order.symbol(sort());
      List<Var> row = high.freshVariables();
      Term further = order == Order.FIRST || order == Order.NEXT ? Order.next(z) : Order.prev(z);
      definitions.add(
          new Definition(
              high.inLowSystem(), row, ite(eq(app(high, row), z), further, app(high, row))));
    }
    return definitions;
  }

  /** The paper's [α]: the term in the low states, with every quantifier and sum kept off z. */
  public Term read(Term term) {
    return keepOffZ(Rewrite.symbols(term, this::copy));
  }

  /** None of these terms is z. */
  public Term kept(List<? extends Term> terms) {
    return and(
        terms.stream()
            .filter(term -> term.sort().equals(sort()))
            .map(term -> neq(term, z))
            .toList());
  }

  /** The symbol that holds the low value of a high one. */
  public Symbol copy(Symbol symbol) {
    if (symbol.result().equals(sort()) && Order.of(symbol).isPresent()) {
      return symbol.inLowSystem();
    }
    Stage.Update update = stage.updates().get(symbol.at(0));
    if (update == null) {
      return step.isPresent() ? step.get().copy(symbol) : symbol;
    }
    boolean changes = symbol.time() == 1 && step.orElseThrow().touches(update.value().body());
    return (changes ? symbol : symbol.at(0)).inLowSystem();
  }

  private Term keepOffZ(Term term) {
    if (term instanceof Term.Quantified quantified) {
      Term guard = kept(quantified.variables());
      Term body = keepOffZ(quantified.body());
      return quantified.universal()
          ? forall(quantified.variables(), implies(guard, body))
          : exists(quantified.variables(), and(guard, body));
    }
    if (term instanceof Term.Sum sum) {
      Term guard = kept(sum.variables());
      return sum.counted()
          .map(formula -> Terms.count(sum.variables(), and(guard, keepOffZ(formula))))
          .orElseGet(
              () -> Terms.sum(sum.variables(), ite(guard, keepOffZ(sum.body()), integer(0))));
    }
    return Rewrite.children(term, this::keepOffZ);
  }
}
