package dev.whittle.logic;

/** The Booleans, the integers, or an uninterpreted sort, which is finite and never empty. */
public record Sort(String name) {
  public static final Sort BOOL = new Sort("bool");
  public static final Sort INT = new Sort("int");

  public boolean isBool() {
    return equals(BOOL);
  }

  public boolean isInt() {
    return equals(INT);
  }

  public boolean isUninterpreted() {
    return !isBool() && !isInt();
  }

  // Written out, here and in Symbol, because linking the generated ones slows every start.
  @Override
  public boolean equals(Object other) {
    return other instanceof Sort sort && name.equals(sort.name);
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
