package dev.whittle.verify;

import static org.assertj.core.api.Assertions.assertThat;

import dev.whittle.Cli;
import dev.whittle.Fixtures;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** In a file with stages, an invariant holds only if it is true in every finite instance. */
class InvariantClaimsTest {
  private static final String MARKING =
      """
      sort node
      mutable relation marked(node)
      init !marked(N)
      transition mark(n: node)
        marked'(N) <-> marked(N) | N = n
      """;

  /** The root can be marked only where it is alone, so the invariant is false only there. */
  private static final String LONE_ROOT =
      MARKING.replace("  marked'(N)", "  n != root | forall M. M = root\n  marked'(N)")
          + "immutable constant root: node\n";

  private static final String SECOND_SORT = "sort key\nmutable relation used(key)\ninit !used(K)\n";

  @TempDir Path scratch;

  private Cli.Result onlyInvariants(String spec) {
    return Cli.verify(scratch, spec, "--only", "invariants");
  }

  @ParameterizedTest
  @ValueSource(strings = {"invariants", "invariants,cutoffs", "invariants,instances"})
  void anEarlierStagesBoundIsNotAssumed(String only) {
    String spec =
        MARKING
            + SECOND_SORT
            + "safety !used(K)\ncutoff sort node\ncutoff sort key\n"
            + "invariant marked(X) & marked(Y) -> X = Y\n";

    assertThat(Cli.verify(scratch, spec, "--only", only).verdict()).isEqualTo("unproved");
  }

  @Test
  void withoutASafetyPropertyTheInvariantsAreTheClaims() {
    String stages = MARKING + SECOND_SORT + "cutoff sort node\ncutoff sort key\n";
    Cli.Result result =
        Cli.verify(
            scratch, stages + "invariant marked(X) & marked(Y) -> X = Y\n", "--search", "120");

    assertThat(result.verdict()).isEqualTo("unproved");
    assertThat(result.spec().at("/invariantTrace/sizes/node").asInt()).isEqualTo(2);
    assertThat(Cli.verify(scratch, stages + "invariant !used(K)\n").verdict()).isEqualTo("holds");
  }

  @Test
  void theConditionThatTheProofAssumesIsProvedToo() {
    Cli.Result result =
        onlyInvariants(
            MARKING
                + "cutoff sort node\ncutoff condition(z: node) = !marked(z) & marked(z)\n"
                + "invariant marked(X) & marked(Y) -> X = Y\n");

    assertThat(result.verdict()).isEqualTo("unproved");
    assertThat(result.output()).contains("condition-initiation fails for the condition");
  }

  @Test
  void theInstancesWithinTheBoundAreChecked() {
    Cli.Result result = onlyInvariants(LONE_ROOT + "cutoff sort node\ninvariant !marked(root)\n");

    assertThat(result.verdict()).isEqualTo("unproved");
    assertThat(result.output()).contains("the invariant is violated after 1 step, with node=1");
  }

  @Test
  void whereAnotherSortIsUnboundedTheSizesWithinTheBoundAreCoveredByInduction() {
    Cli.Result result =
        onlyInvariants(LONE_ROOT + SECOND_SORT + "cutoff sort node\ninvariant !marked(root)\n");

    assertThat(result.verdict()).isEqualTo("unproved");
    assertThat(Fixtures.rows(result.spec().get("obligations"), "kind", "status"))
        .filteredOn(row -> row.endsWith("refuted"))
        .containsExactly("invariant-consecution refuted");
  }

  @Test
  void anInvariantThatNamesASkolemConstantIsAClaimAboutEveryValueOfIt() {
    String spec = LONE_ROOT + "safety marked(root) -> N = root\ncutoff sort node\n";
    Cli.Result result = onlyInvariants(spec + "invariant N_sk = root -> !marked(N_sk)\n");

    assertThat(result.verdict()).isEqualTo("unproved");
    assertThat(result.spec().at("/invariantTrace/states/0/N_sk").asText()).isEqualTo("node0");
    assertThat(onlyInvariants(spec + "invariant marked(root) -> N_sk = root\n").verdict())
        .isEqualTo("holds");
  }

  @Test
  void aLaterStageMayAssumeTheInvariantsOfAnEarlierOne() {
    String spec =
        MARKING
            + SECOND_SORT
            + "mutable relation broken\ninit !broken\n"
            + "transition use(k: key)\n  broken & (used'(K) <-> used(K) | K = k)\n"
            + "cutoff sort node\ninvariant !broken\ncutoff sort key\ninvariant !used(K)\n";

    assertThat(onlyInvariants(spec).verdict()).isEqualTo("holds");
  }

  @Test
  void eachHelperThatIsFalseWithinTheBoundGetsAWarningAndTheVerdictStays() {
    Cli.Result result =
        Cli.verify(
            scratch,
            LONE_ROOT
                + "safety marked(root) -> N = root\ncutoff sort node\n"
                + "invariant !marked(root)\ninvariant exists N. N != root\n"
                + "invariant marked(root) -> N_sk = root\n",
            "--timeout",
            "600");

    assertThat(result.verdict()).isEqualTo("safe");
    assertThat(Fixtures.rows(result.spec().get("diagnostics"), "code", "line"))
        .containsExactly("invariant-false-below-bound 11", "invariant-false-below-bound 10");
    assertThat(result.spec().at("/invariantTrace/violates/line").asInt()).isEqualTo(11);
    assertThat(result.output()).contains("false with node=1, after mark(n = node0)");
  }
}
