package dev.whittle.infer.invariants;

import dev.whittle.finite.Allowance;
import dev.whittle.finite.SmallModels;
import dev.whittle.infer.samples.Cube;
import dev.whittle.infer.search.Budget;
import dev.whittle.infer.search.Problem;
import dev.whittle.logic.Query;
import dev.whittle.logic.Structure;
import dev.whittle.logic.Threads;
import dev.whittle.proof.Fragment;
import dev.whittle.proof.InductionRule;
import dev.whittle.proof.Obligation;
import dev.whittle.smtlib.ScriptWriter;
import dev.whittle.solver.Portfolio;
import dev.whittle.spec.Spec;
import dev.whittle.spec.Statement;
import dev.whittle.verify.Prover;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.Stream;

/** Puts what has passed at a few sizes to the real solvers, which speak for all sizes. */
public final class UnboundedCheck {
  private static final Duration AT_A_GLANCE = Duration.ofMillis(250);
  private static final Duration LEAST_PATIENCE = Duration.ofMillis(2_500);
  private static final Duration MOST_PATIENCE = Duration.ofSeconds(25);
  private static final Duration TO_SHRINK = Duration.ofSeconds(1);

  /** What a query is charged, since how long it really took differs from run to run. */
  private static final long WORK_PER_QUERY = Budget.SECOND / 500;

  private static final long WORK_OF_A_HARD_QUERY = Budget.SECOND * 3 / 5;
  private static final long WORK_OF_SHRINKING = Budget.SECOND / 7;
  private static final int TRIES_TO_SHORTEN = 3;
  private static final long POLL_MILLIS = 50;

  private final Problem problem;
  private final Portfolio portfolio;
  private final Budget budget;

  public UnboundedCheck(Problem problem, Portfolio portfolio, Budget budget) {
    this.problem = problem;
    this.portfolio = portfolio;
    this.budget = budget;
  }

  /** Strengthens until the solvers accept the obligations, with as few lemmas as will do. */
  public Ruling settle(
      Strengthener strengthener,
      List<Goal> goals,
      Function<List<Lemma>, List<Obligation>> obligations) {
    // What the obligations of a stage need at small sizes is seldom all that they need.
    boolean pruning = goals.isEmpty();
    Remedies remedies = new Remedies(problem, this, strengthener, goals.isEmpty());
    while (true) {
      Optional<Ruling.Stuck> stuck = strengthener.discharge(goals);
      if (stuck.isPresent()) {
        return stuck.get();
      }
      List<Lemma> lemmas = pruning ? strengthener.prune(goals) : strengthener.used(goals);
      Optional<Ruling.Objection> objection = firstObjection(obligations.apply(lemmas), true);
      if (objection.isEmpty()) {
        return new Ruling.Accepted(
            pruning ? lemmas : shortened(lemmas, strengthener, goals, obligations, remedies));
      }
      if (!remedies.mend(objection.get(), lemmas, pruning)) {
        if (pruning || objection.get().model().isPresent()) {
          return objection.get();
        }
        pruning = true;
      }
    }
  }

  /** Fewer lemmas that the solvers accept too, or else those that they have accepted. */
  private List<Lemma> shortened(
      List<Lemma> accepted,
      Strengthener strengthener,
      List<Goal> goals,
      Function<List<Lemma>, List<Obligation>> obligations,
      Remedies remedies) {
    for (int tries = 0;
        tries < TRIES_TO_SHORTEN && strengthener.discharge(goals).isEmpty();
        tries++) {
      List<Lemma> lemmas = strengthener.prune(goals);
      if (lemmas.size() >= accepted.size()) {
        break;
      }
      Optional<Ruling.Objection> objection = firstObjection(obligations.apply(lemmas), false);
      if (objection.isEmpty()) {
        return lemmas;
      }
      if (objection.get().model().isEmpty() || !remedies.mend(objection.get(), lemmas, true)) {
        break;
      }
    }
    return accepted;
  }

