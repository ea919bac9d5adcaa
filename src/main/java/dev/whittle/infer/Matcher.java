package dev.whittle.infer;

import dev.whittle.logic.Sort;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** Looks for the elements of a sampled state that make a cube true. */
final class Matcher {
  private final List<Sort> sorts;
  private final int[] features;
  private final int[][] arguments;
  private final long[] flips;

  /** The literals that have all their variables once the first i are given lie before entry i. */
  private final int[] ready;

  private final int[] assignment;
  private final int[] sizes;
  private final long[][] tables;
  private long steps;

  Matcher(Cube cube) {
    this.sorts = cube.variables();
    List<Cube.Literal> literals = new ArrayList<>(cube.literals());
    literals.sort(Comparator.comparingInt(Matcher::needs));
    this.features = new int[literals.size()];
    this.arguments = new int[literals.size()][];
    this.flips = new long[literals.size()];
    this.ready = new int[sorts.size() + 1];
    for (int i = 0; i < literals.size(); i++) {
      Cube.Literal literal = literals.get(i);
      features[i] = literal.index();
      arguments[i] = new int[literal.arguments().size()];
      Arrays.setAll(arguments[i], literal.arguments()::get);
      flips[i] = literal.positive() ? 0 : -1L;
      Arrays.fill(ready, needs(literal), ready.length, i + 1);
    }
    this.assignment = new int[sorts.size()];
    this.sizes = new int[sorts.size()];
    this.tables = new long[literals.size()][];
  }

  private static int needs(Cube.Literal literal) {
    int needs = 0;
    for (int variable : literal.arguments()) {
      needs = Math.max(needs, variable + 1);
    }
    return needs;
  }

  /** The states of a block that match at some one assignment, which {@link #element} then gives. */
  long match(Block block, Meter meter) {
    Arrays.setAll(sizes, i -> block.sizes().of(sorts.get(i)));
    Arrays.setAll(tables, i -> block.table(features[i]));
    steps = 0;
    long states = extend(0, block.all());
    meter.spend(10 + steps + tables.length / 2);
    return states;
  }

  int element(int variable) {
    return assignment[variable];
  }

  private long extend(int given, long candidates) {
    long states = candidates;
    for (int i = given == 0 ? 0 : ready[given - 1]; i < ready[given] && states != 0; i++) {
      int place = 0;
      for (int variable : arguments[i]) {
        place = place * sizes[variable] + assignment[variable];
      }
      states &= tables[i][place] ^ flips[i];
      steps++;
    }
    if (states == 0 || given == assignment.length) {
      return states;
    }
    for (int element = 0; element < sizes[given]; element++) {
      assignment[given] = element;
      long found = extend(given + 1, states);
      if (found != 0) {
        return found;
      }
    }
    return 0;
  }
}
