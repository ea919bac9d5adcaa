package dev.whittle.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.whittle.Cli;
import dev.whittle.Toys;
import dev.whittle.proof.Kind;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** docs/report.md is the reference for report.json, and must keep up with it. */
class ReportFieldsTest {
  /** The keys of these objects are the spec's own names. */
  private static final Set<String> BY_NAME =
      Set.of("sizes", "elements", "arguments", "values", "skolemConstants");

  private final String reference = Cli.read(Path.of("docs/report.md"));

  @Test
  void everyFieldOfAReportIsDocumented(@TempDir Path scratch) {
    Cli.write(scratch.resolve("specs/safe.pyv"), Toys.WITHOUT_UPDATE + Toys.UNCOUNT);
    Cli.write(
        scratch.resolve("specs/unsafe.pyv"),
        Toys.JOINING
            + "safety [few] joined(N) -> count < 2\ninvariant count = 0\ncutoff sort node");
    Cli.write(scratch.resolve("specs/wrong.pyv"), "sort sort sort");
    Cli.write(scratch.resolve("specs/counts.pyv"), Toys.CACHES + Toys.ONE_OWNER);
    Cli.write(scratch.resolve("specs/undecided.pyv"), Toys.PAIRED + "theorem size(node) % 2 = 0");
    Set<String> fields = new TreeSet<>();

    collect(Cli.run(scratch, "verify", scratch.resolve("specs")).report(), fields);
    collect(
        Cli.run(scratch, "explore", scratch.resolve("specs/safe.pyv"), "--sizes", "node=2")
            .report(),
        fields);

    assertThat(fields)
        .contains("trace", "falseConjunct", "method", "severity")
        .contains("sums", "falseFrom", "fragment", "exploration")
        .allSatisfy(field -> assertThat(reference).contains("`" + field + "`"));
  }

  @ParameterizedTest
  @EnumSource(Kind.class)
  void everyKindOfObligationIsDocumented(Kind kind) {
    assertThat(reference).contains("`" + kind + "`");
  }

  private static void collect(JsonNode node, Set<String> fields) {
    if (node.isArray()) {
      node.forEach(each -> collect(each, fields));
    }
    for (Map.Entry<String, JsonNode> field : node.properties()) {
      fields.add(field.getKey());
      boolean statesOfATrace = field.getKey().equals("states") && node.has("violates");
      if (!BY_NAME.contains(field.getKey()) && !statesOfATrace) {
        collect(field.getValue(), fields);
      }
    }
  }
}
