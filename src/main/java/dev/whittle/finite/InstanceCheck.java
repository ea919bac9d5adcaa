package dev.whittle.finite;

import dev.whittle.logic.Evaluator;
import dev.whittle.logic.Sizes;
import dev.whittle.logic.Term;
import dev.whittle.smtlib.TooLarge;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The work on one instance, which goes on in slices of time. No depth limit ever makes it safe. */
final class InstanceCheck {
  private final Goal goal;
  private final Sizes sizes;
  private final Allowance allowance;
  private @Nullable Methods methods;
  private boolean triedSpec;
  private boolean hornMayHelp;
  private boolean exhaustionMayHelp = true;
  private boolean unrollingMayHelp = true;

  private record Methods(Induction induction, Exhaustion exhaustion, Unrolling unrolling) {}

  InstanceCheck(Goal goal, Sizes sizes, Allowance allowance) {
    this.goal = goal;
    this.sizes = sizes;
    this.allowance = allowance;
    this.hornMayHelp = allowance.portfolio().solvesHornClauses();
  }

  static String describe(TooLarge tooLarge) {
    return "it is too large to ground, as " + tooLarge.getMessage();
  }

  void stop() {
    allowance.stop();
  }

  /**
   * Gives each method that may still help a slice of time.
   *
   * @param maxDepth longer violations are of no interest; with a limit, no proof is sought
   */
  Finding advance(Duration slice, int maxDepth) {
    try {
      Methods all = methods();
      Optional<Finding> proof =
          maxDepth == Integer.MAX_VALUE ? prove(all, slice) : Optional.empty();
      if (proof.isPresent()) {
        return proof.get();
      }
      attempt(
          slice,
          () -> {
            all.unrolling().search(unrollingMayHelp ? maxDepth : -1);
            return Optional.empty();
          },
          () -> unrollingMayHelp = false);
      Finding finding = all.unrolling().finding();
      boolean stuck =
          finding instanceof Finding.Open
              && !unrollingMayHelp
              && !hornMayHelp
              && !exhaustionMayHelp;
      return stuck ? new Finding.Intractable("its runs are too long to unroll") : finding;
    } catch (TooLarge tooLarge) {
      return new Finding.Intractable(describe(tooLarge));
    } catch (Evaluator.Undecided undecided) {
      return new Finding.Intractable(
          "a solver found a violation that Whittle cannot replay, as " + undecided.getMessage());
    }
  }

  private Optional<Finding> prove(Methods all, Duration slice) {
    if (all.unrolling().finding() instanceof Finding.Violated) {
      return Optional.empty();
    }
    Supplier<Optional<Finding>> bySpec =
        () ->
            triedSpec
                ? Optional.empty()
                : attempt(
                    slice,
                    () -> {
                      Optional<Finding> proof = all.induction().bySpec();
                      triedSpec = true;
                      return proof;
                    },
                    () -> triedSpec = true);
    Supplier<Optional<Finding>> byHorn =
        () ->
            !hornMayHelp
                ? Optional.empty()
                : attempt(
                    slice,
                    () -> {
                      Induction.HornResult result = all.induction().byHornSolver();
                      hornMayHelp = false;
                      exhaustionMayHelp &= !result.violationExists();
                      return result.proof();
                    },
                    () -> hornMayHelp = false);
    Supplier<Optional<Finding>> byExhaustion =
        () ->
            !exhaustionMayHelp
                ? Optional.empty()
                : attempt(
                    slice,
                    () -> {
                      Optional<Finding> proof = all.exhaustion().prove(slice);
                      exhaustionMayHelp = false;
                      return proof;
                    },
                    () -> exhaustionMayHelp = false);
    // Horn solvers are slow to relate integer state to many integer parameters; unrolling is not.
    boolean parameters =
        goal.system().immutableSymbols().stream()
            .anyMatch(each -> each.result().isInt() && !each.isConstant());
    return parameters
        ? bySpec.get().or(byExhaustion).or(byHorn)
        : bySpec.get().or(byHorn).or(byExhaustion);
  }

  private Optional<Finding> attempt(
      Duration slice, Supplier<Optional<Finding>> method, Runnable ifTooLarge) {
    allowance.grant(slice);
    try {
      return method.get();
    } catch (Allowance.Exhausted later) {
      return Optional.empty();
    } catch (TooLarge never) {
      ifTooLarge.run();
      return Optional.empty();
    }
  }

  private Methods methods() {
    if (methods == null) {
      Instance instance = new Instance(goal.system(), sizes);
      Term safe = instance.ground(goal.property());
      methods =
          new Methods(
              new Induction(goal, instance, safe, allowance),
              new Exhaustion(goal, instance, safe, allowance),
              new Unrolling(goal, instance, safe, allowance));
    }
    return methods;
  }
}
