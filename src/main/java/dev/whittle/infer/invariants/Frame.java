package dev.whittle.infer.invariants;

import dev.whittle.infer.atoms.Atom;
import dev.whittle.infer.samples.Batch;
import dev.whittle.infer.samples.Block;
import dev.whittle.infer.samples.Cube;
import dev.whittle.infer.samples.Sampler;
import dev.whittle.infer.samples.Samples;
import dev.whittle.infer.samples.Walker;
import dev.whittle.infer.search.Budget;
import dev.whittle.infer.search.Problem;
import dev.whittle.infer.separation.Separator;
import dev.whittle.logic.Sizes;
import dev.whittle.logic.Structure;
import dev.whittle.logic.Subterms;
import dev.whittle.logic.Term;
import dev.whittle.proof.Step;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The lemmas that are believed, and the samples that they all admit.
 *
 * <p>This is Houdini over all clauses of a language, without listing them. A troublesome state is
 * ruled out by the cheapest clause that admits the samples. If there is none, no invariant of the
 * language rules the state out, so it is tolerated, with what follows from it, and the lemmas that
 * it refutes are given up.
 */
public final class Frame {
  private static final int QUOTA_AT_A_NEW_SIZE = 512;

  private final Problem problem;
  private final Sampler sampler;
  private final Budget budget;
  private final boolean provesTheClaims;
  private final long born;
  private final Samples samples;
  private final List<Lemma> given;
  private final List<Lemma> found = new ArrayList<>();
  private final Set<Lemma> suggested = new LinkedHashSet<>();
  private final Set<Lemma> pinned = new LinkedHashSet<>();
  private final Set<Cube> banned = new HashSet<>();
  private final Map<Sizes, Walker> walkers = new HashMap<>();
  private final Random random = new Random(2);
  private Separator separator;
  private int rounds;

  /** For a proof by induction: the claims are lemmas from the start, and cannot be given up. */
  static Frame ofTheClaims(Problem problem, Sampler sampler, Budget budget) {
    return new Frame(problem, sampler, problem.claims(), true, budget);
  }

  /** For a stage, whose lemmas have to keep some invariants and may admit unsafe states. */
  public static Frame ofAStage(Problem problem, Sampler sampler, Term invariants, Budget budget) {
    return new Frame(problem, sampler, invariants, false, budget);
  }

  private Frame(
      Problem problem, Sampler sampler, Term given, boolean provesTheClaims, Budget budget) {
    this.provesTheClaims = provesTheClaims;
    this.problem = problem;
    this.sampler = sampler;
    this.budget = budget;
    this.born = budget.work();
    this.samples = new Samples(problem, budget);
    this.separator =
        new Separator(problem, List.of(), new Separator.Limits(0, 0, 0), samples, budget);
    this.given = Subterms.conjuncts(given).stream().map(Lemma::given).toList();
    samples.add(sampler.round(rounds++, budget));
  }

  public Samples samples() {
    return samples;
  }

  List<Atom> atoms() {
    return separator.atoms();
  }

  /** Takes lemmas from this language from now on. */
  public void use(List<Atom> atoms, Separator.Limits limits) {
    separator = new Separator(problem, atoms, limits, samples, budget);
  }

  /** Forgets the other lemmas, and what was tolerated or banned for want of a richer language. */
  void keepOnly(Collection<Lemma> kept) {
    giveUp(found.stream().filter(lemma -> !kept.contains(lemma)).toList());
    samples.forgetTolerated();
    banned.clear();
    pinned.clear();
  }

  /** Those that are not given, cheapest first. */
  List<Lemma> found() {
    return List.copyOf(found);
  }

  /** Those that have to be proved whether or not anything uses them. */
  List<Lemma> required() {
    return Stream.concat(given.stream(), pinned.stream()).toList();
  }

  /** Those that are worth assuming before any state has asked for them. */
  Set<Lemma> suggested() {
    return suggested;
  }

