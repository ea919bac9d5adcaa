package dev.whittle.reach;

import dev.whittle.logic.Sizes;
import dev.whittle.logic.Sort;
import dev.whittle.logic.Symbol;
import dev.whittle.logic.Value;
import dev.whittle.states.Layout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How renaming elements moves the slots of a layout and changes their values. The elements of all
 * symmetric sorts are numbered in one row; a permutation maps each to one of its own sort.
 */
public final class Renaming {
  private final List<Sort> sorts;

  /** The number of each sort's first element, and then the number of all elements. */
  final int[] firsts;

  /** The slots that a renaming can affect; the arrays below run alongside this one. */
  final int[] slots;

  /** The elements among a slot's arguments. */
  final int[][] arguments;

  /** The first element of its value's sort, or -1 if that is not symmetric. */
  final int[] valueFirst;

  /** The slot that it would be if those arguments were all their sorts' first elements. */
  final int[] corner;

  private final int[][] strides;
  private final int size;

  public Renaming(Layout layout) {
    Sizes sizes = layout.sizes();
    this.size = layout.slots();
    this.sorts =
        sizes.bySort().keySet().stream()
            .filter(sort -> sort.isSymmetric() && sizes.of(sort) > 1)
            .toList();
    this.firsts = new int[sorts.size() + 1];
    for (int i = 0; i < sorts.size(); i++) {
      firsts[i + 1] = firsts[i] + sizes.of(sorts.get(i));
    }
    List<Symbol> affected = new ArrayList<>(layout.symbols());
    affected.removeIf(
        symbol ->
            first(symbol.result()) < 0 && symbol.arguments().stream().noneMatch(sorts::contains));
    int count = affected.stream().mapToInt(layout::rows).sum();
    this.slots = new int[count];
    this.arguments = new int[count][];
    this.valueFirst = new int[count];
    this.corner = new int[count];
    this.strides = new int[count][];
    int at = 0;
    for (Symbol symbol : affected) {
      List<Sort> signature = symbol.arguments();
      int[] places =
          IntStream.range(0, signature.size()).filter(i -> first(signature.get(i)) >= 0).toArray();
      int[] steps =
          Arrays.stream(places)
              .map(i -> sizes.count(signature.subList(i + 1, signature.size())))
              .toArray();
      for (int row = 0; row < layout.rows(symbol); row++, at++) {
        List<Value> tuple = sizes.tuple(signature, row);
        slots[at] = layout.start(symbol) + row;
        valueFirst[at] = first(symbol.result());
        strides[at] = steps;
        arguments[at] = new int[places.length];
        corner[at] = slots[at];
        for (int i = 0; i < places.length; i++) {
          Value element = tuple.get(places[i]);
          arguments[at][i] = first(element.sort()) + element.index();
          corner[at] -= steps[i] * element.index();
        }
      }
    }
  }

  private int first(Sort sort) {
    return sorts.contains(sort) ? firsts[sorts.indexOf(sort)] : -1;
  }

  public int elements() {
    return firsts[sorts.size()];
  }

  public int[] identity() {
    return IntStream.range(0, elements()).toArray();
  }

  /** The swaps of two neighbours, of which every permutation is a product. */
  public List<int[]> swaps() {
    List<int[]> swaps = new ArrayList<>();
    for (int sort = 0; sort < sorts.size(); sort++) {
      for (int element = firsts[sort]; element + 1 < firsts[sort + 1]; element++) {
        int[] swap = identity();
        swap[element] = element + 1;
        swap[element + 1] = element;
        swaps.add(swap);
      }
    }
    return swaps;
  }

  public long[] apply(int[] permutation, long[] state) {
    long[] renamed = new long[size];
    apply(permutation, state, renamed);
    return renamed;
  }

  void apply(int[] permutation, long[] state, long[] into) {
    System.arraycopy(state, 0, into, 0, size);
    for (int i = 0; i < slots.length; i++) {
      into[target(permutation, i)] = renamed(permutation, i, state[slots[i]]);
    }
  }

  /** Whether a permutation leaves a state as it is. */
  boolean fixes(int[] permutation, long[] state) {
    for (int i = 0; i < slots.length; i++) {
      if (state[target(permutation, i)] != renamed(permutation, i, state[slots[i]])) {
        return false;
      }
    }
    return true;
  }

  /** Where a slot goes. */
  public int slot(int[] permutation, int slot) {
    int i = Arrays.binarySearch(slots, slot);
    return i < 0 ? slot : target(permutation, i);
  }

  /** What a value of a slot becomes. */
  public long value(int[] permutation, int slot, long value) {
    int i = Arrays.binarySearch(slots, slot);
    return i < 0 ? value : renamed(permutation, i, value);
  }

  private int target(int[] permutation, int i) {
    int target = slots[i];
    int[] elements = arguments[i];
    for (int j = 0; j < elements.length; j++) {
      target += strides[i][j] * (permutation[elements[j]] - elements[j]);
    }
    return target;
  }

  private long renamed(int[] permutation, int i, long value) {
    return valueFirst[i] < 0 ? value : permutation[valueFirst[i] + (int) value] - valueFirst[i];
  }
}
