package dev.whittle.ivy;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.whittle.Cli;
import dev.whittle.Fixtures;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The interpreter's reachable states are inductive unless a claim fails, and with one left out they
 * are not. The system property {@code ivy.count} sets the number of files.
 */
class IvyDifferentialTest {
  @Test
  void aRandomFileReachesJustTheStatesOfTheInterpreter(@TempDir Path scratch) {
    Path folder = scratch.resolve("in");
    Map<Path, String> expected = new HashMap<>();
    for (int seed = 0; seed < Integer.getInteger("ivy.count", 60); seed++) {
      RandomIvy file = new RandomIvy(seed);
      List<List<Integer>> states = new ArrayList<>(file.reachable());
      states.sort(Comparator.comparing(Object::toString));
      String exact = file.text() + invariant(states);
      ConversionTest.assertSameSystem(IvyFiles.load(exact));
      expected.put(
          Cli.write(folder.resolve(seed + ".ivy"), exact), file.failed() ? "unproved" : "safe");
      if (!file.failed() && !states.isEmpty()) {
        states.remove(seed % states.size());
        expected.put(
            Cli.write(folder.resolve(seed + "-less.ivy"), file.text() + invariant(states)),
            "unproved");
      }
    }

    JsonNode report =
        Cli.run(scratch, "verify", folder, "--only", "invariants", "--timeout", 600).report();

    assertThat(expected).containsValues("safe", "unproved");
    assertThat(Fixtures.items(report.get("specs")))
        .hasSize(expected.size())
        .allSatisfy(
            spec -> {
              Path file = Path.of(spec.get("file").asText());
              assertThat(spec.get("verdict").asText())
                  .as(Cli.read(file))
                  .isEqualTo(expected.get(file));
            });
  }

  private static String invariant(List<List<Integer>> states) {
    return "invariant false"
        + states.stream().map(state -> "\n | " + describe(state)).collect(Collectors.joining());
  }

  private static String describe(List<Integer> state) {
    List<String> facts = new ArrayList<>();
    for (int i = 0; i < state.size(); i++) {
      String cell = RandomIvy.CELLS.get(i);
      boolean set = state.get(i) == 1;
      facts.add(cell.matches("[pr].*") ? (set ? "" : "~") + cell : cell + (set ? " = b" : " = a"));
    }
    return String.join(" & ", facts);
  }
}
