package dev.whittle.solver;

/** A {@code solvers.yaml}, or a choice of solvers, is wrong. The message is for the user. */
public final class ConfigurationError extends RuntimeException {
  private static final long serialVersionUID = 1;

  ConfigurationError(String message) {
    super(message);
  }
}
