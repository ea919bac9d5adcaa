package dev.whittle.infer;

import dev.whittle.logic.Term;
import dev.whittle.proof.InductionRule;
import dev.whittle.smtlib.TooLarge;
import dev.whittle.spec.Spec;
import dev.whittle.spec.Statement;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Looks for invariants that are inductive together with the safety properties. */
final class InductionSearch implements Search {
  static final List<Level> UNIVERSAL =
      List.of(
          new Level(Features.Reach.UNIVERSAL, 13, 1),
          new Level(Features.Reach.UNIVERSAL, 17, 2),
          new Level(Features.Reach.UNIVERSAL, 21, 3));

  static final List<Level> EXISTENTIAL =
      List.of(
          new Level(Features.Reach.PROJECTIONS, 10, 1),
          new Level(Features.Reach.EXISTENTIAL, 12, 2),
          new Level(Features.Reach.QUORUMS, 16, 3));

  private volatile String activity = "";
  private final Problem problem;
  private final Sampler sampler;
  private final Referee referee;
  private final Meter meter;
  private final List<Level> levels;
  private List<Lemma> lemmas = List.of();

  /** A language of clauses, and how many rounds of samples it gets. */
  record Level(Features.Reach reach, int maxCost, int rounds) {}

  InductionSearch(
      Problem problem, Sampler sampler, Referee referee, Meter meter, List<Level> levels) {
    this.problem = problem;
    this.sampler = sampler;
    this.referee = referee;
    this.meter = meter;
    this.levels = levels;
  }

  @Override
  public Optional<Proof> run() {
    return levels.stream().map(this::attempt).flatMap(Optional::stream).findFirst();
  }

  @Override
  public String activity() {
    return activity;
  }

  @Override
  public Partial partial() {
    return new Partial(Proof.NONE, lemmas, Optional.empty());
  }

  private Optional<Proof> attempt(Level level) {
    Spec spec = problem.spec();
    activity =
        (level.reach() == Features.Reach.UNIVERSAL ? "clauses " : "with exists ")
            + (levels.indexOf(level) + 1)
            + "/"
            + levels.size();
    Samples samples = new Samples(problem, Features.of(problem, level.reach()), meter);
    IntStream.range(0, level.rounds()).forEach(round -> samples.add(sampler.round(round, meter)));
    List<Term> given = List.of(spec.safe(), Statement.conjunction(spec.invariants()));
    Strengthener strengthener = new Strengthener(problem, samples, level.maxCost(), given, meter);
    Stream.of(sampler.grown(1), sampler.grown(2))
        .filter(sampler::isAffordable)
        .forEach(sizes -> strengthener.addSizes(sizes, false));
    try {
      Referee.Ruling ruling =
          referee.settle(
              strengthener,
              List.of(),
              found ->
                  InductionRule.obligations(
                      spec.withProof(Lemma.addedTo(spec.invariants(), found), List.of())));
      return ruling instanceof Referee.Accepted accepted
          ? Optional.of(Proof.ofInvariants(accepted.lemmas().stream().map(Lemma::shown).toList()))
          : Optional.empty();
    } catch (TooLarge tooLarge) {
      return Optional.empty();
    } finally {
      lemmas = Stream.concat(lemmas.stream(), strengthener.selfSupporting().stream()).toList();
    }
  }
}
