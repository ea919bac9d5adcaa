package dev.whittle.ground;

import static dev.whittle.logic.Terms.app;
import static dev.whittle.logic.Terms.eq;
import static dev.whittle.logic.Terms.ite;
import static org.assertj.core.api.Assertions.assertThat;

import dev.whittle.logic.Operator;
import dev.whittle.logic.Sort;
import dev.whittle.logic.Symbol;
import dev.whittle.logic.Term;
import dev.whittle.logic.Terms;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class CircuitTest {
  @Property(tries = 200, seed = "1")
  void arithmeticOnGatesIsExact(
      @ForAll @IntRange(min = -16, max = 15) int a, @ForAll @IntRange(min = -16, max = 15) int b) {
    Symbol x = Symbol.constant("x", Sort.INT);
    Symbol y = Symbol.constant("y", Sort.INT);
    Term product = Terms.apply(Operator.MUL, List.of(app(x), app(y)));
    Term larger = ite(Terms.apply(Operator.GT, List.of(app(x), app(y))), app(x), app(y));
    Gates gates = new Gates(work -> {}, Optional.empty());
    Circuit circuit = new Circuit(gates, 5);
    int exact =
        circuit.literal(
            eq(Terms.subtract(product, larger), Terms.integer((long) a * b - Math.max(a, b))));
    IntStream.Builder inputs = IntStream.builder();
    circuit.fix(x, Terms.integer(a), inputs);
    circuit.fix(y, Terms.integer(b), inputs);

    assertThat(gates.solve(inputs.build().toArray(), Long.MAX_VALUE)).isEqualTo(Gates.Reply.SAT);
    assertThat(gates.isTrue(exact)).isTrue();
    assertThat(circuit.value(x)).isEqualTo(Terms.integer(a));
  }

  @Property(tries = 100, seed = "1")
  void divisionRoundsDown(
      @ForAll @IntRange(min = -16, max = 15) int a, @ForAll @IntRange(min = 1, max = 20) int b) {
    Symbol x = Symbol.constant("x", Sort.INT);
    List<Term> operands = List.of(app(x), Terms.integer(b));
    Gates gates = new Gates(work -> {}, Optional.empty());
    Circuit circuit = new Circuit(gates, 5);
    int exact =
        circuit.literal(
            Terms.and(
                eq(Terms.apply(Operator.DIV, operands), Terms.integer(Math.floorDiv(a, b))),
                eq(Terms.apply(Operator.MOD, operands), Terms.integer(Math.floorMod(a, b)))));
    circuit.requireIf(Gates.TRUE, eq(app(x), Terms.integer(a)));

    assertThat(gates.solve(new int[] {exact}, Long.MAX_VALUE)).isEqualTo(Gates.Reply.SAT);
    assertThat(gates.solve(new int[] {-exact}, Long.MAX_VALUE)).isEqualTo(Gates.Reply.UNSAT);
  }
}
