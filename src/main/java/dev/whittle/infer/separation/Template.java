package dev.whittle.infer.separation;

import dev.whittle.infer.atoms.Atom;
import dev.whittle.infer.samples.Block;
import dev.whittle.infer.samples.Cube;
import dev.whittle.infer.samples.Matcher;
import dev.whittle.infer.samples.Samples;
import dev.whittle.infer.search.Budget;
import dev.whittle.logic.Operator;
import dev.whittle.logic.Sort;
import java.nio.LongBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Every atom over some variables. A <em>row</em> gives each a truth value, as a state does at an
 * assignment; rows and sets of atoms are bit vectors. The template remembers the rows of the
 * samples that have refuted a cube.
 */
final class Template {
  private static final int MATCHES_COMPARED = 4;

  private final List<Sort> variables;
  private final int[] sorts;
  private final Samples samples;
  private final Budget budget;
  private final List<Cube.Literal> atoms = new ArrayList<>();
  private final int[] numbers;
  private final int[][] arguments;
  private final int[] costs;
  private final int words;
  private final long[][] affordable;
  private final long[] asserted;
  private final long[] denied;
  private final List<long[]> uses;
  private final Map<LongBuffer, Integer> ruledOut = new HashMap<>();
  private long[] rows;
  private int rowCount;
  private int nextBlock;

  Template(List<Sort> variables, List<Atom> language, Samples samples, Budget budget) {
    this.variables = variables;
    this.sorts = variables.stream().mapToInt(samples::indexOf).toArray();
    this.samples = samples;
    this.budget = budget;
    for (Atom atom : language) {
      atom.placements(variables).stream()
          .filter(places -> !isRedundant(atom, places))
          .forEach(places -> atoms.add(new Cube.Literal(atom, places, true)));
    }
    atoms.sort(Comparator.comparingInt(each -> each.atom().cost()));
    this.numbers = atoms.stream().mapToInt(each -> samples.indexOf(each.atom())).toArray();
    this.costs = atoms.stream().mapToInt(each -> each.atom().cost()).toArray();
    this.arguments = new int[atoms.size()][];
    Arrays.setAll(
        arguments, i -> atoms.get(i).arguments().stream().mapToInt(each -> each).toArray());
    this.words = (atoms.size() + 63) / 64;
    this.rows = new long[16 * words];
    this.affordable = new long[Atom.DEAREST + 1][];
    Arrays.setAll(affordable, cost -> select(each -> each.atom().cost() <= cost));
    this.asserted = select(each -> each.atom().allows(true));
    this.denied = select(each -> each.atom().allows(false));
    this.uses =
        IntStream.range(0, variables.size())
            .mapToObj(
                i -> select(each -> each.atom().cost() > Atom.LINK && each.arguments().contains(i)))
            .toList();
    budget.spend(40L * language.size() + 60L * atoms.size());
  }

  /** A link of a variable with itself says nothing, and an equation reads the same both ways. */
  private static boolean isRedundant(Atom atom, List<Integer> places) {
    return atom.cost() == Atom.LINK
        && (atom.body().is(Operator.EQ)
            ? places.get(0) >= places.get(1)
            : places.get(0).equals(places.get(1)));
  }

  private long[] select(Predicate<Cube.Literal> test) {
    long[] set = new long[words];
    for (int i = 0; i < atoms.size(); i++) {
      set[i >> 6] |= test.test(atoms.get(i)) ? 1L << i : 0;
    }
    return set;
  }

  int words() {
    return words;
  }

  /** Atoms are in order of cost. */
  int cost(int atom) {
    return costs[atom];
  }

  /** The atoms that cost at most so much. */
  long[] affordable(int cost) {
    return affordable[Math.min(cost, Atom.DEAREST)];
  }

  /** The atoms that a cube may have with the sign that this row gives them. */
  long[] usable(long[] row) {
    long[] usable = new long[words];
    Arrays.setAll(usable, i -> (row[i] & asserted[i]) | (~row[i] & denied[i]));
    return usable;
  }

  /** For each variable, the atoms that say more of it than a link does. */
  List<long[]> uses() {
    return uses;
  }

  /** The cost up to which no cube of this row is left to be found. */
  int ruledOut(long[] row) {
    return ruledOut.getOrDefault(LongBuffer.wrap(row), 0);
  }

  void ruleOut(long[] row, int cost) {
    ruledOut.put(LongBuffer.wrap(row), cost);
  }

  /** The row of one state of a block. */
  long[] row(Block block, int lane, int[] assignment) {
    int[] sizes = sizes(block);
    long[] row = new long[words];
    for (int atom = 0; atom < costs.length; atom++) {
      row[atom >> 6] |= (word(block, atom, sizes, assignment) >>> lane & 1) << atom;
    }
    budget.spend(10 + costs.length * 3L / 4);
    return row;
  }

