package dev.whittle.finite;

import dev.whittle.logic.Sizes;
import dev.whittle.logic.Sort;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;

/** Every combination of sizes from 1 up to some bounds, by rising total. */
public final class RisingSizes implements Iterator<Sizes> {
  private final List<Sort> sorts;
  private final int[] spare;
  private final int[] extra;
  private boolean more = true;

  public RisingSizes(Sizes bounds) {
    this.sorts = List.copyOf(bounds.bySort().keySet());
    this.spare = sorts.stream().mapToInt(sort -> bounds.of(sort) - 1).toArray();
    this.extra = new int[sorts.size()];
  }

  @Override
  public boolean hasNext() {
    return more;
  }

  @Override
  public Sizes next() {
    if (!more) {
      throw new NoSuchElementException();
    }
    Map<Sort, Integer> sizes = new LinkedHashMap<>();
    for (int i = 0; i < extra.length; i++) {
      sizes.put(sorts.get(i), extra[i] + 1);
    }
    more = nextOfSameTotal() || pour(Arrays.stream(extra).sum() + 1, extra.length);
    return new Sizes(sizes);
  }

  /**
   * Moves one element to the first later sort that has room, and the rest before it to the front.
   */
  private boolean nextOfSameTotal() {
    int before = 0;
    for (int i = 0; i < extra.length; i++) {
      if (before > 0 && extra[i] < spare[i]) {
        extra[i]++;
        return pour(before - 1, i);
      }
      before += extra[i];
    }
    return false;
  }

  /** Fills the first sorts from the front; false if they cannot hold so many. */
  private boolean pour(int elements, int count) {
    int left = elements;
    for (int i = 0; i < count; i++) {
      extra[i] = Math.min(spare[i], left);
      left -= extra[i];
    }
    return left == 0;
  }
}
