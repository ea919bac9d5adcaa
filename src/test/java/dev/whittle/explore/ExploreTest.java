package dev.whittle.explore;

import static org.assertj.core.api.Assertions.assertThat;

import dev.whittle.Cli;
import dev.whittle.Fixtures;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExploreTest {
  private static final Path GERMAN = Path.of("src/test/resources/instances/german.pyv");
  private static final String COUNTER = "mutable constant n: int\ninit n = 0\n";

  @TempDir Path scratch;

  @Test
  void itCountsStatesAndStepsAndNeverSaysSafe() {
    Cli.Result result =
        Cli.run(scratch, "explore", GERMAN, "--sizes", "node=2", "--no-symmetry", "--html");

    assertThat(result.verdict()).isEqualTo("holds");
    assertThat(result.status()).isZero();
    assertThat(result.spec().get("states").asInt()).isEqualTo(1506);
    assertThat(Fixtures.rows(result.spec().at("/exploration/transitions"), "name", "fired"))
        .contains("send_gnt_e 18");
    assertThat(result.output()).contains("node=2: 1,506 states, depth 18", "recv_gnt_s     924");
    assertThat(Cli.read(result.out().resolve("report.html"))).contains("\"seen\":1506");
  }

  @Test
  void aTraceIsShortestAndTheSameOnAnyNumberOfThreads() {
    String broken = Cli.read(GERMAN).replace(" & (forall N. !shr_set(N))", "");

    Cli.Result one = explore(broken, "--sizes", "node=4", "--jobs", "1");
    String trace = one.spec().get("trace").toString();

    assertThat(one.status()).isEqualTo(1);
    assertThat(one.spec().at("/trace/steps")).hasSize(8);
    assertThat(one.spec().has("states")).isFalse();
    assertThat(explore(broken, "--sizes", "node=4", "--jobs", "5").spec().get("trace"))
        .hasToString(trace);
    assertThat(explore(broken, "--sizes", "node=4", "--no-symmetry").spec().at("/trace/steps"))
        .hasSize(8);
  }

  @Test
  void aTraceUnderSymmetryKeepsItsStructureAndItsNames() {
    Cli.Result result =
        explore(
            """
            sort node
            immutable function succ(node): node
            axiom succ(X) = succ(Y) -> X = Y
            mutable constant token: node
            mutable relation seen(node)
            init !seen(N)
            transition pass(n: node)
              n = token & token' = succ(n) & (seen'(N) <-> seen(N) | N = n)
            safety exists N. !seen(N)
            """,
            "--sizes",
            "node=5");

    assertThat(result.verdict()).as(result.output()).isEqualTo("unsafe");
    assertThat(result.spec().at("/trace/steps").findValuesAsText("n"))
        .hasSize(5)
        .doesNotHaveDuplicates();
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = ';',
      value = {
        "bounded by the state; transition t(k: int) k > 0 & n + k <= 9 & n' = n + k; 10",
        "by cases; transition t() n = 0 & (n' = 5 | n' = 1000000000); 3",
        "endless arguments; transition t(k: int) k > n & n' = (if k > 7 then 1 else 2); 3",
        "only a solver sees it; transition t(a: int, b: int) a + b = 4 & a - b = 2 & n' = a; 2",
        "a remainder; transition t(k: int) n' = k % 5; 5",
        "a quantifier; transition t() n < 6 & (exists k: int. k > n & k < 4) & n' = n + 1; 4",
        "a derived symbol; derived relation d: d -> n > 0 transition t() n < 2 & n' = n + 1; 5",
        "a defined one; derived relation d: d <-> n > 1 transition t() !d & n' = n + 1; 3",
      })
  void finitelyManyStatesAreCountedExactly(String name, String rest, int states) {
    Cli.Result result = explore(COUNTER + rest + "\nsafety n >= 0");

    assertThat(result.spec().path("states").asInt()).as(result.output()).isEqualTo(states);
  }

  @Test
  void aSolverListsTheStepsFromTheGivenStateAndNoOther() {
    Cli.Result result =
        explore(
            """
            sort phase = {idle, busy, done}
            mutable constant at: phase
            init at = idle
            transition t(k: int) { require k % 2 = 0; if at = busy { at := done } }
            safety at = idle
            """);

    assertThat(result.spec().path("states").asInt()).as(result.output()).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource({"n' = n + k & k > 0", "n' = 4 * n + 1"})
  void endlessStatesAreLeftToTheSolvers(String step) {
    Cli.Result result = explore(COUNTER + "transition t(k: int) " + step + "\nsafety n >= 0");

    assertThat(result.verdict()).as(result.output()).isEqualTo("holds");
    assertThat(result.spec().has("states")).isFalse();
    assertThat(result.output()).contains("cannot be listed", "A solver has shown");
    assertThat(result.obligations()).hasSize(1);
  }

  @Test
  void aViolationPastSixtyFourBitsIsNotLostToOverflow() {
    Cli.Result result =
        explore(
            COUNTER + "transition t() n' = 4294967296 * n + 1\nsafety n < 18446744073709551616");

    assertThat(result.spec().at("/trace/steps")).as(result.output()).hasSize(3);
  }

  @Test
  void theLimitsEndInUnknownAndSayWhatWasCovered() {
    Cli.Result full = Cli.run(scratch, "explore", GERMAN, "--sizes", "node=7", "--memory", "1");
    Cli.Result late = Cli.run(scratch, "explore", GERMAN, "--sizes", "node=12", "--budget", "0.2");

    assertThat(List.of(full.status(), late.status())).containsOnly(4);
    assertThat(full.output()).contains("memory limit of 1 MB", "No run of up to");
    assertThat(late.output()).contains("Time ran out", "stopped after");
  }

  @Test
  void guidedRunsFindABugThatTheListCannotReach() {
    Cli.Result result =
        Cli.run(
            scratch,
            "explore",
            "src/test/resources/instances/ballots.pyv",
            "--sizes",
            "node=5,ballot=5,value=3",
            "--memory",
            "1");

    assertThat(result.verdict()).as(result.output()).isEqualTo("unsafe");
    assertThat(result.spec().at("/exploration/complete").asBoolean()).isFalse();
    assertThat(result.spec().at("/trace/minimal").asBoolean()).isFalse();
  }

  @Test
  void blocksEnumerationsOrdersAndCountsAreStepped() {
    String seats =
        """
        sort guest
        ordered sort seat
        sort mood = {out, seated}
        mutable function is(guest): mood
        mutable constant free: seat
        init is(G) = out & free = first(seat)
        transition sit(g: guest) {
          require is(g) = out & free < last(seat)
          is(g) := seated
          free := next(free)
        }
        safety count{G. is(G) = seated} = count{S: seat. S < free}
        """;

    assertThat(explore(seats, "--sizes", "guest=4,seat=3").spec().get("states").asInt())
        .isEqualTo(3);
    assertThat(explore(seats, "--sizes", "guest=4,seat=3", "--no-symmetry").output())
        .contains("holds", "11 states, depth 2");
    assertThat(explore(seats, "--sizes", "guest=4,seat=3,mood=2").output())
        .contains("the sorts that take a size are guest, seat");
  }

  @Test
  void symmetryLeavesAnOrderedSortAlone() {
    Cli.Result result =
        explore("ordered sort s\nmutable constant c: s\nsafety c != last(s)", "--sizes", "s=4");

    assertThat(result.verdict()).isEqualTo("unsafe");
    assertThat(result.spec().at("/trace/states/0/c").asText()).isEqualTo("s3");
  }

  @Test
  void aSmallHeapIsNeverExhausted() {
    Path wide =
        Cli.write(scratch.resolve("wide.pyv"), "sort s\nmutable relation r(s, s)\nsafety true");

    Cli.Result result =
        Fixtures.inOwnJvm(
            scratch, List.of("-Xmx32m"), "explore", wide, "--sizes", "s=8", "--no-symmetry");

    assertThat(result.status()).as(result.output()).isEqualTo(4);
    assertThat(result.output()).contains("memory limit");
  }

  @Test
  void aFalseInvariantIsShownWithAShortestRunAndLeavesTheVerdictAlone() {
    String german = Cli.read(GERMAN) + "\ninvariant [alone] cs(A) & cs(B) -> A = B\n";

    Cli.Result two = explore(german, "--sizes", "node=2");

    assertThat(two.verdict()).as(two.output()).isEqualTo("holds");
    assertThat(two.spec().at("/invariantTrace/steps")).hasSize(8);
    assertThat(two.output()).contains("An invariant is false at this size", "[alone]");
    assertThat(explore(german, "--sizes", "node=1").output()).doesNotContain("invariant");
  }

  @Test
  void itSaysWhenItHasShownLittle() {
    String spec = "sort s\nmutable relation p\ninit !p\ntransition t() p & !p'\nsafety !p\n";

    assertThat(explore(spec, "--sizes", "s=1").output()).contains("No run of this size takes `t`");
    assertThat(explore(spec + "axiom exists X: s, Y: s. X != Y", "--sizes", "s=1").output())
        .contains("0 states", "shows nothing");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "--jobs=1; needs a size for `node`, as in --sizes node=2",
        "--sizes=nodes=2; the sorts that take a size are node",
        "--sizes=node=0; N from 1 to",
        "--sizes=node; takes SORT=N",
        "--sizes=node=2,node=3; twice",
        "--memory=0; at least 1",
      })
  void aWrongCommandLineNamesTheCause(String option, String message) {
    Cli.Result result = Cli.run(scratch, "explore", GERMAN, option);

    assertThat(result.status()).isEqualTo(2);
    assertThat(result.output()).contains(message);
  }

  private Cli.Result explore(String spec, Object... options) {
    Path file = Cli.write(scratch.resolve("spec.pyv"), spec);
    return Cli.run(
        scratch, Stream.concat(Stream.of("explore", file), Stream.of(options)).toArray());
  }
}