  private long word(Block block, int atom, int[] sizes, int[] assignment) {
    int place = 0;
    for (int variable : arguments[atom]) {
      place = place * sizes[variable] + assignment[variable];
    }
    return block.table(numbers[atom])[place];
  }

  private int[] sizes(Block block) {
    int[] sizes = new int[sorts.length];
    Arrays.setAll(sizes, i -> block.size(sorts[i]));
    return sizes;
  }

  /** Some atoms, each with the sign that a row gives it, over all the variables. */
  Cube cube(long[] row, long[] chosen) {
    List<Cube.Literal> literals = new ArrayList<>();
    BitSet set = BitSet.valueOf(chosen);
    for (int i = set.nextSetBit(0); i >= 0; i = set.nextSetBit(i + 1)) {
      literals.add((row[i >> 6] >>> i & 1) != 0 ? atoms.get(i) : atoms.get(i).negated());
    }
    return new Cube(variables, literals);
  }

  /**
   * How up to so many remembered rows differ from a target, though they agree with it on the chosen
   * atoms. The nearer a row, the fewer ways there are to tell them apart, so the nearest come
   * first.
   */
  List<long[]> differences(long[] target, long[] chosen, long[] usable, int most) {
    long[] nearest = new long[most];
    Arrays.fill(nearest, Long.MAX_VALUE);
    for (int row = 0, at = 0; row < rowCount; row++, at += words) {
      long distance = 0;
      for (int i = 0; i < words && distance >= 0; i++) {
        long difference = rows[at + i] ^ target[i];
        distance =
            (difference & chosen[i]) != 0 ? -1 : distance + Long.bitCount(difference & usable[i]);
      }
      long entry = distance << 32 | row;
      if (distance >= 0 && entry < nearest[most - 1]) {
        int place = -Arrays.binarySearch(nearest, entry) - 1;
        System.arraycopy(nearest, place, nearest, place + 1, most - 1 - place);
        nearest[place] = entry;
      }
    }
    budget.spend(20 + (long) rowCount * (2 + words) / 6);
    List<long[]> differences = new ArrayList<>();
    for (int i = 0; i < most && nearest[i] != Long.MAX_VALUE; i++) {
      int at = (int) nearest[i] * words;
      long[] difference = new long[words];
      Arrays.setAll(difference, word -> rows[at + word] ^ target[word]);
      differences.add(difference);
    }
    return differences;
  }

  /** The same for one row that is new: it is found in the samples, and remembered. */
  Optional<long[]> refute(long[] target, long[] chosen) {
    Matcher matcher = samples.matcher(cube(target, chosen));
    List<Block> blocks = samples.blocks();
    List<long[]> found = new ArrayList<>();
    for (int i = 0, left = blocks.size(); i < left && found.size() < MATCHES_COMPARED; i++) {
      nextBlock = (nextBlock + 1) % blocks.size();
      long states = matcher.match(blocks.get(nextBlock));
      if (states != 0) {
        found.add(nearest(blocks.get(nextBlock), states, matcher.assignment(), target));
        // Where matches are rare, another is not worth a long search.
        left = Math.min(left, 2 * i + 4 * MATCHES_COMPARED);
      }
    }
    Optional<long[]> nearest =
        found.stream()
            .min(
                Comparator.comparingInt(
                    each -> Arrays.stream(each).mapToInt(Long::bitCount).sum()));
    nearest.ifPresent(difference -> remember(difference, target));
    return nearest;
  }

  private void remember(long[] difference, long[] target) {
    if ((rowCount + 1) * words > rows.length) {
      rows = Arrays.copyOf(rows, 2 * rows.length);
    }
    for (int i = 0; i < words; i++) {
      rows[rowCount * words + i] = difference[i] ^ target[i];
    }
    rowCount++;
  }

  /** How the row differs of that matching state which agrees with the target on the most atoms. */
  private long[] nearest(Block block, long matching, int[] assignment, long[] target) {
    int[] sizes = sizes(block);
    long[] differing = new long[costs.length];
    // A counter for each state, with a word for each of its binary digits.
    long[] digits = new long[Integer.SIZE - Integer.numberOfLeadingZeros(costs.length)];
    for (int atom = 0; atom < costs.length; atom++) {
      differing[atom] = word(block, atom, sizes, assignment) ^ -(target[atom >> 6] >>> atom & 1);
      long carry = differing[atom] & matching;
      for (int digit = 0; carry != 0; digit++) {
        digits[digit] ^= carry;
        carry &= ~digits[digit];
      }
    }
    long states = matching;
    for (int digit = digits.length - 1; digit >= 0; digit--) {
      states = (states & ~digits[digit]) == 0 ? states : states & ~digits[digit];
    }
    int lane = Long.numberOfTrailingZeros(states);
    long[] difference = new long[words];
    for (int atom = 0; atom < costs.length; atom++) {
      difference[atom >> 6] |= (differing[atom] >>> lane & 1) << atom;
    }
    budget.spend(20 + 2L * costs.length);
    return difference;
  }
}
