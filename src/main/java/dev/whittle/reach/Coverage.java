package dev.whittle.reach;

import dev.whittle.logic.Sizes;
import dev.whittle.logic.Terms;
import dev.whittle.smtlib.TooLarge;
import dev.whittle.spec.Transition;
import dev.whittle.spec.TransitionSystem;
import dev.whittle.states.Machine;
import java.time.Duration;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/**
 * Which transitions fire in one instance, whatever becomes of its properties. A step counts even if
 * it changes nothing.
 *
 * @param fired those that some reachable state was seen to enable, in the system's order
 * @param complete whether no other can ever fire here: all have, or every state has been seen
 * @param states how many were seen, up to symmetry; 0 and complete means that none is initial
 */
public record Coverage(List<Transition> fired, boolean complete, int states) {
  private static final double SHARE_OF_HEAP = 0.05;

  /** Explores on the caller's thread, for at most so long. */
  public static Coverage of(TransitionSystem system, Sizes sizes, Duration time) {
    long deadline = System.nanoTime() + time.toNanos();
    return of(system, sizes, () -> System.nanoTime() - deadline > 0);
  }

  /** Explores on the caller's thread, until it is done or told to stop. */
  public static Coverage of(TransitionSystem system, Sizes sizes, BooleanSupplier stop) {
    BreadthFirst.Settings settings =
        new BreadthFirst.Settings(true, 1, Quota.ofHeap(SHARE_OF_HEAP), Listing.NONE);
    try (BreadthFirst search = new BreadthFirst(new Machine(system, sizes), Terms.TRUE, settings)) {
      boolean ended =
          search
              .run(tally -> stop.getAsBoolean() || !tally.fired().contains(0L))
              .filter(BreadthFirst.Complete.class::isInstance)
              .isPresent();
      Tally tally = search.tally();
      List<Transition> fired =
          IntStream.range(0, tally.fired().size())
              .filter(i -> tally.fired().get(i) > 0)
              .mapToObj(system.transitions()::get)
              .toList();
      return new Coverage(fired, ended || !tally.fired().contains(0L), tally.states());
    } catch (TooLarge tooLarge) {
      return new Coverage(List.of(), false, 0);
    }
  }
}
