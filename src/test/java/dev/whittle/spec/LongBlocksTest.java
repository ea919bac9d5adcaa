package dev.whittle.spec;

import static org.assertj.core.api.Assertions.assertThat;

import dev.whittle.Cli;
import dev.whittle.Fixtures;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Blocks in which each statement uses the value of the one before more than once. */
class LongBlocksTest {
  private static final String HEAD =
      """
      sort node
      mutable relation on(node)
      mutable function load(node): int
      mutable constant x: int
      init x = 0
      """;

  @TempDir Path scratch;

  /** A transition that repeats a statement, with its number for each {@code @}. */
  private static String repeating(String statement, int times) {
    return IntStream.range(0, times)
        .mapToObj(i -> statement.replace("@", Integer.toString(i)))
        .collect(Collectors.joining("\n", "transition run(n: node) {\n", "\n}\n"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x := x + x",
        "if x > @ { x := x - 1 } else { x := x + 2 }",
        "if * { load(n) := load(n) + x } else if on(n) { x := load(n) - x }",
        "let was = x; require was != @; x := *; load(N) := load(N) + load(n) + was",
        "on(N) := on(N) != on(n); if count{N. on(N)} > x { x := x + 1 }"
      })
  void twiceTheStatementsGiveAQueryTwiceAsLarge(String statement) {
    assertThat(largestQuery(statement, 200)).isLessThan(largestQuery(statement, 100) * 22 / 10);
  }

  private int largestQuery(String statement, int times) {
    Path folder = scratch.resolve("of" + times);
    String spec =
        HEAD + repeating(statement, times) + "safety x + load(N) >= 0\ncutoff sort node\n";
    Cli.Result emitted = Cli.run(folder, "emit", Cli.write(folder.resolve("spec.pyv"), spec));
    assertThat(emitted.status()).as(emitted.output()).isZero();
    int largest =
        Fixtures.files(emitted.out(), ".smt2").stream()
            .mapToInt(file -> Cli.read(file).replaceAll("\\s+", " ").length())
            .max()
            .orElseThrow();
    assertThat(largest).isGreaterThan(10 * times);
    return largest;
  }

  @Test
  void aHundredBranchesAreProvedAndTheirLastValueIsExact() {
    String spec = HEAD + repeating("if x < 100 { x := x + 1 } else { x := 100 }", 100);
    assertThat(Cli.verify(scratch, spec + "safety x = 0 | x = 100\n").verdict()).isEqualTo("safe");
    assertThat(Cli.verify(scratch, spec + "safety x < 100\n").verdict()).isEqualTo("unsafe");
  }
}
