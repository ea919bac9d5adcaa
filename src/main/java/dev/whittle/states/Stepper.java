package dev.whittle.states;

import dev.whittle.states.Rule.Node;
import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.function.LongConsumer;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * Holds one state and steps from it. Transitions are named by their place in the system's list.
 * After an exception it must be loaded again.
 */
public final class Stepper {
  private final Rule[] rules;
  private final int size;
  private final long[] frame;
  private final Solutions solutions;
  private final LongConsumer meter;
  private Rule.@Nullable Node leaf;

  /** A step that can be tried again from another state: the same arguments, and the same luck. */
  public static final class Move {
    private final int transition;
    private final int[] arguments;
    private final long seed;

    private Move(int transition, int[] arguments, long seed) {
      this.transition = transition;
      this.arguments = arguments;
      this.seed = seed;
    }

    public int transition() {
      return transition;
    }
  }

  public Stepper(Machine machine, LongConsumer meter) {
    this.rules = machine.rules().toArray(Rule[]::new);
    this.size = machine.layout().slots();
    int own = machine.rules().stream().mapToInt(rule -> rule.own().slots()).max().orElse(0);
    this.frame = new long[2 * size + own];
    this.solutions = new Solutions(frame, meter);
    this.meter = meter;
  }

  public void load(long[] state) {
    System.arraycopy(state, 0, frame, 0, size);
    System.arraycopy(state, 0, frame, size, size);
  }

  /**
   * An array that begins with the state held, or with the successor during a visit. It is not a
   * copy, and must not be changed.
   */
  public long[] view() {
    return frame;
  }

  public long[] state() {
    return Arrays.copyOf(frame, size);
  }

  /** The slots of {@link Machine#stepLayout} for the step that is being visited. */
  public long[] stepValues(int transition) {
    if (leaf != null) {
      rules[transition].writeArguments(leaf, frame);
    }
    return Arrays.copyOfRange(frame, 2 * size, 2 * size + rules[transition].own().slots());
  }

  /**
   * Visits every step of a transition, once each and always in the same order, until the visitor
   * gives false.
   *
   * @return false if it did
   * @throws Unlistable if they cannot be listed; some may have been visited
   */
  public boolean forEach(int transition, BooleanSupplier visitor) {
    Rule rule = rules[transition];
    Node root = rule.root(meter);
    return root.guard.value(frame) == 0 || below(rule, root, visitor);
  }

  private boolean below(Rule rule, Node node, BooleanSupplier visitor) {
    int width = node.width();
    if (width == 0) {
      return fire(rule, node, null, visitor);
    }
    meter.accept(2L * width);
    for (int value = 0; value < width; value++) {
      Node child = rule.child(node, value, meter);
      if (child.guard.value(frame) != 0 && !below(rule, child, visitor)) {
        return false;
      }
    }
    return true;
  }

  private boolean fire(
      Rule rule, Node node, @Nullable RandomGenerator random, BooleanSupplier visitor) {
    Plan plan = rule.plan(node, meter);
    leaf = node;
    boolean goOn = solutions.forEach(plan, random, visitor);
    for (int slot : plan.written) {
      if (slot < size) {
        frame[slot] = frame[slot + size];
      }
    }
    return goOn;
  }

  /** Takes a random step of a transition that changes the state, if it finds one. */
  public Optional<Move> takeAny(int transition, RandomGenerator random) {
    return Optional.ofNullable(any(transition, rules[transition].root(meter), random));
  }

  private @Nullable Move any(int transition, Node node, RandomGenerator random) {
    meter.accept(4);
    if (node.guard.value(frame) == 0) {
      return null;
    }
    int width = node.width();
    if (width == 0) {
      Move move = new Move(transition, node.arguments, random.nextLong());
      return take(move, node, () -> {}) ? move : null;
    }
    int first = random.nextInt(width);
    // Going only upwards would favour an element that follows several which are not enabled.
    int direction = random.nextBoolean() ? 1 : width - 1;
    for (int i = 0, value = first; i < width; i++, value = (value + direction) % width) {
      Move move = any(transition, rules[transition].child(node, value, meter), random);
      if (move != null) {
        return move;
      }
    }
    return null;
  }

  /** Takes a step again, if it is enabled and changes the state, and visits it on the way. */
  public boolean take(Move move, Runnable visitor) {
    Rule rule = rules[move.transition];
    Node node = rule.root(meter);
    while (node.guard.value(frame) != 0) {
      if (node.width() == 0) {
        return take(move, node, visitor);
      }
      node = rule.child(node, move.arguments[node.arguments.length], meter);
    }
    return false;
  }

  private boolean take(Move move, Node node, Runnable visitor) {
    meter.accept(10 + size / 16);
    long[][] found = new long[1][];
    fire(
        rules[move.transition],
        node,
        new SplittableRandom(move.seed),
        () -> {
          if (Arrays.equals(frame, 0, size, frame, size, 2 * size)) {
            return true;
          }
          visitor.run();
          found[0] = state();
          return false;
        });
    if (found[0] != null) {
      load(found[0]);
    }
    return found[0] != null;
  }
}
