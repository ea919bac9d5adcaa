package dev.whittle.ground;

import static dev.whittle.logic.Terms.and;
import static dev.whittle.logic.Terms.implies;
import static dev.whittle.logic.Terms.not;
import static dev.whittle.logic.Terms.or;

import dev.whittle.logic.Symbol;
import dev.whittle.logic.Term;
import dev.whittle.logic.Terms;
import dev.whittle.logic.Value;
import java.util.ArrayList;
import java.util.List;

/**
 * The elements of a sort without an order have no identity, so renaming them turns a run into a
 * run. Among the renamings of any structure, the lexicographically greatest is at least as great as
 * the one that swaps two neighbours. Asking for that therefore loses no run, up to renaming.
 */
public final class Symmetry {
  /** Comparing only a prefix of the cells is weaker, and so just as sound. */
  private static final int MAX_COMPARED = 48;

  private Symmetry() {}

  /** The constraint on the Boolean cells of some symbols, which are compared in this order. */
  public static Term breaking(Cells cells, List<Symbol> symbols) {
    List<Term> constraints = new ArrayList<>();
    cells
        .sizes()
        .bySort()
        .forEach(
            (sort, size) -> {
              for (int first = 0; sort.isSymmetric() && first + 1 < size; first++) {
                constraints.add(atLeastItsSwap(cells, symbols, new Value.Element(sort, first)));
              }
            });
    return and(constraints);
  }

  private static Term atLeastItsSwap(Cells cells, List<Symbol> symbols, Value first) {
    List<Term> own = new ArrayList<>();
    List<Term> swapped = new ArrayList<>();
    for (Symbol symbol : symbols) {
      List<Term> table = symbol.result().isInt() ? List.of() : cells.of(symbol);
      int width = cells.width(symbol);
      for (int i = 0; i < table.size() && own.size() < MAX_COMPARED; i++) {
        List<Value> row = cells.sizes().tuple(symbol.arguments(), i / width);
        int column = width == 1 ? 0 : swap(Value.of(symbol.result(), i % width), first).index();
        int image =
            cells.sizes().place(row.stream().map(value -> swap(value, first)).toList()) * width
                + column;
        // Of two cells that change places, the later can differ only if the earlier does.
        if (image > i) {
          own.add(table.get(i));
          swapped.add(table.get(image));
        }
      }
    }
    Term rest = Terms.TRUE;
    for (int i = own.size() - 1; i >= 0; i--) {
      rest =
          and(implies(swapped.get(i), own.get(i)), or(and(own.get(i), not(swapped.get(i))), rest));
    }
    return rest;
  }

  private static Value swap(Value value, Value first) {
    int offset = value.sort().equals(first.sort()) ? value.index() - first.index() : -1;
    return offset == 0 || offset == 1 ? Value.of(value.sort(), first.index() + 1 - offset) : value;
  }
}
