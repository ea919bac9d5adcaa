package dev.whittle.reach;

import static dev.whittle.reach.Hashing.mix;

import dev.whittle.logic.Symbol;
import dev.whittle.logic.Term;
import dev.whittle.smtlib.TooLarge;
import dev.whittle.states.Layout;
import dev.whittle.states.Machine;
import dev.whittle.states.Observable;
import dev.whittle.states.Simulator;
import dev.whittle.states.Stepper.Move;
import dev.whittle.states.Unlistable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Looks for a deep violation by random runs. A state of a kind not seen before is kept, and later
 * runs start from kept states: rather from those that break a lemma, are near a violation, or have
 * seldom been tried. The kind of a state is roughly how full each of its tables is.
 *
 * <p>Each episode begins anew from a random initial state, so that no structure gets all the time.
 * Most episodes are short, so plain random runs are among them.
 */
public final class GuidedSearch {
  private static final int SHORTEST_EPISODE = 128;
  private static final int MAX_DOUBLINGS = 10;
  private static final int MAX_RUN = 48;
  private static final int MAX_DEPTH = 5_000;
  private static final int MAX_KEPT_SLOTS = 1 << 19;
  private static final int MAX_LEMMAS = 64;

  private final Machine machine;
  private final Term formula;
  private final List<Term> lemmaFormulas;
  private final Random random = new Random(1);
  private int episodes;

  /** A kept state, and the moves to it from an earlier one. */
  private static final class Kept {
    final @Nullable Kept parent;
    final List<Move> moves;
    final long[] state;
    final int depth;

    /** The lower, the sooner it is tried. */
    double rank;

    Kept(@Nullable Kept parent, List<Move> moves, long[] state, double rank) {
      this.parent = parent;
      this.moves = List.copyOf(moves);
      this.state = state;
      this.depth = moves.size() + (parent == null ? 0 : parent.depth);
      this.rank = rank;
    }
  }

  /** The lemmas are formulas that were meant to be invariants; they only steer it. */
  public GuidedSearch(Machine machine, Term property, List<Term> lemmas) {
    this.machine = machine;
    this.formula = property;
    this.lemmaFormulas = lemmas.stream().limit(MAX_LEMMAS).toList();
  }

  /** A shortened run to a violation, if it finds one before it is asked to pause. */
  public Optional<Path> run(BooleanSupplier pause) {
    try {
      Pause meter = new Pause(pause);
      Simulator simulator = new Simulator(machine, random, meter);
      Observable property = machine.observe(formula);
      List<Observable> lemmas = lemmaFormulas.stream().map(machine::observe).toList();
      Optional<Path> found = Optional.empty();
      while (found.isEmpty() && !pause.getAsBoolean()) {
        Optional<long[]> start = simulator.start();
        if (start.isEmpty()) {
          break;
        }
        int doublings = Math.min(MAX_DOUBLINGS, Integer.numberOfTrailingZeros(++episodes));
        found =
            new Episode(simulator, property, lemmas, pause)
                .run(start.get(), SHORTEST_EPISODE << doublings)
                .map(moves -> new Shortening(machine, property, start.get()).shorten(moves));
      }
      return found;
    } catch (Pause.Requested | Unlistable | TooLarge stopped) {
      return Optional.empty();
    }
  }

  private final class Episode {
    private final Simulator simulator;
    private final Observable property;
    private final List<Observable> lemmas;
    private final BooleanSupplier pause;
    private final List<Symbol> tables = machine.system().mutableSymbols();
    private final Set<Long> kinds = new HashSet<>();
    private final List<Kept> kept = new ArrayList<>();

    Episode(
        Simulator simulator, Observable property, List<Observable> lemmas, BooleanSupplier pause) {
      this.simulator = simulator;
      this.property = property;
      this.lemmas = lemmas;
      this.pause = pause;
    }

    Optional<List<Move>> run(long[] start, int steps) {
      if (!property.holds(start)) {
        return Optional.of(List.of());
      }
      kept.add(new Kept(null, List.of(), start, rank(property.margin(start), 0)));
      for (int left = steps; left > 0 && !pause.getAsBoolean(); left--) {
        Kept from = choose();
        from.rank += 0.3;
        simulator.restart(from.state);
        List<Move> moves = new ArrayList<>();
        for (int i = random.nextInt(MAX_RUN); i >= 0 && from.depth < MAX_DEPTH; i--, left--) {
          Optional<Move> move = simulator.step();
          if (move.isEmpty()) {
            break;
          }
          moves.add(move.get());
          if (!property.holds(simulator.view())) {
            return Optional.of(movesTo(new Kept(from, moves, start, 0)));
          }
          if (keepIfNew(from, moves)) {
            from = kept.get(kept.size() - 1);
            moves.clear();
          }
        }
      }
      return Optional.empty();
    }

    /** The best of a few, drawn from all or from the latest. */
    private Kept choose() {
      Kept best = kept.get(random.nextInt(kept.size()));
      for (int i = random.nextInt(6); i > 0; i--) {
        int span = random.nextBoolean() ? kept.size() : Math.min(kept.size(), 32);
        Kept other = kept.get(kept.size() - 1 - random.nextInt(span));
        best = other.rank < best.rank ? other : best;
      }
      return best;
    }

    private boolean keepIfNew(Kept from, List<Move> moves) {
      long[] state = simulator.view();
      Layout layout = machine.layout();
      long margin = property.margin(state);
      long broken = 0;
      for (int i = 0; i < lemmas.size(); i++) {
        broken |= lemmas.get(i).holds(state) ? 0 : 1L << i;
      }
      long kind = mix(mix(margin) + broken);
      for (Symbol table : tables) {
        long fill = 0;
        for (int slot = layout.start(table), end = slot + layout.rows(table); slot < end; slot++) {
          fill += table.result().isSymmetric() ? 0 : state[slot];
        }
        kind = mix(kind + (Math.abs(fill) < 4 ? fill : 68 - Long.numberOfLeadingZeros(fill)));
      }
      if ((long) kept.size() * (layout.slots() + 16) > MAX_KEPT_SLOTS || !kinds.add(kind)) {
        return false;
      }
      return kept.add(new Kept(from, moves, simulator.state(), rank(margin, broken)));
    }
  }

  private static double rank(long margin, long broken) {
    return 2 * Math.log1p((double) margin) - 2.0 * Long.bitCount(broken);
  }

  private static List<Move> movesTo(Kept last) {
    List<Move> moves = new ArrayList<>();
    for (Kept at = last; at != null; at = at.parent) {
      for (int i = at.moves.size() - 1; i >= 0; i--) {
        moves.add(at.moves.get(i));
      }
    }
    Collections.reverse(moves);
    return moves;
  }
}
