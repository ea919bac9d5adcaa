package dev.whittle.spec;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.whittle.Cli;
import dev.whittle.Fixtures;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SpecPropertiesTest {
  private static void assertRoundTrip(String text) {
    Spec spec = Fixtures.load(text);
    SpecPrinter printer = new SpecPrinter(spec);
    StringBuilder printed = new StringBuilder(printer.system());
    for (Stage stage : spec.stages()) {
      printed.append("cutoff sort ").append(stage.sort()).append('\n');
      printed.append(printer.stageParts(stage));
    }

    assertThat(Canonical.of(Fixtures.load(printed.toString())))
        .as("%s%nprinted as%n%s", text, printed)
        .isEqualTo(Canonical.of(spec));
  }

  private static String variant(long seed, RandomSpec.Naming naming) {
    List<String> declarations = RandomSpec.declarations(seed, naming);
    Collections.shuffle(declarations, new Random(naming.ordinal()));
    return String.join("\n", declarations);
  }

  @Property(tries = 300)
  void aPrintedSpecParsesToTheSameIr(@ForAll long seed, @ForAll RandomSpec.Naming naming) {
    assertRoundTrip(variant(seed, naming));
  }

  @Property(tries = 300)
  void namesAndOrderDoNotChangeTheIr(@ForAll long seed, @ForAll RandomSpec.Naming naming) {
    assertThat(Canonical.of(Fixtures.load(variant(seed, naming))))
        .isEqualTo(Canonical.of(Fixtures.load(RandomSpec.plain(seed))));
  }

  @Test
  void theExamplesSurvivePrinting() {
    Fixtures.files(Fixtures.EXAMPLES, ".pyv").forEach(file -> assertRoundTrip(Cli.read(file)));
    Fixtures.files(Fixtures.FORMULAS, ".pyv").forEach(file -> assertRoundTrip(Cli.read(file)));
  }

  @Test
  void namesAndOrderChangeNoVerdict(@TempDir Path scratch) {
    int seeds = 6;
    for (int seed = 0; seed < seeds; seed++) {
      for (RandomSpec.Naming naming : RandomSpec.Naming.values()) {
        Cli.write(scratch.resolve("in/" + seed + naming + ".pyv"), variant(seed, naming));
      }
    }
    JsonNode report =
        Cli.run(scratch, "verify", scratch.resolve("in"), "--only", "cutoffs,invariants").report();

    assertThat(report.findValuesAsText("status")).containsOnly("proved", "refuted");
    for (int seed = 0; seed < seeds; seed++) {
      JsonNode plain = Fixtures.spec(report, seed + "PLAIN");
      for (String naming : List.of("RENAMED", "SHADOWING")) {
        JsonNode other = Fixtures.spec(report, seed + naming);
        assertThat(other.get("verdict")).isEqualTo(plain.get("verdict"));
        assertThat(Fixtures.rows(other.get("obligations"), "kind", "status"))
            .containsExactlyInAnyOrderElementsOf(
                Fixtures.rows(plain.get("obligations"), "kind", "status"));
      }
    }
  }
}
