package dev.whittle.reach;

import dev.whittle.logic.Term;
import dev.whittle.logic.Threads;
import dev.whittle.smtlib.TooLarge;
import dev.whittle.states.Machine;
import dev.whittle.states.Observable;
import dev.whittle.states.Unlistable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;

/**
 * Lists the reachable states of a machine by their distance from the start, until one violates a
 * property. It can be paused and taken up again.
 *
 * <p>Threads expand pieces of the queue side by side, while the set of states stands still; then
 * the pieces are added in order. So the states get the numbers that one thread would give them, and
 * the counts and the trace are the same on every run.
 */
public final class BreadthFirst implements AutoCloseable {
  private static final int PIECE = 64;
  private static final int MAX_BATCH = 128 * PIECE;

  private final Machine machine;
  private final Term formula;
  private final Settings settings;
  private final Packing packing;
  private final StateSet states;
  private final List<Expander> expanders = new ArrayList<>();
  private final long[] fired;
  private boolean started;
  private int next;

  /** The states before this number are those within {@link #clearDepth} steps. */
  private int levelEnd;

  private int clearDepth = -1;
  private Optional<Ending> ending = Optional.empty();
  private volatile BooleanSupplier pause = () -> false;
  private volatile Tally tally;

  /**
   * How to search.
   *
   * @param symmetry whether one state stands for all its renamings
   */
  public record Settings(boolean symmetry, int threads, Quota quota, Listing listing) {}

  /** Why the search cannot go on. */
  public sealed interface Ending {}

  /** Every reachable state has been seen, and none violates the property. */
  public record Complete() implements Ending {}

  /** The last state violates it, and none does in fewer steps. */
  public record Violated(int steps) implements Ending {}

  /** The quota is used up. */
  public record Full() implements Ending {}

  /** The states cannot be listed; the reason is a clause. */
  public record Stuck(String reason) implements Ending {}

  public BreadthFirst(Machine machine, Term property, Settings settings) {
    this.machine = machine;
    this.formula = property;
    this.settings = settings;
    this.packing = new Packing(machine.layout());
    this.states = new StateSet(packing, settings.quota());
    this.fired = new long[machine.system().transitions().size()];
    Renaming renaming = new Renaming(machine.layout());
    for (int i = 0; i < settings.threads(); i++) {
      Pause meter = new Pause(() -> pause.getAsBoolean());
      expanders.add(
          new Expander(machine, renaming, settings.symmetry(), settings.listing(), meter));
    }
    this.tally = count();
  }

  /** The figures so far. Any thread may ask. */
  public Tally tally() {
    return tally;
  }

  /** Goes on to the end, or gives nothing if it is asked to pause first. */
  public Optional<Ending> run(Predicate<Tally> pauseIf) {
    pause = () -> pauseIf.test(tally);
    ExecutorService helpers = Executors.newCachedThreadPool(Threads::create);
    try {
      Observable property = machine.observe(formula);
      if (!started && ending.isEmpty()) {
        start(property);
      }
      while (ending.isEmpty() && (next == states.size() || !pauseIf.test(tally))) {
        advance(property, helpers);
        tally = count();
      }
    } catch (Pause.Requested later) {
      // What was added stands, and the rest of its batch will be expanded again.
    } catch (Quota.Exceeded | OutOfMemoryError full) {
      states.release();
      ending = Optional.of(new Full());
    } catch (Unlistable | TooLarge beyond) {
      ending = Optional.of(new Stuck(String.valueOf(beyond.getMessage())));
    } finally {
      helpers.shutdown();
      pause = () -> false;
    }
    tally = count();
    return ending;
  }

  private void start(Observable property) {
    long[] packed = new long[packing.words()];
    expanders
        .get(0)
        .initial(
            state -> {
              packing.pack(state, packed, 0);
              boolean holds = property.holds(state);
              if (states.add(packed, 0, -1) && !holds) {
                ending = Optional.of(new Violated(0));
              }
              if (states.size() % MAX_BATCH == 0) {
                tally = count();
              }
              return holds;
            });
    started = true;
    levelEnd = states.size();
    clearDepth = ending.isEmpty() ? 0 : -1;
  }

  private void advance(Observable property, ExecutorService helpers) {
    if (next == states.size()) {
      ending = Optional.of(new Complete());
      return;
    }
    List<Piece> pieces = new ArrayList<>();
    int end = Math.min(levelEnd, next + MAX_BATCH);
    for (int from = next; from < end; from += PIECE) {
      pieces.add(
          new Piece(
              states, packing, settings.quota(), from, Math.min(end, from + PIECE), fired.length));
    }
    try {
      expand(pieces, property, helpers);
      for (Piece piece : pieces) {
        if (piece.commit(fired)) {
          ending = Optional.of(new Violated(clearDepth + 1));
          return;
        }
        next = piece.reached();
        if (piece.failure().isPresent()) {
          throw piece.failure().get();
        }
      }
    } finally {
      pieces.forEach(Piece::release);
    }
    if (next == levelEnd && next < states.size()) {
      levelEnd = states.size();
      clearDepth++;
    }
  }

  /** Pieces are handed out in order, so all before one that stops early have been begun. */
  private void expand(List<Piece> pieces, Observable property, ExecutorService helpers) {
    AtomicInteger untaken = new AtomicInteger();
    List<CompletableFuture<Void>> running = new ArrayList<>();
    for (int i = Math.min(expanders.size(), pieces.size()) - 1; i >= 0; i--) {
      Expander expander = expanders.get(i);
      Runnable work =
          () -> {
            for (int at; (at = untaken.getAndIncrement()) < pieces.size(); ) {
              if (!pieces.get(at).expand(expander, property, machine.layout().slots())) {
                untaken.set(pieces.size());
              }
            }
          };
      running.add(CompletableFuture.runAsync(work, i == 0 ? Runnable::run : helpers));
    }
    Threads.await(CompletableFuture.allOf(running.toArray(CompletableFuture<?>[]::new)));
  }

  private Tally count() {
    int depth = Math.max(0, clearDepth + (states.size() > levelEnd ? 1 : 0));
    List<Long> steps = new ArrayList<>(fired.length);
    for (long each : fired) {
      steps.add(each);
    }
    return new Tally(
        states.size(),
        states.size() - next,
        depth,
        clearDepth,
        Collections.unmodifiableList(steps));
  }

  /** One of the states that it has reached, by number. */
  public long[] state(int number) {
    long[] state = new long[machine.layout().slots()];
    states.read(number, state);
    return state;
  }

  /** The steps that a state needs. */
  public int distance(int number) {
    int steps = 0;
    for (int at = states.parent(number); at >= 0; at = states.parent(at)) {
      steps++;
    }
    return steps;
  }

  /** After {@link Violated}, a shortest run to the violation. */
  public Path path() {
    return path(states.size() - 1);
  }

  /** A shortest run to a state that it has reached. */
  public Path path(int number) {
    List<long[]> stored = new ArrayList<>();
    for (int at = number; at >= 0; at = states.parent(at)) {
      stored.add(state(at));
    }
    Collections.reverse(stored);
    return expanders.get(0).path(stored);
  }

  /** Gives the memory of the states back. The tally stays. */
  @Override
  public void close() {
    states.release();
  }
}
