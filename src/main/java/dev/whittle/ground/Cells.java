package dev.whittle.ground;

import static dev.whittle.logic.Terms.and;
import static dev.whittle.logic.Terms.app;
import static dev.whittle.logic.Terms.not;
import static dev.whittle.logic.Terms.or;

import dev.whittle.logic.Order;
import dev.whittle.logic.Sizes;
import dev.whittle.logic.Sort;
import dev.whittle.logic.Structure;
import dev.whittle.logic.Symbol;
import dev.whittle.logic.Term;
import dev.whittle.logic.Terms;
import dev.whittle.logic.Value;
import dev.whittle.smtlib.TooLarge;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * The constants that stand for the rows of symbols at one size. A row of a relation or an integer
 * function is one constant; a row with a finite sort is one Boolean for each value it could have.
 */
public final class Cells {
  private static final int MAX_CELLS = 200_000;

  private final Sizes sizes;
  private final Map<Symbol, List<Term>> tables = new LinkedHashMap<>();
  private final Map<Symbol, List<Term>> orders = new HashMap<>();
  private long count;

  public Cells(Sizes sizes) {
    this.sizes = sizes;
  }

  public Sizes sizes() {
    return sizes;
  }

  /** The symbols that have cells so far. */
  public Set<Symbol> symbols() {
    return tables.keySet();
  }

  /** The cells of a symbol, row by row. A sort of one element leaves nothing to choose. */
  public List<Term> of(Symbol symbol) {
    if (Order.of(symbol).isPresent()) {
      return orders.computeIfAbsent(symbol, this::fixed);
    }
    List<Term> cells = tables.get(symbol);
    if (cells == null) {
      int width = width(symbol);
      count += (long) sizes.count(symbol.arguments()) * width;
      if (count > MAX_CELLS) {
        throw new TooLarge("it has more than " + MAX_CELLS + " ground atoms");
      }
      cells = new ArrayList<>();
      boolean finite = symbol.result().hasElements();
      for (List<Value> row : sizes.tuples(symbol.arguments())) {
        String name =
            symbol.name()
                + (row.isEmpty()
                    ? ""
                    : row.stream().map(Value::toString).collect(Collectors.joining(".", "<", ">")));
        for (int value = 0; value < width; value++) {
          cells.add(
              finite && width == 1
                  ? Terms.TRUE
                  : app(
                      new Symbol(
                          finite ? name + "=" + Value.of(symbol.result(), value) : name,
                          List.of(),
                          finite ? Sort.BOOL : symbol.result(),
                          symbol.mutable(),
                          symbol.time(),
                          symbol.low())));
        }
      }
      tables.put(symbol, cells);
    }
    return cells;
  }

  /** The cells of a built-in symbol, which are all true or false. */
  private List<Term> fixed(Symbol symbol) {
    List<Term> cells = new ArrayList<>();
    for (Value value : new Structure(sizes, Map.of()).table(symbol)) {
      for (int column = 0; column < width(symbol); column++) {
        cells.add(symbol.result().isBool() ? value : Value.Bool.of(value.index() == column));
      }
    }
    return cells;
  }

  /** The cells of some symbols that are really constants. */
  public List<Term> of(Collection<Symbol> symbols) {
    return symbols.stream()
        .flatMap(symbol -> of(symbol).stream())
        .filter(Term.App.class::isInstance)
        .toList();
  }

  /** How many cells a row of the symbol has. */
  public int width(Symbol symbol) {
    return symbol.result().hasElements() ? sizes.of(symbol.result()) : 1;
  }

  /** Each row of these symbols has exactly one value. */
  public Term wellFormed(Collection<Symbol> symbols) {
    List<Term> constraints = new ArrayList<>();
    for (Symbol symbol : symbols) {
      int width = width(symbol);
      List<Term> cells = width > 1 ? of(symbol) : List.of();
      if ((long) cells.size() * width > 4L * MAX_CELLS) {
        throw new TooLarge("`" + symbol.name() + "` has too many possible values");
      }
      for (int start = 0; start < cells.size(); start += width) {
        List<Term> row = cells.subList(start, start + width);
        constraints.add(or(row));
        for (int i = 1; i < width; i++) {
          for (int j = 0; j < i; j++) {
            constraints.add(not(and(row.get(j), row.get(i))));
          }
        }
      }
    }
    return and(constraints);
  }

  /** The tables of some symbols, given the value of each cell. */
  public Structure decode(Collection<Symbol> symbols, Function<Symbol, Value> valueOfCell) {
    Map<Symbol, List<Value>> decoded = new LinkedHashMap<>();
    for (Symbol symbol : symbols) {
      List<Term> cells = of(symbol);
      int width = width(symbol);
      Value[] table = new Value[cells.size() / width];
      Arrays.fill(table, Value.of(symbol.result(), 0));
      for (int i = 0; i < cells.size(); i++) {
        Value value =
            cells.get(i) instanceof Term.App cell
                ? valueOfCell.apply(cell.symbol())
                : (Value) cells.get(i);
        if (!symbol.result().hasElements()) {
          table[i] = value;
        } else if (value == Terms.TRUE) {
          table[i / width] = Value.of(symbol.result(), i % width);
        }
      }
      decoded.put(symbol, List.of(table));
    }
    return new Structure(sizes, decoded);
  }
}
