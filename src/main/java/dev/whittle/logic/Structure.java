package dev.whittle.logic;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * A finite structure: a table for each symbol, with its rows in the order of {@link Sizes#tuples}.
 * A symbol without a table is false, zero or the first element everywhere, unless it belongs to an
 * {@link Order}.
 */
public record Structure(Sizes sizes, Map<Symbol, List<Value>> tables) {
  public Value value(Symbol symbol, List<Value> arguments) {
    return valueAt(symbol, sizes.place(arguments));
  }

  public Value value(Symbol constant) {
    return valueAt(constant, 0);
  }

  public Value valueAt(Symbol symbol, int place) {
    List<Value> table = tables.get(symbol);
    if (table != null) {
      return table.get(place);
    }
    Sort sort = Order.sortOf(symbol);
    return Order.of(symbol)
        .map(order -> order.valueAt(sort, sizes.of(sort), place))
        .orElseGet(() -> Value.of(symbol.result(), 0));
  }

  public List<Value> table(Symbol symbol) {
    List<Value> table = tables.get(symbol);
    return table != null
        ? table
        : IntStream.range(0, sizes.count(symbol.arguments()))
            .mapToObj(place -> valueAt(symbol, place))
            .toList();
  }

  public Structure with(Symbol symbol, List<Value> table) {
    Map<Symbol, List<Value>> more = new LinkedHashMap<>(tables);
    more.put(symbol, table);
    return new Structure(sizes, more);
  }

  /** One state out of several: each symbol gets the table of its copy. */
  public Structure state(Collection<Symbol> symbols, UnaryOperator<Symbol> copy) {
    Map<Symbol, List<Value>> state = new LinkedHashMap<>();
    symbols.forEach(symbol -> state.put(symbol, table(copy.apply(symbol))));
    return new Structure(sizes, state);
  }

  /** This state and the next as one structure, on which two-state formulas can be evaluated. */
  public Structure followedBy(Structure next) {
    Map<Symbol, List<Value>> both = new LinkedHashMap<>(tables);
    next.tables.forEach(
        (symbol, table) -> {
          if (symbol.mutable()) {
            both.put(symbol.at(1), table);
          }
        });
    return new Structure(sizes, both);
  }
}
