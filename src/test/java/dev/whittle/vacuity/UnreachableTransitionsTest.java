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

/** A transition gets a warning only if it is proved that no run of any size takes it. */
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

  @ParameterizedTest
  @ValueSource(
      strings = {
        "count > 50",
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
