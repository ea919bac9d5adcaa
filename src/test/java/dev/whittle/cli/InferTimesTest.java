package dev.whittle.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.whittle.Cli;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InferTimesTest {
  @TempDir Path scratch;

  @ParameterizedTest
  @ValueSource(ints = {1, 10, 60, 300, 700, 3600, 86_400})
  void theVerdictKeepsAThirdOfWhatTheSearchLeaves(int seconds) {
    InferTimes times = new InferTimes(Duration.ofSeconds(seconds));
    Duration left = times.budget().minus(times.searchEnds());

    assertThat(times.solvingEnds().minus(times.searchEnds()).minus(times.toSalvage()))
        .isGreaterThan(left.dividedBy(3));
    assertThat(times.solvingEnds()).isLessThan(times.budget());
  }

  @Test
  void aQueryThatNoSolverWasGivenIsNotBlamedOnTheTimeout() {
    Path spec =
        Cli.write(
            scratch.resolve("spec.pyv"),
            "sort node\nmutable relation on(node)\ninit !on(N)\nsafety !on(N)\n");

    Cli.Result result = Cli.run(scratch, "infer", spec, "--budget", "0.001");

    assertThat(result.verdict()).isEqualTo("unknown");
    assertThat(result.output())
        .contains("The budget ran out before a solver could be asked.")
        .doesNotContain("No solver decided", "larger --timeout");
  }
}
