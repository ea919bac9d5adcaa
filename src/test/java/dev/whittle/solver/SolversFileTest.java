package dev.whittle.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.whittle.Cli;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class SolversFileTest {
  private static final String CLEAN =
      """
      solvers:
        mine:
          command:
            - my-solver
            - --quiet
            - '${file}'
          version: [my-solver, "-v"]
      """;

  @Test
  void theSmallestEntryIsACommand() {
    Catalog catalog = Catalog.parse("s.yaml", "solvers: {mine: {command: [it, \"${file}\"]}}");

    assertThat(catalog.defaults()).map(Solver::command).containsExactly(List.of("it", "${file}"));
    assertThat(catalog.all()).map(Solver::name).contains("mine", "z3", "cvc5");
  }

  static List<String> savedOtherwise() {
    return List.of(
        "\uFEFF" + CLEAN,
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace("\n", " \t\n"),
        CLEAN.replace("  ", "\t"),
        CLEAN.replace(' ', '\u00A0'),
        CLEAN.replace('-', '−'),
        CLEAN.replace("- ", "– ").replace("\"-v", "\"–v"),
        CLEAN.replace("\"-v\"", "“-v”").replace("'${file}'", "‘${file}’"),
        CLEAN.strip(),
        "```yaml\n" + CLEAN + "```\n",
        "---\n# café\n" + CLEAN + "...\n");
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("savedOtherwise")
  void howItWasSavedDoesNotMatter(String text) {
    assertThat(SolversFile.parse("s.yaml", text)).isEqualTo(SolversFile.parse("s.yaml", CLEAN));
  }

  @ParameterizedTest
  @ValueSource(strings = {"  ", "    "})
  void aTabMayStandForTwoSpacesOrFour(String tab) {
    String text =
        """
        solvers:
            mine:
                command: [it]
                strategies:
                    - name: parts
                      split: true
        """;

    assertThat(SolversFile.parse("s.yaml", text.replace(tab, "\t")))
        .isEqualTo(SolversFile.parse("s.yaml", text));
  }

  @Test
  void anApostropheOrADashInsideAPathIsKept() {
    String path = "/opt/Ann’s tools – new/a–b";

    assertThat(
            SolversFile.parse("s.yaml", CLEAN.replace("- my-solver", "- " + path)).get(0).command())
        .startsWith(path);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          '';                                     1:1: this file is empty
          solver:;                                1:1: unknown key `solver`
          solvers:;                               1:1: expected at least one solver
          solvers:/ a:/  comand: [x];             3:3: unknown key `comand`
          solvers:/ a:/  command: x y;            3:3: expected a list here
          solvers:/ a:/  command: [];             3:3: `a` needs a `command`
          solvers:/ a:/  command: ["${fil}"];     3:13: `${fil}` has no meaning
          solvers:/ a:/  command: [x, ${file}];   write "${file}" in quotes
          solvers:/ a: {command: [x]}/ a: {};     3:2: the key `a` is given twice
          solvers:/ a: *b;                        2:5: no list or map above has the anchor `b`
          solvers:/ a: {command: [x, ~]};         2:19: expected text here
          solvers:/ a: {<<: x};                   2:6: `<<` takes a map
          solvers:/ a: &a {<<: *a};               2:9: `<<` cannot take a map that it is itself inside
          solvers:/ a: &a {command: *a};          2:9: expected a list here
          solvers:/     a:/      command: [x]/\tb: c;   indent with spaces, not tabs
          solvers:/ [a]: {};                      2:2: expected a key here
          b: &b {comand: [x]}/solvers: {a: {<<: *b}};   1:8: unknown key `comand`
          b: &b {}/solvers:/ a: {<<: *b, x: 1, x: 2};   3:20: the key `x` is given twice
          solvers: {a: {command: [x]}}/---/b: c;  3:1: a second YAML document starts here
          solvers:/ a\7b: {};                     2:3: this is not YAML: it has the control character U+0007
          """)
  void aMistakeIsAnErrorWithItsLine(String text, String message) {
    assertThatThrownBy(() -> SolversFile.parse("s.yaml", text.replace('/', '\n')))
        .isInstanceOf(ConfigurationError.class)
        .hasMessageStartingWith("s.yaml:")
        .hasMessageContaining(message);
  }

  @Test
  void aMergeTakesTheKeysThatAMapLacksFromTheFirstThatHasThem() {
    String merged =
        """
        shared: &shared {version: [it, -v], models: false}
        solvers:
          base: &base
            <<: *shared
            command: [&program it]
          more:
            command: [*program, --more]
            <<: [{models: true}, *base]
        """;
    String plain =
        """
        solvers:
          base: {command: [it], version: [it, -v], models: false}
          more: {command: [it, --more], version: [it, -v], models: true}
        """;

    assertThat(SolversFile.parse("s.yaml", merged)).isEqualTo(SolversFile.parse("s.yaml", plain));
  }

  @Test
  void anArgumentIsKeptAsItWasTyped() {
    String text =
        "solvers: {1.0: {command: [x, 010, 1_000, 1.10, no, 2020-01-02, '', ' a ', !t b]}}\n---";

    assertThat(SolversFile.parse("s.yaml", text).get(0).command())
        .containsExactly("x", "010", "1_000", "1.10", "no", "2020-01-02", "", " a ", "b");
  }

  @Test
  void nestingWithoutEndIsAnError() {
    assertThatThrownBy(() -> SolversFile.parse("s.yaml", "solvers: " + "[".repeat(5000)))
        .hasMessageContaining("nested too deeply");
  }

  @Test
  void aFileInUtf16IsRead(@TempDir Path scratch) throws IOException {
    Path file = Files.writeString(scratch.resolve("s.yaml"), CLEAN, StandardCharsets.UTF_16);

    assertThat(Cli.raw("solvers", "--config", file).output())
        .containsPattern("mine +missing +no program `my-solver`");
  }
}
