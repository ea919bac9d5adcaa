package dev.whittle.finite;

import dev.whittle.logic.Sizes;
import dev.whittle.logic.Threads;
import dev.whittle.reach.Quota;
import dev.whittle.smtlib.TooLarge;
import dev.whittle.solver.Portfolio;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Checks instances by rising size, on as many threads as there are workers. An instance gets time
 * in doubling slices and smaller ones get more, so a hard size delays the others without starving
 * them. When only a violation is wanted, a {@link DeepSearch} runs ahead of them.
 */
public final class Surveyor {
  private static final Duration FIRST_SLICE = Duration.ofMillis(700);

  /** Most bugs are small, and have been found by then. */
  private static final Duration HEAD_START = Duration.ofMillis(400);

  /** An instance gets this many times the time of one with one more element. */
  private static final double PREFERENCE = 1.5;

  /** The lists of states of all its instances share this much memory, or less of a small heap. */
  private static final long MAX_BYTES = 256L << 20;

  private final Quota quota = new Quota(Math.min(MAX_BYTES, Runtime.getRuntime().maxMemory() / 12));
  private final Goal goal;
  private final Sizes bounds;
  private final Portfolio portfolio;
  private final Duration perQuery;
  private final Iterator<Sizes> unopened;
  private final List<Entry> entries = new ArrayList<>();
  private final List<Entry> intractable = new ArrayList<>();
  private Optional<Trace> deep = Optional.empty();
  private Optional<Finding.Violated> best = Optional.empty();
  private InstanceCheck.Purpose purpose = InstanceCheck.Purpose.PROOF;
  private volatile boolean stopped;

  /** Whether rising sizes have met a violation, so that a larger one is of no use. */
  private volatile boolean met;

  private Runnable onViolation = () -> {};

  private static final class Entry {
    final Sizes sizes;
    Finding finding = new Finding.Open(-1);
    @Nullable InstanceCheck check;
    int slices;
    boolean busy;

    Entry(Sizes sizes) {
      this.sizes = sizes;
    }

    Duration slice() {
      return FIRST_SLICE.multipliedBy(1L << Math.min(slices, 20));
    }

    double cost() {
      return slices * Math.log(2) + sizes.total() * Math.log(PREFERENCE);
    }
  }

  /**
   * Prepares to check every instance within the bounds. No query gets more than {@code perQuery}.
   */
  public Surveyor(Goal goal, Sizes bounds, Portfolio portfolio, Duration perQuery) {
    this.goal = goal;
    this.bounds = bounds;
    this.portfolio = portfolio;
    this.perQuery = perQuery;
    this.unopened = new RisingSizes(bounds);
  }

  /** Makes it look only for a violation, so that a safe instance need not come with a query. */
  public synchronized Surveyor searching() {
    purpose = InstanceCheck.Purpose.SEARCH;
    return this;
  }

  /** Why an instance cannot even be grounded, if it cannot. */
  public static Optional<String> obstacle(Goal goal, Sizes sizes) {
    try {
      new Instance(goal.system(), sizes).ground(goal.property());
      return Optional.empty();
    } catch (TooLarge tooLarge) {
      return Optional.of(InstanceCheck.describe(tooLarge));
    }
  }

  /** Works until all is settled, every instance left has had its time, or this much has passed. */
  public Survey run(Duration time) {
    portfolio.whenCancelled(this::stop);
    CompletableFuture<?>[] threads =
        IntStream.range(0, portfolio.jobs())
            .mapToObj(unused -> Threads.start(this::work))
            .toArray(CompletableFuture<?>[]::new);
    CompletableFuture<Void> done = CompletableFuture.allOf(threads);
    CompletableFuture<Boolean> ahead = Threads.start(() -> searchAhead(done));
    try {
      Threads.await(
          done.copy()
              .completeOnTimeout(
                  null,
                  Math.min(time.toMillis(), portfolio.timeLeft().toMillis()),
                  TimeUnit.MILLISECONDS));
    } finally {
      stop();
    }
    Threads.await(CompletableFuture.allOf(done, ahead));
    return survey();
  }

  private boolean searchAhead(CompletableFuture<Void> workers) {
    try {
      Threads.await(
          workers.copy().completeOnTimeout(null, HEAD_START.toMillis(), TimeUnit.MILLISECONDS));
      if (mayGainBySearchingAhead()) {
        new DeepSearch(goal, bounds, this::isSafe, () -> stopped || met).run(this::recordDeep);
      }
      return true;
    } catch (RuntimeException | Error failure) {
      stop();
      throw failure;
    }
  }

