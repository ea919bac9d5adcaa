package dev.whittle.sums;

import static dev.whittle.logic.Terms.app;
import static dev.whittle.logic.Terms.eq;
import static dev.whittle.logic.Terms.integer;
import static org.assertj.core.api.Assertions.assertThat;

import dev.whittle.logic.Evaluator;
import dev.whittle.logic.Sizes;
import dev.whittle.logic.Sort;
import dev.whittle.logic.Structure;
import dev.whittle.logic.Symbol;
import dev.whittle.logic.Term;
import dev.whittle.logic.Terms;
import dev.whittle.logic.Value;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;

/**
 * A solver is told a fact only where it helps, so a false one could hide from tests of verdicts.
 */
class SumFactsTest {
  private static final Sort NODE = new Sort("node");
  private static final Symbol WEIGHT = Symbol.of("weight", List.of(NODE), Sort.INT, false);
  private static final Symbol A = Symbol.constant("a", NODE);
  private static final Symbol B = Symbol.constant("b", NODE);

  @Property(tries = 2000)
  void eachFactIsTrueInAnyFiniteStructure(
      @ForAll @Size(min = 1, max = 5) List<@IntRange(min = -2, max = 2) Integer> weights,
      @ForAll @IntRange(max = 4) int a,
      @ForAll @IntRange(max = 4) int b) {
    int size = weights.size();
    Evaluator evaluator =
        new Evaluator(
            new Structure(
                new Sizes(Map.of(NODE, size)),
                Map.of(
                    WEIGHT, weights.stream().map(Terms::integer).toList(),
                    A, List.of(Value.of(NODE, a % size)),
                    B, List.of(Value.of(NODE, b % size)))));
    SumFacts facts = new SumFacts(NODE, List.of(app(A), app(B)));
    Term x = facts.variable();
    Term summand = Terms.ite(eq(x, app(B)), integer(3), app(WEIGHT, x));
    Term rest = facts.rest(facts.whereUnnamed(summand));

    assertThat(
            List.of(
                eq(
                    Terms.sum(List.of(facts.variable()), summand),
                    Terms.add(List.of(facts.overNamed(summand), rest))),
                facts.sign(rest, summand),
                facts.peak(rest, summand)))
        .allMatch(evaluator::holds);
  }
}
