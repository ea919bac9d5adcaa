package dev.whittle.infer;

import dev.whittle.finite.Allowance;
import dev.whittle.finite.SmallModels;
import dev.whittle.logic.Query;
import dev.whittle.logic.Structure;
import dev.whittle.logic.Threads;
import dev.whittle.proof.InductionRule;
import dev.whittle.proof.Obligation;
import dev.whittle.smtlib.ScriptWriter;
import dev.whittle.solver.Decision;
import dev.whittle.solver.Portfolio;
import dev.whittle.solver.Question;
import dev.whittle.solver.Race;
import dev.whittle.solver.SolverFault;
import dev.whittle.spec.Spec;
import dev.whittle.spec.Statement;
import dev.whittle.sums.Abstraction;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.Stream;

/** Puts what has passed at a few sizes to the real solvers, which speak for all sizes. */
final class Referee {
  private static final Duration PER_QUERY = Duration.ofMillis(2_500);

  /** What a ruling is charged, since how long it really took differs from run to run. */
  private static final long WORK_PER_QUERY = 200_000;

  private static final Duration AT_A_GLANCE = Duration.ofMillis(250);
  private static final long WORK_OF_A_HARD_QUERY = 60_000_000;
  private static final long WORK_OF_SHRINKING = 15_000_000;
  private static final Duration TO_SHRINK = Duration.ofSeconds(1);
  private static final int MAX_RETRIES = 4;

  private final Problem problem;
  private final Portfolio portfolio;
  private final Meter meter;

  /** An obligation that is not proved, with a smallest countermodel if one is known. */
  record Objection(Obligation obligation, Optional<Structure> model) implements Ruling {}

  Referee(Problem problem, Portfolio portfolio, Meter meter) {
    this.problem = problem;
    this.portfolio = portfolio;
    this.meter = meter;
  }

  /** How an attempt to prove some goals ended. */
  sealed interface Ruling permits Accepted, Objection, Strengthener.Stuck {}

  /** The solvers prove every obligation with these lemmas. */
  record Accepted(List<Lemma> lemmas) implements Ruling {}

  /**
   * Strengthens until the solvers accept the obligations, and then tries to do with fewer lemmas.
   */
  Ruling settle(
      Strengthener strengthener,
      List<Duty> goals,
      Function<List<Lemma>, List<Obligation>> obligations) {
    Optional<Accepted> accepted = Optional.empty();
    boolean pruning = false;
    boolean widened = false;
    for (int retries = 0; retries < MAX_RETRIES; retries += accepted.isPresent() ? 1 : 0) {
      Optional<Strengthener.Stuck> stuck = strengthener.discharge(goals);
      if (stuck.isPresent()) {
        return accepted.isPresent() ? accepted.get() : stuck.get();
      }
      List<Lemma> lemmas = pruning ? strengthener.prune(goals) : strengthener.used(goals);
      if (accepted.filter(known -> known.lemmas().size() <= lemmas.size()).isPresent()) {
        break;
      }
      Optional<Objection> objection = rule(obligations.apply(lemmas));

      if (objection.isEmpty()) {
        accepted = Optional.of(new Accepted(lemmas));
        pruning = true;
      } else if (objection.get().model().isEmpty() && !widened && accepted.isEmpty()) {
        // The solvers may lack a lemma that no fixed size needs, or be lost in ones that none does.
        widened = true;
        pruning = !widen(strengthener, lemmas);
      } else if (!strengthener.learn(objection.get())) {
        if (pruning || objection.get().model().isPresent()) {
          return accepted.isPresent() ? accepted.get() : objection.get();
        }
        pruning = true;
      }
    }
    return accepted.orElseThrow();
  }

  /**
   * The first obligation that is not proved, or rather one that is refuted. The rest are dropped.
   */
  Optional<Objection> rule(List<Obligation> obligations) {
    meter.spend(WORK_PER_QUERY * obligations.size());
    ScriptWriter writer = new ScriptWriter();
    List<Obligation> open = obligations;
    for (Duration limit : List.of(AT_A_GLANCE, PER_QUERY)) {
      List<Obligation> undecided = new ArrayList<>();
      for (Obligation obligation : open) {
        Query query = new Abstraction(obligation.query()).query();
        Decision decision =
            decide(new Question(query, writer.write(List.of(), query), meter.atMost(limit), true));
        if (decision.model().isPresent() || (!decision.isUnsat() && limit.equals(PER_QUERY))) {
          return Optional.of(
              new Objection(obligation, decision.model().map(found -> smallest(query, found))));
        } else if (!decision.isUnsat()) {
          undecided.add(obligation);
        }
      }
      meter.spend(undecided.isEmpty() ? 0 : WORK_OF_A_HARD_QUERY);
      open = undecided;
    }
    return Optional.empty();
  }

  /** Adds lemmas that hold of every finite structure alike. False if there are none. */
  boolean widen(Strengthener strengthener, List<Lemma> lemmas) {
    List<Lemma> guesses = new ArrayList<>();
    List<Lemma> doubtful = new ArrayList<>();
    Neighbours.guess(problem, strengthener.lemmas().samples())
        .forEach(
            cube ->
                (Neighbours.isStructural(cube, problem) ? doubtful : guesses)
                    .add(Lemma.excluding(cube, problem)));
    if (!doubtful.isEmpty()) {
      inductiveSubset(Stream.concat(lemmas.stream(), doubtful.stream()).toList()).stream()
          .filter(doubtful::contains)
          .forEach(guesses::add);
    }
    return strengthener.lemmas().pin(guesses);
  }

  /** What is left of some lemmas once those that the solvers do not prove inductive are dropped. */
  List<Lemma> inductiveSubset(List<Lemma> lemmas) {
    Spec spec = problem.spec();
    List<Lemma> kept = new ArrayList<>(lemmas);
    while (true) {
      List<Statement> claims = Lemma.addedTo(List.of(), kept);
      Spec alone =
          new Spec(
              spec.source(),
              spec.system(),
              List.of(),
              claims,
              List.of(),
              List.of(),
              List.of(),
              List.of(),
              List.of());
      Optional<Statement> failed =
          rule(InductionRule.obligations(alone))
              .flatMap(objection -> objection.obligation().invariant());
      if (failed.isEmpty()) {
        return kept;
      }
      kept.remove(claims.indexOf(failed.get()));
    }
  }

  private Decision decide(Question question) {
    Race race = portfolio.submit(question);
    while (!Threads.await(
        race.result()
            .thenApply(unused -> true)
            .completeOnTimeout(false, 50, TimeUnit.MILLISECONDS))) {
      meter.check();
    }
    Decision decision = Threads.await(race.result());
    if (decision.outcome() instanceof Decision.Broken broken) {
      throw new SolverFault(broken.reason());
    }
    return decision;
  }

  private Structure smallest(Query query, Structure known) {
    meter.spend(WORK_OF_SHRINKING);
    Structure model =
        new SmallModels(query, new Allowance(portfolio, PER_QUERY))
            .smallest(Optional.of(known), meter.atMost(TO_SHRINK))
            .map(SmallModels.Found::model)
            .orElse(known);
    return new Structure(problem.complete(model.sizes()), model.tables());
  }
}
