package dev.whittle.differential;

import java.util.Arrays;

/** A table for each symbol. It never changes once it is made. */
final class State {
  private final int[][] tables;

  State(int[][] tables) {
    this.tables = tables;
  }

  int get(Formula.Declared symbol, int row) {
    return tables[symbol.slot()][row];
  }

  State with(Formula.Declared symbol, int[] table) {
    int[][] copy = tables.clone();
    copy[symbol.slot()] = table;
    return new State(copy);
  }

  State with(Formula.Declared symbol, int row, int value) {
    int[] table = tables[symbol.slot()].clone();
    table[row] = value;
    return with(symbol, table);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof State state && Arrays.deepEquals(tables, state.tables);
  }

  @Override
  public int hashCode() {
    return Arrays.deepHashCode(tables);
  }
}
