package dev.whittle.states;

import dev.whittle.logic.Sizes;
import dev.whittle.logic.Structure;
import dev.whittle.logic.Symbol;
import dev.whittle.logic.Terms;
import dev.whittle.logic.Value;
import dev.whittle.smtlib.TooLarge;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Gives each row of some symbols a slot in an array. A slot holds an integer, or the index of an
 * element or a truth value.
 */
public final class Layout {
  private static final int MAX_SLOTS = 200_000;

  private final Sizes sizes;
  private final List<Symbol> symbols;
  private final Map<Symbol, Integer> starts = new HashMap<>();
  private final int[] domains;

  /**
   * Lays the symbols out in order, and their rows in the order of {@link Sizes#tuples}.
   *
   * @throws TooLarge if there are too many rows
   */
  public Layout(List<Symbol> symbols, Sizes sizes) {
    this.sizes = sizes;
    this.symbols = List.copyOf(symbols);
    long slots = symbols.stream().mapToLong(this::rows).sum();
    if (slots > MAX_SLOTS) {
      throw new TooLarge("it has more than " + MAX_SLOTS + " ground atoms");
    }
    this.domains = new int[(int) slots];
    int start = 0;
    for (Symbol symbol : symbols) {
      starts.put(symbol, start);
      int domain = symbol.result().isInt() ? 0 : sizes.of(symbol.result());
      Arrays.fill(domains, start, start + rows(symbol), domain);
      start += rows(symbol);
    }
  }

  public Sizes sizes() {
    return sizes;
  }

  public List<Symbol> symbols() {
    return symbols;
  }

  public int slots() {
    return domains.length;
  }

  public boolean has(Symbol symbol) {
    return starts.containsKey(symbol);
  }

  /** The slot of a symbol's first row. */
  public int start(Symbol symbol) {
    return Objects.requireNonNull(starts.get(symbol), symbol::name);
  }

  public int rows(Symbol symbol) {
    return sizes.count(symbol.arguments());
  }

  /** How many values a slot can have, or 0 if it holds an integer. */
  public int domain(int slot) {
    return domains[slot];
  }

  /**
   * The slots of a structure.
   *
   * @throws Unlistable if an integer does not fit
   */
  public long[] encode(Structure structure) {
    long[] slots = new long[slots()];
    int at = 0;
    for (Symbol symbol : symbols) {
      for (Value value : structure.table(symbol)) {
        slots[at++] = number(value);
      }
    }
    return slots;
  }

  public Structure decode(long[] slots) {
    return decode(slots, 0);
  }

  Structure decode(long[] frame, int offset) {
    Map<Symbol, List<Value>> tables = new LinkedHashMap<>();
    symbols.forEach(
        symbol -> tables.put(symbol, table(symbol, sizes, frame, offset + start(symbol))));
    return new Structure(sizes, tables);
  }

  static List<Value> table(Symbol symbol, Sizes sizes, long[] frame, int start) {
    Value[] table = new Value[sizes.count(symbol.arguments())];
    boolean integer = symbol.result().isInt();
    for (int row = 0; row < table.length; row++) {
      long value = frame[start + row];
      table[row] = integer ? Terms.integer(value) : Value.of(symbol.result(), (int) value);
    }
    return List.of(table);
  }

  static long number(Value value) {
    if (!(value instanceof Value.Int integer)) {
      return value.index();
    }
    if (integer.value().bitLength() > 62) {
      throw Unlistable.overflow();
    }
    return integer.value().longValue();
  }
}
