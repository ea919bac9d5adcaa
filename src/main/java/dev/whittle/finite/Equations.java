package dev.whittle.finite;

import static dev.whittle.logic.Terms.eq;
import static dev.whittle.logic.Terms.integer;
import static dev.whittle.logic.Terms.ite;

import dev.whittle.logic.Operator;
import dev.whittle.logic.Symbol;
import dev.whittle.logic.Term;
import dev.whittle.logic.Terms;
import dev.whittle.states.AffineHull;
import dev.whittle.states.Layout;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The linear equations that some states satisfy, among their integers and, as 0 or 1, the atoms of
 * their mutable tables. Where those are too many, each table gives only its counts.
 */
final class Equations implements Guess {
  private static final int MAX_COLUMNS = 120;

  private final SlotTerms terms;
  private final List<Column> columns;
  private final AffineHull hull;

  /** The sum of some integer slots, or how many of some finite slots hold a value. */
  private record Column(int from, int to, boolean integers, int value) {}

  Equations(SlotTerms terms) {
    this.terms = terms;
    List<Column> chosen = columns(terms.layout(), false, false);
    chosen = chosen.size() > MAX_COLUMNS ? columns(terms.layout(), false, true) : chosen;
    chosen = chosen.size() > MAX_COLUMNS ? columns(terms.layout(), true, true) : chosen;
    this.columns = chosen.stream().limit(MAX_COLUMNS).toList();
    this.hull = new AffineHull(columns.size());
  }

  private static List<Column> columns(Layout layout, boolean sums, boolean counts) {
    List<Symbol> symbols = new ArrayList<>(layout.symbols());
    symbols.removeIf(each -> !each.mutable() && !each.result().isInt());
    symbols.sort(
        Comparator.comparing((Symbol each) -> !each.result().isInt())
            .thenComparing(each -> !each.mutable()));
    List<Column> columns = new ArrayList<>();
    for (Symbol symbol : symbols) {
      boolean integers = symbol.result().isInt();
      int start = layout.start(symbol);
      int rows = (integers ? sums : counts) ? layout.rows(symbol) : 1;
      for (int from = start; from < start + layout.rows(symbol); from += rows) {
        for (int value = 1; value < (integers ? 2 : layout.domain(start)); value++) {
          columns.add(new Column(from, from + rows, integers, value));
        }
      }
    }
    return columns;
  }

  @Override
  public boolean admit(long[] state) {
    long[] point = new long[columns.size()];
    for (int i = 0; i < point.length; i++) {
      Column column = columns.get(i);
      for (int slot = column.from(); slot < column.to(); slot++) {
        point[i] += column.integers() ? state[slot] : state[slot] == column.value() ? 1 : 0;
      }
    }
    int before = hull.equations().size();
    hull.add(point);
    return hull.equations().size() < before;
  }

  @Override
  public List<Term> formulas() {
    List<Term> formulas = new ArrayList<>();
    for (long[] equation : hull.equations()) {
      List<Term> left = new ArrayList<>();
      List<Term> right = new ArrayList<>();
      for (int i = 0; i < equation.length; i++) {
        if (equation[i] != 0) {
          Term factor = i < columns.size() ? term(columns.get(i)) : integer(1);
          (equation[i] > 0 ? left : right)
              .add(Terms.apply(Operator.MUL, List.of(integer(Math.abs(equation[i])), factor)));
        }
      }
      formulas.add(eq(Terms.add(left), Terms.add(right)));
    }
    return formulas;
  }

  private Term term(Column column) {
    return Terms.add(
        IntStream.range(column.from(), column.to())
            .mapToObj(
                slot ->
                    column.integers()
                        ? terms.number(slot)
                        : ite(terms.is(slot, column.value()), integer(1), integer(0)))
            .toList());
  }
}
