package dev.whittle.explore;

import dev.whittle.finite.Allowance;
import dev.whittle.finite.CanonicalTrace;
import dev.whittle.finite.Exploration;
import dev.whittle.finite.Finding;
import dev.whittle.finite.Goal;
import dev.whittle.finite.InstanceCheck;
import dev.whittle.finite.SolverListing;
import dev.whittle.finite.Survey;
import dev.whittle.finite.Trace;
import dev.whittle.logic.Evaluator;
import dev.whittle.logic.Sizes;
import dev.whittle.logic.Subterms;
import dev.whittle.logic.Threads;
import dev.whittle.reach.BreadthFirst;
import dev.whittle.reach.BreadthFirst.Ending;
import dev.whittle.reach.GuidedSearch;
import dev.whittle.reach.Quota;
import dev.whittle.reach.Tally;
import dev.whittle.smtlib.TooLarge;
import dev.whittle.solver.Portfolio;
import dev.whittle.spec.Spec;
import dev.whittle.states.Machine;
import dev.whittle.verify.Progress;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Lists the states of one instance. Where integers may make them endless, the methods of {@link
 * InstanceCheck} run beside the list. Without integers, a long list takes turns with guided runs,
 * and no solver is started unless the states cannot be listed.
 */
public final class Explorer implements AutoCloseable {
  /** Most lists that end at all have ended by then. */
  private static final Duration HEAD_START = Duration.ofMillis(500);

  /** Once a solver has shown that the property holds, the list goes on only this far. */
  private static final int STATES_AFTER_PROOF = 1_000_000;

  private static final Duration TIME_AFTER_PROOF = Duration.ofSeconds(5);

  /** A list that takes longer gives a sixth of its time to guided runs, in doubling turns. */
  private static final Duration FIRST_TURN = Duration.ofSeconds(3);

  private static final Duration TIME_AFTER_FULL = Duration.ofSeconds(5);

  /** Once they have found a violation, the list has this long to find a shortest one. */
  private static final Duration TIME_AFTER_VIOLATION = Duration.ofSeconds(10);

  private static final Duration FIRST_SLICE = Duration.ofMillis(700);
  private static final Duration LEAST_FOR_INVARIANTS = Duration.ofMillis(300);
  private static final Duration TO_TIDY_A_TRACE = Duration.ofSeconds(3);

  /** The states of a longer trace would not fit where the packed ones did. */
  private static final long HEAP_PER_TRACE_SLOT = 1_000;

  private static final int MAX_TRACE = 100_000;

  private final Spec spec;
  private final Goal goal;
  private final Sizes sizes;
  private final Limits limits;
  private final Supplier<Portfolio> solvers;
  private final long start = System.nanoTime();
  private @Nullable Portfolio portfolio;
  private volatile Finding symbolic = new Finding.Open(-1);
  private volatile boolean solving;
  private volatile boolean abandoned;

  /**
   * How to explore.
   *
   * @param time for the whole
   * @param perQuery for one query to a solver
   * @param memory for the states, in bytes
   */
  public record Limits(
      boolean symmetry, int threads, Duration time, Duration perQuery, long memory) {
    public static final Duration DEFAULT_TIME = Duration.ofSeconds(60);

    /** The rest of a heap is for compiled transitions, a trace and the garbage collector. */
    public static long shareOf(long heap) {
      return heap / 100 * 55;
    }

    /** Deadlines are kept in nanoseconds, which a longer time would overflow. */
    public Limits {
      time = Collections.min(List.of(time, Duration.ofDays(10_000)));
    }
  }

  /** The solvers are asked for only if they are needed, and are closed with this. */
  public Explorer(Spec spec, Sizes sizes, Limits limits, Supplier<Portfolio> solvers) {
    this.spec = spec;
    this.goal = Goal.safety(spec);
    this.sizes = sizes;
    this.limits = limits;
    this.solvers = solvers;
  }

  /** Explores until the matter is settled or a limit is met. */
  public Explored run(Progress progress) {
    Machine machine;
    try {
      machine = new Machine(spec.system(), sizes);
    } catch (TooLarge tooLarge) {
      Ending stuck = new BreadthFirst.Stuck(String.valueOf(tooLarge.getMessage()));
      return result(new Finding.Open(-1), Optional.of(stuck), Optional.empty(), Optional.empty());
    }
    SolverListing listing =
        new SolverListing(
            machine, () -> new Allowance(portfolio(), limits.perQuery()), limits.perQuery());
    BreadthFirst.Settings settings =
        new BreadthFirst.Settings(
            limits.symmetry(), limits.threads(), new Quota(limits.memory()), listing);
    try (BreadthFirst search = new BreadthFirst(machine, goal.property(), settings)) {
      progress.describe(() -> describe(search.tally()));
      Optional<Ending> ending = race(search, machine);
      Finding finding = finding(search, ending, machine.layout().slots());
      boolean kept = ending.filter(BreadthFirst.Full.class::isInstance).isEmpty();
      Optional<Trace> falseInvariant =
          kept && !(finding instanceof Finding.Violated)
              ? FalseInvariant.among(search, machine, goal, forInvariants())
              : Optional.empty();
      return result(canonical(finding), ending, Optional.of(search.tally()), falseInvariant);
    }
  }

