package dev.whittle.finite;

import static org.assertj.core.api.Assertions.assertThat;

import dev.whittle.Cli;
import dev.whittle.Fixtures;
import dev.whittle.logic.Sizes;
import dev.whittle.logic.Terms;
import dev.whittle.reach.BreadthFirst;
import dev.whittle.reach.Listing;
import dev.whittle.reach.Quota;
import dev.whittle.solver.Catalog;
import dev.whittle.solver.Portfolio;
import dev.whittle.spec.Spec;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;

/** Each method by itself, so that no other can win the race for it. */
class InstanceMethodsTest {
  private static final Duration AMPLE = Duration.ofMinutes(2);
  private static final Portfolio PORTFOLIO = new Portfolio(Catalog.builtIn().choose(List.of()), 1);
  private static final String GERMAN = Cli.read(Path.of("src/test/resources/instances/german.pyv"));

  @AfterAll
  static void endTheSolvers() {
    PORTFOLIO.close();
  }

  @Test
  void theReachableStatesGiveAShortInvariantThatASolverChecks() {
    Finding.Safe safe = (Finding.Safe) byStates(GERMAN, GERMAN, 3).orElseThrow();

    assertThat(safe.evidence()).hasSize(1).allMatch(each -> each.decision().isUnsat());
    assertThat(safe.evidence().get(0).script().text().lines().count()).isLessThan(5_000);
  }

  @Test
  void soDoFinitelyManyStatesWithIntegers() {
    String cycle =
        "mutable constant n: int\ninit n = 0\ntransition t() n' = (if n = 40 then 0 else n + 5)\n"
            + "safety n != 41";

    assertThat(byStates(cycle, cycle, 1)).containsInstanceOf(Finding.Safe.class);
  }

  @Test
  void aListThatMissesAnInitialStateProvesNothing() {
    String open =
        "mutable relation p\nmutable relation q\ninit !q\ntransition t() p & q'\nsafety !q\n";

    assertThat(byStates(open, open + "init !p", 1)).isEmpty();
  }

  @Test
  void linearEquationsAreReadOffSampledRuns() {
    String counters = Cli.read(Path.of("src/test/resources/instances/linear_counters.pyv"));

    assertThat(check(counters, counters, 2).byLemmas(AMPLE)).containsInstanceOf(Finding.Safe.class);
  }

  @Test
  void anEquationThatOnlyTheSamplesKeepIsGivenUp() {
    String rare =
        """
        mutable constant a: int
        mutable constant b: int
        init a = 0 & b = 0
        transition t() a' = a + 1 & b' = (if a = 5000 then b else b + 1)
        safety a = b
        """;

    assertThat(check(rare, rare, 1).byLemmas(AMPLE)).isEmpty();
  }

  @Test
  void comparisonsUnderGuardsProveATicketLockAndNotABrokenOne() {
    String lock = Cli.read(Path.of("src/test/resources/instances/ticket_lock.pyv"));
    String broken = lock.replace("drawn + 1", "(if drawn = 500 then drawn else drawn + 1)");

    assertThat(check(lock, lock, 3).byLemmas(AMPLE)).isEmpty();
    assertThat(check(lock, lock, 3).byGuardedLemmas(AMPLE)).containsInstanceOf(Finding.Safe.class);
    assertThat(check(broken, broken, 2).byGuardedLemmas(AMPLE)).isEmpty();
  }

  @Test
  void aRemainderThatNeverChangesIsALemma() {
    String hops =
        "mutable constant n: int\ninit n = -1\ntransition up() n' = n + 6\n"
            + "transition down() n' = n - 9\nsafety n != ";

    assertThat(check(hops + 1000, hops + 0, 1).byGuardedLemmas(AMPLE))
        .containsInstanceOf(Finding.Safe.class);
    assertThat(check(hops + 1001, hops + 0, 1).byGuardedLemmas(AMPLE)).isEmpty();
  }

  @Test
  void theInvariantsThatHoldAtASizeHelpThoughAnotherIsFalse() {
    String spec =
        """
        sort s
        mutable relation asked(s)
        mutable relation served(s)
        mutable relation paid(s)
        init !asked(X) & !served(X) & !paid(X)
        transition ask(x: s) asked'(X) <-> asked(X) | X = x
        transition serve(x: s) asked(x) & (served'(X) <-> served(X) | X = x)
        transition pay(x: s) served(x) & (paid'(X) <-> paid(X) | X = x)
        safety paid(X) -> asked(X)
        invariant served(X) -> asked(X)
        invariant exists X: s, Y: s. X != Y
        """;
    SolverCheck check = check(spec, spec, 1);

    assertThat(check.bySpec(AMPLE)).isEmpty();
    assertThat(check.byLemmas(AMPLE)).containsInstanceOf(Finding.Safe.class);
  }

  @Test
  void aListAloneIsNoProof() {
    Finding listed = new Finding.Safe(InstanceCheck.LISTING, List.of());
    Survey survey = new Survey(Map.of(new Sizes(Map.of()), listed), true);

    assertThat(survey.allSafe()).isTrue();
    assertThat(survey.allProved()).isFalse();
  }

  private static Optional<Finding> byStates(String checked, String listed, int size) {
    return check(checked, listed, size).byStates(AMPLE);
  }

  /** The check of one spec, with the states of another that may differ. */
  private static SolverCheck check(String checked, String listed, int size) {
    Spec spec = Fixtures.load(checked);
    Sizes sizes = Sizes.uniform(spec.system().sorts(), size);
    StateSearch states =
        new StateSearch(
            new Goal(Fixtures.load(listed).system(), Terms.TRUE, Terms.TRUE, ""),
            sizes,
            new BreadthFirst.Settings(true, 1, new Quota(1 << 22), Listing.NONE));
    states.list(100, () -> false);
    return new SolverCheck(Goal.safety(spec), sizes, states, new Allowance(PORTFOLIO, AMPLE));
  }
}
