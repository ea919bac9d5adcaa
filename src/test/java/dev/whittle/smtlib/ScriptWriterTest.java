package dev.whittle.smtlib;

import static org.assertj.core.api.Assertions.assertThat;

import dev.whittle.Cli;
import dev.whittle.Fixtures;
import dev.whittle.logic.Fact;
import dev.whittle.logic.Query;
import dev.whittle.logic.Term;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScriptWriterTest {
  private static final String HEAD =
      """
      sort s
      immutable relation p(s)
      immutable constant c: s
      immutable constant b: bool
      immutable constant n: int
      immutable function w(s): int
      """;

  private static Script script(String formula) {
    Term axiom = Fixtures.load(HEAD + "axiom " + formula).system().axioms().get(0).formula();
    return new ScriptWriter().write(List.of(), Query.of(List.of(Fact.of("it", axiom))));
  }

  @ParameterizedTest
  @CsvSource({
    "b, QF_UF",
    "p(c), QF_UF",
    "p(X), UF",
    "b | n * 2 > 0, QF_LIA",
    "n * n > 0, QF_NIA",
    "exists m: int. m > n, LIA",
    "w(c) > 0, QF_UFLIA",
    "w(X) > 0, UFLIA",
    "w(X) * n > 0, UFNIA",
  })
  void theLogicIsTheNarrowestThatFits(String formula, String logic) {
    assertThat(script(formula).text()).contains("(set-logic " + logic + ")\n");
  }

  @Test
  void inALinearLogicAFactorStandsBeforeNoSum() {
    assertThat(script("2 * (n + w(c)) > 0").text())
        .contains("(set-logic QF_UFLIA)", "(+ (* 2 $n) (* 2 ($w $c)))");
  }

  @Test
  void aScriptDeclaresWhatItUsesUnderTheSpecsNames() {
    assertThat(script("forall X. p(X) -> distinct(X) & exists X. X != c & n > -1").text())
        .isEqualTo(
            """
            (set-info :smt-lib-version 2.6)
            (set-logic UFLIA)

            (declare-sort $s 0)
            (declare-fun $p ($s) Bool)
            (declare-const $c $s)
            (declare-const $n Int)

            ; it
            (assert (forall ((?X $s)) (=> ($p ?X) (exists ((?X.2 $s)) (and (distinct ?X.2 $c) (> $n (- 1)))))))

            (check-sat)
            (exit)
            """);
  }

  @Test
  void noTextCanEndAComment() {
    assertThat(ScriptWriter.comment("a\n(assert false)\r\u2028b"))
        .isEqualTo("; a (assert false)  b\n");
  }

  @Test
  void anotherProcessInAnotherLocaleWritesTheSameBytes(@TempDir Path here, @TempDir Path there) {
    Path first = Cli.run(here, "emit", Fixtures.EXAMPLES).out();
    List<String> turkish = List.of("-Duser.language=tr", "-Dfile.encoding=ISO-8859-9");
    Path second = Fixtures.inOwnJvm(there, turkish, "emit", Fixtures.EXAMPLES).out();
    List<Path> files = Fixtures.files(first, ".smt2");

    assertThat(files).hasSizeGreaterThan(100).hasSameSizeAs(Fixtures.files(second, ".smt2"));
    for (Path file : files) {
      assertThat(second.resolve(first.relativize(file))).hasSameBinaryContentAs(file);
      assertThat(Cli.read(file))
          .startsWith("; ")
          .contains("unsat means")
          .doesNotContain("set-option");
    }
    assertThat(second.resolve("report.json")).hasSameBinaryContentAs(first.resolve("report.json"));
  }
}
