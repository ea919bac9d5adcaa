package dev.whittle.explain;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.whittle.Cli;
import dev.whittle.Fixtures;
import dev.whittle.Toys;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Reports on blocks, enumerations, orders and sums use the words of the spec. */
class SpecWordsTest {
  /** Tokens move between nodes, come and go. Only the low system's other steps can hide z. */
  private static final String TOKENS =
      """
      sort node
      mutable relation has(node)
      init !has(N)
      transition give(from: node, to: node) {
        require has(from)
        has(from) := false
        has(to) := true
      }
      transition make(n: node) { has(n) := true }
      transition drop(n: node) { has(n) := false }
      cutoff sort node
      """;

  @TempDir Path scratch;

  private Cli.Result explain(String spec) {
    return Cli.verify(scratch, spec, "--search", "0");
  }

  private static JsonNode model(Cli.Result result) {
    return result.spec().findValue("model");
  }

  @Test
  void aTraceNamesMembersCountsAndTheStatementAtFault() {
    Cli.Result result = Cli.verify(scratch, Toys.CACHES + Toys.ONE_OWNER, "--search", "120");

    assertThat(result.output().replaceAll("(= |\\()cache\\d", "$1c"))
        .containsSubsequence(
            "{cache0: invalid, cache1: invalid}",
            "1. write(c = c)\n",
            "state(c) := exclusive",
            "count{C. state(C) = exclusive} is now 1",
            "2. write(c = c)\n",
            "count{C. state(C) = exclusive} is now 2",
            "The last step makes it false at line 9: state(c) := exclusive");
    assertThat(result.spec().at("/trace/sums/0/values")).hasToString("[0,1,2]");
    assertThat(result.spec().at("/trace/falseFrom/line").asInt()).isEqualTo(9);
  }

  @Test
  void aLongCountHasALineToItselfAndWidensNoOtherRow() {
    String count =
        "count{N. has(N) & (exists Other. Other != N & !has(Other)) & !(forall M. has(M))}";
    String spec = TOKENS.replace("cutoff sort node", "safety " + count + " = 0");

    assertThat(Cli.verify(scratch, spec, "--search", "120").output())
        .contains("    has         {}\n    " + count + "\n                0\n");
  }

  @Test
  void theValuesThatABlockPicksGetNoNamesInAReport() {
    Cli.Result result = Cli.verify(scratch, Toys.CACHES + Toys.ONE_OWNER, "--search", "120");

    assertThat(result.spec().findValues("steps"))
        .hasSize(2)
        .allSatisfy(
            steps ->
                assertThat(steps.at("/0/arguments").fieldNames())
                    .toIterable()
                    .containsExactly("c"));
    assertThat(result.output() + result.spec().get("trace") + model(result))
        .doesNotContain("!", "write/", "line0");
  }

  @Test
  void aLongBlockShowsNoneOfItsIntermediateValues() {
    String spec =
        "mutable constant x: int\ninit x = 0\nsafety x < 7\ntransition grow() {\n"
            + "  if x > 100 { x := x + x }\n".repeat(30)
            + "  x := x + 1\n}\n";
    Cli.Result result = explain(spec);

    assertThat(result.output())
        .contains("The step makes it false at line 35: x := x + 1")
        .doesNotContain("!", "grow/");
    assertThat(Fixtures.rows(model(result).get("symbols"), "name")).containsExactly("x");
  }

  @Test
  void theStatementAtFaultIsTheOneAfterWhichTheClaimStaysFalse() {
    String spec =
        """
        mutable constant a: int
        mutable constant b: int
        mutable constant c: int
        init a = 0 & b = 0
        transition step() {
          a := a + 1
          b := b + 1
          b := b + 2
          c := 7
        }
        safety a = b
        """;

    assertThat(model(explain(spec)).at("/falseFrom/text").asText()).isEqualTo("b := b + 2");
  }

  @Test
  void aCountWithAFreeVariableHasAValueForEachElement() {
    String spec = Fixtures.example("majority_vote").replace("> size(node) / 2", ">= 1");
    Cli.Result result = Cli.verify(scratch, spec, "--search", "120");

    assertThat(result.output())
        .contains("count{N. vote(N, v)} by v   {value0: 0, value1: 0}", "is now 1 for v = value1");
    assertThat(result.spec().at("/trace/sums/0/values/4"))
        .hasToString("[[\"value0\",1],[\"value1\",1]]");
  }

  @Test
  void aLowCountLeavesOutZ() {
    Cli.Result result = explain(Toys.COUNTS_Z);

    assertThat(result.output()).containsPattern("count\\{N. on\\(N\\)} +2 +1\n");
    assertThat(model(result).at("/sums/0/values")).hasToString("[2,1]");
  }

  @Test
  void theUpdateThatIsAskedForIsOfASymbolThatChanges() {
    Cli.Result result =
        explain(Fixtures.example("equal_sum").replaceAll("cutoff update sum.*\n", ""));

    assertThat(result.output())
        .contains("{index0 < z < index2}", "sum(t) := sum(t) + cell(at(t))", "cutoff update sum(");
  }

  @Test
  void aThresholdThatZTipsSuggestsAProofWithoutStages() {
    String guarded = "transition win() { require %s; won := true }\nmutable relation won\n";

    assertThat(explain(guarded.formatted("count{N. has(N)} > 1") + TOKENS).output())
        .contains("fails for `win`", "Deleting z changes a count or sum");
    assertThat(explain(guarded.formatted("exists N. has(N)") + TOKENS).output())
        .contains("fails for `win`")
        .doesNotContain("Deleting z changes");
  }

  @Test
  void aHintThatNamesAnotherTransitionIsShownWithThatTransition() {
    String hint = "cutoff hint give as drop(from: node, to: node, n: node, z: node) = n = ";

    assertThat(explain(TOKENS + hint + "from\n").verdict()).isEqualTo("holds");
    assertThat(explain(TOKENS + hint + "to\n").output()).contains("The hint offers drop(n = ");
  }

  @Test
  void noLowStepIsSaidToBeMissingOnlyIfNoTransitionMatches() {
    assertThat(explain(TOKENS).verdict()).isEqualTo("holds");

    Cli.Result result = explain(TOKENS.replaceAll("transition drop.*\n", ""));

    assertThat(result.output()).contains("The low system has no step to match it");
    // A gift from z is a low `make`, so the countermodel must be a gift to z.
    assertThat(model(result).at("/steps/0/arguments/to")).isEqualTo(model(result).get("deleted"));
  }

  @Test
  void aClaimBeyondTheFactsAboutSumsIsCalledThat() {
    Cli.Result result = explain(Toys.PAIRED + "theorem size(node) % 2 = 0\n");

    assertThat(result.verdict()).isEqualTo("unknown");
    assertThat(result.output())
        .contains("The facts about counts and sums that Whittle tried do not prove it")
        .doesNotContain("says sat", "`invariant`", "EPR");
  }
}
