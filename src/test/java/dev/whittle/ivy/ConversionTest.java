package dev.whittle.ivy;

import static org.assertj.core.api.Assertions.assertThat;

import dev.whittle.Cli;
import dev.whittle.spec.Canonical;
import dev.whittle.spec.ConvertedSpec;
import dev.whittle.spec.LoadedSpec;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ConversionTest {
  private static final Path RING = IvyFiles.FOLDER.resolve("safe/token_ring_with_modules.ivy");

  private static final String VOCABULARY =
      """
      type t
      object o = { type u  type mode = {on, off}  function m(X:u) : mode }
      relation p, q, r(X:t), flag(B:bool)
      individual c:t, sort:t
      relation d(X:t) = exists Y. r(Y) & X ~= Y
      axiom X:t < Y -> X ~= 0 & Y ~= 1
      action a = { assert p }
      export a
      """;

  @TempDir Path scratch;

  static void assertSameSystem(LoadedSpec ivy) {
    IvyFiles.valid(ivy);
    ConvertedSpec converted = ConvertedSpec.of(ivy.source());

    assertThat(Canonical.nameless(IvyFiles.valid(converted.loaded())))
        .as(converted.text())
        .isEqualTo(Canonical.nameless(IvyFiles.valid(ivy)));
  }

  @ParameterizedTest
  @MethodSource("dev.whittle.ivy.IvyFiles#all")
  void theSpecIsTheSameSystemAndHasEveryComment(Path file) {
    LoadedSpec ivy = LoadedSpec.read(file);
    List<String> comments =
        Pattern.compile("# .*").matcher(Cli.read(file)).results().map(MatchResult::group).toList();

    assertSameSystem(ivy);
    assertThat(ConvertedSpec.of(ivy.source()).text()).contains(comments);
  }

  @Test
  void theSpecReadsAsItsSnapshot() {
    Cli.Result result = Cli.run(scratch, "convert", RING);

    assertThat(result.out().resolve("token_ring_with_modules.pyv"))
        .hasContent(Cli.read(IvyFiles.FOLDER.resolve("token_ring_with_modules.converted")));
  }

  @Test
  void namesThatASpecCannotHaveAreRespeltAndStayApart() {
    assertSameSystem(
        IvyFiles.load(
            """
            #lang ivy1.7
            type sort
            relation a_b, new, new_, then, 2pc, count, sum, cutoff, size(X:sort), safety
            object a = { relation b }
            action transition(in:sort, a_b_2:bool) = {
              if count { sum := a.b & ~a_b & a_b_2 & size(in) }
              cutoff := new | new_ | then | 2pc | safety
            }
            export transition
            invariant [safety] cutoff
            """));
  }

  @Test
  void aFolderKeepsItsShapeAndAnEditedSpecIsNotWrittenOver() {
    Cli.Result first = Cli.run(scratch, "convert", IvyFiles.FOLDER);
    Path spec = first.out().resolve("safe/token_ring_with_modules.pyv");
    assertThat(first.status()).isZero();
    assertThat(Cli.run(scratch, "convert", IvyFiles.FOLDER).status()).isZero();

    Cli.write(spec, "# my work");
    Cli.Result again = Cli.run(scratch, "convert", IvyFiles.FOLDER);

    assertThat(again.status()).isEqualTo(2);
    assertThat(again.output()).contains(spec + " holds other text");
    assertThat(spec).hasContent("# my work");
  }

  @Test
  void aFileWithAnErrorOrAnOutputInIvyWritesNothing() {
    Path file = Cli.write(scratch.resolve("a.ivy"), "#lang ivy1.7\ninterpret t -> int\n");

    assertThat(Cli.run(scratch, "convert", file).status()).isEqualTo(2);
    assertThat(Cli.run(scratch, "convert", RING, "--output", file).output())
        .contains("cannot end in .ivy");
    assertThat(scratch.resolve("out")).doesNotExist();
    assertThat(file).content().contains("interpret");
  }

  @ParameterizedTest(name = "1.{0}: {1}")
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          7; r(X) & X != c -> p | q;        invariant forall X:t. r(X) & X ~= c -> p | q
          6; p -> q -> r(sort_);            conjecture p -> (q -> r(sort))
          7; (p -> q) -> r(c);              invariant (p -> q) -> r(c)
          7; p & q | !(p <-> q);            invariant (p & q) | ~(p <-> q)
          5; p -> exists n. r(n) & !d(n);   conjecture p -> (exists N:t. r(N) & ~d(N))
          7; (forall X. r(X)) | exists X. d(X); invariant (forall X:t. r(X)) | (exists X_2:t. d(X_2))
          6; !t_lt(X, t_0);                 conjecture forall X:t. ~(X < 0)
          7; t_0 != t_1;                    invariant 0:t ~= 1
          6; o_m(X) = o_on;                 conjecture forall X. o.m(X) = o.on
          6; forall X: o_u, Y. X = Y;       conjecture forall X, Y. X:o.u = Y:o.u
          6; r(if p then c else sort_);     conjecture r((c if p else sort))
          6; if p then q else r(c);         conjecture (p -> q) & (~p -> r(c))
          7; flag(p & q);                   invariant flag((p & q))
          7; failed_assert_line8 | p;       invariant p
          """)
  void aFormulaIsWrittenInTheIvyOfItsVersion(int minor, String formula, String expected) {
    String text = "#lang ivy1." + minor + "\n" + VOCABULARY;
    ConvertedSpec converted = ConvertedSpec.of(IvyFiles.load(text).source());

    assertThat(converted.proofInIvy("invariant " + formula)).contains(expected + "\n");
    assertThat(IvyFiles.valid(IvyFiles.load(text + expected)).safety()).hasSize(2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {"invariant count{X. r(X)} <= 1", "cutoff sort t", "invariant flag(p & q)"})
  void whatIvyCannotSayIsNotWritten(String proof) {
    LoadedSpec ivy = IvyFiles.load("#lang ivy1.6\n" + VOCABULARY);

    assertThat(ConvertedSpec.of(ivy.source()).proofInIvy(proof)).isEmpty();
  }
}
