package dev.whittle.solver;

import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One solver's try at one script, which another thread may cancel at any time. */
final class Attempt {
  private final Solver solver;
  private final Strategy strategy;
  private final int seed;
  private final boolean wantsModel;
  private @Nullable Child child;
  private boolean cancelled;

  Attempt(Solver solver, Strategy strategy, int seed, boolean wantsModel) {
    this.solver = solver;
    this.strategy = strategy;
    this.seed = seed;
    this.wantsModel = wantsModel && solver.models();
  }

  Solver solver() {
    return solver;
  }

  Strategy strategy() {
    return strategy;
  }

  int seed() {
    return seed;
  }

  boolean wantsModel() {
    return wantsModel;
  }

  /** The solver's and the strategy's options, as SMT-LIB. */
  String options(Duration limit) {
    return solver.optionsFor(strategy, limit, seed);
  }

  List<String> command(List<String> base) {
    return Solver.withArguments(base, strategy);
  }

  /** Says which process works on it now, or that none does. */
  synchronized void runsIn(@Nullable Child process) {
    child = process;
    if (cancelled && process != null) {
      process.close();
    }
  }

  synchronized void cancel() {
    cancelled = true;
    if (child != null) {
      child.close();
    }
  }

  synchronized boolean isCancelled() {
    return cancelled;
  }
}
