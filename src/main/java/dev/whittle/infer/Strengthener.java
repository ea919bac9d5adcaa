package dev.whittle.infer;

import static dev.whittle.logic.Terms.not;

import dev.whittle.logic.Sizes;
import dev.whittle.logic.Structure;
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
import java.util.Set;
import java.util.stream.Stream;

/**
 * Makes some goals hold at a few fixed sizes, by finding the lemmas that they need and proving
 * those inductive there. Only lemmas that a proof really uses are proved in turn.
 */
final class Strengthener {
  private static final int PROBES = 150;
  private static final long PRUNING_EFFORT = 50_000_000;

  /** The larger sizes are there to find countermodels, which is quick, and not to rule them out. */
  private static final long SCOUTING_EFFORT = 1_500_000;

  private final Problem problem;
  private final Lemmas lemmas;
  private final Meter meter;
  private final List<Sizes> sizes = new ArrayList<>();

  /**
   * The circuit of a cutoff obligation is far larger than a lemma's, so it gets only these sizes.
   */
  private final List<Sizes> goalSizes = new ArrayList<>();

  private final Duty.Setting initial;
  private final List<Duty.Setting> steps;
  private final Map<Lemma, List<Duty>> duties = new HashMap<>();

  /** A duty that no lemma can help, and the model in which it fails. */
  record Stuck(Duty duty, Structure model) implements Referee.Ruling {}

  private record Needed(Set<Lemma> lemmas, List<Duty> duties) {}

  Strengthener(Problem problem, Lemmas lemmas, Meter meter) {
    this.problem = problem;
    this.lemmas = lemmas;
    this.meter = meter;
    this.initial = new Duty.Setting(problem, problem.initialStates(), Optional.empty(), meter);
    this.steps =
        problem.steps().stream()
            .map(
                step ->
                    new Duty.Setting(
                        problem, problem.stepFromAnywhere(step), Optional.of(step), meter))
            .toList();
  }

  Lemmas lemmas() {
    return lemmas;
  }

  List<Sizes> sizes() {
    return sizes;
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
    lemmas.sampleAt(more);
    return true;
  }

