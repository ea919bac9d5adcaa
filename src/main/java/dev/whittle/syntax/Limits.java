package dev.whittle.syntax;

/** The largest input that Whittle takes. Past a limit comes a quick error, never a crash. */
public final class Limits {
  public static final int FILE_BYTES = 4 << 20;
  public static final int TOKENS = 400_000;
  public static final int NESTING = 1_000;
  public static final int NAME_LENGTH = 1_000;
  public static final int DIGITS = 1_000;
  public static final int BOUND = 100;

  /** Nodes in all formulas together, once definitions and {@code let} are expanded. */
  public static final int EXPANDED_SIZE = 500_000;

  /** Nesting of one formula, once definitions and {@code let} are expanded. */
  public static final int EXPANDED_DEPTH = 2_000;

  public static final int DIAGNOSTICS = 50;

  private Limits() {}
}
