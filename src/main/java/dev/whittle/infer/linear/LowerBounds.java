package dev.whittle.infer.linear;

import dev.whittle.infer.search.Budget;
import dev.whittle.logic.Term;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Sums and differences of a few coordinates that some points keep above a small number. */
final class LowerBounds {
  private static final long NONE = Long.MIN_VALUE / 4;

  /** With no more coordinates than this, a bound may have four terms and not only three. */
  private static final int FEW = 12;

  private final List<Term> terms;
  private final List<long[]> points;
  private final long floor;
  private final Budget budget;

  /** The least value of each form. A coordinate is its number plus one, with its sign. */
  private final Map<List<Integer>, Long> least = new HashMap<>();

  private final List<LinearForm> found = new ArrayList<>();

  private LowerBounds(List<Term> terms, List<long[]> points, long floor, Budget budget) {
    this.terms = terms;
    this.points = points;
    this.floor = floor;
    this.budget = budget;
  }

  /**
   * Forms that are never negative, and are not the sum of two such, the shortest first.
   *
   * @param farthest how far from zero a constant may be
   */
  static List<LinearForm> of(List<Term> terms, List<long[]> points, long farthest, Budget budget) {
    LowerBounds bounds = new LowerBounds(terms, points, -farthest, budget);
    for (int length = 1; length <= (terms.size() <= FEW ? 4 : 3); length++) {
      bounds.extend(new ArrayList<>(), length);
    }
    return bounds.found;
  }

  private void extend(List<Integer> form, int length) {
    if (form.size() == length) {
      consider(List.copyOf(form));
      return;
    }
    for (int i = form.isEmpty() ? 1 : Math.abs(form.get(form.size() - 1)) + 1;
        i <= terms.size();
        i++) {
      for (int signed : new int[] {i, -i}) {
        form.add(signed);
        extend(form, length);
        form.remove(form.size() - 1);
      }
    }
  }

  private void consider(List<Integer> form) {
    long minimum = Long.MAX_VALUE;
    int looked = 0;
    for (; looked < points.size() && minimum >= floor; looked++) {
      long value = 0;
      for (int signed : form) {
        value += Integer.signum(signed) * points.get(looked)[Math.abs(signed) - 1];
      }
      minimum = Math.min(minimum, value);
    }
    budget.spend(10 + looked);
    if (minimum >= floor) {
      least.put(form, minimum);
      if (minimum <= -floor && !followsFromParts(form, minimum)) {
        long[] numbers = new long[terms.size() + 1];
        form.forEach(signed -> numbers[Math.abs(signed) - 1] = Integer.signum(signed));
        numbers[terms.size()] = -minimum;
        found.add(LinearForm.of(terms, numbers));
      }
    }
  }

  private boolean followsFromParts(List<Integer> form, long minimum) {
    for (int split = 1; split < 1 << (form.size() - 1); split++) {
      List<Integer> one = new ArrayList<>();
      List<Integer> other = new ArrayList<>();
      for (int i = 0; i < form.size(); i++) {
        ((split >> i & 1) != 0 ? one : other).add(form.get(i));
      }
      if (least.getOrDefault(one, NONE) + least.getOrDefault(other, NONE) >= minimum) {
        return true;
      }
    }
    return false;
  }
}
