package dev.whittle.logic;

import java.util.List;

/**
 * The Booleans, the integers, an enumeration, or an uninterpreted sort, which is finite and never
 * empty.
 *
 * @param members the names of an enumeration's elements; none for any other sort
 * @param isOrdered whether it is an uninterpreted sort with an {@link Order}
 */
public record Sort(String name, List<String> members, boolean isOrdered) {
  public static final Sort BOOL = new Sort("bool");
  public static final Sort INT = new Sort("int");

  public Sort(String name) {
    this(name, List.of(), false);
  }

  public static Sort enumeration(String name, List<String> members) {
    return new Sort(name, List.copyOf(members), false);
  }

  public static Sort ordered(String name) {
    return new Sort(name, List.of(), true);
  }

  public boolean isBool() {
    return equals(BOOL);
  }

  public boolean isInt() {
    return equals(INT);
  }

  public boolean isEnumeration() {
    return !members.isEmpty();
  }

  /** Whether its values are {@link Value.Element}s. */
  public boolean hasElements() {
    return !isBool() && !isInt();
  }

  /** Whether its size differs from one instance to the next. */
  public boolean isUninterpreted() {
    return hasElements() && !isEnumeration();
  }

  /** Whether no formula can tell its elements apart, so that renaming them changes nothing. */
  public boolean isSymmetric() {
    return isUninterpreted() && !isOrdered;
  }

  // Written out, here and in Symbol, because linking the generated ones slows every start.
  @Override
  public boolean equals(Object other) {
    return this == other
        || (other instanceof Sort sort
            && name.equals(sort.name)
            && isOrdered == sort.isOrdered
            && members.equals(sort.members));
  }

  @Override
  public int hashCode() {
    return name.hashCode();
  }

  @Override
  public String toString() {
    return name;
  }
}
