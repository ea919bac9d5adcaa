package dev.whittle.verify;

import dev.whittle.solver.SolverFault;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;

/** Puts a failure of Whittle's own, or of a solver, into one line. */
public final class Faults {
  private Faults() {}

  public static String describe(Throwable failure) {
    if (failure instanceof SolverFault) {
      return String.valueOf(failure.getMessage());
    }
    if (System.getenv("WHITTLE_DEBUG") != null) {
      failure.printStackTrace(
          new PrintWriter(new OutputStreamWriter(System.err, StandardCharsets.UTF_8), true));
    }
    return failure instanceof OutOfMemoryError
        ? "Whittle ran out of memory; give it more with WHITTLE_JAVA_OPTS=-Xmx4g"
        : "Whittle itself failed (" + failure + "); WHITTLE_DEBUG=1 shows where";
  }
}
