package dev.whittle.infer.invariants;

import dev.whittle.infer.samples.SmallSizes;
import dev.whittle.infer.search.Budget;
import dev.whittle.infer.search.Problem;
import dev.whittle.logic.Sizes;
import dev.whittle.logic.Structure;
import dev.whittle.proof.Kind;
import dev.whittle.proof.Obligation;
import dev.whittle.smtlib.TooLarge;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Makes some goals hold at a few fixed sizes, by finding the lemmas that they need and proving
 * those inductive there. Only lemmas that a proof really uses are proved in turn.
 */
public final class Strengthener {
  private static final int PROBES = 150;
  private static final long PRUNING_EFFORT = Budget.SECOND;

  /** The larger sizes are there to find countermodels, which is quick, and not to rule them out. */
  private static final long SCOUTING_EFFORT = 1_500_000;

  private final Problem problem;
  private final Frame frame;
  private final Dependencies dependencies;
  private final Budget budget;
  private final List<Sizes> sizes = new ArrayList<>();

  /** The circuit of a cutoff obligation is far larger than a lemma's, so it gets only these. */
  private final List<Sizes> obligationSizes = new ArrayList<>();

  private long end = Long.MAX_VALUE;

  public Strengthener(Problem problem, Frame frame, Budget budget) {
    this.problem = problem;
    this.frame = frame;
    this.dependencies = new Dependencies(problem, frame, budget);
    this.budget = budget;
  }

  Frame frame() {
    return frame;
  }

  /** After so much more work, the next counterexample to induction is the last. */
  void allow(long effort) {
    end = budget.work() + effort;
  }

  /** Checks lemmas, and perhaps obligations too, at one more size. False if it is not new. */
  public boolean addSizes(Sizes more, boolean obligationsToo) {
    if (sizes.contains(more)) {
      return false;
    }
    frame.sampleAt(more);
    sizes.add(more);
    if (obligationsToo) {
      obligationSizes.add(more);
    }
    return true;
  }

  /**
   * A goal that fails in a sample, which no lemma can mend. Looking there first saves much work.
   */
  public Optional<Ruling.Stuck> refuteOnSamples(List<Goal> goals) {
    for (Sizes each : obligationSizes) {
      List<Structure> states = frame.samples().statesAt(each, PROBES);
      for (Goal goal : goals) {
        boolean fails = check(goal, each, all()) instanceof GroundQuery.Counter;
        for (int i = 0; fails && i < states.size(); i++) {
          Optional<Structure> model = goal.premises().at(each).solveFrom(states.get(i));
          if (model.isPresent()) {
            return Optional.of(new Ruling.Stuck(goal, model.get(), true));
          }
        }
      }
    }
    return Optional.empty();
  }

  /** A model in which a goal fails despite all the lemmas there are. */
  public Optional<Structure> countermodel(Goal goal) {
    for (Sizes each : obligationSizes) {
      if (check(goal, each, all()) instanceof GroundQuery.Counter counter) {
        return Optional.of(counter.model());
      }
    }
    return Optional.empty();
  }

  private List<Lemma> all() {
    return Stream.concat(frame.required().stream(), frame.found().stream()).distinct().toList();
  }

  /** Works until the goals, the required lemmas and all that they use pass at every size. */
  public Optional<Ruling.Stuck> discharge(List<Goal> goals) {
    while (true) {
      frame.keepSampling();
      Dependencies.Needed needed = dependencies.of(goals);
      // Small sizes are quick to check, so everything passes one before anything tries the next.
      Optional<Goal> next =
          needed.goals().stream()
              .filter(goal -> goal.sizesPassed() < sizes.size())
              .min(Comparator.comparingInt(Goal::sizesPassed));
      Optional<Ruling.Stuck> stuck = next.flatMap(goal -> advance(goal, needed.lemmas()));
      if (next.isEmpty() || stuck.isPresent()) {
        return stuck;
      }
    }
  }

  /** Takes a goal through its next size, or refutes its owner. */
  private Optional<Ruling.Stuck> advance(Goal goal, Set<Lemma> needed) {
    Sizes at = sizes.get(goal.sizesPassed());
    // A solver leans on the assumptions that come first.
    Set<Lemma> assumed = new LinkedHashSet<>(frame.required());
    goal.owner().ifPresent(assumed::add);
    Stream.of(goal.support(), needed, frame.suggested()).forEach(assumed::addAll);
    List<Lemma> added = new ArrayList<>();
    GroundQuery.Reply reply = check(goal, at, assumed);
    while (reply instanceof GroundQuery.Counter counter) {
      Structure model = counter.model();
      Optional<Lemma> lemma =
          dependencies.isInitiation(goal) ? Optional.empty() : frame.against(problem.before(model));
      if (lemma.isEmpty() || budget.work() > end) {
        boolean refuted =
            lemma.isEmpty()
                && goal.owner().filter(owner -> !owner.isGiven()).isPresent()
                && frame.admit(model, goal.premises().step());
        return refuted && budget.work() <= end
            ? Optional.empty()
            : Optional.of(new Ruling.Stuck(goal, model, lemma.isEmpty() && !refuted));
      }
      if (!assumed.add(lemma.get())) {
        throw new TooLarge("its integers overflow");
      }
      added.add(lemma.get());
      reply = check(goal, at, assumed);
    }
    if (reply instanceof GroundQuery.Holds holds) {
      goal.pass(fewest(goal, at, holds.support(), needed));
    } else {
      goal.passUndecided(added);
    }
    return Optional.empty();
  }

