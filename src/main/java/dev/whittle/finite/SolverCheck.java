package dev.whittle.finite;

import static dev.whittle.logic.Terms.and;

import dev.whittle.ground.Circuit;
import dev.whittle.logic.Sizes;
import dev.whittle.logic.Term;
import dev.whittle.logic.Terms;
import dev.whittle.reach.BreadthFirst;
import dev.whittle.reach.Pause;
import dev.whittle.smtlib.TooLarge;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The methods for one instance that rest on a solver. Each gets a slice of time, goes on from where
 * it stopped, and is dropped once it has run its course.
 */
final class SolverCheck {
  private final Goal goal;
  private final Instance instance;
  private final Term safe;
  private final StateSearch states;
  private final SlotTerms terms;
  private final Allowance allowance;
  private final Induction induction;
  private final Exhaustion exhaustion;
  private final Unrolling unrolling;
  private final Set<Method> left = EnumSet.allOf(Method.class);
  private @Nullable Houdini houdini;
  private @Nullable Houdini guarded;
  private @Nullable Generalization generalization;
  private Term lemmas = Terms.TRUE;

  private enum Method {
    SPEC,
    LEMMAS,
    GUARDED_LEMMAS,
    STATES,
    HORN,
    EXHAUSTION,
    UNROLLING
  }

  /**
   * Grounds the instance.
   *
   * @throws TooLarge if the result would be
   */
  SolverCheck(Goal goal, Sizes sizes, StateSearch states, Allowance allowance) {
    this.goal = goal;
    this.instance = new Instance(goal.system(), sizes);
    this.safe = instance.ground(goal.property());
    this.states = states;
    this.terms = new SlotTerms(states.layout(), instance.cells());
    this.allowance = allowance;
    this.induction = new Induction(goal, instance, safe, allowance);
    this.exhaustion = new Exhaustion(goal, instance, safe, allowance);
    this.unrolling = new Unrolling(goal, instance, safe, allowance);
    if (!allowance.portfolio().solvesHornClauses()) {
      left.remove(Method.HORN);
    }
    if (!goal.hasIntegers()) {
      left.remove(Method.GUARDED_LEMMAS);
    }
  }

  Optional<Finding> bySpec(Duration slice) {
    return attempt(Method.SPEC, slice, induction::bySpec);
  }

  /** Finds the lemmas that the later methods build on; they may be enough by themselves. */
  Optional<Finding> byLemmas(Duration slice) {
    return attempt(
        Method.LEMMAS,
        slice,
        () -> {
          if (houdini == null) {
            houdini =
                houdini(slice, goal.hasIntegers() ? List.of(new Equations(terms)) : List.of());
          }
          lemmas = houdini.lemmas();
          return lemmas == Terms.TRUE
              ? Optional.empty()
              : induction.check(and(safe, lemmas), "the lemmas that hold at this size");
        });
  }

  /** Tries far more lemmas about integers. They would only slow the other methods down. */
  Optional<Finding> byGuardedLemmas(Duration slice) {
    return attempt(
        Method.GUARDED_LEMMAS,
        slice,
        () -> {
          if (guarded == null) {
            guarded =
                houdini(
                    slice,
                    List.of(new Equations(terms), new Comparisons(terms), new Remainders(terms)));
          }
          return induction.check(
              and(safe, guarded.lemmas()), "comparisons and remainders that hold at this size");
        });
  }

  private Houdini houdini(Duration slice, List<Guess> guesses) {
    List<long[]> samples =
        guesses.isEmpty() ? List.of() : states.samples(allowance.pauseAfter(slice.dividedBy(4)));
    return new Houdini(goal, instance, terms, safe, samples, guesses, allowance);
  }

  /** Proves the instance from the list of its states, once that is complete. */
  Optional<Finding> byStates(Duration slice) {
    Optional<BreadthFirst> list = states.complete();
    if (list.isEmpty()) {
      return Optional.empty();
    }
    return attempt(
        Method.STATES,
        slice,
        () -> {
          BooleanSupplier pause = allowance.pauseAfter(slice);
          if (generalization == null) {
            generalization = new Generalization(instance, terms, list.get(), safe, lemmas, pause);
          }
          return induction.check(
              generalization.invariant(pause), "an invariant drawn from its reachable states");
        });
  }

  /** The methods that start from nothing but the lemmas. */
  Optional<Finding> bySolversAlone(Duration slice) {
    Supplier<Optional<Finding>> byHorn =
        () ->
            attempt(
                Method.HORN,
                slice,
                () -> {
                  Induction.HornResult result = induction.byHornSolver(lemmas);
                  if (result.violationExists()) {
                    left.remove(Method.EXHAUSTION);
                  }
                  return result.proof();
                });
    Supplier<Optional<Finding>> byExhaustion =
        () -> attempt(Method.EXHAUSTION, slice, () -> exhaustion.prove(slice));
    // Horn solvers are slow to relate integer state to many integer parameters; unrolling is not.
    boolean parameters =
        goal.system().immutableSymbols().stream()
            .anyMatch(each -> each.result().isInt() && !each.isConstant());
    return parameters ? byExhaustion.get().or(byHorn) : byHorn.get().or(byExhaustion);
  }

  /** Looks for a violation of up to so many steps, and then for the shortest. */
  void unroll(Duration slice, int maxDepth) {
    if (left.contains(Method.UNROLLING)) {
      allowance.grant(slice);
      try {
        unrolling.search(maxDepth);
      } catch (Allowance.Exhausted later) {
        // It goes on in the next slice.
      } catch (TooLarge never) {
        left.remove(Method.UNROLLING);
      }
    }
  }

  /** What unrolling has shown. */
  Finding finding() {
    return unrolling.finding();
  }

  /** Whether more time could still settle the instance. */
  boolean mayHelp() {
    return left.contains(Method.HORN)
        || left.contains(Method.GUARDED_LEMMAS)
        || left.contains(Method.EXHAUSTION)
        || left.contains(states.complete().isPresent() ? Method.STATES : Method.UNROLLING);
  }

  private Optional<Finding> attempt(
      Method method, Duration slice, Supplier<Optional<Finding>> work) {
    if (!left.contains(method)) {
      return Optional.empty();
    }
    allowance.grant(slice);
    try {
      Optional<Finding> proof = work.get();
      left.remove(method);
      return proof;
    } catch (Allowance.Exhausted | Pause.Requested later) {
      return Optional.empty();
    } catch (TooLarge | Circuit.Unsupported never) {
      left.remove(method);
      return Optional.empty();
    }
  }
}
