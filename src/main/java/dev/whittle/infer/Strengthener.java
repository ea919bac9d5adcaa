package dev.whittle.infer;

import static dev.whittle.logic.Terms.not;

import dev.whittle.logic.Evaluator;
import dev.whittle.logic.Sizes;
import dev.whittle.logic.Structure;
import dev.whittle.logic.Subterms;
import dev.whittle.logic.Term;
import dev.whittle.logic.Terms;
import dev.whittle.proof.Kind;
import dev.whittle.proof.Obligation;
import dev.whittle.proof.Step;
import java.util.ArrayList;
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
 * Finds the lemmas that some duties need, and proves them inductive at a few fixed sizes.
 *
 * <p>This is Houdini over all clauses up to a cost, without listing them. When a duty fails in a
 * state, the cheapest clause that rules the state out and admits the samples becomes a lemma. If
 * there is none, no invariant in the language rules the state out, so it joins the samples, with
 * what follows from it, and the lemmas that it refutes are given up. Only lemmas that a proof
 * really uses are proved in turn.
 */
final class Strengthener {
  private static final int FOLLOW_UP = 8;
  private static final int PROBES = 150;

  /** The larger sizes are there to find countermodels, which is quick, and not to rule them out. */
  private static final long SCOUTING_EFFORT = 1_500_000;

  private static final long PRUNING_EFFORT = 50_000_000;

  private final Problem problem;
  private final Meter meter;
  private final int maxCost;
  private final Samples samples;
  private final Separator separator;
  private final List<Lemma> given;
  private final List<Lemma> pool = new ArrayList<>();

  /** Lemmas that only the real solvers have shown a need for. */
  private final Set<Lemma> pinned = new LinkedHashSet<>();

  private final Set<Lemma> suggested = new LinkedHashSet<>();
  private final List<Sizes> sizes = new ArrayList<>();

  /**
   * The circuit of a cutoff obligation is far larger than a lemma's, so it gets only these sizes.
   */
  private final List<Sizes> goalSizes = new ArrayList<>();

  private final Duty.Setting initial;
  private final List<Duty.Setting> steps;
  private final Map<Lemma, List<Duty>> duties = new HashMap<>();
  private final Map<Sizes, Simulator> simulators = new HashMap<>();
  private final Random random = new Random(2);

  /** A duty that no lemma can help, and the model in which it fails. */
  record Stuck(Duty duty, Structure model) implements Referee.Ruling {}

  /** The given formulas are lemmas from the start, and must be proved. */
  Strengthener(Problem problem, Samples samples, int maxCost, List<Term> given, Meter meter) {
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
    this.initial = new Duty.Setting(problem, problem.initialStates(), Optional.empty(), meter);
    this.steps =
        problem.steps().stream()
            .map(
                step ->
                    new Duty.Setting(
                        problem, problem.stepFromAnywhere(step), Optional.of(step), meter))
            .toList();
    pool.addAll(this.given);
  }

  /** Checks lemmas at one more size from now on, and perhaps goals too; false if it is not new. */
  boolean addSizes(Sizes more, boolean goalsToo) {
    if (sizes.contains(more)) {
      return false;
    }
    sizes.add(more);
    if (goalsToo) {
      goalSizes.add(more);
    }
    if (!samples.hasSize(more)) {
      admit(Sampler.draw(problem, more, meter, random, 0));
    }
    return true;
  }

  List<Sizes> sizes() {
    return sizes;
  }

  /** The lemmas that have passed at some size, resting on nothing but each other. */
  List<Lemma> selfSupporting() {
    List<Lemma> kept = new ArrayList<>(candidates());
    for (int before = -1; before != kept.size(); ) {
      before = kept.size();
      Set<Lemma> available = new HashSet<>(kept);
      kept.removeIf(
          lemma ->
              dutiesOf(lemma).stream()
                  .anyMatch(
                      duty -> !available.containsAll(duty.support()) || duty.sizesPassed() == 0));
    }
    return kept;
  }

  /** The lemmas that have not been refuted, cheapest first. */
  private List<Lemma> candidates() {
    return pool.stream().filter(lemma -> !lemma.isGiven()).toList();
  }

