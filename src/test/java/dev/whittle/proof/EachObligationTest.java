package dev.whittle.proof;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.whittle.Cli;
import dev.whittle.Fixtures;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * For each obligation, a false cutoff that no other obligation rejects. Each spec is safe with one
 * node and unsafe with two, so without that obligation Whittle would call it safe.
 */
class EachObligationTest {
  private static final String HEAD =
      """
      sort node
      immutable constant a: node
      mutable constant bad: bool
      cutoff sort node
      """;
  private static final String ANOTHER_FIRES =
      """
      init !bad
      transition fire(n: node)
        modifies bad
        n != a & new(bad)
      safety !bad
      """;
  private static final Map<String, String> SPECS =
      Map.of(
          "init-preservation",
          "init bad -> exists X. X != a\nsafety !bad",
          "step-preservation",
          ANOTHER_FIRES,
          "fault-preservation",
          "safety X = a\ncutoff condition(z: node) = z != a",
          "projectability",
          "immutable function f(node): node\naxiom f(X) != X\nsafety !bad",
          "axiom-preservation",
          "axiom exists X. X != a\nsafety !bad",
          "condition-initiation",
          ANOTHER_FIRES + "cutoff condition(z: node) = false",
          "condition-consecution",
          ANOTHER_FIRES + "cutoff condition(z: node) = z != a & !bad",
          "hint-totality",
          ANOTHER_FIRES + "cutoff hint fire(n, m, z) = false",
          "hint-sufficiency",
          ANOTHER_FIRES + "cutoff hint fire(n, m, z) = m = n");

  @Test
  void eachAloneRejectsAFalseCutoff(@TempDir Path scratch) {
    SPECS.forEach((kind, text) -> Cli.write(scratch.resolve("in/" + kind + ".pyv"), HEAD + text));
    JsonNode report = Cli.run(scratch, "verify", scratch.resolve("in"), "--search", 120).report();

    for (String kind : SPECS.keySet()) {
      JsonNode spec = Fixtures.spec(report, kind);
      assertThat(Fixtures.rows(spec.get("obligations"), "kind", "status"))
          .filteredOn(row -> !row.startsWith("instance-") && !row.endsWith(" proved"))
          .containsExactly(kind + " refuted");
      assertThat(Fixtures.rows(spec.get("cutoffs"), "bound", "status"))
          .containsExactly("1 refuted");
      assertThat(spec.get("verdict").asText()).as(kind).isEqualTo("unsafe");
      assertThat(spec.at("/trace/sizes/node").asInt()).as(kind).isEqualTo(2);
    }
  }
}
