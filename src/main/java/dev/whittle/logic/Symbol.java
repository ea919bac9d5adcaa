package dev.whittle.logic;

import java.util.ArrayList;
import java.util.List;

/**
 * A relation, function or constant, or one copy of it.
 *
 * <p>Names that Whittle invents hold a character that a spec's names cannot, so the two never meet.
 *
 * @param time which state the copy belongs to: 0 before a step, 1 after it, and so on
 * @param low whether the copy belongs to the low system
 */
public record Symbol(
    String name, List<Sort> arguments, Sort result, boolean mutable, int time, boolean low) {

  public static Symbol of(String name, List<Sort> arguments, Sort result, boolean mutable) {
    return new Symbol(name, List.copyOf(arguments), result, mutable, 0, false);
  }

  /** An immutable constant. */
  public static Symbol constant(String name, Sort sort) {
    return of(name, List.of(), sort, false);
  }

  /** The copy at another time. An immutable symbol is its own copy. */
  public Symbol at(int newTime) {
    return mutable && newTime != time
        ? new Symbol(name, arguments, result, true, newTime, low)
        : this;
  }

  public Symbol inLowSystem() {
    return new Symbol(name, arguments, result, mutable, time, true);
  }

  /** The symbol as it was declared. */
  public Symbol original() {
    return time == 0 && !low ? this : new Symbol(name, arguments, result, mutable, 0, false);
  }

  public boolean isConstant() {
    return arguments.isEmpty();
  }

  /** One new variable for each argument. */
  public List<Var> freshVariables() {
    List<Var> variables = new ArrayList<>();
    for (Sort sort : arguments) {
      variables.add(new Var(arguments.size() == 1 ? "X" : "X" + (variables.size() + 1), sort));
    }
    return variables;
  }

  @Override
  public boolean equals(Object other) {
    return this == other
        || (other instanceof Symbol that
            && time == that.time
            && low == that.low
            && mutable == that.mutable
            && name.equals(that.name)
            && result.equals(that.result)
            && arguments.equals(that.arguments));
  }

  @Override
  public int hashCode() {
    return (name.hashCode() * 31 + time * 0x9e3779b1) * 2 + (low ? 1 : 0);
  }

  @Override
  public String toString() {
    return name + (low ? ".low" : "") + (time == 0 ? "" : "@" + time);
  }
}
