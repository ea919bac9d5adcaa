package dev.whittle.cli;

/** The command line asks for something that cannot be done. The message is for the user. */
final class UsageError extends RuntimeException {
  private static final long serialVersionUID = 1;

  UsageError(String message) {
    super(message);
  }
}
