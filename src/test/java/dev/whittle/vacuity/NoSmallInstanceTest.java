package dev.whittle.vacuity;

import static org.assertj.core.api.Assertions.assertThat;

import dev.whittle.Cli;
import dev.whittle.Fixtures;
import dev.whittle.Toys;
import dev.whittle.solver.Catalog;
import dev.whittle.solver.Portfolio;
import dev.whittle.syntax.Diagnostic;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Axioms without a small model get a warning, and their instances are not called safe. */
class NoSmallInstanceTest {
  private static final String ENDLESS =
      """
      sort tick
      immutable constant start: tick
      immutable function after(tick): tick
      axiom after(T) != start & (after(T) = after(U) -> T = U)
      """;

  private static final String THREE = "axiom exists A: node, B: node, C: node. distinct(A, B, C)\n";

  private static final String TWO_AT_MOST =
      "axiom forall A: node, B: node, C: node. A = B | B = C | A = C\n";

  private static final Portfolio PORTFOLIO = new Portfolio(Catalog.builtIn().choose(List.of()), 1);

  @TempDir Path scratch;

  @AfterAll
  static void stopSolvers() {
    PORTFOLIO.close();
  }

  private static Optional<String> atAnySmallSize(String spec) {
    return new NoSmallInstance(Fixtures.load(spec).system(), PORTFOLIO, Duration.ofMinutes(2))
        .atAnySmallSize()
        .map(Diagnostic::message);
  }

  @Test
  void oneEndlessSortIsFoundAmongOthers() {
    String others =
        "sort a\nsort b\nimmutable relation r(a, b, tick)\naxiom exists B. r(A, B, T)\n";

    assertThat(atAnySmallSize(others + ENDLESS).orElseThrow()).contains("up to tick=6;");
  }

  @Test
  void axiomsThatNameManyElementsAreNoAlarm() {
    List<String> names = IntStream.range(0, 9).mapToObj(i -> "c" + i).toList();
    String spec =
        "sort node\n"
            + names.stream()
                .map(each -> "immutable constant " + each + ": node\n")
                .collect(Collectors.joining())
            + "axiom distinct("
            + String.join(", ", names)
            + ")\n";

    assertThat(atAnySmallSize(spec)).isEmpty();
  }

  @Test
  void instancesThatDoNotExistAreNotCalledSafe() {
    String spec = Toys.WITHOUT_UPDATE + THREE;
    Cli.Result none = Cli.verify(scratch, spec, "--only", "instances", "--timeout", "600");

    assertThat(none.output())
        .contains("[no-small-instance]", "up to node=1", "no instance at the sizes tried")
        .doesNotContain("instance safe");
    assertThat(Cli.verify(scratch, spec + "cutoff bound 3\n", "--only", "instances").output())
        .contains("3 instances safe")
        .doesNotContain("warning");
  }

  @Test
  void aSearchAmongInstancesThatDoNotExistShowsNothing() {

    String spec = Toys.JOINING + TWO_AT_MOST + THREE + "safety count < 5\n";
    String unbounded = "sort key\nmutable relation used(key)\ncutoff sort node\n";
    Cli.Result result = Cli.verify(scratch, spec + unbounded, "--timeout", "600", "--search", "3");

    assertThat(result.output())
        .contains("The search shows nothing")
        .doesNotContain("is safe", "instances safe");
  }
}
