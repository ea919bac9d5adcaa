package dev.whittle.syntax;

/** How tightly the operators bind, loosest first. The parser and the printer must agree on it. */
public final class Precedence {
  /** Quantifiers and {@code if}, which reach as far to the right as they can. */
  public static final int OPEN = 0;

  public static final int IFF = 1;
  public static final int IMPLIES = 2;
  public static final int OR = 3;
  public static final int AND = 4;
  public static final int COMPARISON = 5;
  public static final int SUM = 6;
  public static final int PRODUCT = 7;
  public static final int PREFIX = 8;

  private Precedence() {}
}
