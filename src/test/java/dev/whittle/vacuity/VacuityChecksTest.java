package dev.whittle.vacuity;

import static org.assertj.core.api.Assertions.assertThat;

import dev.whittle.Cli;
import dev.whittle.Fixtures;
import dev.whittle.Toys;
import dev.whittle.solver.Catalog;
import dev.whittle.solver.Portfolio;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Warnings about a spec that is safe only because it cannot do anything. */
class VacuityChecksTest {
  private static final Duration AMPLE = Duration.ofMinutes(1);
  private static final Portfolio PORTFOLIO = new Portfolio(Catalog.builtIn().choose(List.of()), 1);

  @AfterAll
  static void stopSolvers() {
    PORTFOLIO.close();
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = ';',
      value = {
        "contradictory-axioms on line 11; axiom exists X: node. forall Y. X != Y",
        "no-initial-state on line 4; init exists N. joined(N)",
        "dead-transition on line 11; transition stuck() modifies count new(count) > count & new(count) < count",
      })
  void eachKindOfVacuityGetsOneWarning(String expected, String declaration) {
    assertThat(warnings(Toys.JOINING + declaration)).containsExactly(expected);
  }

  @Test
  void aSystemThatCannotMoveFromItsInitialStatesIsWarnedOf() {
    assertThat(warnings(Toys.JOINING.replace("init !joined", "init joined")))
        .containsExactly("no-first-step on line 4");
  }

  @Test
  void aLiveSystemGetsNoWarningEvenIfATransitionMustWait() {
    assertThat(
            warnings(Toys.JOINING + "transition reset() modifies count count > 5 & new(count) = 0"))
        .isEmpty();
  }

  @Test
  void aSolverThatHangsHoldsUpNoVerdictAndCausesNoWarning() {
    Catalog hanging =
        Catalog.parse(
            "solvers.yaml", "solvers: {slow: {command: [sh, -c, sleep 600, \"${file}\"]}}");
    try (Portfolio portfolio = new Portfolio(hanging.choose(List.of("slow")), 1)) {
      VacuityChecks checks =
          new VacuityChecks(
              Fixtures.load(Toys.JOINING + "init false"),
              portfolio,
              Duration.ofMinutes(10),
              Duration.ofMillis(50),
              Duration.ofMillis(50));

      assertThat(CompletableFuture.supplyAsync(checks::warnings))
          .succeedsWithin(AMPLE)
          .isEqualTo(List.of());
    }
  }

  @Test
  void verifyPrintsTheWarningAndKeepsItsVerdict(@TempDir Path scratch) {
    String stuck =
        (Toys.WITHOUT_UPDATE + Toys.UNCOUNT)
            .replace("& !joined(n)", "& !joined(n) & count < 0 - 1 & count > 1");

    // The checks have a short budget by design, so on a busy machine one run may miss them.
    Optional<Cli.Result> warned =
        Stream.generate(() -> Cli.verify(scratch, stuck))
            .limit(30)
            .filter(result -> result.output().contains("[no-first-step]"))
            .findFirst();

    assertThat(warned.orElseThrow().spec().get("diagnostics").findValuesAsText("code"))
        .contains("no-first-step");
    assertThat(warned.orElseThrow().verdict()).isEqualTo("safe");
  }

  private static List<String> warnings(String spec) {
    return new VacuityChecks(Fixtures.load(spec), PORTFOLIO, AMPLE, AMPLE, AMPLE)
        .warnings().stream()
            .map(warning -> warning.code() + " on line " + warning.span().line())
            .toList();
  }
}
