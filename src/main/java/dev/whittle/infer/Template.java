package dev.whittle.infer;

import dev.whittle.logic.Operator;
import dev.whittle.logic.Sort;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Every atom over some variables. A <em>row</em> gives each atom a truth value, as a state does at
 * an assignment. The template remembers the rows of the samples that have refuted a cube.
 */
final class Template {
  private static final int MATCHES_COMPARED = 4;

  private final List<Sort> variables;
  private final Samples samples;
  private final Meter meter;
  private final List<Cube.Literal> atoms = new ArrayList<>();
  private final int[][] arguments;
  private final List<long[]> rows = new ArrayList<>();
  private int nextBlock;

  Template(List<Sort> variables, Samples samples, Meter meter) {
    this.variables = variables;
    this.samples = samples;
    this.meter = meter;
    for (int index = 0; index < samples.features().size(); index++) {
      addAtoms(index, samples.features().get(index), new ArrayList<>());
    }
    atoms.sort(Comparator.comparingInt(atom -> atom.feature().cost()));
    this.arguments =
        atoms.stream()
            .map(atom -> atom.arguments().stream().mapToInt(Integer::intValue).toArray())
            .toArray(int[][]::new);
  }

  private void addAtoms(int index, Feature feature, List<Integer> chosen) {
    if (chosen.size() < feature.parameters().size()) {
      for (int variable = 0; variable < variables.size(); variable++) {
        if (variables.get(variable).equals(feature.parameters().get(chosen.size()).sort())) {
          chosen.add(variable);
          addAtoms(index, feature, chosen);
          chosen.remove(chosen.size() - 1);
        }
      }
    } else if (!feature.body().is(Operator.EQ)
        || !feature.body().children().equals(feature.parameters())
        || chosen.get(0) < chosen.get(1)) {
      atoms.add(new Cube.Literal(index, feature, List.copyOf(chosen), true));
    }
  }

  int size() {
    return atoms.size();
  }

  /** Atoms are in order of cost. */
  int cost(int atom) {
    return atoms.get(atom).feature().cost();
  }

  List<long[]> knownRows() {
    return rows;
  }

  static boolean has(long[] row, int atom) {
    return (row[atom >> 6] >>> atom & 1) != 0;
  }

  /** The row of one state of a block. */
  long[] row(Block block, int lane, int[] assignment) {
    int[] sizes = sizes(block);
    long[] row = new long[(atoms.size() + 63) / 64];
    for (int atom = 0; atom < atoms.size(); atom++) {
      row[atom >> 6] |= (word(block, atom, sizes, assignment) >>> lane & 1) << atom;
    }
    meter.spend(atoms.size());
    return row;
  }

  private long word(Block block, int atom, int[] sizes, int[] assignment) {
    int place = 0;
    for (int variable : arguments[atom]) {
      place = place * sizes[variable] + assignment[variable];
    }
    return block.table(atoms.get(atom).index())[place];
  }

  private int[] sizes(Block block) {
    int[] sizes = new int[variables.size()];
    Arrays.setAll(sizes, i -> block.sizes().of(variables.get(i)));
    return sizes;
  }

  /** Some atoms, each with the sign that a row gives it. */
  List<Cube.Literal> literals(long[] row, List<Integer> chosen) {
    List<Cube.Literal> literals = new ArrayList<>();
    for (int index : chosen) {
      Cube.Literal atom = atoms.get(index);
      literals.add(
          new Cube.Literal(atom.index(), atom.feature(), atom.arguments(), has(row, index)));
    }
    return literals;
  }

  Cube cube(long[] row, List<Integer> chosen) {
    return Cube.of(variables, literals(row, chosen));
  }

  /**
   * Finds a row of a sample that agrees with the target on the chosen atoms, and remembers it. The
   * nearer it is to the target, the fewer ways there are to tell them apart, so it picks a near
   * one.
   */
  Optional<long[]> refute(long[] target, List<Integer> chosen) {
    List<Cube.Literal> literals = literals(target, chosen);
    List<Integer> used =
        literals.stream().flatMap(literal -> literal.arguments().stream()).distinct().toList();
    Matcher matcher = new Matcher(Cube.of(variables, literals));
    meter.spend(200 + 30L * chosen.size());
    List<Block> blocks = samples.blocks();
    List<long[]> found = new ArrayList<>();
    for (int i = 0;
        i < blocks.size() && found.size() < (chosen.size() == atoms.size() ? 1 : MATCHES_COMPARED);
        i++) {
      nextBlock = (nextBlock + 1) % blocks.size();
      long states = matcher.match(blocks.get(nextBlock), meter);
      if (states != 0) {
        int[] assignment = new int[variables.size()];
        Arrays.setAll(
            assignment,
            variable -> used.contains(variable) ? matcher.element(used.indexOf(variable)) : 0);
        found.add(nearest(blocks.get(nextBlock), states, assignment, used, target));
      }
    }
    Optional<long[]> nearest =
        found.stream().min(Comparator.comparingInt(row -> distance(row, target)));
    nearest.ifPresent(rows::add);
    return nearest;
  }

  private long[] nearest(
      Block block, long matching, int[] assignment, List<Integer> fixed, long[] target) {
    int[] sizes = sizes(block);
    int lane = Long.numberOfTrailingZeros(matching);
    for (int variable = 0; variable < assignment.length; variable++) {
      int best = assignment[variable];
      int least = Integer.MAX_VALUE;
      for (int element = 0; element < sizes[variable] && !fixed.contains(variable); element++) {
        assignment[variable] = element;
        int distance = distance(row(block, lane, assignment), target);
        best = distance < least ? element : best;
        least = Math.min(least, distance);
      }
      assignment[variable] = best;
    }
    long states = matching;
    for (int atom = 0; atom < atoms.size() && Long.bitCount(states) > 1; atom++) {
      long agreeing =
          states & (word(block, atom, sizes, assignment) ^ (has(target, atom) ? 0 : -1L));
      states = agreeing == 0 ? states : agreeing;
    }
    return row(block, Long.numberOfTrailingZeros(states), assignment);
  }

  private static int distance(long[] left, long[] right) {
    int distance = 0;
    for (int i = 0; i < left.length; i++) {
      distance += Long.bitCount(left[i] ^ right[i]);
    }
    return distance;
  }
}
