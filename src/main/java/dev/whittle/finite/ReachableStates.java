package dev.whittle.finite;

import dev.whittle.finite.Cube.Literal;
import dev.whittle.logic.Operator;
import dev.whittle.reach.BreadthFirst;
import dev.whittle.reach.Renaming;
import dev.whittle.smtlib.TooLarge;
import dev.whittle.states.Layout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongConsumer;

/**
 * All reachable states of an instance, indexed to find short cubes that hold none of them. It has
 * one state of each set of renamings at first, and takes in others as cubes run into them.
 */
final class ReachableStates {
  private static final int MAX_RENAMINGS = 20_000;
  private static final int MAX_CACHED = 256;

  private final BreadthFirst search;
  private final Layout layout;
  private final Renaming renaming;
  private final List<int[]> swaps;
  private final LongConsumer meter;
  private final int listed;
  private final List<long[]> renamed = new ArrayList<>();

  /** For a finite slot and a value, the states that have it. */
  private final BitSet[][] columns;

  /** For an integer slot, its value in each state. */
  private final long[][] numbers;

  private final Map<Literal, BitSet> bounds = new HashMap<>();
  private int size;

  /** A renaming of a cube, as one swap more than an earlier renaming. */
  private record Image(Cube cube, int parent, int swap) {}

  /**
   * Indexes the states of a search that is complete.
   *
   * @throws TooLarge if the index would be
   */
  ReachableStates(BreadthFirst search, Layout layout, LongConsumer meter) {
    this.search = search;
    this.layout = layout;
    this.meter = meter;
    this.renaming = new Renaming(layout);
    this.swaps = renaming.swaps();
    this.listed = search.tally().states();
    this.columns = new BitSet[layout.slots()][];
    this.numbers = new long[layout.slots()][];
    long bytes = 0;
    for (int slot = 0; slot < layout.slots(); slot++) {
      int domain = layout.domain(slot);
      bytes += domain == 0 ? 16L * listed : domain * (listed / 8L + 64);
      if (bytes > Runtime.getRuntime().maxMemory() / 16) {
        throw new TooLarge("it has too many states to index");
      }
      columns[slot] = new BitSet[domain];
      Arrays.setAll(columns[slot], value -> new BitSet(listed));
      numbers[slot] = new long[domain == 0 ? listed + 1 : 0];
    }
    for (int number = 0; number < listed; number++) {
      meter.accept(layout.slots());
      index(search.state(number));
    }
  }

  private void index(long[] state) {
    for (int slot = 0; slot < state.length; slot++) {
      if (layout.domain(slot) > 0) {
        columns[slot][(int) state[slot]].set(size);
        continue;
      }
      if (size == numbers[slot].length) {
        numbers[slot] = Arrays.copyOf(numbers[slot], 2 * size);
      }
      numbers[slot][size] = state[slot];
    }
    bounds.clear();
    size++;
  }

  /** The bits that the largest of their integers needs. */
  int integerBits() {
    long all = 0;
    for (long[] values : numbers) {
      for (long value : values) {
        all |= Math.abs(value);
      }
    }
    return 64 - Long.numberOfLeadingZeros(all);
  }

  /**
   * A short cube that holds an unreachable state and no reachable one, and then its renamings.
   *
   * @throws TooLarge if there are too many of those
   */
  List<Cube> separate(long[] unreachable) {
    while (true) {
      List<Image> images = new ArrayList<>(List.of(new Image(cover(unreachable), -1, -1)));
      if (addRenamings(images)) {
        return images.stream().map(Image::cube).toList();
      }
    }
  }

  /** False if a renaming holds a state; then that state, renamed back, joins the index. */
  private boolean addRenamings(List<Image> images) {
    Set<Cube> seen = new HashSet<>(Set.of(images.get(0).cube()));
    for (int parent = 0; parent < images.size(); parent++) {
      for (int swap = 0; swap < swaps.size(); swap++) {
        meter.accept(100);
        Image image =
            new Image(images.get(parent).cube().renamed(renaming, swaps.get(swap)), parent, swap);
        if (!seen.add(image.cube())) {
          continue;
        }
        int held = within(image.cube().literals()).nextSetBit(0);
        if (held >= 0) {
          long[] state = held < listed ? search.state(held) : renamed.get(held - listed);
          for (Image at = image; at.parent() >= 0; at = images.get(at.parent())) {
            state = renaming.apply(swaps.get(at.swap()), state);
          }
          renamed.add(state);
          index(state);
          return false;
        }
        images.add(image);
      }
      if (images.size() > MAX_RENAMINGS) {
        throw new TooLarge("a lemma has too many renamings");
      }
    }
    return true;
  }

  /** Takes the literal of the state that rules out most, again and again, then drops the spare. */
  private Cube cover(long[] state) {
    List<Literal> offered = new ArrayList<>();
    for (int slot = 0; slot < state.length; slot++) {
      for (Operator relation :
          layout.domain(slot) == 0 ? List.of(Operator.LE, Operator.GE) : List.of(Operator.EQ)) {
        offered.add(new Literal(slot, relation, state[slot]));
      }
    }
    List<Literal> chosen = new ArrayList<>();
    for (BitSet left = within(chosen); !left.isEmpty(); left = within(chosen)) {
      chosen.add(mostTelling(offered, left));
    }
    for (int i = 0; i < chosen.size(); i++) {
      Literal literal = chosen.remove(i);
      BitSet others = within(chosen);
      if (others.isEmpty()) {
        i--;
      } else {
        chosen.add(i, widened(literal, others));
      }
    }
    return new Cube(chosen);
  }

  private Literal mostTelling(List<Literal> offered, BitSet left) {
    Literal best = null;
    int fewest = left.cardinality();
    for (Literal literal : offered) {
      meter.accept(4 + size / 256);
      BitSet rest = (BitSet) left.clone();
      rest.and(states(literal));
      int count = rest.cardinality();
      if (count < fewest) {
        fewest = count;
        best = literal;
      }
    }
    if (best == null) {
      throw new IllegalStateException(
          "a listed state has a successor that was not listed, at " + layout.sizes());
    }
    return best;
  }

  /** Moves a bound on an integer until it all but touches one of these states. */
  private Literal widened(Literal literal, BitSet states) {
    if (literal.relation() == Operator.EQ) {
      return literal;
    }
    long sign = literal.relation() == Operator.LE ? 1 : -1;
    long nearest =
        states.stream().mapToLong(at -> sign * numbers[literal.slot()][at]).min().orElseThrow();
    return new Literal(literal.slot(), literal.relation(), sign * (nearest - 1));
  }

  private BitSet within(List<Literal> literals) {
    BitSet states = new BitSet(size);
    states.set(0, size);
    literals.forEach(literal -> states.and(states(literal)));
    return states;
  }

  private BitSet states(Literal literal) {
    if (literal.relation() == Operator.EQ) {
      return columns[literal.slot()][(int) literal.value()];
    }
    if (bounds.size() > MAX_CACHED) {
      bounds.clear();
    }
    return bounds.computeIfAbsent(
        literal,
        unused -> {
          meter.accept(size / 4);
          BitSet states = new BitSet(size);
          for (int at = 0; at < size; at++) {
            if (literal.admits(numbers[literal.slot()][at])) {
              states.set(at);
            }
          }
          return states;
        });
  }
}