  /**
   * The first obligation that is not proved, or rather one that is refuted.
   *
   * @param patient whether the search depends on the answer, and not just the looks of its proof
   */
  private Optional<Ruling.Objection> firstObjection(List<Obligation> obligations, boolean patient) {
    budget.spend(WORK_PER_QUERY * obligations.size());
    ScriptWriter writer = new ScriptWriter();
    List<Obligation> slow = new ArrayList<>();
    for (Obligation obligation : obligations) {
      Prover.Finding finding = decide(obligation.query(), writer, AT_A_GLANCE);
      if (finding.model().isPresent()) {
        return Optional.of(objection(obligation, finding));
      } else if (!finding.isUnsat()) {
        slow.add(obligation);
      }
    }
    budget.spend(slow.isEmpty() ? 0 : WORK_OF_A_HARD_QUERY);
    for (Obligation obligation : slow) {
      Prover.Finding finding =
          decide(
              obligation.query(), writer, patient ? patience(obligation.query()) : LEAST_PATIENCE);
      if (!finding.isUnsat()) {
        budget.spend(finding.model().isPresent() ? 0 : 2 * WORK_OF_A_HARD_QUERY);
        return Optional.of(objection(obligation, finding));
      }
    }
    return Optional.empty();
  }

  private Ruling.Objection objection(Obligation obligation, Prover.Finding finding) {
    return new Ruling.Objection(
        obligation, finding.model().map(found -> smallest(obligation.query(), found)));
  }

  /**
   * A query gets a share of the time that is left, and more if it is sure to be decided one day.
   */
  private Duration patience(Query query) {
    Duration share = budget.timeLeft().dividedBy(Fragment.of(query).decidable() ? 12 : 24);
    return Collections.max(List.of(LEAST_PATIENCE, Collections.min(List.of(share, MOST_PATIENCE))));
  }

  /** Adds lemmas that hold of every finite structure alike. False if there are none. */
  public boolean widen(Strengthener strengthener, List<Lemma> lemmas) {
    Frame frame = strengthener.frame();
    List<Cube> guesses = new ArrayList<>();
    List<Cube> doubtful = new ArrayList<>();
    Neighbours.guess(problem, frame)
        .forEach(cube -> (Neighbours.isStructural(cube, problem) ? doubtful : guesses).add(cube));
    if (!doubtful.isEmpty()) {
      inductiveSubset(Stream.concat(Lemma.cubes(lemmas).stream(), doubtful.stream()).toList())
          .stream()
          .filter(doubtful::contains)
          .forEach(guesses::add);
    }
    return frame.pin(frame.suggest(guesses));
  }

  /** What is left of some cubes once those are dropped whose lemmas are not proved inductive. */
  public List<Cube> inductiveSubset(List<Cube> cubes) {
    Spec spec = problem.spec();
    List<Lemma> kept =
        new ArrayList<>(cubes.stream().map(each -> Lemma.excluding(each, problem)).toList());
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
          firstObjection(InductionRule.obligations(alone), false)
              .flatMap(objection -> objection.obligation().invariant());
      if (failed.isEmpty()) {
        return Lemma.cubes(kept);
      }
      kept.remove(claims.indexOf(failed.get()));
    }
  }

  private Prover.Finding decide(Query query, ScriptWriter writer, Duration limit) {
    CompletableFuture<Prover.Finding> finding =
        Prover.consult(portfolio, query, writer, budget.atMost(limit));
    for (long waited = 0; !isDoneSoon(finding); waited += POLL_MILLIS) {
      // A long wait counts as work, or it would keep a core from the other searches.
      budget.spend(waited < LEAST_PATIENCE.toMillis() ? 0 : POLL_MILLIS * Budget.SECOND / 2_000);
      budget.check();
    }
    return Threads.await(finding);
  }

  private static boolean isDoneSoon(CompletableFuture<Prover.Finding> finding) {
    return Threads.await(
        finding
            .thenApply(unused -> true)
            .completeOnTimeout(false, POLL_MILLIS, TimeUnit.MILLISECONDS));
  }

  private Structure smallest(Query query, Structure known) {
    budget.spend(WORK_OF_SHRINKING);
    Structure model =
        new SmallModels(query, new Allowance(portfolio, TO_SHRINK))
            .smallest(Optional.of(known), budget.atMost(TO_SHRINK))
            .map(SmallModels.Found::model)
            .orElse(known);
    return new Structure(problem.complete(model.sizes()), model.tables());
  }
}
