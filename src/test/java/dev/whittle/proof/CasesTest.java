package dev.whittle.proof;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.whittle.Cli;
import dev.whittle.Fixtures;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Specs on which an implementation of the rule easily goes wrong. Each states its own answer. */
class CasesTest {
  @TempDir static Path scratch;
  private static JsonNode report;

  @BeforeAll
  static void verifyAll() {
    report = Cli.run(scratch, "verify", Fixtures.CASES, "--search", 120).report();
  }

  static List<String> cases() {
    return Fixtures.files(Fixtures.CASES, ".pyv").stream()
        .map(file -> file.getFileName().toString().replace(".pyv", ""))
        .toList();
  }

  @ParameterizedTest
  @MethodSource("cases")
  void aCaseGetsTheAnswerThatItStates(String name) {
    JsonNode spec = Fixtures.spec(report, name);
    String verdict = spec.get("verdict").asText();

    assertThat(verdict).isIn(List.of(stated(name, "expect").split(" or ")));
    assertThat(Fixtures.rows(spec.path("cutoffs"), "status").contains("proved"))
        .hasToString(stated(name, "cutoff"));
    if (verdict.equals("unsafe")) {
      assertThat("node=" + spec.at("/trace/sizes/node")).isEqualTo(stated(name, "smallest"));
    }
  }

  private static String stated(String name, String key) {
    return Cli.read(Fixtures.CASES.resolve(name + ".pyv"))
        .lines()
        .filter(line -> line.startsWith("# " + key + ": "))
        .map(line -> line.substring(line.indexOf(": ") + 2))
        .findFirst()
        .orElseThrow();
  }
}
