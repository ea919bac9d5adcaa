package dev.whittle.proof;

import static org.assertj.core.api.Assertions.assertThat;

import dev.whittle.Cli;
import dev.whittle.Fixtures;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FragmentTest {
  private static final String HEAD =
      """
      sort a
      sort b
      immutable relation r(a, b)
      immutable function f(b): a
      immutable constant n: int
      """;

  private static Fragment of(String declarations) {
    return Fragment.of(SideClaims.theorems(Fixtures.load(HEAD + declarations)).get(0).query());
  }

  @Test
  void oneAlternationIsDecidable() {
    assertThat(of("axiom forall X. exists Y. r(X, Y)\ntheorem r(X, Y)").decidable()).isTrue();
  }

  @Test
  void aCycleNamesTheLineAndTheCauseOfEachEdge() {
    Fragment fragment = of("axiom forall X. exists Y. r(X, Y)\naxiom r(f(Y), Y)\ntheorem r(X, Y)");

    assertThat(fragment.decidable()).isFalse();
    assertThat(fragment.cycle())
        .map(edge -> edge.from() + " " + edge.to() + " " + edge.line() + " " + edge.cause())
        .containsExactly("a b 6 for all X there is Y", "b a 7 the function `f`");
  }

  @Test
  void aClaimCountsAsItsNegation() {
    String axiom = "axiom r(f(Y), Y)\n";

    assertThat(of(axiom + "theorem forall X. exists Y. r(X, Y)").decidable()).isTrue();
    assertThat(of(axiom + "theorem exists X. forall Y. r(X, Y)").decidable()).isFalse();
  }

  @Test
  void integersAreOutsideItWithoutACycle() {
    assertThat(of("theorem n > 0")).isEqualTo(new Fragment(List.of(), true, false));
  }

  @Test
  void anUndecidedQueryIsReportedWithItsCycle(@TempDir Path scratch) {
    Path config =
        Cli.write(scratch.resolve("s.yaml"), "solvers: {shrug: {command: [echo, unknown]}}");
    String text = HEAD + "axiom forall X. exists Y. r(X, Y)\naxiom r(f(Y), Y)\ntheorem r(X, Y)";
    Cli.Result result = Cli.verify(scratch, text, "--config", config);

    assertThat(result.status()).isEqualTo(4);
    assertThat(result.output()).contains("a -> b: for all X there is Y, line 6", "b -> a");
    assertThat(Fixtures.rows(result.obligations().get(0).at("/fragment/cycle"), "from", "line"))
        .containsExactly("a 6", "b 7");
  }
}
