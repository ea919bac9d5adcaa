package dev.whittle.solver;

/** A solver that is needed is missing. The message is for the user. */
public final class SolverFault extends RuntimeException {
  private static final long serialVersionUID = 1;

  public SolverFault(String message) {
    super(message);
  }
}
