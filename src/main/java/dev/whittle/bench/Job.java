package dev.whittle.bench;

import java.util.List;

/**
 * One run to be made, with all that a machine needs to make it.
 *
 * @param key is the same exactly when the query, the solver and the limits are
 * @param digest of the file when the run was planned
 */
public record Job(
    String key,
    String query,
    String solver,
    String file,
    String digest,
    Launch launch,
    RunLimits limits) {
  /**
   * How a solver is started.
   *
   * @param command with its placeholders
   * @param options SMT-LIB commands that go before the query
   */
  public record Launch(List<String> command, String options) {}
}
