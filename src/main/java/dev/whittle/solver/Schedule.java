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
 * The order and length of the attempts at one question. Run times swing by orders of magnitude with
 * the seed, so it is better to try again than to wait. Each lap gives every strategy a new seed.
 * Every other lap doubles the time, and the ones between are short, in case a seed is lucky.
 */
final class Schedule {
  private static final Duration INCREMENTAL_SLICE = Duration.ofMillis(300);
  private static final Duration FIRST_SLICE = Duration.ofSeconds(1);

  private final List<Entrant> entrants = new ArrayList<>();
  private final Question question;
  private final Map<String, Integer> seeds = new HashMap<>();
  private int next;
  private int lap;

  /** An attempt, and how long it may take. */
  record Slot(Attempt attempt, Duration slice) {}

  private record Entrant(Solver solver, Strategy strategy) {
    boolean hasSeed() {
      return Stream.of(solver.command(), solver.options(), strategy.arguments(), strategy.options())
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
    Strategy.Kind kind = Strategy.Kind.of(question.script());
    for (Solver solver : solvers) {
      solver.strategies().stream()
          .filter(strategy -> strategy.kinds().contains(kind))
          .forEach(strategy -> entrants.add(new Entrant(solver, strategy)));
    }
    // Solvers differ more than the strategies of one do, so they take turns.
    List<Entrant> listed = List.copyOf(entrants);
    entrants.sort(
        Comparator.comparingLong(
            entrant ->
                listed.subList(0, listed.indexOf(entrant)).stream()
                    .filter(
                        earlier ->
                            earlier.solver().name().equals(entrant.solver().name())
                                && !earlier.strategy().incremental())
                    .count()));
  }

  Optional<Slot> next() {
    if (next >= entrants.size()) {
      next = 0;
      lap++;
    }
    if (entrants.isEmpty()) {
      return Optional.empty();
    }
    Entrant entrant = entrants.get(next);
    boolean seedMatters =
        entrant.hasSeed() && Strategy.Kind.of(question.script()) == Strategy.Kind.QUANTIFIED;
    if (lap % 2 == 1 && !seedMatters) {
      next++;
      return next();
    }
    Attempt attempt =
        new Attempt(
            entrant.solver(),
            entrant.strategy(),
            seeds.merge(entrant.solver().name(), 1, Integer::sum) - 1,
            question.wantsModel());
    // However short the limit, the first solver does not get all of it.
    Duration first = Collections.min(List.of(FIRST_SLICE, question.limit().dividedBy(2)));
    Duration slice =
        lap % 2 == 0 ? first.multipliedBy(1L << Math.min(lap / 2, 24)) : first.dividedBy(2);
    // Starting again gains nothing if there is neither a rival to make room for nor another seed.
    boolean alone = entrants.size() == 1 && !seedMatters;
    if (alone || slice.compareTo(question.limit()) >= 0) {
      entrants.remove(next);
      return Optional.of(
          new Slot(
              attempt,
              entrant.strategy().incremental() && !alone ? INCREMENTAL_SLICE : question.limit()));
    }
    if (entrant.strategy().incremental() && entrants.size() > 1) {
      entrants.remove(next);
      return Optional.of(new Slot(attempt, INCREMENTAL_SLICE));
    }
    next++;
    return Optional.of(new Slot(attempt, slice));
  }

  void retireFamily(String family) {
    entrants.removeIf(entrant -> entrant.solver().family().equals(family));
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
}
