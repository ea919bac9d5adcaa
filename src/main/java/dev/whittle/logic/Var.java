package dev.whittle.logic;

/** A variable. Variables are compared by identity; the name is only for people. */
public final class Var implements Term {
  private final String name;
  private final Sort sort;

  private final boolean hidden;

  public Var(String name, Sort sort) {
    this(name, sort, false);
  }

  /** A hidden variable comes from the expansion of what its user sees as an atom. */
  public Var(String name, Sort sort, boolean hidden) {
    this.name = name;
    this.sort = sort;
    this.hidden = hidden;
  }

  public boolean isHidden() {
    return hidden;
  }

  public String name() {
    return name;
  }

  @Override
  public Sort sort() {
    return sort;
  }

  /** Another variable with the same name and sort. */
  public Var fresh() {
    return new Var(name, sort, hidden);
  }

  @Override
  public String toString() {
    return name;
  }
}
