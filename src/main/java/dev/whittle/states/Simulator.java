package dev.whittle.states;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.LongConsumer;

/** Takes random runs of a machine. The same seed gives the same runs. */
public final class Simulator {
  private final Random random;
  private final Stepper stepper;
  private final InitialStates initial;
  private final double[] taste;
  private final double[] untried;

  /**
   * Prepares the runs.
   *
   * @throws Unlistable if a numeral of the initial conditions does not fit
   */
  public Simulator(Machine machine, Random random, LongConsumer meter) {
    this.random = random;
    this.stepper = new Stepper(machine, meter);
    this.initial = new InitialStates(machine, meter);
    this.taste = new double[machine.system().transitions().size()];
    this.untried = new double[taste.length];
  }

  /** A random initial state, with small integers if it can have them; none if none is found. */
  public Optional<long[]> start() {
    try {
      return initial.any(random);
    } catch (Unlistable tooLarge) {
      return Optional.empty();
    }
  }

  /**
   * Begins a run at any state. Each run has its own likes and dislikes among the transitions, so
   * that some go deep where others go wide.
   */
  public void restart(long[] state) {
    stepper.load(state);
    Arrays.setAll(taste, unused -> 0.05 + Math.pow(random.nextDouble(), 2));
  }

  /** Takes a step that changes the state. If it finds none, the run is over. */
  public Optional<Stepper.Move> step() {
    System.arraycopy(taste, 0, untried, 0, taste.length);
    try {
      for (int left = taste.length; left > 0; left--) {
        Optional<Stepper.Move> move = stepper.takeAny(draw(), random);
        if (move.isPresent()) {
          return move;
        }
      }
    } catch (Unlistable tooLarge) {
      // A run ends where its integers no longer fit.
    }
    return Optional.empty();
  }

  /** The state after the last step, as {@link Stepper#view} gives it. */
  public long[] view() {
    return stepper.view();
  }

  public long[] state() {
    return stepper.state();
  }

  /** The states of a random run from one, which is left out. Each differs from the one before. */
  public List<long[]> run(long[] from, int length) {
    restart(from);
    List<long[]> states = new ArrayList<>();
    while (states.size() < length && step().isPresent()) {
      states.add(stepper.state());
    }
    return states;
  }

  /** Picks one of the untried transitions by its weight. */
  private int draw() {
    double total = 0;
    for (double weight : untried) {
      total += weight;
    }
    double point = random.nextDouble() * total;
    int chosen = 0;
    for (int i = 0; i < untried.length && point >= 0; i++) {
      if (untried[i] > 0) {
        chosen = i;
        point -= untried[i];
      }
    }
    untried[chosen] = 0;
    return chosen;
  }
}
