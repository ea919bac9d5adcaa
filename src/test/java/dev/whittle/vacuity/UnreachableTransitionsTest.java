package dev.whittle.vacuity;

import static org.assertj.core.api.Assertions.assertThat;

import dev.whittle.Fixtures;
import dev.whittle.Toys;
import dev.whittle.solver.Catalog;
import dev.whittle.solver.Portfolio;
import dev.whittle.syntax.Diagnostic;
import java.time.Duration;
import java.util.List;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A transition gets a warning only on evidence that no run takes it, and the warning says which.
 */
class UnreachableTransitionsTest {
  private static final Duration AMPLE = Duration.ofMinutes(1);
  private static final Portfolio PORTFOLIO = new Portfolio(Catalog.builtIn().choose(List.of()), 1);

  private static final String PHASES =
      """
      sort thread
      mutable relation idle(thread)
      mutable relation busy(thread)
      mutable relation done(thread)
      init idle(T) & !busy(T) & !done(T)
      transition start(t: thread)
        idle(t) & (idle'(T) <-> idle(T) & T != t) & (busy'(T) <-> busy(T) | T = t)
      transition finish(t: thread)
        busy(t) & (busy'(T) <-> busy(T) & T != t) & (done'(T) <-> done(T) | T = t)
      """;

  @AfterAll
  static void stopSolvers() {
    PORTFOLIO.close();
  }

  private static List<String> warnings(String spec) {
    return new VacuityChecks(Fixtures.load(spec), PORTFOLIO, AMPLE, AMPLE, AMPLE)
        .warnings().stream()
            .filter(warning -> warning.code() == Diagnostic.Code.UNREACHABLE_TRANSITION)
            .map(Diagnostic::message)
            .toList();
  }

  @Test
  void aGuardThatAsksForTwoPhasesAtOnceIsFoundWithoutAnyInvariant() {
    assertThat(warnings(PHASES + "transition redo(t: thread)\n idle(t) & done(t) & !done'(T)"))
        .singleElement(InstanceOfAssertFactories.STRING)
        .contains("no run takes `redo`", "a proof by induction", "`!(idle(T) & done(T))`");
  }

  @Test
  void aGuardOnACounterThatOnlyRisesIsFound() {
    assertThat(
            warnings(Toys.JOINING + "transition reset() modifies count count < 0 & new(count) = 0"))
        .singleElement(InstanceOfAssertFactories.STRING)
        .contains("`reset`", "`count >= 0`");
  }

  @Test
  void whatOnlyAnUnreachableTransitionEnablesIsUnreachableToo() {
    String spec =
        PHASES.replace("busy(t) & (busy'", "busy(t) & done(t) & (busy'")
            + "transition redo(t: thread)\n done(t) & !done'(T)";

    assertThat(warnings(spec)).hasSize(2);
  }

  @Test
  void whereAProofWouldHaveToCountTheInstancesAreExplored() {
    String leaving =
        "transition leave(n: node) modifies joined, count\n"
            + "  joined(n) & (new(joined(N)) <-> joined(N) & N != n) & new(count) = count - 1\n";
    String stuck =
        "transition reset(n: node) modifies count joined(n) & count = 0 & new(count) = 1";

    assertThat(warnings(Toys.JOINING + leaving + stuck))
        .containsExactly(
            "no run takes `reset` in any instance up to node=5: each was explored to the end");
  }

  @Test
  void aTournamentThatNeedsTwiceThePlayersForEachRoundGetsNoWarning() {
    StringBuilder spec =
        new StringBuilder("sort player\nmutable relation r0(player)\ninit r0(P)\n");
    for (int round = 1; round <= 3; round++) {
      spec.append(
          """
          mutable relation NOW(player)
          init !NOW(P)
          transition play_NOW(a: player, b: player)
            a != b & WAS(a) & WAS(b)
            (WAS'(P) <-> WAS(P) & P != a & P != b) & (NOW'(P) <-> NOW(P) | P = a)
          """
              .replace("NOW", "r" + round)
              .replace("WAS", "r" + (round - 1)));
    }

    assertThat(warnings(spec.toString())).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "count > 50",
        "count > 9",
        "exists A, B, C, D, E. distinct(A, B, C, D, E) & joined(A) & joined(E)",
        "count > 20 & forall N. joined(N)"
      })
  void aTransitionThatOnlyNeedsALargerInstanceGetsNoWarning(String guard) {
    assertThat(
            warnings(
                Toys.JOINING
                    + "transition reset() modifies count ("
                    + guard
                    + ") & new(count) = 0"))
        .isEmpty();
  }
}