  private synchronized boolean mayGainBySearchingAhead() {
    return purpose == InstanceCheck.Purpose.SEARCH && unopened.hasNext();
  }

  private synchronized boolean isSafe(Sizes sizes) {
    return entries.stream()
        .anyMatch(entry -> entry.finding instanceof Finding.Safe && entry.sizes.equals(sizes));
  }

  private synchronized void recordDeep(Trace trace) {
    deep = Optional.of(trace);
    violationFound();
  }

  private void violationFound() {
    best = withDeep(opened(), false).violation();
    onViolation.run();
  }

  private Map<Sizes, Finding> opened() {
    Map<Sizes, Finding> findings = new LinkedHashMap<>();
    entries.forEach(entry -> findings.put(entry.sizes, entry.finding));
    return findings;
  }

  private Survey withDeep(Map<Sizes, Finding> findings, boolean exhausted) {
    Survey survey = new Survey(findings, exhausted);
    return deep.map(survey::including).orElse(survey);
  }

  /** Runs something quick whenever a violation turns up, before it is known to be the best. */
  public synchronized void onViolation(Runnable action) {
    onViolation = action;
  }

  /** Ends the work soon. */
  public synchronized void stop() {
    stopped = true;
    entries.forEach(Surveyor::release);
  }

  private synchronized Survey survey() {
    Map<Sizes, Finding> findings = opened();
    // The first size that was never opened stands for all of them.
    if (unopened.hasNext()) {
      findings.put(unopened.next(), new Finding.Open(-1));
    }
    return withDeep(findings, !unopened.hasNext());
  }

  private boolean work() {
    try {
      for (Optional<Runnable> slice = pick(); slice.isPresent(); slice = pick()) {
        slice.get().run();
      }
      return true;
    } catch (RuntimeException | Error failure) {
      stop();
      throw failure;
    }
  }

  private synchronized Optional<Runnable> pick() {
    openOneMore();
    Optional<Entry> chosen =
        entries.stream()
            .filter(entry -> !stopped && !entry.busy && isWorthwhile(entry))
            .min(Comparator.comparingDouble(Entry::cost));
    return chosen.map(
        entry -> {
          InstanceCheck check =
              entry.check == null
                  ? new InstanceCheck(
                      goal, entry.sizes, purpose, quota, new Allowance(portfolio, perQuery))
                  : entry.check;
          entry.check = check;
          entry.busy = true;
          int maxDepth =
              best.filter(
                      found ->
                          found.trace().sizes().total() == entry.sizes.total()
                              && entry.finding instanceof Finding.Open)
                  .map(found -> found.trace().moves().size() - 1)
                  .orElse(Integer.MAX_VALUE);
          boolean last = entry.slice().multipliedBy(2).compareTo(perQuery) > 0;
          return () -> record(entry, check.advance(entry.slice(), maxDepth, last));
        });
  }

  /** Keeps one untried instance at hand, skipping those above one that was too large to ground. */
  private void openOneMore() {
    for (int skipped = 0; skipped < 1_000 && unopened.hasNext() && needsAnother(); skipped++) {
      Entry entry = new Entry(unopened.next());
      entries.add(entry);
      for (Entry smaller : intractable) {
        if (entry.sizes.bySort().keySet().stream()
            .allMatch(sort -> entry.sizes.of(sort) >= smaller.sizes.of(sort))) {
          entry.finding = smaller.finding;
        }
      }
    }
  }

  private boolean needsAnother() {
    if (entries.isEmpty()) {
      return true;
    }
    Entry last = entries.get(entries.size() - 1);
    boolean waiting = !last.busy && last.slices == 0 && isWorthwhile(last);
    return !waiting
        && best.filter(found -> last.sizes.total() > found.trace().sizes().total()).isEmpty();
  }

  private boolean isWorthwhile(Entry entry) {
    boolean hadItsTime = entry.slices > 0 && entry.slice().compareTo(perQuery) > 0;
    if (hadItsTime
        || entry.finding instanceof Finding.Safe
        || entry.finding instanceof Finding.Intractable) {
      return false;
    }
    return best.isEmpty() || Survey.mayBeat(entry.sizes, entry.finding, best.get());
  }

  private synchronized void record(Entry entry, Finding finding) {
    entry.finding = finding;
    entry.busy = false;
    entry.slices++;
    if (finding instanceof Finding.Intractable) {
      intractable.add(entry);
    } else if (finding instanceof Finding.Violated) {
      met = true;
      violationFound();
    }
    entries.stream().filter(each -> !isWorthwhile(each)).forEach(Surveyor::release);
  }

  private static void release(Entry entry) {
    if (entry.check != null) {
      entry.check.stop();
      entry.check = null;
    }
  }
}
