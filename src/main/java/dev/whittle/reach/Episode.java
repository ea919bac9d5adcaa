package dev.whittle.reach;

import static dev.whittle.reach.Hashing.mix;

import dev.whittle.logic.Symbol;
import dev.whittle.states.Layout;
import dev.whittle.states.Machine;
import dev.whittle.states.Simulator;
import dev.whittle.states.Stepper.Move;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A tree of random runs from one initial state. A state of a kind not seen before is kept, and
 * later runs start from kept states: rather from those that break a lemma, are near a violation, or
 * have seldom been tried. The kind of a state is roughly how full each of its tables is.
 */
final class Episode {
  private static final int MAX_RUN = 48;
  private static final int MAX_DEPTH = 5_000;
  private static final int MAX_KEPT_SLOTS = 1 << 19;

  private final Simulator simulator;
  private final Gauge gauge;
  private final Random random;
  private final LongConsumer meter;
  private final Layout layout;
  private final int[] tableStarts;
  private final int[] tableEnds;
  private final Set<Long> kinds = new HashSet<>();
  private final List<Kept> kept = new ArrayList<>();
  private final BitSet fired = new BitSet();
  private double bestRank = Double.POSITIVE_INFINITY;

  /** A kept state, and the moves to it from an earlier one. */
  private static final class Kept {
    final @Nullable Kept parent;
    final List<Move> moves;
    final long[] state;
    final int depth;
    final long margin;
    final long broken;

    /** The lower, the sooner it is tried. */
    double rank;

    Kept(@Nullable Kept parent, List<Move> moves, long[] state, long margin, long broken) {
      this.parent = parent;
      this.moves = List.copyOf(moves);
      this.state = state;
      this.depth = moves.size() + (parent == null ? 0 : parent.depth);
      this.margin = margin;
      this.broken = broken;
      this.rank = 2 * Math.log1p((double) margin) - 2.0 * Long.bitCount(broken);
    }
  }

  Episode(Machine machine, Simulator simulator, Gauge gauge, Random random, LongConsumer meter) {
    this.simulator = simulator;
    this.gauge = gauge;
    this.random = random;
    this.meter = meter;
    this.layout = machine.layout();
    List<Symbol> tables =
        machine.system().mutableSymbols().stream()
            .filter(each -> !each.result().isSymmetric())
            .toList();
    this.tableStarts = tables.stream().mapToInt(layout::start).toArray();
    this.tableEnds =
        tables.stream().mapToInt(each -> layout.start(each) + layout.rows(each)).toArray();
  }

  /** The lower, the nearer it came to a violation; or else, the more happened in it. */
  double nearest() {
    return bestRank - fired.cardinality() - Math.log1p(kinds.size()) / 2;
  }

  /** The moves to a violation, if about so many steps meet one. */
  Optional<List<Move>> run(long[] start, int steps) {
    gauge.restart();
    if (gauge.margin(start, meter) == 0) {
      return Optional.of(List.of());
    }
    keep(new Kept(null, List.of(), start, gauge.margin(start, meter), gauge.broken(start, meter)));
    for (int left = steps; left > 0; left--) {
      Kept from = choose();
      from.rank += 0.3;
      meter.accept(20 + layout.slots() / 16);
      simulator.restart(from.state);
      gauge.restart(from.margin, from.broken);
      List<Move> moves = new ArrayList<>();
      for (int i = random.nextInt(MAX_RUN); i >= 0 && from.depth < MAX_DEPTH; i--, left--) {
        Optional<Move> move = simulator.step();
        if (move.isEmpty()) {
          break;
        }
        moves.add(move.get());
        fired.set(move.get().transition());
        gauge.stepped(move.get().transition());
        if (gauge.margin(simulator.view(), meter) == 0) {
          return Optional.of(movesTo(from, moves));
        }
        if (keepIfNew(from, moves, i % 8 == 0)) {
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

  /** A lemma that breaks tends to stay broken, so only a thorough look asks about the lemmas. */
  private boolean keepIfNew(Kept from, List<Move> moves, boolean thorough) {
    long[] state = simulator.view();
    long margin = gauge.margin(state, meter);
    long shape = mix(margin);
    for (int table = 0; table < tableStarts.length; table++) {
      long fill = 0;
      for (int slot = tableStarts[table]; slot < tableEnds[table]; slot++) {
        fill += state[slot];
      }
      shape = mix(shape + (Math.abs(fill) < 4 ? fill : 68 - Long.numberOfLeadingZeros(fill)));
    }
    if ((long) kept.size() * (layout.slots() + 16) > MAX_KEPT_SLOTS
        || (!thorough && kinds.contains(shape + mix(from.broken)))) {
      return false;
    }
    long broken = gauge.broken(state, meter);
    return kinds.add(shape + mix(broken))
        && keep(new Kept(from, moves, simulator.state(), margin, broken));
  }

  private boolean keep(Kept state) {
    bestRank = Math.min(bestRank, state.rank);
    return kept.add(state);
  }

  private static List<Move> movesTo(Kept last, List<Move> rest) {
    List<Move> moves = new ArrayList<>(rest);
    Collections.reverse(moves);
    for (Kept at = last; at != null; at = at.parent) {
      for (int i = at.moves.size() - 1; i >= 0; i--) {
        moves.add(at.moves.get(i));
      }
    }
    Collections.reverse(moves);
    return moves;
  }
}
