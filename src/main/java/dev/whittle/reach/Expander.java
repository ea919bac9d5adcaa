package dev.whittle.reach;

import dev.whittle.states.InitialStates;
import dev.whittle.states.Machine;
import dev.whittle.states.Stepper;
import dev.whittle.states.Unlistable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.LongConsumer;
import java.util.function.Predicate;

/** One thread's means of going from a stored state to those that stand for its successors. */
final class Expander {
  private final Machine machine;
  private final Listing listing;
  private final LongConsumer meter;
  private final Stepper stepper;
  private final Renaming renaming;
  private final Optional<Canonizer> canonizer;
  private long[] from = {};
  private long steps;

  Expander(
      Machine machine, Renaming renaming, boolean symmetry, Listing listing, LongConsumer meter) {
    this.machine = machine;
    this.listing = listing;
    this.meter = meter;
    this.stepper = new Stepper(machine, meter);
    this.renaming = renaming;
    this.canonizer =
        symmetry && renaming.elements() > 0
            ? Optional.of(new Canonizer(renaming, machine.layout().slots(), meter))
            : Optional.empty();
  }

  /** An array that begins with the state which stands for this one, until the next call. */
  private long[] reduce(long[] state) {
    return canonizer.isPresent() ? canonizer.get().canonical(state) : state;
  }

  /** Visits the initial states until the visitor gives false. */
  void initial(Predicate<long[]> visitor) {
    try {
      new InitialStates(machine, meter)
          .forEach(canonizer.isPresent(), state -> visitor.test(reduce(state)));
    } catch (Unlistable unlistable) {
      for (long[] state : listing.initial().orElseThrow(() -> unlistable)) {
        if (!visitor.test(reduce(state))) {
          return;
        }
      }
    }
  }

  /** Visits the successors of a state until the visitor gives false, and counts the steps. */
  void expand(long[] state, long[] fired, Predicate<long[]> visitor) {
    from = state;
    stepper.load(state);
    meter.accept(10L + state.length);
    BooleanSupplier each =
        () -> {
          steps++;
          return visitor.test(reduce(stepper.view()));
        };
    boolean goOn = true;
    for (int transition = 0; goOn && transition < fired.length; transition++) {
      steps = 0;
      try {
        goOn = stepper.forEach(transition, each);
      } catch (Unlistable unlistable) {
        List<Path.Step> listed = listed(transition, unlistable);
        steps = listed.size();
        goOn = listed.stream().allMatch(step -> visitor.test(reduce(step.after)));
      }
      fired[transition] += steps;
    }
  }

  private List<Path.Step> listed(int transition, Unlistable unlistable) {
    stepper.load(from);
    String name = machine.system().transitions().get(transition).name();
    return listing
        .steps(from, transition)
        .orElseThrow(() -> new Unlistable("in `" + name + "`, " + unlistable.getMessage()));
  }

  /**
   * The run through some stored states. Each step ends in a renaming of the next one, so the
   * renamings are undone along the way, and an element keeps its name from start to end.
   */
  Path path(List<long[]> stored) {
    List<Renaming> ofSteps = new ArrayList<>();
    for (int i = 0; i < machine.system().transitions().size(); i++) {
      ofSteps.add(new Renaming(machine.stepLayout(i)));
    }
    List<Path.Step> run = new ArrayList<>();
    int[] names = renaming.identity();
    for (int time = 1; time < stored.size(); time++) {
      Path.Step step = stepBetween(stored.get(time - 1), stored.get(time));
      run.add(
          new Path.Step(
              step.transition,
              ofSteps.get(step.transition).apply(names, step.values),
              renaming.apply(names, step.after)));
      reduce(step.after);
      int[] applied = canonizer.map(Canonizer::permutation).orElseGet(renaming::identity);
      int[] next = new int[names.length];
      for (int element = 0; element < names.length; element++) {
        next[applied[element]] = names[element];
      }
      names = next;
    }
    return new Path(machine, stored.get(0), run);
  }

  private Path.Step stepBetween(long[] state, long[] next) {
    from = state;
    stepper.load(state);
    Predicate<long[]> arrives =
        after -> Arrays.equals(reduce(after), 0, next.length, next, 0, next.length);
    List<Path.Step> found = new ArrayList<>();
    for (int i = 0; found.isEmpty(); i++) {
      int transition = i;
      try {
        stepper.forEach(
            transition,
            () ->
                !arrives.test(stepper.view())
                    || !found.add(
                        new Path.Step(
                            transition, stepper.stepValues(transition), stepper.state())));
      } catch (Unlistable unlistable) {
        listed(transition, unlistable).stream()
            .filter(step -> arrives.test(step.after))
            .forEach(found::add);
      }
    }
    return found.get(0);
  }
}
