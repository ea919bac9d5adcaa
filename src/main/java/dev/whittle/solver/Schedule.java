package dev.whittle.solver;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The order and length of the attempts at one question. Run times swing by orders of magnitude with
 * the seed, so it is better to try again than to wait: each lap gives every strategy a new seed and
 * more time.
 */
final class Schedule {
  private static final Duration INCREMENTAL_SLICE = Duration.ofMillis(300);
  private static final Duration FIRST_SLICE = Duration.ofSeconds(1);
  private static final int GROWTH = 3;

  private final List<Entrant> entrants = new ArrayList<>();
  private final Question question;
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
      for (Strategy strategy : solver.strategies()) {
        if (strategy.kinds().contains(kind)) {
          entrants.add(new Entrant(solver, strategy));
        }
      }
    }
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
    Attempt attempt = new Attempt(entrant.solver(), entrant.strategy(), lap, question.wantsModel());
    Duration slice = FIRST_SLICE.multipliedBy((long) Math.pow(GROWTH, Math.min(lap, 15)));
    // Starting again gains nothing if there is neither a rival to make room for nor another seed.
    boolean quantified = Strategy.Kind.of(question.script()) == Strategy.Kind.QUANTIFIED;
    boolean alone = entrants.size() == 1 && !(quantified && entrant.hasSeed());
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
