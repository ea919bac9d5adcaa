package dev.whittle.explain;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.whittle.Cli;
import dev.whittle.Toys;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a user is told when an obligation fails. */
class ExplanationsTest {
  private static final String MARKING =
      """
      sort node
      mutable relation marked(node)
      init !marked(N)
      transition mark(n: node)
        modifies marked
        new(marked(N)) <-> marked(N) | N = n
      """;

  private static final String PROOF = Toys.WITHOUT_UPDATE + Toys.UNCOUNT;

  @TempDir Path scratch;

  private Cli.Result explain(String spec) {
    return Cli.verify(scratch, spec, "--search", "0");
  }

  private static JsonNode model(Cli.Result result, String kind) {
    return result.obligations().stream()
        .filter(each -> each.get("kind").asText().equals(kind) && each.has("model"))
        .findFirst()
        .orElseThrow(
            () -> new AssertionError("no countermodel for " + kind + " in\n" + result.output()))
        .get("model");
  }

  @Test
  void aMissingUpdateIsShownOnASmallestCountermodelWithZMarked() {
    Cli.Result result = explain(Toys.WITHOUT_UPDATE);
    JsonNode model = model(result, "step-preservation");

    assertThat(result.status()).isEqualTo(3);
    assertThat(model.at("/sizes/node").asInt()).isEqualTo(2);
    assertThat(model.get("smallest").asBoolean()).isTrue();
    assertThat(model.at("/steps/0/arguments/n")).isEqualTo(model.get("deleted"));
    assertThat(model.get("states").findValuesAsText("label"))
        .containsExactly("high before", "high after", "low before", "low after");
    assertThat(model.at("/states/1/values/joined").toString())
        .contains(model.get("deleted").asText());
    assertThat(model.at("/states/3/values/joined").toString())
        .doesNotContain(model.get("deleted").asText());
    assertThat(result.output())
        .containsSubsequence(
            "spec.pyv:6:1: step-preservation fails for `join`",
            "The deleted node z takes part in the step",
            "`count` changes",
            "join(n = z)",
            "cutoff update count(z: node): int = ...",
            "The proof needs work; the likely gap is an update.");
  }

  @Test
  void theConjunctThatFailsInTheLowSystemIsNamed() {
    Cli.Result result = explain(PROOF.replace("& !joined(n)", "& !joined(n) & (exists M. M != n)"));

    assertThat(model(result, "step-preservation").at("/falseConjunct/line").asInt()).isEqualTo(8);
    assertThat(result.output())
        .containsPattern("False in the low system, on line 8: \\(?exists M. M != n");
  }

  @Test
  void aHintThatOffersTheWrongArgumentsIsBlamed() {
    Cli.Result result = explain(PROOF + "cutoff hint join(n: node, m: node, z: node) = m = z\n");

    assertThat(result.output())
        .contains("The hint offers join(n = z).", "the likely gap is a hint.");
  }

  @Test
  void aHintThatOffersNothingIsBlamed() {
    Cli.Result result =
        explain(PROOF + "cutoff hint join(n: node, m: node, z: node) = m = n & n != z\n");

    assertThat(model(result, "hint-totality").get("gap").asText()).isEqualTo("hint");
    assertThat(result.output())
        .contains("offers no low arguments")
        .doesNotContain("False in the low system");
  }

  @Test
  void aStepThatFailsOnlyInUnreachableStatesAsksForAnInvariant() {
    String spec =
        PROOF.replace("& !joined(n)", "& (!joined(n) | broken)")
            + "mutable relation broken()\ninit !broken\n";

    assertThat(explain(spec).output())
        .contains("add an `invariant`", "the likely gap is an invariant.");
    assertThat(explain(spec + "invariant !broken\n").verdict()).isEqualTo("safe");
  }

  @Test
  void aFalseInvariantOfASafeSystemIsShownWithItsTrace() {
    // With at most two nodes the search ends by itself, and not by the clock.
    String few = "axiom forall A: node, B: node, C: node. A = B | B = C | A = C\n";
    Cli.Result result =
        Cli.verify(scratch, PROOF + few + "invariant [nobody] !joined(N)\n", "--search", "120");

    assertThat(result.verdict()).isEqualTo("unproved");
    assertThat(result.spec().has("trace")).isFalse();
    assertThat(result.spec().at("/invariantTrace/steps")).hasSize(1);
    assertThat(result.output())
        .contains("the invariant `nobody` is violated after 1 step", "An invariant is false")
        .doesNotContain("The proof needs work");
  }

