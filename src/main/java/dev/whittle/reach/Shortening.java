package dev.whittle.reach;

import dev.whittle.states.Machine;
import dev.whittle.states.Observable;
import dev.whittle.states.Stepper;
import dev.whittle.states.Stepper.Move;
import dev.whittle.states.Unlistable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Shortens a run to a violation by leaving out stretches of it, long ones first. A later move that
 * is then no longer enabled goes too. The result need not be the shortest run there is.
 */
final class Shortening {
  private static final long MAX_STEPS = 300_000;

  private final Machine machine;
  private final Observable property;
  private final long[] start;
  private final Stepper stepper;
  private long steps;

  Shortening(Machine machine, Observable property, long[] start) {
    this.machine = machine;
    this.property = property;
    this.start = start;
    this.stepper = new Stepper(machine, work -> {});
  }

  Path shorten(List<Move> run) {
    List<Move> moves = run;
    for (int before = -1; before != moves.size(); ) {
      before = moves.size();
      for (int stretch = Integer.highestOneBit(before); stretch > 0; stretch /= 2) {
        for (int end = moves.size(); end > 0 && steps < MAX_STEPS; ) {
          int from = Math.max(0, end - stretch);
          List<Move> rest = new ArrayList<>(moves);
          rest.subList(from, end).clear();
          moves = violating(rest).orElse(moves);
          end = Math.min(from, moves.size());
        }
      }
    }
    return path(moves);
  }

  /** The moves that are taken until the property is violated, if it is. */
  private Optional<List<Move>> violating(List<Move> moves) {
    stepper.load(start);
    steps += moves.size() + 1;
    List<Move> taken = new ArrayList<>();
    try {
      for (Move move : moves) {
        if (stepper.take(move, () -> taken.add(move)) && !property.holds(stepper.view())) {
          return Optional.of(taken);
        }
      }
    } catch (Unlistable overflow) {
      // This shorter run is of no use.
    }
    return Optional.empty();
  }

  private Path path(List<Move> moves) {
    stepper.load(start);
    List<Path.Step> run = new ArrayList<>();
    for (Move move : moves) {
      int transition = move.transition();
      stepper.take(
          move,
          () ->
              run.add(new Path.Step(transition, stepper.stepValues(transition), stepper.state())));
    }
    return new Path(machine, start, run);
  }
}
