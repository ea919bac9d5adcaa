package dev.whittle.states;

import static org.assertj.core.api.Assertions.assertThat;

import dev.whittle.Fixtures;
import dev.whittle.logic.Evaluator;
import dev.whittle.logic.Sizes;
import dev.whittle.logic.Structure;
import dev.whittle.logic.Term;
import dev.whittle.logic.Terms;
import dev.whittle.logic.Value;
import dev.whittle.spec.Transition;
import dev.whittle.spec.TransitionSystem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

/** Compiled steps against the evaluator, on random two-state formulas. */
class StepperTest {
  private static final int FORMULAS = Integer.getInteger("stepper.count", 150);
  private static final String SPEC =
      """
      sort s
      mutable relation r(s)
      mutable function f(s): s
      mutable constant n: int
      transition t(p: s, k: int)
        modifies r, f, n
        0 <= k + 1 & k <= 1 & 0 <= n' + 2 & n' <= 2 & (%s) & (%s) & (%s)
      """;

  private final Random random = new Random(7);

  @Test
  void everyStepIsListedExactlyOnceAndARandomStepIsOneOfThem() {
    int withSteps = 0;
    for (int i = 0; i < FORMULAS; i++) {
      String text = SPEC.formatted(formula(2, "p"), formula(2, "p"), update());
      TransitionSystem system = Fixtures.load(text).system();
      Machine machine = new Machine(system, Sizes.uniform(system.sorts(), 2));
      Stepper stepper = new Stepper(machine, work -> {});
      long[] state = state(random.nextInt(80));
      List<String> listed = new ArrayList<>();
      stepper.load(state);

      stepper.forEach(0, () -> listed.add(step(stepper.stepValues(0), stepper.state())));

      List<String> expected = bruteForce(machine, state);
      assertThat(listed.stream().sorted().toList()).as(text).isEqualTo(expected);
      assertThat(stepper.state()).isEqualTo(state);
      if (stepper.takeAny(0, random).isPresent()) {
        withSteps++;
        assertThat(expected)
            .as(text)
            .anyMatch(each -> each.endsWith(Arrays.toString(stepper.state())));
      } else {
        assertThat(expected).as(text).allMatch(each -> each.endsWith(Arrays.toString(state)));
      }
    }
    assertThat(withSteps).isGreaterThan(FORMULAS / 3);
  }

  private static List<String> bruteForce(Machine machine, long[] state) {
    Transition transition = machine.system().transitions().get(0);
    Structure before = machine.layout().decode(state);
    List<String> steps = new ArrayList<>();
    for (int arguments = 0; arguments < 6; arguments++) {
      long[] values = {arguments % 2, arguments / 2 - 1};
      List<Value> given =
          List.of(
              Value.of(machine.system().sorts().get(0), arguments % 2), Terms.integer(values[1]));
      Term step = machine.system().step(transition, given);
      for (int number = 0; number < 80; number++) {
        if (new Evaluator(before.followedBy(machine.layout().decode(state(number)))).holds(step)) {
          steps.add(step(values, state(number)));
        }
      }
    }
    return steps.stream().sorted().toList();
  }

  private static long[] state(int number) {
    return new long[] {
      number & 1, number >> 1 & 1, number >> 2 & 1, number >> 3 & 1, number / 16 - 2
    };
  }

  private static String step(long[] arguments, long[] after) {
    return Arrays.toString(arguments) + Arrays.toString(after);
  }

  private String update() {
    return pick(
        () -> "n' = " + number(2, "p"),
        () -> "forall X: s. r'(X) <-> (" + formula(1, "X") + ")",
        () -> "forall X: s. f'(X) = " + element(2, "X"),
        () -> "f'(" + element(1, "p") + ") = " + element(1, "p"));
  }

  private String formula(int depth, String variable) {
    if (depth == 0) {
      return pick(
          () -> "r" + time() + "(" + element(1, variable) + ")",
          () -> element(1, variable) + oneOf(" = ", " != ") + element(1, variable),
          () ->
              number(2, variable)
                  + oneOf(" = ", " != ", " < ", " <= ", " > ")
                  + number(1, variable));
    }
    Supplier<String> part = () -> "(" + formula(depth - 1, variable) + ")";
    String bound = "Y" + depth;
    return pick(
        part,
        () -> "!" + part.get(),
        () -> part.get() + oneOf(" & ", " | ", " | ", " -> ", " <-> ") + part.get(),
        () -> "if " + part.get() + " then " + part.get() + " else " + part.get(),
        () -> oneOf("forall ", "exists ") + bound + ": s. " + formula(depth - 1, bound));
  }

  private String element(int depth, String variable) {
    return depth == 0 || random.nextInt(3) == 0
        ? oneOf(variable, "p")
        : "f" + time() + "(" + element(depth - 1, variable) + ")";
  }

  private String number(int depth, String variable) {
    if (depth == 0 || random.nextInt(4) == 0) {
      return oneOf("n", "n'", "n'", "k", "k", "0", "1", "2");
    }
    Supplier<String> part = () -> number(depth - 1, variable);
    return "("
        + pick(
            () -> part.get() + oneOf(" + ", " - ", " * ") + part.get(),
            () -> part.get() + oneOf(" / ", " % ") + oneOf("1", "2", "3"),
            () -> "count{Z: s. r" + time() + "(Z)}",
            () -> "if r" + time() + "(" + variable + ") then " + part.get() + " else " + part.get())
        + ")";
  }

  private String time() {
    return oneOf("", "'");
  }

  private String oneOf(String... options) {
    return options[random.nextInt(options.length)];
  }

  @SafeVarargs
  private String pick(Supplier<String>... options) {
    return options[random.nextInt(options.length)].get();
  }
}