  @Test
  void anUnsafeSystemIsNotBlamedOnItsProof() {
    Cli.Result result =
        Cli.verify(
            scratch, Toys.TWO_JOIN + "theorem count = 7\n", "--search", "120", "--timeout", "1200");

    assertThat(result.verdict()).isEqualTo("unsafe");
    assertThat(result.output())
        .contains("is violated after 2 steps", "theorem fails")
        .doesNotContain("The proof needs work", "An invariant is false", "step-preservation fails");
    assertThat(model(result, "step-preservation").get("advice").asText()).isNotEmpty();
  }

  @Test
  void noGapIsCalledLikelyWithoutEvidence() {
    String few = "axiom forall A: node, B: node, C: node. A = B | B = C | A = C\n";
    String notInductive = Toys.JOINING + few + "safety joined(N) -> count > 0\n";

    assertThat(explain(notInductive).output()).contains("fails").doesNotContain("likely gap");
    assertThat(explain(MARKING + "cutoff sort node\nmutable constant leader: node\n").output())
        .contains("projectability fails")
        .doesNotContain("likely gap");
    assertThat(Cli.verify(scratch, notInductive, "--search", "120").output())
        .containsSubsequence(
            "the likely gap is an invariant.",
            "No run with node=1 reaches the state before the failed step.",
            "Those up to node=2 were checked");
  }

  @Test
  void anObligationThatOnlyLacksASecondOpinionIsNotCalledUndecidedByAll() {
    Path config =
        Cli.write(
            scratch.resolve("solvers.yaml"),
            """
            solvers:
              sure: {command: [whittle-z3, "${file}"], session: [whittle-z3]}
              shy: {command: [sh, -c, echo unknown, "${file}"]}
            """);

    Cli.Result result =
        Cli.verify(
            scratch,
            MARKING + "theorem marked(N) | !marked(N)\n",
            "--only",
            "theorems",
            "--cross-check",
            "--config",
            config,
            "--solver",
            "sure,shy");

    assertThat(result.verdict()).isEqualTo("unknown");
    assertThat(result.output())
        .contains("--cross-check needs a second to agree", "sure: unsat", "shy: unknown")
        .doesNotContain("No solver decided", "larger --timeout");
  }

  @Test
  void aConditionThatAStepBreaksShowsWhichElementIsZ() {
    Cli.Result result =
        explain(MARKING + "cutoff sort node\ncutoff condition(z: node) = !marked(z)\n");

    assertThat(model(result, "condition-consecution").get("gap").asText()).isEqualTo("condition");
    assertThat(result.output())
        .contains("Before this step the condition allows deleting z.", "mark(n = z)")
        .doesNotContain("in the low system");
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = ';',
      value = {
        "init-preservation; 2; init exists X: node, Y: node. X != Y; The low one, without the deleted node z, is not",
        "axiom-preservation; 3; axiom exists A: node, B: node, C: node. distinct(A, B, C); one does not",
        "fault-preservation; 2; safety exists X. forall Y: node. X = Y; the violation is gone",
        "projectability; 2; mutable constant leader: node; `leader` still gives the deleted node z",
        "condition-initiation; 2; cutoff condition(z: node) = marked(z); none satisfies the condition",
      })
  void eachObligationTellsItsOwnStory(String kind, int size, String declaration, String story) {
    JsonNode model = model(explain(MARKING + "cutoff sort node\n" + declaration + "\n"), kind);

    assertThat(model.get("explanation").asText()).contains(story);
    assertThat(model.at("/sizes/node").asInt()).isEqualTo(size);
  }

  @Test
  void whenSolversGiveUpOnQuantifiersACountermodelIsFoundAtAFixedSize() {
    Path config =
        Cli.write(
            scratch.resolve("solvers.yaml"),
            """
            solvers:
              shy:
                command: [sh, -c, echo unknown, "${file}"]
                strategies: [{name: only, for: [quantified]}]
              ground:
                command: [whittle-z3, "${file}"]
                session: [whittle-z3]
                strategies: [{name: only, for: [ground]}]
            """);

    Cli.Result result =
        Cli.verify(
            scratch,
            MARKING + "safety exists N. !marked(N)\n",
            "--search",
            "0",
            "--config",
            config,
            "--solver",
            "shy,ground");

    assertThat(model(result, "invariant-consecution").at("/sizes/node").asInt()).isEqualTo(1);
    assertThat(result.output()).contains("invariant-initiation is undecided", "shy: unknown");
    assertThat(result.verdict()).isEqualTo("unproved");
  }
}
