package dev.whittle.bench;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import dev.whittle.Cli;
import dev.whittle.Fakes;
import dev.whittle.Toys;
import dev.whittle.smtlib.Sexp;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Document;
import org.w3c.dom.Element;

class ExportTest {
  private static final String THEOREMS =
      """
      sort s
      immutable relation r(s)
      immutable constant n: int
      zerostate theorem [false_one] n > 0 | n < 0 # (exit) (forall \\ |
      zerostate theorem [same_again] n > 0 | n < 0
      zerostate theorem [true_one] (forall X. r(X)) -> (exists X. r(X))
      """;

  private static final String AWKWARD = "Jörg 𝒳 | \\ &#65; R&D\t(exit)\nerror";
  private static final String AWKWARD_THEOREM =
      "immutable constant größe: int\nzerostate theorem [error] größe > 0 | größe < 0\n";

  @TempDir Path scratch;

  private Cli.Result export(Fakes fakes, String spec, Object... options) {
    Path file = Cli.write(scratch.resolve("toy.pyv"), spec);
    return fakes.run(
        Stream.concat(
                Stream.of(
                    "export",
                    file,
                    "--author",
                    "A|B\n(check-sat)",
                    "--license",
                    "the \"free\" one",
                    "--date",
                    "2030-01-02",
                    "--name",
                    "Toy"),
                Stream.of(options))
            .toArray());
  }

  private Fakes unsure() {
    return new Fakes(scratch).add("fake", "echo unknown");
  }

  private List<Path> files(String folder) throws IOException {
    try (Stream<Path> all = Files.walk(scratch.resolve("out/export").resolve(folder))) {
      return all.filter(Files::isRegularFile).sorted().toList();
    }
  }

  @Test
  void theSetFollowsTheLibrarysRules() throws IOException {
    Cli.Result result = export(unsure(), THEOREMS, "--solver", "z3-bundled");
    assertThat(result.output())
        .contains("2 benchmarks (1 sat, 1 unsat, 0 unknown)", "same as another: 1 query");
    assertThat(files("non-incremental")).hasSize(2);
    for (Path file : files("non-incremental")) {
      String text = Cli.read(file);
      List<Sexp> commands = Sexp.parse(text);
      List<String> heads =
          commands.stream()
              .map(each -> each.item(each.startsWith("set-info") ? 1 : 0).atom())
              .toList();
      assertThat(heads)
          .startsWith(
              ":smt-lib-version", "set-logic", ":source", ":license", ":category", ":status")
          .endsWith("check-sat", "exit");
      assertThat(heads.subList(6, heads.size() - 2))
          .allMatch(head -> head.matches("declare-\\w+|define-fun|assert"));
      String logic = commands.get(1).item(1).atom();
      assertThat(file.getParent())
          .endsWith(Path.of("non-incremental", logic, "20300102-Toy", "toy"));
      assertThat(text.contains("(forall ") || text.contains("(exists "))
          .isNotEqualTo(logic.startsWith("QF_"));
      assertThat(text)
          .containsOnlyOnce("(exit)")
          .containsOnlyOnce("(check-sat)")
          .contains("\"the \"\"free\"\" one\"", "Generated on: 2030-01-02")
          .doesNotContain("\\", ":named");
    }
    assertThat(
            Cli.run(scratch, "compare", scratch.resolve("out/export"), "--solver", "z3-bundled")
                .status())
        .isZero();
    assertThat(Benches.results(scratch)).containsExactly("sat", "unsat");
  }

  @Test
  void eachBenchExecTaskNamesItsFileAndItsVerdict() throws Exception {
    export(
        new Fakes(scratch)
            .add("fake", "if grep -q forall \"$file\"; then echo unsat; else echo sat; fi"),
        THEOREMS,
        "--timeout",
        7);
    Path folder = scratch.resolve("out/export/benchexec");
    Document definition =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(folder.resolve("benchmark.xml").toFile());
    assertThat(definition.getDocumentElement().getAttribute("timelimit")).isEqualTo("7 s");
    assertThat(definition.getDocumentElement().getAttribute("walltimelimit")).isEqualTo("7 s");
    String include = definition.getElementsByTagName("include").item(0).getTextContent();
    Path property =
        folder.resolve(definition.getElementsByTagName("propertyfile").item(0).getTextContent());
    assertThat(files("benchexec/tasks")).hasSize(2);
    for (Path file : files("benchexec/tasks")) {
      JsonNode task = new YAMLMapper().readTree(file.toFile());
      assertThat(
              folder
                  .getFileSystem()
                  .getPathMatcher("glob:" + include)
                  .matches(folder.relativize(file)))
          .isTrue();
      assertThat(file.resolveSibling(task.at("/properties/0/property_file").asText()).toRealPath())
          .isEqualTo(property.toRealPath());
      assertThat(Cli.read(file.resolveSibling(task.get("input_files").asText())))
          .contains(
              task.at("/properties/0/expected_verdict").booleanValue()
                  ? ":status sat"
                  : ":status unsat");
    }
  }

