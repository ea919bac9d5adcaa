package dev.whittle.solver;

/** One attempt of one solver at one query. */
public record Run(String solver, String strategy, int seed, Answer answer, double seconds) {
  Run with(Answer other) {
    return new Run(solver, strategy, seed, other, seconds);
  }
}
