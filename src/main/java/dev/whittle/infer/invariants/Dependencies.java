package dev.whittle.infer.invariants;

import dev.whittle.infer.search.Budget;
import dev.whittle.infer.search.Problem;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The goals of each lemma, and which lemmas they rest on in turn. */
final class Dependencies {
  private final Frame frame;
  private final Budget budget;
  private final Premises initial;
  private final List<Premises> steps;
  private final Map<Lemma, List<Goal>> goals = new HashMap<>();

  /** Some lemmas, the first being nearest to the claims, and all that has to be shown. */
  record Needed(Set<Lemma> lemmas, List<Goal> goals) {}

  Dependencies(Problem problem, Frame frame, Budget budget) {
    this.frame = frame;
    this.budget = budget;
    this.initial = new Premises(problem, problem.initialStates(), Optional.empty(), budget);
    this.steps =
        problem.steps().stream()
            .map(
                step ->
                    new Premises(
                        problem, problem.stepFromAnywhere(step), Optional.of(step), budget))
            .toList();
  }

  /** Whether the goal is that a lemma holds at the start, where no other may be assumed. */
  boolean isInitiation(Goal goal) {
    return goal.premises().equals(initial);
  }

  /** What some goals and the required lemmas rest on, as far as they have been checked. */
  Needed of(List<Goal> roots) {
    Needed needed = new Needed(new LinkedHashSet<>(frame.required()), new ArrayList<>(roots));
    needed.lemmas().forEach(lemma -> needed.goals().addAll(goalsOf(lemma)));
    for (int i = 0; i < needed.goals().size(); i++) {
      for (Lemma lemma : needed.goals().get(i).support()) {
        if (needed.lemmas().add(lemma)) {
          needed.goals().addAll(goalsOf(lemma));
        }
      }
    }
    budget.spend(20L * needed.goals().size());
    return needed;
  }

  /** The lemmas that have passed at some size, resting only on each other and on some more. */
  List<Lemma> selfSupporting(Predicate<Lemma> granted) {
    goals.keySet().removeIf(Lemma::isRefuted);
    Set<Lemma> kept = new LinkedHashSet<>(frame.found());
    kept.retainAll(goals.keySet());
    Predicate<Goal> isOpen =
        goal ->
            !goal.support().stream().allMatch(granted.or(kept::contains))
                || goal.sizesPassed() == 0;
    List<Lemma> lacking;
    do {
      lacking = kept.stream().filter(lemma -> goalsOf(lemma).stream().anyMatch(isOpen)).toList();
      lacking.forEach(kept::remove);
    } while (!lacking.isEmpty());
    return List.copyOf(kept);
  }

  private List<Goal> goalsOf(Lemma lemma) {
    return goals.computeIfAbsent(
        lemma,
        unused ->
            Stream.concat(
                    Stream.of(initial),
                    steps.stream()
                        .filter(each -> each.step().orElseThrow().touches(lemma.formula())))
                .map(premises -> new Goal(premises, Optional.of(lemma)))
                .toList());
  }
}
