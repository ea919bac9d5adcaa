package dev.whittle.infer.samples;

import dev.whittle.infer.atoms.Atom;
import dev.whittle.infer.search.Budget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** Looks for the elements of a sampled state that make a cube true. */
public final class Matcher {
  private final int[] sorts;
  private final int[] atoms;
  private final int[][] arguments;
  private final long[] flips;

  /** The variables in the order in which they get their elements. */
  private final int[] order;

  /** The literals that have all their variables once the first i are given lie before entry i. */
  private final int[] ready;

  private final int[] assignment;
  private final int[] sizes;
  private final long[][] tables;
  private final Budget budget;
  private long steps;

  Matcher(Cube cube, Samples samples, Budget budget) {
    this.budget = budget;
    this.sorts = new int[cube.variables().size()];
    Arrays.setAll(sorts, i -> samples.indexOf(cube.variables().get(i)));
    // Relations tend to be sparse, so what must hold of one leaves the fewest ways on.
    List<Cube.Literal> literals = new ArrayList<>(cube.literals());
    literals.sort(
        Comparator.comparing(each -> !each.positive() || each.atom().cost() != Atom.PLAIN));
    List<Integer> used = new ArrayList<>();
    for (Cube.Literal literal : literals) {
      for (Integer variable : literal.arguments()) {
        if (!used.contains(variable)) {
          used.add(variable);
        }
      }
    }
    this.order = new int[used.size()];
    Arrays.setAll(order, used::get);
    literals.sort(Comparator.comparingInt(each -> needs(each, used)));
    this.atoms = new int[literals.size()];
    this.arguments = new int[literals.size()][];
    this.flips = new long[literals.size()];
    this.ready = new int[order.length + 1];
    for (int i = 0; i < literals.size(); i++) {
      Cube.Literal literal = literals.get(i);
      atoms[i] = samples.indexOf(literal.atom());
      arguments[i] = new int[literal.arguments().size()];
      Arrays.setAll(arguments[i], literal.arguments()::get);
      flips[i] = literal.positive() ? 0 : -1L;
      Arrays.fill(ready, needs(literal, used), ready.length, i + 1);
    }
    this.assignment = new int[sorts.length];
    this.sizes = new int[sorts.length];
    this.tables = new long[literals.size()][];
    budget.spend(60 + 20L * literals.size());
  }

  private static int needs(Cube.Literal literal, List<Integer> order) {
    int needs = 0;
    for (Integer variable : literal.arguments()) {
      needs = Math.max(needs, order.indexOf(variable) + 1);
    }
    return needs;
  }

  /** The states of a block that match at some one {@link #assignment}; 0 if none matches at any. */
  public long match(Block block) {
    for (int i = 0; i < sizes.length; i++) {
      sizes[i] = block.size(sorts[i]);
    }
    for (int i = 0; i < tables.length; i++) {
      tables[i] = block.table(atoms[i]);
    }
    steps = 0;
    long states = extend(0, block.all());
    budget.spend(10 + 3L * tables.length + steps);
    return states;
  }

  /** The element of each variable in the last match. The array is not a copy. */
  public int[] assignment() {
    return assignment;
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
    if (states == 0 || given == order.length) {
      return states;
    }
    int variable = order[given];
    for (int element = 0; element < sizes[variable]; element++) {
      assignment[variable] = element;
      long found = extend(given + 1, states);
      if (found != 0) {
        return found;
      }
    }
    return 0;
  }
}
