package dev.whittle.infer;

import dev.whittle.logic.Evaluator;
import dev.whittle.logic.Sizes;
import dev.whittle.logic.Sort;
import dev.whittle.logic.Structure;
import dev.whittle.logic.Term;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;

/** Reachable states at a spread of sizes, drawn in rounds. Every search sees the same rounds. */
final class Sampler {
  private static final int SIZES_PER_ROUND = 8;
  private static final int MAX_CELLS = 1_500;

  /** The work for one size in the first round. */
  private static final long EFFORT = 3_000_000;

  private final Problem problem;
  private final Sizes least;

  private final Set<Sort> growing = new LinkedHashSet<>();
  private final Map<Integer, List<Structure>> rounds = new ConcurrentHashMap<>();

  /** A sampled state violates safety. */
  static final class Unsafe extends RuntimeException {
    private static final long serialVersionUID = 1;

    Unsafe() {
      super(null, null, false, false);
    }
  }

  /** Starts from the smallest sizes that have an initial state. */
  Sampler(Problem problem, Sizes least, Meter meter) {
    this.problem = problem;
    this.least = least;

    for (Sort sort : problem.system().sorts()) {
      if (problem.evidentBounds().getOrDefault(sort, Integer.MAX_VALUE) > least.of(sort)) {
        growing.add(sort);
      }
    }
    // A sort may be able to grow only together with others, or only by two.
    Predicate<Sizes> isPossible =
        sizes -> new Simulator(problem, sizes, meter, new Random(0)).start().isPresent();
    if (!isPossible.test(grown(1))) {
      growing.removeIf(
          sort ->
              !isPossible.test(least.with(sort, least.of(sort) + 1))
                  && !isPossible.test(least.with(sort, least.of(sort) + 2)));
    }
  }

  /** The smallest sizes, with every sort that can grow larger by so much. */
  Sizes grown(int more) {
    return sized(sort -> more);
  }

  private Sizes sized(ToIntFunction<Sort> more) {
    Sizes sizes = least;
    for (Sort sort : growing) {
      sizes =
          sizes.with(
              sort,
              Math.min(
                  least.of(sort) + more.applyAsInt(sort),
                  problem.evidentBounds().getOrDefault(sort, Integer.MAX_VALUE)));
    }
    return sizes;
  }

  /** Whether states of this size are small enough to be worth the time. */
  boolean isAffordable(Sizes sizes) {
    return problem.system().symbols().stream()
            .mapToLong(symbol -> sizes.count(symbol.arguments()))
            .sum()
        <= MAX_CELLS;
  }

  /**
   * The states of a round; each round takes twice the work of the one before.
   *
   * @throws Unsafe if one of them violates safety
   */
  List<Structure> round(int number, Meter asker) {
    // Whoever asks pays the same, whether or not another has asked first.
    asker.spend(number == 0 ? 0 : (SIZES_PER_ROUND * EFFORT) << number);
    return rounds.computeIfAbsent(
        number,
        unused -> {
          Meter meter = asker.apart();
          Random random = new Random(number);
          Set<Sizes> spread = new LinkedHashSet<>(List.of(grown(0), grown(1), grown(2), grown(3)));
          int reach = growing.size() == 1 ? 5 : 4;
          for (int i = 0;
              i < 40 && spread.stream().filter(this::isAffordable).count() < SIZES_PER_ROUND;
              i++) {
            spread.add(sized(sort -> random.nextInt(reach)));
          }
          List<Structure> states = new ArrayList<>();
          spread.stream()
              .filter(sizes -> sizes.equals(least) || isAffordable(sizes))
              .forEach(sizes -> states.addAll(draw(problem, sizes, meter, random, number)));
          return states;
        });
  }

  /** Some reachable states of one size. */
  static List<Structure> draw(Problem problem, Sizes sizes, Meter meter, Random random, int round) {
    Simulator simulator = new Simulator(problem, sizes, meter, random);
    Set<Structure> states = new LinkedHashSet<>();
    long end = meter.work() + (EFFORT << round);
    Term safe = problem.spec().safe();
    for (int dry = 0, runs = 0;
        dry < 8 << round && (runs < 4 || meter.work() < end) && states.size() < 640 << round;
        runs++) {
      int before = states.size();
      simulator
          .start()
          .ifPresent(
              start -> {
                List<Structure> run = new ArrayList<>(List.of(start));
                run.addAll(simulator.run(start, random.nextInt(4) == 0 ? 60 : 24));
                for (Structure state : run) {
                  if (states.add(state) && !new Evaluator(state).holds(safe)) {
                    throw new Unsafe();
                  }
                }
              });
      dry = states.size() == before ? dry + 1 : 0;
    }
    return List.copyOf(states);
  }
}
