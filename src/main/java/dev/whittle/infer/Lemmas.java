package dev.whittle.infer;

import static dev.whittle.logic.Terms.and;

import dev.whittle.logic.Evaluator;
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
 * <p>This is Houdini over all clauses up to a cost, without listing them. A troublesome state is
 * ruled out by the cheapest clause that admits the samples. If there is none, no invariant in the
 * language rules the state out, so it joins the samples, with what follows from it, and the lemmas
 * that it refutes are given up.
 */
final class Lemmas {
  private static final int FOLLOW_UP = 8;

  private final Problem problem;
  private final Meter meter;
  private final int maxCost;
  private final Samples samples;
  private final Separator separator;
  private final List<Lemma> given;
  private final List<Lemma> found = new ArrayList<>();
  private final Set<Lemma> suggested = new LinkedHashSet<>();
  private final Set<Lemma> pinned = new LinkedHashSet<>();
  private final Set<Cube> banned = new HashSet<>();
  private final Map<Sizes, Simulator> simulators = new HashMap<>();
  private final Random random = new Random(2);

  /** The given formulas are lemmas from the start, and cannot be given up. */
  Lemmas(Problem problem, Samples samples, int maxCost, List<Term> given, Meter meter) {
    this.problem = problem;
    this.meter = meter;
    this.maxCost = maxCost;
    this.samples = samples;
    this.separator = new Separator(problem, samples, meter);
    this.given =
        given.stream()
            .flatMap(formula -> Subterms.conjuncts(formula).stream())
            .map(Lemma::given)
            .toList();
  }

  Samples samples() {
    return samples;
  }

  /** Those that are not given, cheapest first. */
  List<Lemma> found() {
    return List.copyOf(found);
  }

  /** Those that have to be proved whether or not anything uses them. */
  List<Lemma> required() {
    return Stream.concat(given.stream(), pinned.stream()).toList();
  }

  /** All of them, with some early on: a solver leans on the assumptions that come first. */
  List<Lemma> all(Collection<Lemma> preferred) {
    return Stream.of(given, preferred, suggested, found)
        .flatMap(Collection::stream)
        .distinct()
        .toList();
  }

  /**
   * Offers lemmas that no state has asked for, and gives them or their twins among the known ones.
   */
  List<Lemma> suggest(List<Lemma> lemmas) {
    List<Lemma> kept = new ArrayList<>();
    for (Lemma lemma :
        lemmas.stream().filter(each -> each.cube().filter(banned::contains).isEmpty()).toList()) {
      Optional<Lemma> twin =
          found.stream().filter(known -> known.cube().equals(lemma.cube())).findFirst();
      kept.add(twin.orElse(lemma));
      if (twin.isEmpty()) {
        found.add(lemma);
      }
    }
    suggested.addAll(kept);
    return kept;
  }

  /** Makes lemmas required, for a need that only the real solvers have. False if none is new. */
  boolean pin(List<Lemma> lemmas) {
    return pinned.addAll(suggest(lemmas));
  }

  /** Gives up, for good, the lemma with this formula. False if it is given, or not there. */
  boolean ban(Term formula) {
    List<Lemma> doomed =
        found.stream().filter(lemma -> and(lemma.formula()).equals(formula)).toList();
    doomed.forEach(lemma -> banned.add(lemma.cube().orElseThrow()));
    giveUp(doomed);
    return !doomed.isEmpty();
  }

  /** A lemma that is false in this state: a known one, or else a new one. */
  Optional<Lemma> knownOrNewAgainst(Structure state) {
    return found.stream()
        .filter(each -> !new Evaluator(state).holds(each.formula()))
        .findFirst()
        .or(() -> exclude(state));
  }

  /** Adds a lemma that is false in this state, if there is one. */
  Optional<Lemma> exclude(Structure state) {
    Optional<Lemma> lemma =
        separator
            .separate(state, maxCost)
            .filter(cube -> !banned.contains(cube))
            .map(cube -> Lemma.excluding(cube, problem));
    lemma.ifPresent(found::add);
    found.sort(Comparator.comparingInt(Lemma::cost));
    return lemma;
  }

  /** Takes the states of a model as reachable. False if what follows breaks a given lemma. */
  boolean accept(Structure model, Optional<Step> step) {
    List<Structure> states = new ArrayList<>(List.of(problem.before(model)));
    step.ifPresent(taken -> states.add(problem.after(model, taken)));
    Simulator simulator =
        simulators.computeIfAbsent(
            model.sizes(), size -> new Simulator(problem, size, meter, random));
    states.addAll(simulator.run(states.get(states.size() - 1), FOLLOW_UP));
    admit(states);
    return states.stream()
        .allMatch(
            each -> given.stream().allMatch(lemma -> new Evaluator(each).holds(lemma.formula())));
  }

  /** Without samples of a size, the cheapest way to rule out a state would be by its size. */
  void sampleAt(Sizes sizes) {
    if (!samples.hasSize(sizes)) {
      admit(Sampler.draw(problem, sizes, meter, random, 0));
    }
  }

  private void admit(List<Structure> states) {
    List<Block> changed = samples.add(states);
    giveUp(
        found.stream()
            .filter(lemma -> samples.matches(lemma.cube().orElseThrow(), changed))
            .toList());
  }

  private void giveUp(List<Lemma> lemmas) {
    lemmas.forEach(Lemma::refute);
    Stream.of(found, pinned, suggested).forEach(each -> each.removeIf(Lemma::isRefuted));
  }
}
