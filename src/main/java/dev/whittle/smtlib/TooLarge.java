package dev.whittle.smtlib;

/** A query would be too large to build. It is thrown early, before memory runs short. */
public final class TooLarge extends RuntimeException {
  private static final long serialVersionUID = 1;

  public TooLarge(String message) {
    super(message, null, false, false);
  }
}
