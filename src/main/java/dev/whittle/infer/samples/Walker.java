package dev.whittle.infer.samples;

import dev.whittle.infer.search.Budget;
import dev.whittle.infer.search.Problem;
import dev.whittle.logic.Sizes;
import dev.whittle.logic.Structure;
import dev.whittle.spec.Statement;
import dev.whittle.spec.TransitionSystem;
import dev.whittle.states.Layout;
import dev.whittle.states.Machine;
import dev.whittle.states.Observable;
import dev.whittle.states.Simulator;
import dev.whittle.states.Unlistable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Random;
import java.util.Set;

/** Takes random runs at one size, and keeps the most unusual of their states. */
public final class Walker {
  private static final int LONG_RUN = 80;
  private static final int SHORT_RUN = 16;
  private static final int FOLLOW_UP_RUNS = 12;

  private final Problem problem;
  private final Layout layout;
  private final Simulator simulator;
  private final Observable claims;
  private final Random random;
  private final Budget budget;

  /** A sampled state violates a claim. */
  public static final class Unsafe extends RuntimeException {
    private static final long serialVersionUID = 1;

    Unsafe() {
      super(null, null, false, false);
    }
  }

  public Walker(Problem problem, Sizes sizes, Random random, Budget budget) {
    TransitionSystem system = problem.system();
    List<Statement> inits = new ArrayList<>(system.inits());
    inits.add(Statement.of(problem.orders().byIndex(sizes)));
    Machine machine =
        new Machine(
            new TransitionSystem(
                system.sorts(),
                system.enumerations(),
                system.symbols(),
                system.axioms(),
                inits,
                system.transitions()),
            sizes);
    this.problem = problem;
    this.layout = machine.layout();
    this.simulator = new Simulator(machine, random, budget::spend);
    this.claims = machine.observe(problem.claims());
    this.random = random;
    this.budget = budget;
  }

  boolean hasInitialState() {
    return simulator.start().isPresent();
  }

  /**
   * Up to so many reachable states, found with about so much work.
   *
   * @throws Unsafe if one of them violates a claim
   */
  public List<Batch> sample(int quota, long effort) {
    Walk walk = new Walk(quota);
    long end = budget.work() + effort;
    int patience = 12 + quota / 20;
    for (int dry = 0, runs = 0; dry < patience && (runs < 4 || budget.work() < end); runs++) {
      int known = walk.seen.size();
      if (known == 0 || random.nextInt(5) == 0) {
        simulator.start().ifPresent(start -> walk.from(start, LONG_RUN));
      } else {
        walk.from(walk.novelty.frontier(), SHORT_RUN);
      }
      dry = walk.seen.size() == known ? dry + 1 : 0;
    }
    List<long[]> states = walk.kept();
    if (!states.stream().allMatch(this::satisfiesClaims)) {
      throw new Unsafe();
    }
    return Batch.of(layout, states);
  }

  /**
   * Some states, and others that follow from the last of them.
   *
   * @param strict whether to give none if one of them violates a claim
   */
  public Optional<List<Batch>> followUp(List<Structure> given, boolean strict) {
    List<long[]> states = new ArrayList<>(given.stream().map(layout::encode).toList());
    long[] last = states.get(states.size() - 1);
    Walk walk = new Walk(2 * Batch.LANES - states.size());
    for (int run = 0; run < FOLLOW_UP_RUNS; run++) {
      walk.from(run % 2 == 0 ? last : walk.novelty.frontier(), run < 4 ? LONG_RUN : SHORT_RUN);
    }
    states.addAll(walk.kept());
    return Optional.of(Batch.of(layout, states))
        .filter(unused -> !strict || states.stream().allMatch(this::satisfiesClaims));
  }

  private boolean satisfiesClaims(long[] state) {
    budget.spend(20 + layout.slots());
    try {
      return claims.holds(state);
    } catch (Unlistable overflow) {
      return true;
    }
  }

  /** The states that some runs have met. */
  private final class Walk {
    private final int quota;
    private final Novelty novelty = new Novelty(problem, layout, random);
    private final Set<Long> seen = new HashSet<>();
    private final PriorityQueue<Kept> kept =
        new PriorityQueue<>(Comparator.comparingDouble(each -> -each.commonness));

    Walk(int quota) {
      this.quota = quota;
    }

    void from(long[] start, int length) {
      simulator.restart(start);
      meet();
      for (int i = 0; i < length && simulator.step().isPresent(); i++) {
        meet();
      }
    }

    private void meet() {
      long[] view = simulator.view();
      long hash = 0;
      for (int slot = 0; slot < layout.slots(); slot++) {
        hash = (hash + view[slot]) * 0x9E3779B97F4A7C15L + (hash >>> 40) + 1;
      }
      budget.spend(30 + layout.slots() / 4);
      if (seen.add(hash)) {
        budget.spend(80 + layout.slots() / 2);
        long[] state = simulator.state();
        kept.add(new Kept(state, novelty.meet(state) + random.nextDouble()));
        if (kept.size() > quota) {
          kept.remove();
        }
      }
    }

    List<long[]> kept() {
      return kept.stream()
          .sorted(Comparator.comparingDouble(each -> each.commonness))
          .map(each -> each.state)
          .toList();
    }
  }

  private static final class Kept {
    private final long[] state;
    private final double commonness;

    Kept(long[] state, double commonness) {
      this.state = state;
      this.commonness = commonness;
    }
  }
}