  /** Each lemma that is not needed already brings goals of its own, so it has to earn its place. */
  private List<Lemma> fewest(Goal goal, Sizes at, List<Lemma> support, Set<Lemma> needed) {
    List<Lemma> kept = support;
    for (Lemma lemma : dearestFirst(support)) {
      if (kept.contains(lemma) && !needed.contains(lemma)) {
        Set<Lemma> rest = new LinkedHashSet<>(needed);
        rest.addAll(kept);
        rest.remove(lemma);
        kept = check(goal, at, rest) instanceof GroundQuery.Holds holds ? holds.support() : kept;
      }
    }
    return kept;
  }

  private static List<Lemma> dearestFirst(Collection<Lemma> lemmas) {
    return lemmas.stream()
        .filter(lemma -> !lemma.isGiven())
        .sorted(Comparator.comparingInt(lemma -> -lemma.cost()))
        .toList();
  }

  /**
   * Learns from a countermodel of the real solvers: a new size to check at or, where the circuits
   * have missed it, the state itself. False if it stands.
   */
  boolean learn(Obligation failed, Structure model) {
    boolean ofLemma = failed.invariant().isPresent();
    // Circuits grow too fast with size to follow the solvers all the way up.
    int total = model.sizes().total();
    int reach =
        (ofLemma ? sizes : obligationSizes).stream().mapToInt(Sizes::total).max().orElse(total);
    if (total <= reach + (ofLemma ? 2 : 0) && addSizes(model.sizes(), !ofLemma)) {
      return true;
    }
    boolean initiation =
        failed.kind() == Kind.INVARIANT_INITIATION || failed.kind() == Kind.CONDITION_INITIATION;
    Optional<Lemma> lemma = initiation ? Optional.empty() : frame.against(problem.before(model));
    if (lemma.isPresent()) {
      return frame.pin(List.of(lemma.get()));
    }
    int known = frame.found().size();
    return ofLemma && frame.admit(model, failed.scene().step()) && frame.found().size() < known;
  }

  /** Adds a size at which a lemma is not inductive, if one of the next few is such. */
  boolean failsAtALargerSize() {
    Dependencies.Needed needed = dependencies.of(List.of());
    for (Sizes larger : SmallSizes.beyond(sizes, problem)) {
      for (Goal goal : needed.goals()) {
        if (check(goal, larger, needed.lemmas()) instanceof GroundQuery.Counter) {
          return addSizes(larger, false);
        }
      }
    }
    return false;
  }

  /** After {@link #discharge}, the lemmas that the goals rest on. */
  public List<Lemma> used(List<Goal> goals) {
    return frame.found().stream().filter(dependencies.of(goals).lemmas()::contains).toList();
  }

  /** The same, less each that the others can do without. */
  List<Lemma> prune(List<Goal> goals) {
    long last = budget.work() + Math.max(PRUNING_EFFORT, budget.work() / 8);
    for (Lemma lemma : dearestFirst(dependencies.of(goals).lemmas())) {
      Dependencies.Needed needed = dependencies.of(goals);
      List<Lemma> rest =
          all().stream()
              .filter(other -> needed.lemmas().contains(other) && !other.equals(lemma))
              .toList();
      for (Goal goal : needed.lemmas().contains(lemma) ? needed.goals() : List.<Goal>of()) {
        if (goal.mayRestOn(lemma) && (budget.work() > last || !passesWith(goal, rest))) {
          goal.support().add(lemma);
          break;
        }
      }
    }
    return used(goals);
  }

  private boolean passesWith(Goal goal, List<Lemma> some) {
    List<GroundQuery.Reply> replies = new ArrayList<>();
    for (Sizes each : sizes) {
      replies.add(check(goal, each, some));
      if (replies.get(replies.size() - 1) instanceof GroundQuery.Counter) {
        return false;
      }
    }
    List<Lemma> kept = goal.support().stream().filter(some::contains).toList();
    goal.restart();
    for (GroundQuery.Reply reply : replies) {
      if (reply instanceof GroundQuery.Holds holds) {
        goal.pass(holds.support());
      } else {
        goal.passUndecided(kept);
      }
    }
    return true;
  }

  /** The lemmas that are inductive at some size, if the claims may be assumed or without them. */
  public List<Lemma> inductive(boolean givenTheClaims) {
    return dependencies.selfSupporting(lemma -> givenTheClaims && lemma.isGiven());
  }

  private GroundQuery.Reply check(Goal goal, Sizes at, Collection<Lemma> assumed) {
    if (goal.owner().isEmpty() && !obligationSizes.contains(at)) {
      return new GroundQuery.Holds(List.of());
    }
    return goal.premises()
        .at(at)
        .check(
            dependencies.isInitiation(goal) ? List.of() : List.copyOf(assumed),
            goal.owner(),
            sizes.stream().limit(2).anyMatch(at::equals) ? GroundQuery.EFFORT : SCOUTING_EFFORT);
  }
}