  /** Works until the duties, the given lemmas and all that they use pass at every size. */
  Optional<Stuck> discharge(List<Duty> goals) {
    while (true) {
      // Small sizes are quick to check, so everything passes one size before anything tries the
      // next.
      Optional<Duty> next =
          needed(goals).duties().stream()
              .filter(duty -> duty.sizesPassed() < sizes.size())
              .min(Comparator.comparingInt(Duty::sizesPassed));
      if (next.isEmpty()) {
        return Optional.empty();
      }
      Duty duty = next.get();
      Arena.Reply reply = check(duty, sizes.get(duty.sizesPassed()), usedFirst(duty));
      if (reply instanceof Arena.Holds holds) {
        duty.pass(holds.support());
      } else if (reply instanceof Arena.Counter counter && !learn(duty, counter.model())) {
        return Optional.of(new Stuck(duty, counter.model()));
      }
    }
  }

  private Arena.Reply check(Duty duty, Sizes at, List<Lemma> lemmas) {
    return duty.owner().isEmpty() && !goalSizes.contains(at)
        ? new Arena.Holds(List.of())
        : duty.check(
            at,
            isInitiation(duty) ? List.of() : lemmas,
            sizes.indexOf(at) < 2 ? Arena.EFFORT : SCOUTING_EFFORT);
  }

  /**
   * A goal that fails in a sample, which no lemma can mend. Looking there first saves finding out
   * the long way.
   */
  Optional<Stuck> refuteOnSamples(List<Duty> goals) {
    for (Sizes each : goalSizes) {
      List<Structure> states =
          samples.blocks().stream()
              .filter(block -> block.sizes().equals(each))
              .flatMap(block -> block.states().stream())
              .toList();
      for (Duty goal : goals) {
        boolean fails = check(goal, each, pool) instanceof Arena.Counter;
        for (int i = 0; fails && i < states.size(); i += 1 + states.size() / PROBES) {
          Optional<Structure> model = goal.setting().at(each).solveFrom(states.get(i), Terms.TRUE);
          if (model.isPresent()) {
            return Optional.of(new Stuck(goal, model.get()));
          }
        }
      }
    }
    return Optional.empty();
  }

  /** A solver leans on the assumptions that come first. */
  private List<Lemma> usedFirst(Duty duty) {
    Set<Lemma> ordered = new LinkedHashSet<>(given);
    duty.owner().ifPresent(ordered::add);
    ordered.addAll(duty.support());
    ordered.addAll(suggested);
    ordered.addAll(pool);
    return List.copyOf(ordered);
  }

  private boolean isInitiation(Duty duty) {
    return duty.setting().equals(initial);
  }

  /** Rules out the first state of a model, or accepts it. False if that leaves a duty hopeless. */
  private boolean learn(Duty duty, Structure model) {
    return (!isInitiation(duty) && exclude(problem.before(model)).isPresent())
        || (duty.owner().filter(lemma -> !lemma.isGiven()).isPresent()
            && accept(model, duty.setting().step()));
  }

  /**
   * Learns from an objection of the real solvers: a new size to check at or, where the circuits
   * have missed a countermodel, the state itself. False if the objection stands.
   */
  boolean learn(Referee.Objection objection) {
    if (objection.model().isEmpty()) {
      return false;
    }
    // Circuits grow too fast with size to follow the solvers all the way up.
    Obligation failed = objection.obligation();
    Sizes needed = objection.model().get().sizes();
    boolean ofLemma = failed.invariant().isPresent();
    int reach =
        (ofLemma ? sizes : goalSizes).stream().mapToInt(Sizes::total).max().orElse(needed.total());
    if (needed.total() <= reach + (ofLemma ? 2 : 0) && addSizes(needed, !ofLemma)) {
      return true;
    }
    Structure model = objection.model().get();
    Structure before = problem.before(model);
    boolean initiation =
        failed.kind() == Kind.INVARIANT_INITIATION || failed.kind() == Kind.CONDITION_INITIATION;
    Optional<Lemma> lemma =
        initiation
            ? Optional.empty()
            : pool.stream()
                .filter(each -> !new Evaluator(before).holds(each.formula()))
                .findFirst()
                .or(() -> exclude(before));
    if (lemma.isPresent()) {
      return pinned.add(lemma.get());
    }
    int known = pool.size();
    return ofLemma && accept(model, failed.scene().step()) && pool.size() < known;
  }

  Samples samples() {
    return samples;
  }

  /**
   * Offers lemmas that no duty has asked for, and gives them or their twins among the known ones.
   */
  List<Lemma> suggest(List<Lemma> lemmas) {
    List<Lemma> kept = new ArrayList<>();
    for (Lemma lemma : lemmas) {
      Optional<Lemma> twin =
          pool.stream().filter(known -> known.cube().equals(lemma.cube())).findFirst();
      twin.ifPresentOrElse(
          kept::add,
          () -> {
            kept.add(lemma);
            pool.add(lemma);
          });
    }
    suggested.addAll(kept);
    return kept;
  }

