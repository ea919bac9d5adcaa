package dev.whittle.finite;

import dev.whittle.logic.Evaluator;
import dev.whittle.logic.Sizes;
import dev.whittle.reach.BreadthFirst;
import dev.whittle.reach.Listing;
import dev.whittle.reach.Quota;
import dev.whittle.smtlib.TooLarge;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The work on one instance, in which its methods take turns at slices of time. No depth limit ever
 * makes it safe.
 */
public final class InstanceCheck {
  /** The method of a safe finding that no query stands behind. */
  public static final String LISTING = "listing its states";

  /** In a search without integers, the turns before the solvers unroll, and before they prove. */
  private static final int TURNS_BEFORE_UNROLLING = 1;

  private static final int TURNS_BEFORE_PROVING = 3;

  private final Goal goal;
  private final Sizes sizes;
  private final Purpose purpose;
  private final Quota quota;
  private final Allowance allowance;
  private @Nullable StateSearch states;
  private @Nullable SolverCheck solvers;
  private boolean groundable = true;
  private int turns;
  private boolean busy;

  /** What a finding is wanted for. */
  public enum Purpose {
    /** A verdict will rest on it, so an instance is safe only by a query that a solver decides. */
    PROOF,
    /** Only a violation matters, so a list of all the states is enough to pass an instance by. */
    SEARCH
  }

  /** The quota is for its list of states. */
  public InstanceCheck(Goal goal, Sizes sizes, Purpose purpose, Quota quota, Allowance allowance) {
    this.goal = goal;
    this.sizes = sizes;
    this.purpose = purpose;
    this.quota = quota;
    this.allowance = allowance;
  }

  static String describe(TooLarge tooLarge) {
    return "it is too large to ground, as " + tooLarge.getMessage();
  }

  /** Ends the work for good, and gives its memory back. Any thread may call it. */
  public synchronized void stop() {
    allowance.stop();
    if (!busy && states != null) {
      states.close();
    }
  }

  private synchronized boolean setBusy(boolean now) {
    busy = now;
    if (allowance.isStopped()) {
      stop();
    }
    return !allowance.isStopped();
  }

  /**
   * Gives each method that may still help a slice of time.
   *
   * @param maxDepth longer violations are of no interest; with a limit, no proof is sought
   * @param last whether there will be no other turn
   */
  public Finding advance(Duration slice, int maxDepth, boolean last) {
    try {
      return setBusy(true) ? turn(slice, maxDepth, last) : new Finding.Open(-1);
    } catch (TooLarge tooLarge) {
      return new Finding.Intractable(describe(tooLarge));
    } catch (Evaluator.Undecided undecided) {
      return new Finding.Intractable(
          "a violation was found that Whittle cannot replay, as " + undecided.getMessage());
    } finally {
      turns++;
      setBusy(false);
    }
  }

  private Finding turn(Duration whole, int maxDepth, boolean last) {
    // With integers the states are most often endless, and without, the solvers are the slower.
    boolean statesFirst = purpose == Purpose.SEARCH && !goal.hasIntegers() && !last;
    Duration slice = statesFirst ? whole.dividedBy(4) : whole;
    Duration forStates = goal.hasIntegers() ? slice.dividedBy(turns == 0 ? 32 : 4) : slice;
    boolean proving = maxDepth == Integer.MAX_VALUE && violation().isEmpty();
    if (proving && (purpose == Purpose.PROOF || goal.hasIntegers() || turns > 0)) {
      Optional<Finding> proof = solvers().flatMap(all -> all.bySpec(slice));
      if (proof.isPresent()) {
        return proof.get();
      }
    }
    StateSearch search = states();
    search.list(Math.min(maxDepth, lengthToBeat()), allowance.pauseAfter(forStates));
    if (search.complete().isPresent() && purpose == Purpose.SEARCH) {
      return new Finding.Safe(LISTING, List.of());
    }
    if (violation().isEmpty()) {
      search.wander(allowance.pauseAfter(forStates.dividedBy(2)));
    }
    if (proving && violation().isEmpty() && (!statesFirst || turns >= TURNS_BEFORE_PROVING)) {
      Optional<Finding> proof =
          solvers()
              .flatMap(
                  all ->
                      all.byLemmas(slice)
                          .or(() -> all.byStates(slice.multipliedBy(4)))
                          .or(() -> all.bySolversAlone(slice))
                          .or(
                              () ->
                                  turns > 0 || last
                                      ? all.byGuardedLemmas(slice)
                                      : Optional.empty()));
      if (proof.isPresent()) {
        return proof.get();
      }
    }
    int depth = Math.min(maxDepth, lengthToBeat());
    if (search.complete().isEmpty()
        && search.clearDepth() < depth
        && (!statesFirst || turns >= TURNS_BEFORE_UNROLLING)) {
      solvers().ifPresent(all -> all.unroll(slice, depth));
    }
    return finding(search);
  }

  private Finding finding(StateSearch search) {
    int clear = search.clearDepth();
    if (solvers != null && solvers.finding() instanceof Finding.Open open) {
      clear = Math.max(clear, open.depth());
    }
    Optional<Finding.Violated> best = violation();
    if (best.isPresent()) {
      boolean shortest = best.get().shortest() || best.get().trace().moves().size() <= clear + 1;
      return new Finding.Violated(best.get().trace(), shortest, best.get().evidence());
    }
    return solvers != null && !solvers.mayHelp() && !search.isListing()
        ? new Finding.Intractable("its runs are too long to unroll")
        : new Finding.Open(clear);
  }

  /** The shorter of the violations that are known. */
  private Optional<Finding.Violated> violation() {
    Optional<Finding.Violated> found =
        Optional.ofNullable(states)
            .flatMap(StateSearch::violation)
            .map(trace -> new Finding.Violated(trace, false, Optional.empty()));
    return solvers != null
            && solvers.finding() instanceof Finding.Violated other
            && found.filter(own -> length(own) < length(other)).isEmpty()
        ? Optional.of(other)
        : found;
  }

  private int lengthToBeat() {
    return violation().map(found -> length(found) - 1).orElse(Integer.MAX_VALUE);
  }

  private static int length(Finding.Violated violated) {
    return violated.trace().moves().size();
  }

  private StateSearch states() {
    if (states == null) {
      int threads = purpose == Purpose.PROOF ? allowance.portfolio().jobs() : 1;
      states =
          new StateSearch(
              goal, sizes, new BreadthFirst.Settings(true, threads, quota, Listing.NONE));
    }
    return states;
  }

  /** A search goes on without the solvers for as long as it has states to list. */
  private Optional<SolverCheck> solvers() {
    if (solvers == null && (groundable || !states().isListing())) {
      try {
        solvers = new SolverCheck(goal, sizes, states(), allowance);
      } catch (TooLarge tooLarge) {
        groundable = false;
        if (violation().isEmpty() && (purpose == Purpose.PROOF || !states().isListing())) {
          throw tooLarge;
        }
      }
    }
    return Optional.ofNullable(solvers);
  }
}