  private Optional<Ending> race(BreadthFirst search, Machine machine) {
    CompletableFuture<Optional<Ending>> listed =
        Threads.start(
            () -> goal.hasIntegers() ? search.run(this::isEnough) : inTurns(search, machine));
    CompletableFuture<Optional<Ending>> early = listed.copy();
    if (spec.system().mutableSymbols().stream().anyMatch(symbol -> symbol.result().isInt())) {
      early.completeOnTimeout(Optional.empty(), HEAD_START.toMillis(), TimeUnit.MILLISECONDS);
    }
    Optional<Ending> soFar = Threads.await(early);
    boolean stuck = soFar.filter(BreadthFirst.Stuck.class::isInstance).isPresent();
    if (!settles(soFar) && (stuck || goal.hasIntegers()) && !isLate()) {
      try {
        solve(listed);
      } catch (RuntimeException | Error failure) {
        abandoned = true;
        listed.exceptionally(unused -> Optional.empty()).join();
        throw failure;
      }
    }
    return Threads.await(listed);
  }

  private Optional<Ending> inTurns(BreadthFirst search, Machine machine) {
    GuidedSearch guided =
        new GuidedSearch(machine, goal.property(), Subterms.conjuncts(goal.helpers()));
    for (Duration turn = FIRST_TURN; ; turn = turn.multipliedBy(2)) {
      // A short budget still leaves the runs their share.
      BooleanSupplier over =
          after(Collections.min(List.of(turn, timeLeft().dividedBy(6).multipliedBy(5))));
      Optional<Ending> ending = search.run(tally -> over.getAsBoolean());
      if (ending.filter(each -> !(each instanceof BreadthFirst.Full)).isPresent()) {
        return ending;
      }
      Optional<Trace> trace =
          wander(guided, ending.isPresent() ? TIME_AFTER_FULL : turn.dividedBy(5));
      if (trace.isPresent()) {
        symbolic = new Finding.Violated(trace.get(), false, Optional.empty());
        BooleanSupplier enough = after(TIME_AFTER_VIOLATION);
        return search.run(tally -> enough.getAsBoolean());
      } else if (ending.isPresent() || isLate()) {
        return ending;
      }
    }
  }

  private Optional<Trace> wander(GuidedSearch guided, Duration time) {
    try {
      return guided.run(after(time)).map(goal::replay);
    } catch (Evaluator.Undecided cannotReplay) {
      return Optional.empty();
    }
  }

  /** The invariants get a moment even of a budget that the list has used up. */
  private BooleanSupplier forInvariants() {
    long least = System.nanoTime() + LEAST_FOR_INVARIANTS.toNanos();
    return () -> isLate() && System.nanoTime() - least > 0;
  }

