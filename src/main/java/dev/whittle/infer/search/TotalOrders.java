package dev.whittle.infer.search;

import static dev.whittle.logic.Terms.and;
import static dev.whittle.logic.Terms.app;

import dev.whittle.logic.Evaluator;
import dev.whittle.logic.Order;
import dev.whittle.logic.Sizes;
import dev.whittle.logic.Sort;
import dev.whittle.logic.Structure;
import dev.whittle.logic.Subterms;
import dev.whittle.logic.Symbol;
import dev.whittle.logic.Term;
import dev.whittle.logic.Value;
import dev.whittle.spec.Statement;
import dev.whittle.spec.TransitionSystem;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The sorts that have a total order, built in or by axioms. Renaming elements turns any state into
 * one whose order is that of their indices, so the search looks at those alone.
 */
public final class TotalOrders {
  private static final int TRIED_AT = 3;

  private final Map<Sort, Symbol> relations = new LinkedHashMap<>();

  TotalOrders(TransitionSystem system) {
    system.sorts().stream()
        .filter(Sort::isOrdered)
        .forEach(sort -> relations.put(sort, Order.LE.symbol(sort)));
    List<Term> axioms = Subterms.conjuncts(Statement.conjunction(system.axioms()));
    for (Symbol symbol : system.immutableSymbols()) {
      List<Sort> sorts = symbol.arguments();
      if (symbol.result().isBool()
          && sorts.size() == 2
          && sorts.get(0).isUninterpreted()
          && sorts.get(0).equals(sorts.get(1))
          && areOfAnOrder(axioms.stream().filter(each -> isAbout(each, symbol)).toList(), symbol)) {
        relations.putIfAbsent(sorts.get(0), symbol);
      }
    }
  }

  private static boolean isAbout(Term axiom, Symbol symbol) {
    return Subterms.symbols(axiom).equals(Set.of(symbol))
        && !Subterms.any(axiom, part -> part.sort().isInt());
  }

  /** Whether the models with three elements are their six orders. */
  private static boolean areOfAnOrder(List<Term> axioms, Symbol symbol) {
    Sizes sizes = Sizes.uniform(symbol.arguments(), TRIED_AT);
    int models = 0;
    for (int bits = 0; bits < 1 << (TRIED_AT * TRIED_AT); bits++) {
      List<Value> table = new ArrayList<>();
      Set<Integer> ranks = new HashSet<>();
      for (int row = 0; row < TRIED_AT; row++) {
        int above = bits >> (row * TRIED_AT) & ((1 << TRIED_AT) - 1);
        ranks.add(Integer.bitCount(above & ~(1 << row)));
        IntStream.range(0, TRIED_AT).forEach(i -> table.add(Value.Bool.of((above >> i & 1) != 0)));
      }
      Evaluator evaluator = new Evaluator(new Structure(sizes, Map.of(symbol, table)));
      if (axioms.stream().allMatch(evaluator::holds) && (ranks.size() < TRIED_AT || ++models > 6)) {
        return false;
      }
    }
    return models == 6;
  }

  public boolean has(Sort sort) {
    return relations.containsKey(sort);
  }

  /** The orders that axioms make. */
  public List<Symbol> declared() {
    return relations.values().stream().filter(each -> Order.of(each).isEmpty()).toList();
  }

  public boolean isOrder(Symbol symbol) {
    return relations.containsValue(symbol);
  }

  /** That every order is that of the indices. */
  public Term byIndex(Sizes sizes) {
    List<Term> facts = new ArrayList<>();
    relations.forEach(
        (sort, relation) -> {
          for (int i = 1; !sort.isOrdered() && i < sizes.of(sort); i++) {
            facts.add(app(relation, Value.of(sort, i - 1), Value.of(sort, i)));
          }
        });
    return and(facts);
  }
}