  /** Takes lemmas as needed, whether or not a duty uses them. False if none is new. */
  boolean pin(List<Lemma> lemmas) {
    return pinned.addAll(suggest(lemmas));
  }

  /** Adds a lemma that is false in this state, if there is one. */
  private Optional<Lemma> exclude(Structure state) {
    Optional<Lemma> lemma =
        separator.separate(state, maxCost).map(cube -> Lemma.excluding(cube, problem));
    lemma.ifPresent(
        found -> {
          pool.add(found);
          pool.sort(Comparator.comparingInt(Lemma::cost));
        });
    return lemma;
  }

  /** Takes the states of a model as reachable. False if what follows breaks a given lemma. */
  private boolean accept(Structure model, Optional<Step> step) {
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

  private void admit(List<Structure> states) {
    List<Block> changed = samples.add(states);
    for (Lemma lemma : pool) {
      if (lemma.cube().filter(cube -> samples.matches(cube, changed)).isPresent()) {
        lemma.refute();
        duties.remove(lemma);
      }
    }
    pool.removeIf(Lemma::isRefuted);
    pinned.removeIf(Lemma::isRefuted);
    suggested.removeIf(Lemma::isRefuted);
  }

  private record Needed(Set<Lemma> lemmas, List<Duty> duties) {}

  private Needed needed(List<Duty> goals) {
    Needed needed = new Needed(new LinkedHashSet<>(given), new ArrayList<>(goals));
    needed.lemmas().addAll(pinned);
    needed.lemmas().forEach(lemma -> needed.duties().addAll(dutiesOf(lemma)));
    for (int i = 0; i < needed.duties().size(); i++) {
      for (Lemma lemma : needed.duties().get(i).support()) {
        if (needed.lemmas().add(lemma)) {
          needed.duties().addAll(dutiesOf(lemma));
        }
      }
    }
    meter.spend(20L * needed.duties().size());
    return needed;
  }

  private List<Duty> dutiesOf(Lemma lemma) {
    return duties.computeIfAbsent(
        lemma,
        unused -> {
          List<Duty> all =
              new ArrayList<>(List.of(new Duty(initial, not(lemma.formula()), Optional.of(lemma))));
          for (Duty.Setting setting : steps) {
            setting
                .step()
                .filter(step -> step.touches(lemma.formula()))
                .ifPresent(
                    step ->
                        all.add(
                            new Duty(
                                setting, not(step.after(lemma.formula())), Optional.of(lemma))));
          }
          return all;
        });
  }

  /** After {@link #discharge}, the lemmas that the goals rest on. */
  List<Lemma> used(List<Duty> goals) {
    return candidates().stream().filter(needed(goals).lemmas()::contains).toList();
  }

  /** The same, less each that the others can do without. */
  List<Lemma> prune(List<Duty> goals) {
    List<Lemma> dearestFirst = new ArrayList<>(needed(goals).lemmas());
    dearestFirst.removeAll(given);
    dearestFirst.sort(Comparator.comparingInt(lemma -> -lemma.cost()));
    long end = meter.work() + PRUNING_EFFORT;
    for (Lemma lemma : dearestFirst) {
      Needed needed = needed(goals);
      List<Lemma> rest =
          pool.stream()
              .filter(other -> needed.lemmas().contains(other) && !other.equals(lemma))
              .toList();
      for (Duty duty : needed.duties()) {
        if (duty.support().contains(lemma)
            && !duty.owner().equals(Optional.of(lemma))
            && (meter.work() > end || !passesWith(duty, rest))) {
          break;
        }
      }
    }
    return used(goals);
  }

  /** A model in which a goal fails despite all the lemmas there are. */
  Optional<Structure> countermodel(Duty goal) {
    return goalSizes.stream()
        .map(each -> check(goal, each, pool))
        .flatMap(
            reply ->
                reply instanceof Arena.Counter counter
                    ? Stream.of(counter.model())
                    : Stream.empty())
        .findFirst();
  }

  private boolean passesWith(Duty duty, List<Lemma> lemmas) {
    Set<Lemma> used = new LinkedHashSet<>();
    // The real solvers object if a lemma is missed here, and the largest sizes are too slow.
    int largest = sizes.get(Math.min(1, sizes.size() - 1)).total() + 2;
    for (Sizes each : sizes.stream().filter(size -> size.total() <= largest).toList()) {
      if (!(check(duty, each, lemmas) instanceof Arena.Holds holds)) {
        return false;
      }
      used.addAll(holds.support());
    }
    duty.restart(used, sizes.size());
    return true;
  }
}