  /** Says when so much time has passed, or the budget has. */
  private BooleanSupplier after(Duration time) {
    long deadline = System.nanoTime() + time.toNanos();
    return () -> isLate() || System.nanoTime() - deadline > 0;
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The caller waits for the list, and its failure.
  private void solve(CompletableFuture<Optional<Ending>> listed) {
    solving = true;
    InstanceCheck check =
        new InstanceCheck(
            goal,
            sizes,
            InstanceCheck.Purpose.PROOF,
            new Quota(0),
            new Allowance(portfolio(), limits.perQuery()));
    CompletableFuture<Boolean> over = new CompletableFuture<>();
    over.completeOnTimeout(true, timeLeft().toMillis(), TimeUnit.MILLISECONDS);
    CompletableFuture<Void> stopped = over.thenRun(check::stop);
    listed.whenComplete(
        (ending, failure) -> {
          if (failure != null || settles(ending)) {
            over.complete(true);
          }
        });
    try {
      for (Duration slice = FIRST_SLICE; !over.isDone(); slice = slice.multipliedBy(2)) {
        boolean last = slice.multipliedBy(2).compareTo(limits.perQuery()) > 0;
        Finding found = check.advance(slice, Integer.MAX_VALUE, last);
        boolean nothing =
            (found instanceof Finding.Open open && open.depth() < 0)
                || (symbolic instanceof Finding.Violated && !(found instanceof Finding.Violated));
        symbolic = nothing ? symbolic : found;
        if (last || !(found instanceof Finding.Open || isUnfinished(found))) {
          break;
        }
      }
    } finally {
      over.complete(true);
      stopped.join();
      solving = false;
    }
  }

  private static boolean isUnfinished(Finding finding) {
    return finding instanceof Finding.Violated violated && !violated.shortest();
  }

  private static boolean settles(Optional<Ending> ending) {
    return ending
        .filter(
            each -> each instanceof BreadthFirst.Complete || each instanceof BreadthFirst.Violated)
        .isPresent();
  }

  private boolean isEnough(Tally tally) {
    if (symbolic instanceof Finding.Violated violated && violated.shortest()) {
      return true;
    }
    return abandoned
        || isLate()
        || (symbolic instanceof Finding.Safe
            && (tally.states() >= STATES_AFTER_PROOF
                || System.nanoTime() - start > TIME_AFTER_PROOF.toNanos()));
  }

  private Finding finding(BreadthFirst search, Optional<Ending> ending, int slots) {
    if (ending.filter(BreadthFirst.Complete.class::isInstance).isPresent()) {
      return agreed(new Finding.Safe(InstanceCheck.LISTING, List.of()));
    }
    int clear = search.tally().clearDepth();
    if (ending.orElse(null) instanceof BreadthFirst.Violated violated) {
      long room = Runtime.getRuntime().maxMemory() / HEAP_PER_TRACE_SLOT * 16 / (slots + 16);
      if (violated.steps() > Math.min(MAX_TRACE, room)) {
        return new Finding.Intractable(
            "its shortest violation has " + violated.steps() + " steps, too many to replay");
      }
      try {
        return agreed(new Finding.Violated(goal.replay(search.path()), true, Optional.empty()));
      } catch (Evaluator.Undecided undecided) {
        return new Finding.Intractable(
            "a violation was found that Whittle cannot replay, as " + undecided.getMessage());
      }
    }
    if (symbolic instanceof Finding.Violated found && found.trace().moves().size() <= clear + 1) {
      return new Finding.Violated(found.trace(), true, found.evidence());
    }
    if (symbolic instanceof Finding.Open open) {
      return new Finding.Open(Math.max(clear, open.depth()));
    }
    return symbolic instanceof Finding.Intractable && clear >= 0
        ? new Finding.Open(clear)
        : symbolic;
  }

  private Finding agreed(Finding listed) {
    if (listed instanceof Finding.Safe
        ? symbolic instanceof Finding.Violated
        : symbolic instanceof Finding.Safe) {
      throw new IllegalStateException("the list of states and the solvers disagree at " + sizes);
    }
    return listed;
  }

  /** With integers it is a race that finds the trace, and the winner must not show. */
  private Finding canonical(Finding finding) {
    if (!(finding instanceof Finding.Violated) || !goal.hasIntegers()) {
      return finding;
    }
    Survey survey = new Survey(Map.of(sizes, finding), true);
    return CanonicalTrace.of(survey, goal, portfolio(), TO_TIDY_A_TRACE).violation().orElseThrow();
  }

  private Explored result(
      Finding finding,
      Optional<Ending> ending,
      Optional<Tally> tally,
      Optional<Trace> falseInvariant) {
    List<Exploration.Fired> fired =
        IntStream.range(0, spec.system().transitions().size())
            .mapToObj(
                i ->
                    new Exploration.Fired(
                        spec.system().transitions().get(i).name(),
                        tally.map(each -> each.fired().get(i)).orElse(0L)))
            .toList();
    Exploration exploration =
        new Exploration(
            sizes,
            limits.symmetry(),
            ending.filter(BreadthFirst.Complete.class::isInstance).isPresent(),
            tally.map(Tally::states).orElse(0),
            tally.map(Tally::depth).orElse(0),
            fired);
    return new Explored(
        spec,
        limits,
        finding,
        ending,
        exploration,
        falseInvariant,
        (System.nanoTime() - start) / 1e9);
  }

  private String describe(Tally tally) {
    return String.format(
        Locale.ROOT,
        "exploring: %,d states, %,d waiting, depth %,d%s",
        tally.states(),
        tally.waiting(),
        tally.depth(),
        symbolic instanceof Finding.Violated
            ? "; unsafe, shortening"
            : solving ? "; asking the solvers too" : "");
  }

  private Duration timeLeft() {
    return limits.time().minusNanos(System.nanoTime() - start);
  }

  private boolean isLate() {
    return System.nanoTime() - start > limits.time().toNanos();
  }

  private synchronized Portfolio portfolio() {
    if (portfolio == null) {
      portfolio = solvers.get();
      portfolio.stopAfter(timeLeft());
    }
    return portfolio;
  }

  @Override
  public synchronized void close() {
    if (portfolio != null) {
      portfolio.close();
    }
  }
}
