package dev.whittle.solver;

import static org.assertj.core.api.Assertions.assertThat;

import dev.whittle.logic.Query;
import dev.whittle.smtlib.Script;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The schedule on a clock of its own, with one worker and solvers that never answer. */
class ScheduleTest {
  private static final List<Solver> BUILT_IN = Catalog.builtIn().all().subList(0, 2);

  private record Given(String solver, String strategy, long millis) {}

  private static List<Given> play(
      List<Solver> solvers, String logic, long limitMillis, Duration overrun) {
    Duration limit = Duration.ofMillis(limitMillis);
    Script script = new Script("", logic, "", "", List.of(), List.of());
    Schedule schedule =
        new Schedule(solvers, new Question(Query.of(List.of()), script, limit, false));
    List<Given> given = new ArrayList<>();
    for (Duration spent = Duration.ZERO; spent.compareTo(limit) < 0; ) {
      Optional<Schedule.Slot> slot = schedule.next(spent);
      if (slot.isEmpty()) {
        break;
      }
      Attempt attempt = slot.get().attempt();
      long millis = Math.min(slot.get().slice().toMillis(), limit.minus(spent).toMillis());
      given.add(new Given(attempt.solver().name(), attempt.strategy().name(), millis));
      spent = spent.plusMillis(millis).plus(overrun);
    }
    return given;
  }

  private static List<Solver> solvers(String entries) {
    return SolversFile.parse("s.yaml", "solvers: {" + entries + "}");
  }

  static List<List<Solver>> portfolios() {
    return List.of(
        BUILT_IN,
        List.of(BUILT_IN.get(1), BUILT_IN.get(0)),
        BUILT_IN.subList(0, 1),
        solvers("a: {command: [a, '${seed}']}"),
        solvers("a: {command: [a]}, b: {command: [b]}, c: {command: [c, '${seed}']}"),
        solvers(
            "a: {command: [a], session: [a], strategies: [{name: i, incremental: true}]},"
                + " b: {command: [b]}"));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("portfolios")
  void theFirstSolverGetsOverFortyPercentOfAnyLimitInOnePiece(List<Solver> solvers) {
    for (String logic : List.of("UF", "QF_UF")) {
      for (long limit = 100; limit < 4_000_000; limit += limit / 10) {
        for (Duration overrun : List.of(Duration.ZERO, Worker.GRACE)) {
          long longest =
              play(solvers, logic, limit, overrun).stream()
                  .filter(given -> given.solver().equals(solvers.get(0).name()))
                  .mapToLong(given -> given.millis() + overrun.toMillis())
                  .max()
                  .orElseThrow();
          assertThat(longest).as("%s in %d ms", logic, limit).isGreaterThan(limit * 42 / 100);
        }
      }
    }
  }

  @Test
  void everyStrategyTriesTwoSeedsBeforeTheLongAttempt() {
    List<Given> given = play(BUILT_IN, "UF", 30_000, Duration.ZERO);
    List<Given> before = given.stream().takeWhile(each -> each.millis() < 12_000).toList();

    assertThat(before)
        .startsWith(
            new Given("z3", "incremental", 300),
            new Given("z3", "default", 1000),
            new Given("cvc5", "finite-models", 1000));
    for (String strategy : List.of("default", "lazy", "cases", "finite-models", "saturate")) {
      assertThat(before)
          .filteredOn(each -> each.strategy().equals(strategy))
          .hasSizeGreaterThanOrEqualTo(2);
    }
  }

  @Test
  void aShortLimitLeavesTimeForTheSecondSolver() {
    assertThat(play(BUILT_IN, "UF", 2000, Duration.ZERO))
        .containsExactly(
            new Given("z3", "incremental", 300),
            new Given("z3", "default", 1000),
            new Given("cvc5", "finite-models", 700));
  }

  @Test
  void aSolverWithNeitherRivalNorSeedIsNeverInterrupted() {
    assertThat(play(solvers("a: {command: [a]}"), "UF", 30_000, Duration.ZERO))
        .containsExactly(new Given("a", "default", 30_000));
  }
}
