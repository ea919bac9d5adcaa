package dev.whittle.infer.invariants;

import dev.whittle.infer.atoms.Atom;
import dev.whittle.infer.atoms.Vocabulary;
import dev.whittle.infer.linear.LinearAtoms;
import dev.whittle.infer.samples.Cube;
import dev.whittle.infer.samples.Sampler;
import dev.whittle.infer.search.Budget;
import dev.whittle.infer.search.Problem;
import dev.whittle.infer.search.Proof;
import dev.whittle.proof.InductionRule;
import dev.whittle.smtlib.TooLarge;
import dev.whittle.spec.Spec;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Looks for invariants that are inductive together with the spec's claims. */
public final class InvariantSearch implements Search {
  /** By then the clauses are as dear as they get. */
  private static final int MAX_LEVELS = 20;

  private final Problem problem;
  private final Sampler sampler;
  private final UnboundedCheck solvers;
  private final Budget budget;
  private final Ladder ladder;
  private final int firstLevel;
  private volatile String activity = "";
  private List<Cube> inductive = List.of();
  private Optional<String> obstacle = Optional.empty();

  public InvariantSearch(
      Problem problem,
      Sampler sampler,
      UnboundedCheck solvers,
      Budget budget,
      Ladder ladder,
      int firstLevel) {
    this.problem = problem;
    this.sampler = sampler;
    this.solvers = solvers;
    this.budget = budget;
    this.ladder = ladder;
    this.firstLevel = firstLevel;
  }

  @Override
  public Optional<Proof> run() {
    Frame frame = Frame.ofTheClaims(problem, sampler, budget);
    Strengthener strengthener = new Strengthener(problem, frame, budget);
    sampler.sizes().forChecking().forEach(each -> strengthener.addSizes(each, false));
    for (int number = firstLevel; number < MAX_LEVELS; number++) {
      Ladder.Level level = ladder.level(number);
      activity = "invariants of cost " + level.cost();
      frame.keepOnly(new HashSet<>(strengthener.inductive(true)));
      try {
        Ruling ruling = attempt(level, strengthener);
        if (ruling instanceof Ruling.Accepted accepted) {
          return Optional.of(
              Proof.ofInvariants(Implications.merged(Lemma.cubes(accepted.lemmas()))));
        } else if (ruling instanceof Ruling.Objection objection) {
          obstacle = Optional.of(Obstacle.of(objection));
        } else if (ruling instanceof Ruling.Stuck stuck
            && (stuck.hopeless() || obstacle.isEmpty())) {
          obstacle = Optional.of(Obstacle.of(problem, stuck));
        }
      } catch (TooLarge tooLarge) {
        obstacle =
            obstacle.or(
                () -> Optional.of("It gave up on an instance: " + tooLarge.getMessage() + "."));
      } finally {
        inductive = Lemma.cubes(strengthener.inductive(false));
      }
    }
    return Optional.empty();
  }

  private Ruling attempt(Ladder.Level level, Strengthener strengthener) {
    Frame frame = strengthener.frame();
    Vocabulary vocabulary = level.language().vocabulary(problem);
    List<Atom> atoms = level.language().atoms(vocabulary);
    LinearAtoms linear = new LinearAtoms(vocabulary, atoms, frame.samples(), budget);
    frame.use(
        Stream.concat(
                atoms.stream(),
                linear.all().stream().filter(each -> each.cost() <= level.cost() / 3))
            .distinct()
            .toList(),
        level.limits());
    frame.offer(linear.equations().stream().map(Cube::denying).toList());
    strengthener.allow(level.seconds() * Budget.SECOND);
    Spec spec = problem.spec();
    return solvers.settle(
        strengthener,
        List.of(),
        found ->
            InductionRule.obligations(
                spec.withProof(Lemma.addedTo(spec.invariants(), found), List.of())));
  }

  @Override
  public String activity() {
    return activity;
  }

  @Override
  public Partial partial() {
    return new Partial(Proof.NONE, inductive, obstacle);
  }
}
