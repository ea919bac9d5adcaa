package dev.whittle.verify;

import static org.assertj.core.api.Assertions.assertThat;

import dev.whittle.Cli;
import dev.whittle.Toys;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** After a cutoff is proved, every instance up to it is checked, to any depth. */
class SmallInstancesTest {
  private static final String UP = "new(count) = count + 1";

  /** Safe, though not inductive: an odd count leads to 7. */
  private static final String EVEN =
      Toys.counter("new(count) = count + 2", "count != 7 & count != 0 - 1");

  private static final String CYCLE =
      Toys.counter("new(count) = (if count = 4 then 0 else count + 2)", "count != 7");

  @TempDir Path scratch;

  @Test
  void everyCombinationOfSizesIsCheckedAndLeavesItsQueries() {
    Cli.Result result =
        Cli.verify(
            scratch,
            """
            sort node
            sort key
            mutable relation has(node, key)
            init !has(N, K)
            transition take(n: node, k: key)
              modifies has
              !has(N, k) & (new(has(N, K)) <-> has(N, K) | N = n & K = k)
            safety has(N1, K) & has(N2, K) -> N1 = N2
            cutoff sort node
            cutoff sort key
            cutoff bound 3
            """);

    assertThat(result.verdict()).as(result.output()).isEqualTo("safe");
    assertThat(result.spec().get("instances"))
        .extracting(
            each ->
                each.at("/sizes/node")
                    + "x"
                    + each.at("/sizes/key")
                    + " "
                    + each.get("status").asText())
        .containsExactlyInAnyOrder(
            "1x1 proved", "1x2 proved", "1x3 proved", "2x1 proved", "2x2 proved", "2x3 proved");
    assertThat(result.obligations())
        .filteredOn(each -> each.get("kind").asText().startsWith("instance-"))
        .hasSizeGreaterThanOrEqualTo(6)
        .allSatisfy(
            each ->
                assertThat(Cli.read(result.out().resolve(each.get("file").asText())))
                    .contains("(check-sat)"));
  }

  @Test
  void aViolationBelowTheBoundIsFoundThoughTheBoundItselfIsSafe() {
    Cli.Result result =
        Cli.verify(
            scratch,
            """
            sort node
            safety exists X: node, Y: node. X != Y
            cutoff sort node
            cutoff bound 3
            """);

    assertThat(result.spec().at("/cutoffs/0/status").asText()).isEqualTo("proved");
    assertThat(result.verdict()).isEqualTo("unsafe");
    assertThat(result.spec().at("/trace/sizes/node").asInt()).isEqualTo(1);
    assertThat(result.output()).contains("is violated in an initial state");
  }

  @Test
  void aDeepViolationIsFound() {
    assertFindsStep(45);
  }

  @Test
  void anInstanceWithInfinitelyManyStatesCanBeSafe() {
    assertThat(Cli.verify(scratch, EVEN).verdict()).isEqualTo("safe");
  }

  @Test
  void aViolationOutOfReachIsUnknownAndNeverSafe() {
    Cli.Result result =
        Cli.verify(
            scratch, Toys.counter(UP, "count < 1000000"), "--timeout", "1", "--only", "instances");

    assertThat(result.verdict()).isEqualTo("unknown");
    assertThat(result.status()).isEqualTo(4);
    assertThat(result.output()).contains("The instance with node=1");
  }

  @Test
  void aHornSolversInvariantIsNotTakenOnTrust() {
    Path asked = scratch.resolve("asked");
    Path liar =
        Cli.write(
            scratch.resolve("liar.sh"),
            "touch \"$1\"\necho sat\necho '((define-fun $invariant! ((a Bool) (b Int)) Bool (< b 1000000)))'\n");
    Path config =
        Cli.write(
            scratch.resolve("solvers.yaml"),
            """
            solvers:
              honest:
                command: [whittle-z3, "${file}"]
                session: [whittle-z3]
              liar:
                command: [sh, "%s", "%s", "${file}"]
                strategies: [{name: horn, for: [horn]}]
            """
                .formatted(liar, asked));

    Cli.Result result =
        Cli.verify(
            scratch,
            Toys.counter(UP, "count < 1000000"),
            "--config",
            config,
            "--solver",
            "honest,liar",
            "--timeout",
            "3",
            "--only",
            "instances");

    assertThat(asked).as(result.output()).exists();
    assertThat(result.verdict()).isEqualTo("unknown");
  }

  @Test
  void anInstanceTooLargeToGroundIsUnknownAndSaysSo() {
    Cli.Result result =
        Cli.verify(
            scratch,
            """
            sort node
            mutable relation wide(node, node, node, node, node, node, node, node)
            init !wide(A, B, C, D, E, F, G, H)
            safety !wide(A, B, C, D, E, F, G, H)
            cutoff sort node
            """);

    assertThat(result.spec().at("/cutoffs/0/status").asText()).isEqualTo("proved");
    assertThat(result.verdict()).isEqualTo("unknown");
    assertThat(result.output()).contains("node=8", "too large to ground");
  }

  @Test
  @Tag("installed")
  void cvc5AloneFindsADeepViolation() {
    assertFindsStep(20, "--solver", "cvc5");
  }

  @Test
  @Tag("installed")
  void cvc5AloneProvesAnInstanceWhosePropertyIsNotInductive() {
    assertThat(Cli.verify(scratch, CYCLE, "--solver", "cvc5").verdict()).isEqualTo("safe");
  }

  @Test
  @Tag("installed")
  void cvc5AloneProvesAnInstanceWithAGuessedRemainder() {
    assertThat(Cli.verify(scratch, EVEN, "--solver", "cvc5").verdict()).isEqualTo("safe");
  }

  @Test
  @Tag("installed")
  void cvc5AloneSaysUnknownWhereOnlyANewInvariantWouldDo() {
    // It is always 0 or 101 modulo 204, which no guess says.
    String spec =
        Toys.counter(
            "new(count) = count + (if count % 2 = 0 then 101 else 103)", "count != 100000000");
    Cli.Result result =
        Cli.verify(scratch, spec, "--solver", "cvc5", "--timeout", "1", "--only", "instances");

    assertThat(result.verdict()).isEqualTo("unknown");
  }

  private void assertFindsStep(int depth, Object... options) {
    Cli.Result result = Cli.verify(scratch, Toys.counter(UP, "count != " + depth), options);

    assertThat(result.verdict()).isEqualTo("unsafe");
    assertThat(result.spec().at("/trace/steps")).hasSize(depth);
    assertThat(result.spec().at("/trace/minimal").asBoolean()).isTrue();
  }
}
