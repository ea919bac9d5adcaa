package dev.whittle.infer.samples;

import dev.whittle.logic.Sizes;
import dev.whittle.logic.Sort;
import dev.whittle.logic.Structure;
import dev.whittle.logic.Symbol;
import dev.whittle.states.Layout;
import java.util.ArrayList;
import java.util.List;

/**
 * Up to 64 states of one size, turned on their side. A row of a relation is one word, whose bit i
 * speaks of state i. A row with a finite sort is a word for each value, and an integer is 64 words.
 */
public final class Batch {
  static final int LANES = Long.SIZE;

  private final Layout layout;
  private final int count;
  private final long[] words;

  private Batch(Layout layout, List<long[]> states) {
    this.layout = layout;
    this.count = states.size();
    int[] offsets = offsets(layout);
    this.words = new long[offsets[layout.slots()]];
    for (int lane = 0; lane < count; lane++) {
      long[] state = states.get(lane);
      for (int slot = 0; slot < layout.slots(); slot++) {
        if (layout.domain(slot) == 0) {
          words[offsets[slot] + lane] = state[slot];
        } else if (offsets[slot + 1] - offsets[slot] == layout.domain(slot)) {
          words[offsets[slot] + (int) state[slot]] |= 1L << lane;
        } else {
          words[offsets[slot]] |= state[slot] << lane;
        }
      }
    }
  }

  static List<Batch> of(Layout layout, List<long[]> states) {
    List<Batch> batches = new ArrayList<>();
    for (int from = 0; from < states.size(); from += LANES) {
      batches.add(new Batch(layout, states.subList(from, Math.min(states.size(), from + LANES))));
    }
    return batches;
  }

  /** Where the words of each slot begin, and then their number. */
  static int[] offsets(Layout layout) {
    int[] offsets = new int[layout.slots() + 1];
    for (Symbol symbol : layout.symbols()) {
      Sort sort = symbol.result();
      int width = sort.isInt() ? LANES : sort.isBool() ? 1 : layout.sizes().of(sort);
      int start = layout.start(symbol);
      for (int slot = start; slot < start + layout.rows(symbol); slot++) {
        offsets[slot + 1] = offsets[slot] + width;
      }
    }
    return offsets;
  }

  public Sizes sizes() {
    return layout.sizes();
  }

  /** How many states there are. */
  public int count() {
    return count;
  }

  long[] words() {
    return words;
  }

  public Structure state(int lane) {
    int[] offsets = offsets(layout);
    long[] state = new long[layout.slots()];
    for (int slot = 0; slot < state.length; slot++) {
      int width = offsets[slot + 1] - offsets[slot];
      if (layout.domain(slot) == 0) {
        state[slot] = words[offsets[slot] + lane];
      }
      for (int i = 0; layout.domain(slot) > 0 && i < width; i++) {
        state[slot] += (words[offsets[slot] + i] >>> lane & 1) * (layout.domain(slot) - width + i);
      }
    }
    return layout.decode(state);
  }
}