  @Test
  void theDefinitionForCvc5ComesWithItsModule() throws Exception {
    export(unsure(), THEOREMS, "--timeout", 7);
    Path folder = scratch.resolve("out/export/benchexec");
    Element root =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(folder.resolve("benchmark-cvc5.xml").toFile())
            .getDocumentElement();
    Path module = folder.resolve(root.getAttribute("tool").replace('.', '/') + ".py");
    assertThat(Cli.read(module)).contains("class Tool(", "find_executable(\"cvc5\")");
    assertThat(module.resolveSibling("__init__.py")).exists();
    assertThat(root.getAttribute("walltimelimit")).isEqualTo("7 s");
  }

  @Test
  void aHeaderIsAsciiAndLosesNothing() throws IOException {
    export(unsure(), AWKWARD_THEOREM, "--author", AWKWARD, "--license", AWKWARD);
    String text = Cli.read(files("non-incremental").get(0));
    assertThat(text).matches("[ -~\n]+").contains("J&#246;rg").doesNotContain("\\");
    assertThat(
            Pattern.compile("&#(\\d+);")
                .matcher(text)
                .replaceAll(
                    found ->
                        Matcher.quoteReplacement(
                            Character.toString(Integer.parseInt(found.group(1))))))
        .contains(
            "Generated by: " + AWKWARD + "\n",
            "(set-info :license \"" + AWKWARD + "\")",
            "größe > 0 | größe < 0");
  }

  @Tag("installed")
  @Test
  void noSolverHasAWordToSayAboutAHeader() {
    export(unsure(), AWKWARD_THEOREM, "--author", AWKWARD, "--license", AWKWARD);
    Cli.run(scratch, "compare", scratch.resolve("out/export"), "--solver", "z3,cvc5");
    assertThat(Benches.saved(scratch))
        .hasSize(2)
        .allMatch(line -> line.contains("\"stdout\":\"sat\\n\",\"stderr\":\"\""));
  }

  @Test
  void aFamilyIsGroundAndGrowsAndIsSatisfiableFromTheSizeThatFails() throws IOException {
    export(unsure(), Toys.TWO_JOIN, "--sizes", "1-2,4", "--only-sizes", "--solver", "z3-bundled");
    List<String> texts = files("non-incremental/QF_LIA").stream().map(Cli::read).toList();
    assertThat(files("non-incremental")).hasSize(3);
    assertThat(texts).map(text -> text.contains(":status sat")).containsExactly(false, true, true);
    assertThat(texts.get(0)).contains(":status unsat");
    assertThat(texts).map(String::length).isSorted().doesNotHaveDuplicates();
  }

  @Test
  void solversThatDisagreeGiveNoStatus() throws IOException {
    Cli.Result result =
        export(new Fakes(scratch).add("yes", "echo sat").add("no", "echo unsat"), THEOREMS);
    assertThat(result.status()).isEqualTo(5);
    assertThat(files("non-incremental"))
        .map(Cli::read)
        .hasSize(2)
        .allMatch(text -> text.contains(":status unknown"));
    assertThat(files("benchexec/tasks"))
        .map(Cli::read)
        .noneMatch(text -> text.contains("expected_verdict"));
  }

  @Test
  void aSecondExportReplacesTheFirstAndKeepsTheUsersFiles() throws IOException {
    export(unsure(), THEOREMS);
    Path own =
        Cli.write(scratch.resolve("out/export/non-incremental/UF/20300102-Toy/mine.smt2"), "");
    export(unsure(), THEOREMS, "--name", "Other");
    assertThat(files("non-incremental"))
        .filteredOn(file -> !file.toString().contains("-Other"))
        .containsExactly(own);
    assertThat(scratch.resolve("out/export/non-incremental/QF_LIA/20300102-Toy")).doesNotExist();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--sizes=0",
        "--sizes=5-2",
        "--name=../x",
        "--date=soon",
        "--category=nice",
        "--author= ",
        "--only-sizes"
      })
  void aWrongOptionIsNamed(String option) {
    Cli.Result result = export(unsure(), THEOREMS, option);
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.output()).contains(option.split("=", -1)[0]);
  }
}
