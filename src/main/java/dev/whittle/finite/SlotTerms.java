package dev.whittle.finite;

import static dev.whittle.logic.Terms.and;
import static dev.whittle.logic.Terms.eq;
import static dev.whittle.logic.Terms.not;

import dev.whittle.ground.Cells;
import dev.whittle.logic.Operator;
import dev.whittle.logic.Symbol;
import dev.whittle.logic.Term;
import dev.whittle.logic.Terms;
import dev.whittle.logic.Value;
import dev.whittle.states.Layout;
import dev.whittle.states.Unlistable;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Says in ground formulas what the slots of a state hold, and reads states off their models. */
final class SlotTerms {
  private final Layout layout;
  private final Cells cells;
  private final List<Symbol> symbols = new ArrayList<>();

  SlotTerms(Layout layout, Cells cells) {
    this.layout = layout;
    this.cells = cells;
    for (Symbol symbol : layout.symbols()) {
      IntStream.range(0, layout.rows(symbol)).forEach(row -> symbols.add(symbol));
    }
  }

  Layout layout() {
    return layout;
  }

  /** The slots that hold integers. */
  int[] integers() {
    return IntStream.range(0, layout.slots()).filter(slot -> layout.domain(slot) == 0).toArray();
  }

  /** The arguments of a slot's row. */
  Set<Value> elements(int slot) {
    Symbol symbol = symbols.get(slot);
    return Set.copyOf(layout.sizes().tuple(symbol.arguments(), slot - layout.start(symbol)));
  }

  /** The cell of a slot that holds an integer. */
  Term number(int slot) {
    return cell(slot, 0);
  }

  Term is(int slot, long value) {
    Symbol symbol = symbols.get(slot);
    if (symbol.result().isInt()) {
      return eq(number(slot), Terms.integer(value));
    }
    if (symbol.result().isBool()) {
      return value == 0 ? not(cell(slot, 0)) : cell(slot, 0);
    }
    return cell(slot, (int) value);
  }

  Term compare(int slot, Operator operator, long value) {
    return Terms.apply(operator, List.of(number(slot), Terms.integer(value)));
  }

  /** The state is exactly this one. */
  Term is(long[] state) {
    return and(IntStream.range(0, layout.slots()).mapToObj(slot -> is(slot, state[slot])).toList());
  }

  /**
   * The state at a time of a model.
   *
   * @throws Unlistable if an integer does not fit
   */
  long[] read(Function<Symbol, Value> model, int time) {
    return layout.encode(cells.decode(layout.symbols(), cell -> model.apply(cell.at(time))));
  }

  private Term cell(int slot, int column) {
    Symbol symbol = symbols.get(slot);
    return cells.of(symbol).get((slot - layout.start(symbol)) * cells.width(symbol) + column);
  }
}
