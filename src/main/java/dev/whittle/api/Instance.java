package dev.whittle.api;

import dev.whittle.explore.Explorer;
import java.time.Duration;
import java.util.Map;

/** One instance of a spec for {@link Whittle#explore}, and the limits of the work on it. */
public final class Instance {
  private final Map<String, Integer> sizes;
  private final boolean symmetry;
  private final Duration budget;
  private final long memory;

  private Instance(Map<String, Integer> sizes, boolean symmetry, Duration budget, long memory) {
    this.sizes = Map.copyOf(sizes);
    this.symmetry = symmetry;
    this.budget = budget;
    this.memory = memory;
  }

  /** With so many elements of each sort, by its name, and the command line's default limits. */
  public static Instance of(Map<String, Integer> sizes) {
    return new Instance(sizes, true, Explorer.Limits.DEFAULT_TIME, Long.MAX_VALUE);
  }

  /** With states counted apart that differ only in the names of elements. */
  public Instance withoutSymmetry() {
    return new Instance(sizes, false, budget, memory);
  }

  /** With this much time for the whole run. */
  public Instance withBudget(Duration time) {
    if (time.isNegative() || time.isZero()) {
      throw new IllegalArgumentException("the budget must be more than 0");
    }
    return new Instance(sizes, symmetry, time, memory);
  }

  /** With at most so many megabytes for the states. They never get over 55% of the free heap. */
  public Instance withMemory(int megabytes) {
    if (megabytes < 1) {
      throw new IllegalArgumentException("the memory must be at least 1 MB");
    }
    return new Instance(sizes, symmetry, budget, (long) megabytes << 20);
  }

  Map<String, Integer> sizes() {
    return sizes;
  }

  /** The heap is the caller's too, so only what is free now counts. */
  Explorer.Limits limits(int threads, Duration perQuery) {
    Runtime runtime = Runtime.getRuntime();
    long free = runtime.maxMemory() - runtime.totalMemory() + runtime.freeMemory();
    return new Explorer.Limits(
        symmetry, threads, budget, perQuery, Math.min(memory, Explorer.Limits.shareOf(free)));
  }
}