  /** Offers cubes, and gives the lemmas of those that no sample matches. */
  List<Lemma> offer(List<Cube> cubes) {
    return cubes.stream()
        .filter(cube -> !banned.contains(cube) && !samples.matches(cube))
        .map(
            cube ->
                found.stream()
                    .filter(known -> known.cube().equals(Optional.of(cube)))
                    .findFirst()
                    .orElseGet(() -> add(cube)))
        .toList();
  }

  /** Offers cubes whose lemmas are to be assumed at once. */
  public List<Lemma> suggest(List<Cube> cubes) {
    List<Lemma> lemmas = offer(cubes);
    suggested.addAll(lemmas);
    return lemmas;
  }

  /** Makes lemmas required, for a need that only the real solvers have. False if none is new. */
  boolean pin(List<Lemma> lemmas) {
    return pinned.addAll(lemmas);
  }

  /** Gives up a lemma that may well be true, and does not form it again in this language. */
  void ban(Lemma lemma) {
    lemma.cube().ifPresent(banned::add);
    giveUp(List.of(lemma));
  }

  /** The same for every lemma with an atom. */
  void ban(Atom atom) {
    use(atoms().stream().filter(other -> !other.equals(atom)).toList(), separator.limits());
    giveUp(
        found.stream()
            .filter(
                lemma ->
                    lemma.cube().orElseThrow().literals().stream()
                        .anyMatch(each -> each.atom().equals(atom)))
            .toList());
  }

  /** A lemma that is false in this state: the cheapest known one, or else a new one. */
  Optional<Lemma> against(Structure state) {
    List<Block> block = List.of(samples.blockOf(state));
    return found.stream()
        .filter(lemma -> samples.matches(lemma.cube().orElseThrow(), block))
        .findFirst()
        .or(() -> separator.separate(state, cube -> !banned.contains(cube)).map(this::add));
  }

  private Lemma add(Cube cube) {
    Lemma lemma = Lemma.excluding(cube, problem);
    found.add(lemma);
    found.sort(Comparator.comparingInt(Lemma::cost));
    return lemma;
  }

  /**
   * Makes the lemmas admit the states of a model. False if a claim then cannot be proved.
   *
   * @param step without one, the state is initial
   */
  boolean admit(Structure model, Optional<Step> step) {
    List<Structure> states = new ArrayList<>(List.of(problem.before(model)));
    step.ifPresent(taken -> states.add(problem.after(model, taken)));
    Optional<List<Batch>> batches = walkerAt(model.sizes()).followUp(states, provesTheClaims);
    batches.ifPresent(
        all -> dropRefuted(step.isEmpty() ? samples.add(all) : samples.tolerate(all)));
    return batches.isPresent();
  }

  /** Without samples of a size, the cheapest way to rule out a state would be by its size. */
  void sampleAt(Sizes sizes) {
    if (!samples.hasReachable(sizes)) {
      dropRefuted(samples.add(walkerAt(sizes).sample(QUOTA_AT_A_NEW_SIZE, Budget.SECOND / 20)));
    }
  }

  /** Takes another round of samples if the search has cost more than that round will. */
  void keepSampling() {
    if (sampler.effortOf(rounds).orElse(Long.MAX_VALUE) < (budget.work() - born) * 2 / 3) {
      dropRefuted(samples.add(sampler.round(rounds++, budget)));
    }
  }

  private Walker walkerAt(Sizes sizes) {
    return walkers.computeIfAbsent(sizes, unused -> new Walker(problem, sizes, random, budget));
  }

  private void dropRefuted(List<Block> added) {
    giveUp(
        found.stream()
            .filter(lemma -> samples.matches(lemma.cube().orElseThrow(), added))
            .toList());
  }

  private void giveUp(List<Lemma> lemmas) {
    lemmas.forEach(Lemma::refute);
    Stream.of(found, pinned, suggested).forEach(each -> each.removeIf(Lemma::isRefuted));
  }
}
