package dev.whittle.proof;

import static org.assertj.core.api.Assertions.assertThat;

import dev.whittle.Cli;
import dev.whittle.Fixtures;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A high step may be matched by any low transition. */
class StepRuleTest {
  /** Without z, a coin that is passed to z is spent, and one that z passes on is found. */
  private static final String COINS =
      """
      sort purse
      mutable function coins(purse): int
      mutable constant all: int
      init coins(P) = 0 & all = 0
      transition find(p: purse) { coins(p) := coins(p) + 1; all := all + 1 }
      transition pass(p: purse, q: purse) {
        require coins(p) > 0
        coins(p) := coins(p) - 1
        coins(q) := coins(q) + 1
      }
      safety 0 <= coins(P) & coins(P) <= all
      cutoff sort purse
      cutoff update all(z: purse): int = all - coins(z)
      invariant coins(P) >= 0
      """;

  private static final String SPEND =
      "transition spend(p: purse) { require coins(p) > 0; coins(p) := coins(p) - 1; all := all - 1 }\n";

  private static final String HINTS =
      """
      cutoff hint pass(p, q, u, v, z) = (p = z <-> q = z) & u = p & v = q
      cutoff hint pass as find(p, q, u, z) = p = z & q != z & u = q
      cutoff hint pass as spend(p, q, u, z) = p != z & q = z & u = p
      """;

  @TempDir Path scratch;

  private String refuted(String spec) {
    Cli.Result result = Cli.verify(scratch, spec, "--only", "cutoffs");
    return String.join(
        ", ",
        Fixtures.rows(result.spec().get("obligations"), "status", "kind").stream()
            .filter(row -> !row.startsWith("proved"))
            .toList());
  }

  @Test
  void theSolverFindsTheOtherTransition() {
    assertThat(refuted(COINS + SPEND)).isEmpty();
  }

  @Test
  void aHintCanNameIt() {
    assertThat(refuted(COINS + SPEND + HINTS)).isEmpty();
  }

  @Test
  void withoutThatTransitionTheStepFails() {
    assertThat(refuted(COINS)).isEqualTo("refuted step-preservation");
  }

  @Test
  void theHintsTogetherMustCoverEveryStep() {
    assertThat(refuted(COINS + SPEND + HINTS.replaceAll(".* as find.*", "")))
        .isEqualTo("refuted hint-totality");
  }
}
