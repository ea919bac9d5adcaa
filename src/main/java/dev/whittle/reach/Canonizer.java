package dev.whittle.reach;

import static dev.whittle.reach.Hashing.mix;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongConsumer;

/**
 * Picks one state out of each set that are renamings of each other, by colour refinement. Each
 * element gets a colour from the rows that it occurs in, and elements are renamed in order of
 * colour. Where some tie, each is singled out in turn, and the least result is kept.
 *
 * <p>The result is always a renaming of the state, so no state is ever lost. Colours are 64-bit
 * hashes; if two collided, a set could at worst be counted twice. One thread may use it.
 */
final class Canonizer {
  private static final int NOWHERE = Integer.MAX_VALUE;

  private final Renaming renaming;
  private final LongConsumer meter;
  private final long[] salts;

  /** Whether some row ties two elements together. If none does, one round tells all. */
  private final boolean relational;

  private final long[] start;
  private final long[] colours;
  private final long[] sums;
  private final int[] order;
  private final int[] swap;
  private final int[] trial;
  private final long[] candidate;
  private final long[] best;
  private final int[] permutation;
  private long bestColours;
  private boolean found;

  /** The depth at which the choices since the best result first left its path. */
  private int fork;

  Canonizer(Renaming renaming, int slots, LongConsumer meter) {
    this.renaming = renaming;
    this.meter = meter;
    this.salts = new long[renaming.slots.length];
    boolean ties = false;
    for (int i = 0; i < salts.length; i++) {
      int[] elements = renaming.arguments[i];
      ties |= elements.length + (renaming.valueFirst[i] < 0 ? 0 : 1) > 1;
      salts[i] = mix(renaming.corner[i]);
      for (int j = 0; j < elements.length; j++) {
        for (int k = 0; k < j; k++) {
          salts[i] = mix(salts[i] + (elements[j] == elements[k] ? 1 : 0));
        }
      }
    }
    this.relational = ties;
    this.start = new long[renaming.elements()];
    for (int sort = 0; sort + 1 < renaming.firsts.length; sort++) {
      Arrays.fill(start, renaming.firsts[sort], renaming.firsts[sort + 1], mix(sort));
    }
    this.colours = start.clone();
    this.sums = start.clone();
    this.order = renaming.identity();
    this.swap = renaming.identity();
    this.trial = renaming.identity();
    this.permutation = renaming.identity();
    this.candidate = new long[slots];
    this.best = new long[slots];
  }

  /** The state that stands for this one, in an array that the next call overwrites. */
  long[] canonical(long[] state) {
    System.arraycopy(start, 0, colours, 0, colours.length);
    found = false;
    search(state, colours, 0);
    return best;
  }

  /** The permutation that gave the last result. */
  int[] permutation() {
    return permutation.clone();
  }

  /**
   * Gives the depth to go back to, if all that is left below there has been seen in other names.
   */
  private int search(long[] state, long[] colour, int depth) {
    refine(state, colour);
    for (int from = 0, to; relational && from < order.length; from = to) {
      to = from + 1;
      while (to < order.length && colour[order[to]] == colour[order[from]]) {
        to++;
      }
      List<Integer> choices = to - from == 1 ? List.of() : unlike(state, from, to);
      if (choices.size() > 1) {
        for (int element : choices) {
          long[] finer = colour.clone();
          finer[element] = mix(colour[element] + depth + 1);
          int back = search(state, finer, depth + 1);
          if (back < depth) {
            return back;
          }
          fork = Math.min(fork, depth);
        }
        return NOWHERE;
      }
    }
    return offer(state, colour);
  }

  /** Of some elements that tie, one of each group whose members can be swapped with no effect. */
  private List<Integer> unlike(long[] state, int from, int to) {
    List<Integer> kept = new ArrayList<>(2);
    for (int i = from; i < to; i++) {
      boolean twin = false;
      for (int j = 0; j < kept.size() && !twin; j++) {
        twin = areTwins(state, kept.get(j), order[i]);
      }
      if (!twin) {
        kept.add(order[i]);
      }
    }
    return kept;
  }

  private boolean areTwins(long[] state, int one, int other) {
    swap[one] = other;
    swap[other] = one;
    boolean twins = renaming.fixes(swap, state);
    swap[one] = one;
    swap[other] = other;
    return twins;
  }

  /** Only twins tie by now, and their order makes no difference. */
  private int offer(long[] state, long[] colour) {
    long all = 0;
    for (int place = 0; place < order.length; place++) {
      trial[order[place]] = place;
      all = all * 31 + colour[order[place]];
    }
    renaming.apply(trial, state, found ? candidate : best);
    if (found) {
      int comparison = Arrays.compare(candidate, best);
      if (comparison >= 0) {
        // The same result in the same colours shows a symmetry between the two paths.
        return comparison == 0 && all == bestColours ? fork : NOWHERE;
      }
      System.arraycopy(candidate, 0, best, 0, best.length);
    }
    System.arraycopy(trial, 0, permutation, 0, trial.length);
    bestColours = all;
    found = true;
    fork = NOWHERE;
    return NOWHERE;
  }

  /** Recolours until no more elements are told apart, and leaves them sorted by colour. */
  private void refine(long[] state, long[] colour) {
    int classes = 0;
    int before;
    do {
      before = classes;
      meter.accept(salts.length);
      recolour(state, colour);
      classes = sort(colour);
    } while (relational && classes > before && classes < order.length);
  }

  private void recolour(long[] state, long[] colour) {
    Arrays.fill(sums, 0);
    for (int i = 0; i < salts.length; i++) {
      long value = state[renaming.slots[i]];
      int first = renaming.valueFirst[i];
      if (value == 0 && first < 0) {
        continue;
      }
      int[] elements = renaming.arguments[i];
      int result = first < 0 ? -1 : first + (int) value;
      long row = salts[i] + (first < 0 ? value : colour[result]);
      for (int element : elements) {
        row = mix(row) + colour[element] + (element == result ? 1 : 0);
      }
      for (int j = 0; j < elements.length; j++) {
        sums[elements[j]] += mix(row + 2L * j);
      }
      if (first >= 0) {
        sums[result] += mix(~row);
      }
    }
    for (int element = 0; element < colour.length; element++) {
      colour[element] = mix(colour[element] + sums[element]);
    }
  }

  /** Sorts each sort's elements, and counts the colours. */
  private int sort(long[] colour) {
    for (int sort = 0; sort + 1 < renaming.firsts.length; sort++) {
      int first = renaming.firsts[sort];
      for (int element = first; element < renaming.firsts[sort + 1]; element++) {
        int place = element;
        for (; place > first && colour[order[place - 1]] > colour[element]; place--) {
          order[place] = order[place - 1];
        }
        order[place] = element;
      }
    }
    int classes = 0;
    for (int place = 0; place < order.length; place++) {
      classes += place == 0 || colour[order[place]] != colour[order[place - 1]] ? 1 : 0;
    }
    return classes;
  }
}
