package dev.whittle;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The specs of the folder {@code specs}, and the files that are written for them. */
class ExamplesTest {
  @TempDir static Path scratch;
  private static JsonNode report;
  private static JsonNode asFormulas;

  @BeforeAll
  static void verifyAll() {
    report = Cli.run(scratch, "verify", Fixtures.EXAMPLES, "--timeout", 300).report();
    asFormulas =
        Cli.run(scratch.resolve("formulas"), "verify", Fixtures.FORMULAS, "--timeout", 300)
            .report();
  }

  @ParameterizedTest
  @CsvSource({
    "tree_termination, node 2",
    "echo_machine, round 3; value 2",
    "toy_consensus, value 2; quorum 2; node 4",
    "lock_server, node 2",
    "list_token, node 3",
    "plus_minus, thread 1",
    "equal_sum, thread 2; index 2",
    "equal_sum_orders, thread 2; index 4",
  })
  void anExampleIsSafeWithTheCutoffsOfThePaper(String name, String stages) {
    for (JsonNode spec : List.of(Fixtures.spec(report, name), Fixtures.spec(asFormulas, name))) {
      assertThat(Fixtures.rows(spec.get("cutoffs"), "sort", "bound"))
          .containsExactly(stages.split("; "));
      assertThat(spec.get("verdict").asText()).isEqualTo("safe");
      assertThat(spec.get("diagnostics")).isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "semaphore; permits > 0; permits >= 0",
        "token_ledger; supply := supply - amount; supply := supply",
        "majority_vote; > size(node) / 2; >= size(node) / 2",
        "barrier; arrived = size(thread); arrived >= size(thread) - 1",
        "byzantine_threshold; 3 * f < size; 3 * f <= size",
        "safra_termination; & !active(token) & total; & total",
      })
  void anExampleThatCountsIsSafeAndASlipInItIsFound(
      String name, String right, String wrong, @TempDir Path other) {
    JsonNode spec = Fixtures.spec(report, name);
    String slipped = Fixtures.example(name).replace(right, wrong);

    assertThat(spec.get("verdict").asText()).isEqualTo("safe");
    assertThat(spec.get("diagnostics")).isEmpty();
    assertThat(Cli.verify(other, slipped, "--search", 300).verdict()).isEqualTo("unsafe");
  }

  @Test
  @Tag("installed")
  void everyQueryIsStandardAndABareZ3AgreesWithTheReport(@TempDir Path other) {
    JsonNode cases = Cli.run(other, "verify", Fixtures.CASES).report();
    Set<String> seen = new HashSet<>();
    seen.addAll(recheck(report, scratch));
    seen.addAll(recheck(cases, other));

    assertThat(seen)
        .contains("step-preservation unsat", "step-preservation sat", "instance-induction unsat")
        .contains("instance-unrolling sat");
  }

  /** Runs each query of a report again, and gives the kinds and answers that occurred. */
  private static List<String> recheck(JsonNode run, Path folder) {
    List<JsonNode> obligations =
        Fixtures.items(run.get("specs")).stream()
            .flatMap(spec -> Fixtures.items(spec.path("obligations")).stream())
            .toList();
    return obligations.parallelStream().map(each -> recheckOne(each, folder)).toList();
  }

  private static String recheckOne(JsonNode obligation, Path folder) {
    Path file = folder.resolve("out").resolve(obligation.get("file").asText());
    String answer = obligation.get("status").asText().equals("proved") ? "unsat" : "sat";
    Cli.Result parsed = Fixtures.execute(folder, "cvc5", "--strict-parsing", "--parse-only", file);

    assertThat(parsed.status() + parsed.output()).as("%s", file).isEqualTo("0");
    assertThat(Fixtures.execute(folder, "z3", file).output())
        .as("%s", file)
        .isEqualTo(answer + "\n");
    return obligation.get("kind").asText() + " " + answer;
  }
}
