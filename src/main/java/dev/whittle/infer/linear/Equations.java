package dev.whittle.infer.linear;

import dev.whittle.logic.Term;
import dev.whittle.states.AffineHull;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The linear equations that some points satisfy, with as few terms as can be had quickly. */
final class Equations {
  private Equations() {}

  /** A basis, in which the early coordinates tend to be given by the late ones. */
  static List<LinearForm> of(List<Term> terms, List<long[]> points) {
    List<long[]> basis = new ArrayList<>(hull(terms.size(), points));
    for (boolean changed = true; changed; ) {
      changed = false;
      for (int i = 0; i < basis.size(); i++) {
        for (int j = 0; j < basis.size(); j++) {
          for (int sign = -1; i != j && sign <= 1; sign += 2) {
            long[] other = plus(basis.get(i), sign, basis.get(j));
            if (length(other) < length(basis.get(i))) {
              basis.set(i, other);
              changed = true;
            }
          }
        }
      }
    }
    return basis.stream()
        .map(
            each ->
                firstOf(each) < terms.size() && each[firstOf(each)] < 0
                    ? plus(each, -2, each)
                    : each)
        .map(each -> LinearForm.of(terms, each))
        .toList();
  }

  /** The coordinates that no equation gives in terms of later ones. */
  static List<Integer> independent(int dimensions, List<long[]> points) {
    Set<Integer> given =
        hull(dimensions, points).stream().map(Equations::firstOf).collect(Collectors.toSet());
    return IntStream.range(0, dimensions).filter(i -> !given.contains(i)).boxed().toList();
  }

  private static List<long[]> hull(int dimensions, List<long[]> points) {
    AffineHull hull = new AffineHull(dimensions);
    points.forEach(hull::add);
    return hull.equations();
  }

  private static int firstOf(long[] equation) {
    return IntStream.range(0, equation.length)
        .filter(i -> equation[i] != 0)
        .findFirst()
        .orElseThrow();
  }

  private static long[] plus(long[] one, int factor, long[] other) {
    long[] sum = new long[one.length];
    Arrays.setAll(sum, i -> one[i] + factor * other[i]);
    return sum;
  }

  private static int length(long[] equation) {
    int length = 0;
    for (int i = 0; i < equation.length - 1; i++) {
      length += equation[i] == 0 ? 0 : 1;
    }
    return length;
  }
}
