package dev.whittle.finite;

import static dev.whittle.logic.Terms.app;
import static dev.whittle.logic.Terms.integer;
import static dev.whittle.logic.Terms.or;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.whittle.Cli;
import dev.whittle.Fixtures;
import dev.whittle.logic.Fact;
import dev.whittle.logic.Operator;
import dev.whittle.logic.Sizes;
import dev.whittle.logic.Sort;
import dev.whittle.logic.Structure;
import dev.whittle.logic.Symbol;
import dev.whittle.logic.Term;
import dev.whittle.logic.Terms;
import dev.whittle.solver.Catalog;
import dev.whittle.solver.Portfolio;
import dev.whittle.spec.Spec;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Of all the smallest traces and countermodels, one is shown, whichever solver found one. */
class CanonicalTest {
  private static final String TILLS =
      """
      sort clerk
      sort till
      mutable relation uses(clerk, till)
      mutable function cash(till): int
      init !uses(C, T) & cash(T) >= 0
      transition open(c: clerk, t: till, amount: int)
        amount > 0
        uses'(C, T) <-> uses(C, T) | C = c & T = t
        cash'(U) = if U = t then cash(U) + amount else cash(U)
      safety !(uses(A, T) & uses(B, T) & A != B & cash(T) > 10)
      """;

  private static final Duration AMPLE = Duration.ofMinutes(2);
  private static final Portfolio PORTFOLIO = new Portfolio(Catalog.builtIn().choose(List.of()), 1);

  @TempDir Path scratch;

  @AfterAll
  static void stopSolvers() {
    PORTFOLIO.close();
  }

  private JsonNode verify(String spec, String solver) {
    return Cli.verify(scratch, spec, "--solver", solver, "--search", "120", "--timeout", "600")
        .spec();
  }

  @Test
  void aTraceHasTheFirstElementsAndTheSmallestIntegers() {
    JsonNode trace = verify(TILLS, "z3-bundled").get("trace");

    assertThat(trace.at("/states/0/cash").toString()).isEqualTo("[[\"till0\",9]]");
    assertThat(trace.get("steps").findValuesAsText("c")).containsExactly("clerk0", "clerk1");
    assertThat(trace.get("steps").findValuesAsText("amount")).containsExactly("1", "1");
  }

  @Test
  @Tag("installed")
  void everySolverGivesTheSameTraceAndCountermodels() {
    JsonNode first = verify(TILLS, "z3");

    assertThat(first.findValues("model")).isNotEmpty();
    for (String solver : List.of("cvc5", "z3-bundled")) {
      JsonNode other = verify(TILLS, solver);
      assertThat(other.get("trace")).isEqualTo(first.get("trace"));
      assertThat(other.findValues("model")).isEqualTo(first.findValues("model"));
    }
  }

  @Test
  void ofTwoSizesWithOneTotalTheFirstIsChosenWhicheverWasFoundFirst() {
    Spec spec =
        Fixtures.load(
            """
            sort a
            sort b
            mutable relation fired
            init !fired
            transition fire()
              fired' & ((exists X: a, Y: a. X != Y) | (exists X: b, Y: b. X != Y))
            safety !fired
            """);
    Goal goal = Goal.safety(spec);
    Sizes ones = Sizes.uniform(spec.system().sorts(), 1);
    Sizes first = ones.with(new Sort("a"), 2);
    Sizes second = ones.with(new Sort("b"), 2);
    Map<Sizes, Finding> findings =
        new LinkedHashMap<>(new Surveyor(goal, second, PORTFOLIO, AMPLE).run(AMPLE).findings());
    Finding violated = findings.remove(second);
    findings.put(first, new Finding.Open(0));
    findings.put(second, violated);

    Survey survey = CanonicalTrace.of(new Survey(findings, false), goal, PORTFOLIO, AMPLE);

    assertThat(survey.violation().orElseThrow().trace().sizes()).isEqualTo(first);
    assertThat(survey.isMinimal(survey.violation().orElseThrow())).isTrue();
  }

  @ParameterizedTest
  @CsvSource({"32285, 0", "-700, 40000", "5, -3"})
  void oneSmallIntegerIsNotBoughtWithAHugeOne(int startX, int startY) {
    Symbol x = Symbol.constant("x", Sort.INT);
    Symbol y = Symbol.constant("y", Sort.INT);
    List<Term> keys = List.of(app(x), app(y));
    Term huge = Terms.apply(Operator.GT, List.of(app(y), integer(30_000)));
    Term far = Terms.apply(Operator.GE, List.of(app(x), integer(2)));
    Structure start =
        new Structure(
            new Sizes(Map.of()), Map.of(x, List.of(integer(startX)), y, List.of(integer(startY))));
    LeastModel least =
        new LeastModel(
            List.of(Fact.of("either", or(huge, far))),
            keys,
            start,
            new Allowance(PORTFOLIO, AMPLE).grant(AMPLE));

    least.minimize(List.of(LeastModel.magnitude(), app(x), app(y)));

    assertThat(List.of(least.model().value(x), least.model().value(y)))
        .containsExactly(integer(2), integer(0));
  }

  @Test
  void aCountermodelHasTheSmallestIntegers() {
    JsonNode model =
        Cli.verify(scratch, TILLS, "--search", "0", "--timeout", "600").spec().findValue("model");

    assertThat(model.at("/steps/0/arguments/amount").asInt()).isEqualTo(5);
    assertThat(model.at("/states/0/values/cash/0/1").asInt()).isEqualTo(6);
  }
}
