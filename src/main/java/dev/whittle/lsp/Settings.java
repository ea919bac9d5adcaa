package dev.whittle.lsp;

import dev.whittle.solver.Solver;
import dev.whittle.verify.Options;
import java.util.List;
import java.util.function.Supplier;

/**
 * What the server runs, and for how long. It all comes from the command line and the user's own
 * configuration: a workspace may be a stranger's, so nothing that a client sends is ever run.
 *
 * @param solvers asked for at the first save, so that a missing solver leaves the editing intact
 */
public record Settings(Supplier<List<Solver>> solvers, int jobs, Options options, Launch launch) {
  /** How to start Whittle as a process of its own. */
  @FunctionalInterface
  public interface Launch {
    /** The words that run a command such as {@code infer}, less those that name its files. */
    List<String> of(String command, String temporaryFolder);
  }
}
