package dev.whittle.ivy;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.whittle.Cli;
import dev.whittle.Fixtures;
import dev.whittle.spec.Canonical;
import dev.whittle.spec.LoadedSpec;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MeaningTest {
  private static final Path RING = IvyFiles.FOLDER.resolve("safe/token_ring_with_modules.ivy");

  @TempDir Path scratch;

  @Test
  void eachFileOfAFolderGetsTheVerdictOfItsFolder() {
    JsonNode specs =
        Cli.run(scratch, "verify", IvyFiles.FOLDER, "--search", 120).report().get("specs");

    assertThat(Fixtures.rows(specs, "file", "verdict"))
        .containsExactlyElementsOf(
            IvyFiles.all().stream()
                .map(file -> file + " " + file.getParent().getFileName())
                .toList());
  }

  @ParameterizedTest(name = "1.{0}: {1}")
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          7; a -> b -> c;                 (a -> b) -> c
          6; a -> b -> c;                 a -> (b -> c)
          7; a <-> b -> c;                (a <-> b) -> c
          5; a -> b <-> c;                a -> (b <-> c)
          7; a | b & c -> a;              (a | (b & c)) -> a
          7; ~x = y & a;                  (~(x = y)) & a
          7; a & b if c else a | b;       (a & (b if c else a)) | b
          7; x = y if a else x;           x = (y if a else x)
          7; a if b else c if a else b;   (a if b else c) if a else b
          7; a = x ~= y;                  a <-> (x ~= y)
          6; a & forall X:t. X = x -> b;  a & (forall X:t. (X = x -> b))
          7; ~exists X:t.X = x & b;       ~(exists X:t. (X = x & b))
          6; x >= y;                      y < x | y = x
          7; Var ~= x;                    forall Var:t. Var ~= x
          """)
  void operatorsGroupAsInIvy(int minor, String written, String meant) {
    String head =
        "#lang ivy1.%s\ntype t\nrelation a, b, c\nindividual x:t, y:t\nconjecture "
            .formatted(minor);

    assertThat(Canonical.of(IvyFiles.valid(IvyFiles.load(head + written))))
        .isEqualTo(Canonical.of(IvyFiles.valid(IvyFiles.load(head + meant))));
  }

  @ParameterizedTest
  @CsvSource({"a, a_2", "a_2, a"})
  void aParameterThatHidesASymbolStaysApartFromTheOtherParameters(String left, String right) {
    String text =
        """
        #lang ivy1.7
        type t
        individual a:t
        relation r(X:t, Y:t)
        definition flipped(%1$s:t, %2$s:t) = r(%2$s, %1$s)
        invariant flipped(X, a)
        """;

    assertThat(Canonical.of(IvyFiles.valid(IvyFiles.load(text.formatted(left, right)))))
        .isEqualTo(Canonical.of(IvyFiles.valid(IvyFiles.load(text.formatted("x", "y")))));
  }

  @Test
  void aDefinitionCannotNameAParameterTwice() {
    LoadedSpec loaded = IvyFiles.load("#lang ivy1.7\ntype t\ndefinition d(x:t, x:t) = x = x");

    assertThat(IvyFiles.messages(loaded)).contains("`x` is bound twice");
  }

  @Test
  void aTraceHasTheNamesAndLinesOfTheIvyText() {
    String broken = Cli.read(RING).replace("token.set(s, false);", "");
    Cli.Result result =
        Cli.run(scratch, "verify", Cli.write(scratch.resolve("ring.ivy"), broken), "--search", 120);

    assertThat(result.verdict()).isEqualTo("unsafe");
    assertThat(result.output())
        .contains("ring.ivy:43:9", "ensure ~token.has(s) & old token.has(s)")
        .contains("ring.pass(", "ring.token.has");
  }

  @Test
  void aParameterKeepsItsNameThoughItHidesASymbol() {
    LoadedSpec loaded =
        LoadedSpec.read(IvyFiles.FOLDER.resolve("unsafe/parameter_hides_a_global.ivy"));

    assertThat(IvyFiles.valid(loaded).system().transition("mark").parameters())
        .map(Object::toString)
        .containsExactly("n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "windows-1252"})
  void aFileSavedOnWindowsMeansTheSame(String charset) {
    String text = (Cli.read(RING) + "# café\n").replace("\n", "\r\n");

    assertThat(
            Canonical.of(
                IvyFiles.valid(LoadedSpec.of("RING.IVY", text.getBytes(Charset.forName(charset))))))
        .isEqualTo(Canonical.of(IvyFiles.valid(LoadedSpec.read(RING))));
  }

  @Test
  void theOtherCommandsTakeAnIvyFile() {
    assertThat(Cli.run(scratch, "explore", RING, "--sizes", "station=3").verdict())
        .isEqualTo("holds");
    assertThat(Cli.run(scratch, "export", RING, "--author", "A", "--license", "MIT").status())
        .isZero();
    assertThat(List.of("check", "emit", "compare"))
        .allSatisfy(
            command -> {
              Cli.Result result =
                  Cli.run(
                      scratch.resolve(command),
                      command,
                      IvyFiles.FOLDER.resolve("safe/havoc_is_one_cell.ivy"));
              assertThat(result.status()).as(result.output()).isZero();
            });
  }

  @Test
  void theModelOfTheManualIsSafe() {
    String page = Cli.read(Path.of("docs/ivy.md"));
    int start = page.indexOf("#lang");
    Path file =
        Cli.write(scratch.resolve("lock.ivy"), page.substring(start, page.indexOf("```", start)));

    assertThat(Cli.run(scratch, "explore", file, "--sizes", "client=3").verdict())
        .isEqualTo("holds");
  }
}
