package dev.whittle.spec;

import dev.whittle.logic.Order;
import dev.whittle.logic.Sort;
import dev.whittle.logic.Terms;
import dev.whittle.syntax.Diagnostic;
import dev.whittle.syntax.Diagnostics;
import dev.whittle.syntax.Expr;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Types the built-in functions and the comparisons of one declaration, which take several sorts.
 */
final class BuiltInUses {
  private final Scope scope;
  private final List<Use> neighbours = new ArrayList<>();
  private final List<Use> comparisons = new ArrayList<>();

  private record Use(Expr expr, Slot slot) {}

  BuiltInUses(Scope scope) {
    this.scope = scope;
  }

  static boolean takesASort(Expr.Call call) {
    return !call.name().text().equals("next") && !call.name().text().equals("prev");
  }

  /** {@code size(node)}, {@code first(node)} or {@code last(node)}. */
  Meaning ofSort(Expr.Call call) {
    String word = call.name().text();
    if (!(call.arguments().get(0) instanceof Expr.Call name)
        || name.parenthesized()
        || name.primed()) {
      throw mismatch(call.arguments().get(0), "`" + word + "` takes the name of a sort");
    }
    Sort sort = scope.vocabulary().sort(name.name());
    if (word.equals("size")) {
      if (sort.isInt()) {
        throw mismatch(name, "`int` is infinite, so it has no size");
      }
      return new Meaning.Fixed(Terms.size(sort));
    }
    requireOrdered(call, sort);
    return new Meaning.Fixed(word.equals("first") ? Order.first(sort) : Order.last(sort));
  }

  void addNeighbour(Expr.Call call, Slot slot) {
    neighbours.add(new Use(call, slot));
  }

  void addComparison(Expr comparison, Slot operands) {
    comparisons.add(new Use(comparison, operands));
  }

  /** Once all else is inferred, gives each {@code next} and {@code prev} its meaning. */
  void settle(Map<Expr, Meaning> meanings) {
    List<Sort> ordered = scope.vocabulary().sorts().stream().filter(Sort::isOrdered).toList();
    for (Use use : neighbours) {
      Expr.Call call = (Expr.Call) use.expr();
      use.slot().defaultTo(ordered.size() == 1 ? new Slot(ordered.get(0)) : Slot.unknown());
      Sort sort =
          use.slot()
              .sort()
              .orElseThrow(
                  () ->
                      scope
                          .diagnostics()
                          .abort(
                              Diagnostic.Code.AMBIGUOUS_SORT,
                              call.span(),
                              "nothing tells which ordered sort this is of"));
      requireOrdered(call, sort);
      Order order = call.name().text().equals("next") ? Order.NEXT : Order.PREV;
      meanings.put(call, new Meaning.Declared(order.symbol(sort)));
    }
    for (Use use : comparisons) {
      use.slot().defaultTo(new Slot(Sort.INT));
      Sort sort = use.slot().sort().orElseThrow();
      if (!sort.isInt() && !sort.isOrdered()) {
        throw mismatch(
            use.expr().children().get(0),
            "only integers and ordered sorts can be compared" + wayOut(sort));
      }
    }
  }

  private void requireOrdered(Expr.Call call, Sort sort) {
    if (!sort.isOrdered()) {
      String word = "`" + call.name().text() + "`";
      throw mismatch(
          call,
          word + " is not declared, and the built-in one needs an ordered sort" + wayOut(sort));
    }
  }

  private static String wayOut(Sort sort) {
    return sort.isUninterpreted()
        ? "; declare `ordered sort " + sort + "`"
        : ", which `" + sort + "` is not";
  }

  private Diagnostics.Abort mismatch(Expr expr, String message) {
    return scope.diagnostics().abort(Diagnostic.Code.SORT_MISMATCH, expr.span(), message);
  }
}
