package dev.whittle.infer;

import dev.whittle.logic.Sizes;
import dev.whittle.logic.Term;
import dev.whittle.proof.InductionRule;
import dev.whittle.smtlib.TooLarge;
import dev.whittle.spec.Spec;
import dev.whittle.spec.Statement;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Looks for invariants that are inductive together with the safety properties. */
final class InductionSearch implements Search {
  /** The languages in the order in which they are tried. A small one that fails does so quickly. */
  private static final List<Level> LEVELS =
      List.of(
          new Level(Features.Reach.UNIVERSAL, 13, 1, 100_000_000),
          new Level(Features.Reach.PROJECTIONS, 10, 1, 100_000_000),
          new Level(Features.Reach.EXISTENTIAL, 12, 1, 250_000_000),
          new Level(Features.Reach.UNIVERSAL, 17, 2, 400_000_000),
          new Level(Features.Reach.QUORUMS, 16, 2, 800_000_000),
          new Level(Features.Reach.UNIVERSAL, 21, 3, 3_000_000_000L),
          new Level(Features.Reach.QUORUMS, 19, 4, Long.MAX_VALUE / 2));

  private volatile String activity = "";
  private final Problem problem;
  private final Sampler sampler;
  private final Referee referee;
  private final Meter meter;
  private final Set<Sizes> sizes = new LinkedHashSet<>();
  private List<Lemma> lemmas = List.of();

  /** A language of clauses, and how many rounds of samples and how much work it gets. */
  private record Level(Features.Reach reach, int maxCost, int rounds, long effort) {}

  InductionSearch(Problem problem, Sampler sampler, Referee referee, Meter meter) {
    this.problem = problem;
    this.sampler = sampler;
    this.referee = referee;
    this.meter = meter;
    Stream.of(sampler.grown(1), sampler.grown(2)).filter(sampler::isAffordable).forEach(sizes::add);
  }

  @Override
  public Optional<Proof> run() {
    return LEVELS.stream().map(this::attempt).flatMap(Optional::stream).findFirst();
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
    activity = "invariants, level " + (LEVELS.indexOf(level) + 1) + " of " + LEVELS.size();
    Samples samples = new Samples(problem, Features.of(problem, level.reach()), meter);
    IntStream.range(0, level.rounds()).forEach(round -> samples.add(sampler.round(round, meter)));
    List<Term> given = List.of(spec.safe(), Statement.conjunction(spec.invariants()));
    Strengthener strengthener =
        new Strengthener(
            problem, new Lemmas(problem, samples, level.maxCost(), given, meter), meter);
    try {
      meter.allow(level.effort());
      sizes.forEach(each -> strengthener.addSizes(each, false));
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
    } catch (TooLarge | Meter.Spent givenUp) {
      return Optional.empty();
    } finally {
      meter.allow(Long.MAX_VALUE / 2);
      // A size at which one language failed is likely to show up the next.
      sizes.addAll(strengthener.sizes());
      lemmas = Stream.concat(lemmas.stream(), strengthener.selfSupporting().stream()).toList();
    }
  }
}
