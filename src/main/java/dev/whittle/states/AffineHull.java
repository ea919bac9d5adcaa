package dev.whittle.states;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The linear equations that some points all satisfy. An equation is a coefficient for each
 * coordinate and then a constant, which add up to zero. As far as possible, each has an early
 * coordinate to itself, and gives it in terms of later ones.
 */
public final class AffineHull {
  private final List<long[]> equations = new ArrayList<>();

  /** With no point yet, every equation holds, even 1 = 0. */
  public AffineHull(int dimensions) {
    for (int i = 0; i <= dimensions; i++) {
      long[] equation = new long[dimensions + 1];
      equation[i] = 1;
      equations.add(equation);
    }
  }

  /** A basis of the equations. The arrays must not be changed. */
  public List<long[]> equations() {
    return List.copyOf(equations);
  }

  /** Takes in a point. An equation whose numbers no longer fit is given up. */
  public void add(long[] point) {
    long[] pivot = null;
    long pivotError = 0;
    for (int i = equations.size() - 1; i >= 0; i--) {
      long[] equation = equations.get(i);
      try {
        long error = error(equation, point);
        if (error != 0 && pivot == null) {
          pivot = equations.remove(i);
          pivotError = error;
        } else if (error != 0 && pivot != null) {
          equations.set(i, combine(equation, pivotError, pivot, error));
        }
      } catch (ArithmeticException overflow) {
        equations.remove(i);
      }
    }
  }

  private static long error(long[] equation, long[] point) {
    long sum = equation[point.length];
    for (int i = 0; i < point.length; i++) {
      sum = Math.addExact(sum, Math.multiplyExact(equation[i], point[i]));
    }
    return sum;
  }

  /** a·one − b·other, in lowest terms and with a positive first coefficient. */
  private static long[] combine(long[] one, long a, long[] other, long b) {
    long[] result = new long[one.length];
    Arrays.setAll(
        result,
        i -> Math.subtractExact(Math.multiplyExact(a, one[i]), Math.multiplyExact(b, other[i])));
    BigInteger common = BigInteger.ZERO;
    int sign = 0;
    for (long coefficient : result) {
      common = coefficient == 0 ? common : common.gcd(BigInteger.valueOf(coefficient));
      sign = sign == 0 ? Long.signum(coefficient) : sign;
    }
    long divisor = sign * common.longValueExact();
    Arrays.setAll(result, i -> result[i] / divisor);
    return result;
  }
}
