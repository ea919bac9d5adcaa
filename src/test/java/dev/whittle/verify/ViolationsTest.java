package dev.whittle.verify;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.whittle.Cli;
import dev.whittle.Toys;
import dev.whittle.finite.Trace;
import dev.whittle.logic.Sizes;
import dev.whittle.logic.Sort;
import dev.whittle.logic.Structure;
import dev.whittle.logic.Symbol;
import dev.whittle.logic.Terms;
import dev.whittle.logic.Value;
import dev.whittle.spec.LoadedSpec;
import dev.whittle.spec.TransitionSystem;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The search for real violations, and the traces that it gives. */
class ViolationsTest {
  @TempDir Path scratch;

  @Test
  void aTraceIsPrintedAsItsFirstStateAndThenTheChanges() {
    Cli.Result result = Cli.verify(scratch, Toys.TWO_JOIN, "--search", "120");

    assertThat(result.status()).isEqualTo(1);
    assertThat(result.output().replaceAll("(= |\\()node\\d", "$1N"))
        .containsSubsequence(
            """
            spec.pyv:11:1: the safety property `alone` is violated after 2 steps, with node=2
              safety [alone] count < 2

              initial state
                sort node   {node0, node1}
                joined      {}
                count       0
              1. join(n = N)
                   joined(N) := true
                   count := 1
              2. join(n = N)
                   joined(N) := true
                   count := 2
            """);
  }

  @Test
  void theSearchGoesPastABoundThatIsNoCutoff() {
    JsonNode spec =
        Cli.verify(
                scratch, Toys.JOINING + "safety count < 4\ncutoff sort node\n", "--search", "120")
            .spec();

    assertThat(spec.at("/cutoffs/0/bound").asInt()).isEqualTo(1);
    assertThat(spec.at("/trace/sizes/node").asInt()).isEqualTo(4);
    assertThat(spec.at("/trace/states/4/count").asInt()).isEqualTo(4);
  }

  @Test
  void fewerElementsComeBeforeFewerSteps() {
    JsonNode trace =
        Cli.verify(
                scratch,
                """
                sort node
                mutable constant count: int
                init count = 0
                transition crawl()
                  modifies count
                  new(count) = count + 1
                transition stride()
                  modifies count
                  count = 2 & new(count) = count + 4
                transition leap(a: node, b: node)
                  modifies count
                  a != b & new(count) = 15
                safety count != 15
                """,
                "--search",
                "120")
            .spec()
            .get("trace");

    assertThat(trace.at("/sizes/node").asInt()).isEqualTo(1);
    assertThat(trace.get("steps").findValuesAsText("transition"))
        .hasSize(12)
        .containsOnlyOnce("stride");
    assertThat(trace.get("minimal").asBoolean()).isTrue();
  }

  @Test
  void aPropertyThatCannotBeEvaluatedDoesNotHideOneThatIsFalse() {
    String text =
        """
        mutable constant floor: int
        safety forall A: int. exists B: int. B > A + floor
        safety false
        """;

    assertThat(Cli.verify(scratch, text).verdict()).isEqualTo("unsafe");
  }

  @Test
  void aSortThatNoStageBoundsIsSearched() {
    String spec =
        """
        sort node
        sort key
        mutable relation up(node)
        safety forall A: key, B: key, C: key. A = B | B = C | A = C
        cutoff sort node
        """;

    Cli.Result searched = Cli.verify(scratch, spec, "--search", "120");
    assertThat(searched.spec().at("/trace/sizes/key").asInt()).isEqualTo(3);

    Cli.Result unsearched = Cli.verify(scratch, spec, "--search", "0");
    assertThat(unsearched.verdict()).isEqualTo("unproved");
    assertThat(unsearched.output()).contains("Nothing bounds the sort `key`");
  }

  @Test
  void replayAcceptsARealRunAndRejectsOneThatSkipsAState() {
    TransitionSystem system =
        LoadedSpec.of("counter", Toys.counter("new(count) = count + 1", "count < 2"))
            .spec()
            .orElseThrow()
            .system();

    assertThat(replay(system, 0, 1, 1, 2).orElseThrow().moves()).hasSize(2);
    assertThat(replay(system, 0, 2)).isEmpty();
  }

  private static Optional<Trace> replay(TransitionSystem system, int... counts) {
    Symbol count = system.symbols().stream().filter(Symbol::isConstant).findFirst().orElseThrow();
    Structure empty = new Structure(Sizes.uniform(system.sorts(), 1), Map.of());
    return Trace.replay(
        system,
        time -> empty.with(count, List.of(Value.of(Sort.INT, counts[time]))),
        counts.length - 1,
        Terms.FALSE);
  }
}
