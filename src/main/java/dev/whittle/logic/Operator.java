package dev.whittle.logic;

/** The built-in operators, with their SMT-LIB names. Equivalence is {@link #EQ} on formulas. */
public enum Operator {
  NOT("not"),
  AND("and"),
  OR("or"),
  IMPLIES("=>"),
  EQ("="),
  DISTINCT("distinct"),
  ITE("ite"),
  LT("<"),
  LE("<="),
  GT(">"),
  GE(">="),
  ADD("+"),
  NEG("-"),
  MUL("*"),

  DIV("div"),
  MOD("mod");

  private final String text;

  Operator(String text) {
    this.text = text;
  }

  public String text() {
    return text;
  }

  /** Whether this comparison holds of two integers, given the sign of left minus right. */
  public boolean holds(int sign) {
    return switch (this) {
      case LT -> sign < 0;
      case LE -> sign <= 0;
      case GT -> sign > 0;
      case GE -> sign >= 0;
      default -> throw new IllegalStateException(this + " is not a comparison");
    };
  }
}