  /**
   * A goal that fails in a sample, which no lemma can mend. Looking there first saves much work.
   */
  Optional<Stuck> refuteOnSamples(List<Duty> goals) {
    for (Sizes each : goalSizes) {
      List<Structure> states =
          lemmas.samples().blocks().stream()
              .filter(block -> block.sizes().equals(each))
              .flatMap(block -> block.states().stream())
              .toList();
      for (Duty goal : goals) {
        boolean fails = check(goal, each, lemmas.all(List.of())) instanceof Arena.Counter;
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

  /** A model in which a goal fails despite all the lemmas there are. */
  Optional<Structure> countermodel(Duty goal) {
    return goalSizes.stream()
        .map(each -> check(goal, each, lemmas.all(List.of())))
        .flatMap(
            reply ->
                reply instanceof Arena.Counter counter
                    ? Stream.of(counter.model())
                    : Stream.empty())
        .findFirst();
  }

  /** Works until the goals, the required lemmas and all that they use pass at every size. */
  Optional<Stuck> discharge(List<Duty> goals) {
    while (true) {
      // Small sizes are quick to check, so everything passes one before anything tries the next.
      Optional<Duty> next =
          needed(goals).duties().stream()
              .filter(duty -> duty.sizesPassed() < sizes.size())
              .min(Comparator.comparingInt(Duty::sizesPassed));
      if (next.isEmpty()) {
        return Optional.empty();
      }
      Duty duty = next.get();
      List<Lemma> preferred =
          Stream.concat(duty.owner().stream(), duty.support().stream()).toList();
      Arena.Reply reply = check(duty, sizes.get(duty.sizesPassed()), lemmas.all(preferred));
      if (reply instanceof Arena.Holds holds) {
        duty.pass(holds.support());
      } else if (reply instanceof Arena.Counter counter && !learn(duty, counter.model())) {
        return Optional.of(new Stuck(duty, counter.model()));
      }
    }
  }

  /**
   * Learns from an objection of the real solvers: a new size to check at or, where the circuits
   * have missed a countermodel, the state itself. False if the objection stands.
   */
  boolean learn(Referee.Objection objection) {
    Obligation failed = objection.obligation();
    if (objection.model().isEmpty()) {
      // A lemma that no solver can prove is of no use, true though it may be.
      return failed.invariant().filter(invariant -> lemmas.ban(invariant.formula())).isPresent();
    }
    Structure model = objection.model().get();
    boolean ofLemma = failed.invariant().isPresent();
    // Circuits grow too fast with size to follow the solvers all the way up.
    int total = model.sizes().total();
    int reach = (ofLemma ? sizes : goalSizes).stream().mapToInt(Sizes::total).max().orElse(total);
    if (total <= reach + (ofLemma ? 2 : 0) && addSizes(model.sizes(), !ofLemma)) {
      return true;
    }
    boolean initiation =
        failed.kind() == Kind.INVARIANT_INITIATION || failed.kind() == Kind.CONDITION_INITIATION;
    Optional<Lemma> lemma =
        initiation ? Optional.empty() : lemmas.knownOrNewAgainst(problem.before(model));
    if (lemma.isPresent()) {
      return lemmas.pin(List.of(lemma.get()));
    }
    int known = lemmas.found().size();
    return ofLemma && lemmas.accept(model, failed.scene().step()) && lemmas.found().size() < known;
  }

  /** Rules out the first state of a model, or accepts it. False if that leaves a duty hopeless. */
  private boolean learn(Duty duty, Structure model) {
    return (!duty.setting().equals(initial) && lemmas.exclude(problem.before(model)).isPresent())
        || (duty.owner().filter(lemma -> !lemma.isGiven()).isPresent()
            && lemmas.accept(model, duty.setting().step()));
  }

  /** After {@link #discharge}, the lemmas that the goals rest on. */
  List<Lemma> used(List<Duty> goals) {
    return lemmas.found().stream().filter(needed(goals).lemmas()::contains).toList();
  }

  /** The same, less each that the others can do without. */
  List<Lemma> prune(List<Duty> goals) {
    long end = meter.work() + PRUNING_EFFORT;
    List<Lemma> dearestFirst =
        needed(goals).lemmas().stream()
            .filter(lemma -> !lemma.isGiven())
            .sorted(Comparator.comparingInt(lemma -> -lemma.cost()))
            .toList();
    for (Lemma lemma : dearestFirst) {
      Needed needed = needed(goals);
      List<Lemma> rest =
          lemmas.all(List.of()).stream()
              .filter(other -> needed.lemmas().contains(other) && !other.equals(lemma))
              .toList();
      for (Duty duty : needed.duties()) {
        boolean leansOnIt =
            duty.support().contains(lemma) && !duty.owner().equals(Optional.of(lemma));
        if (leansOnIt && (meter.work() > end || !passesWith(duty, rest))) {
          break;
        }
      }
    }
    return used(goals);
  }

  /** The lemmas that have passed at some size, resting on nothing but each other. */
  List<Lemma> selfSupporting() {
    List<Lemma> kept = new ArrayList<>(lemmas.found());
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

  private boolean passesWith(Duty duty, List<Lemma> some) {
    Set<Lemma> used = new LinkedHashSet<>();
    // The real solvers object if a lemma is missed here, and the largest sizes are too slow.
    int largest = sizes.stream().limit(2).mapToInt(Sizes::total).max().orElse(0) + 2;
    for (Sizes each : sizes.stream().filter(size -> size.total() <= largest).toList()) {
      if (!(check(duty, each, some) instanceof Arena.Holds holds)) {
        return false;
      }
      used.addAll(holds.support());
    }
    duty.restart(used, sizes.size());
    return true;
  }

  private Arena.Reply check(Duty duty, Sizes at, List<Lemma> assumed) {
    if (duty.owner().isEmpty() && !goalSizes.contains(at)) {
      return new Arena.Holds(List.of());
    }
    return duty.check(
        at,
        duty.setting().equals(initial) ? List.of() : assumed,
        sizes.indexOf(at) < 2 ? Arena.EFFORT : SCOUTING_EFFORT);
  }

  private Needed needed(List<Duty> goals) {
    Needed needed = new Needed(new LinkedHashSet<>(lemmas.required()), new ArrayList<>(goals));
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
          Optional<Lemma> owner = Optional.of(lemma);
          List<Duty> all = new ArrayList<>(List.of(new Duty(initial, not(lemma.formula()), owner)));
          for (Duty.Setting setting : steps) {
            Step step = setting.step().orElseThrow();
            if (step.touches(lemma.formula())) {
              all.add(new Duty(setting, not(step.after(lemma.formula())), owner));
            }
          }
          return all;
        });
  }
}
