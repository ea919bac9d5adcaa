package dev.whittle.proof;

import static org.assertj.core.api.Assertions.assertThat;

import dev.whittle.Cli;
import dev.whittle.Fixtures;
import dev.whittle.logic.Symbol;
import dev.whittle.spec.Spec;
import dev.whittle.spec.Statement;
import dev.whittle.spec.TermPrinter;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Skolemization and the defaults of a stage. */
class CutoffTest {
  private static final String HEAD =
      """
      sort node
      sort value
      mutable relation p(node)
      mutable relation r(node, node)
      mutable relation has(node, value)
      """;

  private static Cutoff last(String text) {
    List<Cutoff> cutoffs = Cutoff.of(Fixtures.load(HEAD + text));
    return cutoffs.get(cutoffs.size() - 1);
  }

  private static String condition(Cutoff cutoff) {
    return new TermPrinter(List.of()).print(cutoff.condition().formula()).replace("z!", "z");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          p(X) & p(Y) -> X = Y;                 X_sk Y_sk
          !exists n. p(n);                      n_sk
          has(N, V);                            N_sk
          forall X. exists Y. r(X, Y);          X_sk
          exists X. forall Y. r(X, Y);          ''
          (forall X. p(X)) -> forall Y. p(Y);   Y_sk
          (exists X. p(X)) <-> forall Y. p(Y);  ''
          """)
  void onlyOuterWitnessesOfTheStagesSortBecomeConstants(String property, String constants) {
    Cutoff cutoff = last("cutoff sort node\nsafety " + property);

    assertThat(cutoff.skolemConstants().stream().map(Symbol::name).collect(Collectors.joining(" ")))
        .isEqualTo(constants);
    assertThat(cutoff.bound()).isEqualTo(Math.max(1, cutoff.skolemConstants().size()));
  }

  @Test
  void theBoundGrowsWithTheWidestPropertyNotWithTheirSum() {
    assertThat(last("safety p(A)\nsafety r(B, C)\nsafety r(D, E)\ncutoff sort node").bound())
        .isEqualTo(2);
  }

  @Test
  void theDefaultConditionKeepsZOffImmutableConstantsOfTheSort() {
    Cutoff cutoff =
        last(
            """
            immutable constant root: node
            immutable constant zero: value
            mutable constant owner: node
            safety p(X)
            cutoff sort node
            """);

    assertThat(condition(cutoff)).isEqualTo("z != root & z != X_sk");
    assertThat(cutoff.bound()).isEqualTo(2);
  }

  @Test
  void aStageWithItsOwnConditionGetsOnlyTheConstantsThatItNames() {
    Cutoff cutoff = last("safety r(X, Y)\ncutoff sort node\ncutoff condition(z) = z != Y_sk");

    assertThat(cutoff.skolemConstants()).extracting(Symbol::name).containsExactly("Y_sk");
  }

  @Test
  void aDeclaredConstantIsNeverTakenForASkolemConstant() {
    Cutoff cutoff = last("immutable constant X_sk: node\nsafety p(X)\ncutoff sort node");

    assertThat(cutoff.bound()).isEqualTo(2);
    assertThat(cutoff.skolemConstants()).extracting(Symbol::name).doesNotContain("X_sk");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          immutable function owner(value): node;                          3
          mutable function owner(value): node;                            1
          immutable function owner(value, node): node;                    1
          axiom forall V, W. exists N. likes(N, V) & likes(N, W);         9
          """)
  void aLaterStageProtectsWhatDependsOnBoundedSortsAlone(String declaration, int bound) {
    String stages = "\ncutoff sort value\ncutoff bound 3\ncutoff sort node";

    assertThat(last("immutable relation likes(node, value)\n" + declaration + stages).bound())
        .isEqualTo(bound);
  }

  @Test
  void variablesOfTwoSortsMayShareTheNameOfAWitness(@TempDir Path scratch) {
    String text =
        """
        init !p(N) & !has(N, V)
        safety !p(X)
        safety !has(N, X)
        cutoff sort node
        invariant !p(X_sk)
        cutoff sort value
        invariant !has(N, X_sk)
        """;

    assertThat(Cli.verify(scratch, HEAD + text).verdict()).isEqualTo("safe");
  }

  @Test
  void anInvariantServesItsStageAndTheLaterOnes() {
    Spec spec =
        Fixtures.load(
            HEAD + "invariant [a] p(X)\ncutoff sort value\ncutoff sort node\ninvariant [b] p(X)");

    assertThat(spec.stages())
        .map(stage -> stage.invariants().stream().map(Statement::label).toList())
        .containsExactly(List.of("a"), List.of("a", "b"));
  }

  @Test
  void aStageIsNotProvedWhileAnEarlierOneFails(@TempDir Path scratch) {
    String text = HEAD + "axiom exists V: value, W. V != W\ncutoff sort value\ncutoff sort node";
    Cli.Result result = Cli.verify(scratch, text, "--only", "cutoffs");

    assertThat(Fixtures.rows(result.spec().get("cutoffs"), "sort", "status"))
        .containsExactly("value refuted", "node unknown");
  }
}
