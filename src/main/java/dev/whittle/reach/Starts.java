package dev.whittle.reach;

import dev.whittle.logic.Terms;
import dev.whittle.spec.Statement;
import dev.whittle.states.Layout;
import dev.whittle.states.Machine;
import dev.whittle.states.Observable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;

/**
 * The initial states from which runs came nearest to a violation, and small changes to them. A bug
 * may need immutable tables that few random structures have, such as the right quorums.
 */
final class Starts {
  private static final int KEPT = 8;
  private static final int ATTEMPTS = 30;

  private final Layout layout;
  private final Random random;
  private final Observable initial;
  private final int[] changeable;
  private final List<Start> best = new ArrayList<>();

  private static final class Start {
    final long[] state;
    final double rank;

    Start(long[] state, double rank) {
      this.state = state;
      this.rank = rank;
    }
  }

  Starts(Machine machine, Random random) {
    this.layout = machine.layout();
    this.random = random;
    this.initial =
        machine.observe(
            Terms.and(
                Statement.conjunction(machine.system().axioms()),
                Statement.conjunction(machine.system().inits())));
    this.changeable =
        machine.system().immutableSymbols().stream()
            .flatMapToInt(
                each -> IntStream.range(layout.start(each), layout.start(each) + layout.rows(each)))
            .filter(slot -> layout.domain(slot) > 1)
            .toArray();
  }

  /** Notes how near the runs from a state came; the lower, the nearer. */
  void note(long[] state, double rank) {
    if (best.stream().noneMatch(each -> each.rank <= rank && Arrays.equals(each.state, state))) {
      best.removeIf(each -> Arrays.equals(each.state, state));
      best.add(0, new Start(state, rank));
      best.sort(Comparator.comparingDouble(each -> each.rank));
      best.subList(Math.min(KEPT, best.size()), best.size()).clear();
    }
  }

  double bestRank() {
    return best.isEmpty() ? Double.POSITIVE_INFINITY : best.get(0).rank;
  }

  /** One of the best, or an initial state that differs from it in a few rows. */
  Optional<long[]> pick(LongConsumer meter) {
    if (best.isEmpty()) {
      return Optional.empty();
    }
    long[] chosen = best.get(random.nextInt(1 + random.nextInt(best.size()))).state;
    int attempts = changeable.length == 0 || random.nextInt(3) == 0 ? 0 : ATTEMPTS;
    for (int i = 0; i < attempts; i++) {
      meter.accept(initial.size() / 8);
      long[] changed = chosen.clone();
      for (int rows = random.nextInt(3); rows >= 0; rows--) {
        int slot = changeable[random.nextInt(changeable.length)];
        changed[slot] = random.nextInt(layout.domain(slot));
      }
      if (!Arrays.equals(changed, chosen) && initial.holds(changed)) {
        return Optional.of(changed);
      }
    }
    return Optional.of(chosen);
  }
}
