package dev.whittle.bench;

/** A comparison cannot go on, for a reason that the user can mend. The message is for the user. */
public final class BenchError extends RuntimeException {
  private static final long serialVersionUID = 1;

  BenchError(String message) {
    super(message);
  }
}
