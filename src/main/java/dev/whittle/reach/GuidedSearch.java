package dev.whittle.reach;

import dev.whittle.logic.Term;
import dev.whittle.smtlib.TooLarge;
import dev.whittle.states.Machine;
import dev.whittle.states.Simulator;
import dev.whittle.states.Unlistable;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.BooleanSupplier;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Looks for a deep violation by random runs, in {@link Episode}s. Each begins anew, so that no
 * structure gets all the time: from a random initial state, or from one of the {@link Starts} that
 * did best. Most episodes are short, so plain random runs are among them.
 */
public final class GuidedSearch {
  private static final int SHORTEST_EPISODE = 128;
  private static final int MAX_DOUBLINGS = 10;

  private final Machine machine;
  private final Term formula;
  private final List<Term> lemmas;
  private final Random random;
  private final LongConsumer meter;
  private BooleanSupplier pause = () -> false;
  private @Nullable Simulator simulator;
  private @Nullable Gauge gauge;
  private @Nullable Starts starts;
  private int episodes;
  private long work;

  /** The lemmas are formulas that were meant to be invariants; they only steer it. */
  public GuidedSearch(Machine machine, Term property, List<Term> lemmas) {
    this(machine, property, lemmas, 1);
  }

  /** The same seed gives the same runs. */
  public GuidedSearch(Machine machine, Term property, List<Term> lemmas, long seed) {
    this.machine = machine;
    this.formula = property;
    this.lemmas = lemmas;
    this.random = new Random(seed);
    LongConsumer counted = units -> work += units;
    this.meter = counted.andThen(new Pause(() -> pause.getAsBoolean()));
  }

  /** How near its runs have come to a violation: the lower, the nearer. It has no unit. */
  public double nearest() {
    return starts == null ? Double.POSITIVE_INFINITY : starts.bestRank();
  }

  /** All its work so far, in units of about ten nanoseconds that no clock has a say in. */
  public long work() {
    return work;
  }

  /** A shortened run to a violation, if it finds one before it is asked to pause. */
  public Optional<Path> run(BooleanSupplier pause) {
    this.pause = pause;
    try {
      gauge = gauge == null ? new Gauge(machine, formula, lemmas) : gauge;
      if (gauge.property().isTrivial()) {
        return Optional.empty();
      }
      starts = starts == null ? new Starts(machine, random) : starts;
      simulator = simulator == null ? new Simulator(machine, random, meter) : simulator;
      return search(simulator, gauge, starts);
    } catch (Pause.Requested | Unlistable | TooLarge stopped) {
      return Optional.empty();
    }
  }

  private Optional<Path> search(Simulator runs, Gauge measure, Starts promising) {
    while (true) {
      Optional<long[]> start = random.nextInt(3) > 0 ? promising.pick(meter) : Optional.empty();
      long[] state = start.or(runs::start).orElse(null);
      if (state == null) {
        return Optional.empty();
      }
      int doublings = Math.min(MAX_DOUBLINGS, Integer.numberOfTrailingZeros(++episodes));
      Episode episode = new Episode(machine, runs, measure, random, meter);
      try {
        Optional<Path> found =
            episode
                .run(state, SHORTEST_EPISODE << doublings)
                .map(moves -> new Shortening(machine, measure.property(), state).shorten(moves));
        if (found.isPresent()) {
          return found;
        }
      } finally {
        promising.note(state, episode.nearest());
      }
    }
  }
}
