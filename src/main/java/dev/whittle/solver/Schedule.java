package dev.whittle.solver;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The order and length of the attempts at one question.
 *
 * <p>Some queries take times that swing by orders of magnitude with the seed, and then it is better
 * to try again than to wait. So each lap gives every strategy a new seed. Every other lap doubles
 * the time, and the ones between are short, in case a seed is lucky.
 *
 * <p>Other queries are steadily slow. For those the first solver gets one long attempt, of half the
 * limit, which breaks into the laps while there is still room for it.
 */
final class Schedule {
  private static final Duration OPENING_SLICE = Duration.ofMillis(300);
  private static final Duration FIRST_SLICE = Duration.ofSeconds(1);

  /** The share of the limit, in percent, that may go by before the long attempt starts. */
  private static final int BEFORE_LONG_ATTEMPT = 55;

  private final List<Entrant> entrants = new ArrayList<>();
  private final List<String> solverOrder;
  private final Question question;
  private final Duration half;
  private final Map<String, Integer> seeds = new HashMap<>();
  private boolean owesLongAttempt = true;
  private int next;
  private int lap;

  /** An attempt, and how long it may take. */
  record Slot(Attempt attempt, Duration slice) {
    /** How long it may hold a worker, if the solver overruns its time. */
    Duration atWorst() {
      return slice.plus(Worker.GRACE);
    }
  }

  private static final class Entrant {
    final Solver solver;
    final Strategy strategy;

    /** Whether it gets one brief attempt, and leaves the rest to its solver's other strategies. */
    final boolean opening;

    final boolean seedMatters;
    Duration longest = Duration.ZERO;

    Entrant(Solver solver, Strategy strategy, boolean opening, Strategy.Kind kind) {
      this.solver = solver;
      this.strategy = strategy;
      this.opening = opening;
      this.seedMatters =
          kind == Strategy.Kind.QUANTIFIED
              && Stream.of(
                      solver.command(), solver.options(), strategy.arguments(), strategy.options())
                  .flatMap(List::stream)
                  .anyMatch(template -> template.contains("${seed}"));
    }

    boolean made(Attempt attempt) {
      return solver.name().equals(attempt.solver().name())
          && strategy.name().equals(attempt.strategy().name());
    }
  }

  Schedule(List<Solver> solvers, Question question) {
    this.question = question;
    this.half = question.limit().dividedBy(2);
    this.solverOrder = solvers.stream().map(Solver::name).toList();
    Strategy.Kind kind = Strategy.Kind.of(question.script());
    Map<Entrant, Integer> turns = new HashMap<>();
    for (Solver solver : solvers) {
      List<Strategy> fitting =
          solver.strategies().stream().filter(each -> each.kinds().contains(kind)).toList();
      boolean hasOthers = !fitting.stream().allMatch(Strategy::incremental);
      int turn = 0;
      for (Strategy strategy : fitting) {
        Entrant entrant = new Entrant(solver, strategy, strategy.incremental() && hasOthers, kind);
        entrants.add(entrant);
        turns.put(entrant, entrant.opening ? turn : turn++);
      }
    }
    // Solvers differ more than the strategies of one do, so they take turns.
    entrants.sort(Comparator.comparing(turns::get));
  }

  /**
   * The next attempt, if any is worth making.
   *
   * @param spent how much of the limit will at worst have gone when that attempt starts
   */
  Optional<Slot> next(Duration spent) {
    if (entrants.isEmpty()) {
      return Optional.empty();
    }
    if (next >= entrants.size()) {
      next = 0;
      lap++;
    }
    Entrant entrant = entrants.get(next);
    // Starting again gains nothing if there is neither a rival to make room for nor another seed.
    if (entrants.size() == 1 && (entrant.opening || !entrant.seedMatters)) {
      return lastSlot(question.limit());
    }
    if (entrant.opening) {
      return lastSlot(OPENING_SLICE);
    }
    Duration slice = sliceOfLap();
    if (!entrant.seedMatters && lap > 0 && slice.compareTo(entrant.longest) <= 0) {
      next++;
      return next(spent);
    }
    if (owesLongAttempt && leavesNoRoom(spent, slice)) {
      owesLongAttempt = false;
      Entrant leader = leader();
      next += entrants.indexOf(leader) == next ? 1 : 0;
      return slot(leader, half);
    }
    if (slice.compareTo(question.limit()) >= 0) {
      return lastSlot(question.limit());
    }
    next++;
    return slot(entrant, slice);
  }

  void retireFamily(String family) {
    entrants.removeIf(entrant -> entrant.solver.family().equals(family));
    next = 0;
  }

  /** Takes out a strategy that failed or gave up of itself: more time would not help it. */
  void retire(Attempt attempt) {
    for (int i = 0; i < entrants.size(); i++) {
      if (entrants.get(i).made(attempt)) {
        entrants.remove(i);
        next -= i < next ? 1 : 0;
        return;
      }
    }
  }

  /** However short the limit, the first solver does not get all of it. */
  private Duration sliceOfLap() {
    Duration first =
        Collections.max(List.of(Duration.ofMillis(1), Collections.min(List.of(FIRST_SLICE, half))));
    return lap % 2 == 0 ? first.multipliedBy(1L << Math.min(lap / 2, 32)) : first.dividedBy(2);
  }

  /**
   * Whether one more slice would put the long attempt too late. It waits until then, since it takes
   * a worker from the short ones, which decide most queries.
   */
  private boolean leavesNoRoom(Duration spent, Duration slice) {
    Duration end = spent.plus(slice).plus(Worker.GRACE);
    return end.compareTo(question.limit().dividedBy(100).multipliedBy(BEFORE_LONG_ATTEMPT)) > 0;
  }

  /** The first strategy of the first solver, among those that are still in the running. */
  private Entrant leader() {
    return entrants.stream()
        .filter(entrant -> !entrant.opening)
        .min(Comparator.comparingInt(entrant -> solverOrder.indexOf(entrant.solver.name())))
        .orElseThrow();
  }

  /** The slot of the entrant whose turn it is, which gets no other. */
  private Optional<Slot> lastSlot(Duration slice) {
    return slot(entrants.remove(next), slice);
  }

  private Optional<Slot> slot(Entrant entrant, Duration slice) {
    entrant.longest = Collections.max(List.of(entrant.longest, slice));
    int seed = seeds.merge(entrant.solver.name(), 1, Integer::sum) - 1;
    return Optional.of(
        new Slot(
            new Attempt(entrant.solver, entrant.strategy, seed, question.wantsModel()), slice));
  }
}
