package dev.whittle.solver;

import static dev.whittle.logic.Terms.and;
import static dev.whittle.logic.Terms.app;
import static dev.whittle.logic.Terms.implies;
import static dev.whittle.logic.Terms.not;
import static dev.whittle.logic.Terms.or;
import static org.assertj.core.api.Assertions.assertThat;

import dev.whittle.Cli;
import dev.whittle.Fakes;
import dev.whittle.logic.Evaluator;
import dev.whittle.logic.Fact;
import dev.whittle.logic.Query;
import dev.whittle.logic.Sizes;
import dev.whittle.logic.Sort;
import dev.whittle.logic.Structure;
import dev.whittle.logic.Symbol;
import dev.whittle.logic.Term;
import dev.whittle.logic.Value;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PortfolioTest {
  private static final String THEOREM = "sort a\nimmutable relation p(a)\ntheorem p(X) | !p(X)\n";
  private static final String FALSEHOOD = "sort a\nimmutable relation p(a)\ntheorem p(X)\n";

  @TempDir Path scratch;

  private Cli.Result verify(Fakes fakes, String spec, Object... options) {
    Path file = Cli.write(scratch.resolve("spec.pyv"), spec);
    return fakes.run(
        Stream.concat(Stream.of("verify", file, "--timeout", 120), Stream.of(options)).toArray());
  }

  private static List<String> runs(Cli.Result result) {
    List<String> runs = new ArrayList<>();
    result
        .obligations()
        .get(0)
        .get("runs")
        .forEach(run -> runs.add(run.get("solver").asText() + " " + run.get("result").asText()));
    return runs;
  }

  @Test
  void aQueryThatOneSolverGivesUpOnGoesToTheNext() {
    Cli.Result result =
        verify(new Fakes(scratch).add("shy", "echo unknown").add("sure", "echo unsat"), THEOREM);

    assertThat(result.verdict()).isEqualTo("holds");
    assertThat(runs(result)).containsExactly("shy unknown", "sure unsat");
  }

  @Test
  void aSlowQueryIsTriedAgainWithAnotherSeedAndTheLoserIsCancelled() {
    Path script =
        Cli.write(
            scratch.resolve("lucky.sh"), "case $1 in 2) echo unsat ;; *) exec sleep 600 ;; esac\n");
    Path config =
        Cli.write(
            scratch.resolve("lucky.yaml"),
            "solvers:\n  lucky:\n    command: [sh, '" + script + "', '${seed}', '${file}']\n");

    Cli.Result result =
        Cli.verify(
            scratch,
            THEOREM,
            "--config",
            config,
            "--timeout",
            600,
            "--jobs",
            3,
            "--only",
            "theorems");

    assertThat(result.verdict()).isEqualTo("holds");
    assertThat(runs(result)).startsWith("lucky timeout").contains("lucky unsat", "lucky cancelled");
  }

  @Test
  void anIncrementalSessionGetsItsOptionsOnceAndIsKilledAtTheLimit() {
    Path script =
        Cli.write(
            scratch.resolve("strict.sh"),
            """
            while read -r command argument; do
              case $command in
                '(set-logic') started=1 ;;
                '(set-option') [ -z "$started" ] || exit 1 ;;
                '(check-sat)') exec sleep 600 ;;
                '(echo') echo "${argument%?}" ;;
              esac
            done
            """);
    Path config =
        Cli.write(
            scratch.resolve("strict.yaml"),
            """
            solvers:
              strict:
                command: [sh, '%1$s']
                session: [sh, '%1$s']
                options: ['(set-option :time ${milliseconds})']
                strategies: [{name: incremental, incremental: true}]
            """
                .formatted(script));

    Cli.Result result =
        Cli.verify(scratch, THEOREM, "--config", config, "--timeout", 0.2, "--only", "theorems");

    assertThat(runs(result)).containsExactly("strict timeout");
  }

  @Test
  void theTimeLimitOfOneQueryDoesNotCutShortThePushOfTheNext() {
    Path script =
        Cli.write(
            scratch.resolve("hasty.sh"),
            """
            while read -r command argument; do
              case $command in
                '(limit') limit=${argument%?} ;;
                '(push') [ "$limit" -gt 9000 ] || echo '(error "push canceled")' ;;
                '(check-sat)') echo unsat ;;
                '(echo') echo "${argument%?}" ;;
              esac
            done
            """);
    Path config =
        Cli.write(
            scratch.resolve("hasty.yaml"),
            """
            solvers:
              hasty:
                command: [sh, '%1$s']
                session: [sh, '%1$s']
                options: ['(limit ${milliseconds})']
                strategies: [{name: incremental, incremental: true}]
            """
                .formatted(script));

    Cli.Result result =
        Cli.verify(
            scratch,
            THEOREM + "theorem p(X) -> p(X) | p(Y)\n",
            "--config",
            config,
            "--timeout",
            9,
            "--jobs",
            1,
            "--only",
            "theorems");

    assertThat(result.obligations()).hasSize(2);
    assertThat(result.verdict()).isEqualTo("holds");
  }

  @Test
  void theCasesOfASplitQueryHaveAModelExactlyWhereTheQueryHas() {
    List<Term> atoms =
        IntStream.range(0, 4).mapToObj(i -> app(Symbol.constant("p" + i, Sort.BOOL))).toList();
    Term goal = not(implies(or(atoms.get(0), atoms.get(1)), and(atoms.get(2), not(atoms.get(3)))));
    List<Query> cases = Cases.of(Query.of(List.of(Fact.of("", goal))));

    assertThat(cases).hasSize(4);
    for (int row = 0; row < 16; row++) {
      Map<Symbol, List<Value>> tables = new HashMap<>();
      for (int i = 0; i < 4; i++) {
        tables.put(((Term.App) atoms.get(i)).symbol(), List.of(Value.Bool.of((row >> i & 1) != 0)));
      }
      Structure structure = new Structure(new Sizes(Map.of()), tables);
      assertThat(cases.stream().anyMatch(each -> each.holdsIn(structure)))
          .isEqualTo(new Evaluator(structure).holds(goal));
    }
  }

  @Test
  void aStrategyThatSplitsProvesOnlyIfEveryCaseIsProved() {
    Path config =
        Cli.write(
            scratch.resolve("split.yaml"),
            """
        solvers:
          z3:
            command: [whittle-z3, "${file}"]
            session: [whittle-z3]
            strategies: [{name: cases, split: true}]
        """);
    String declarations =
        "sort a\nimmutable relation p(a)\nimmutable relation q(a)\nimmutable relation r(a)\naxiom p(X) -> r(X)\n";
    String theorem = "theorem p(X) | q(X) -> r(X)\n";

    assertThat(Cli.verify(scratch, declarations + theorem, "--config", config).verdict())
        .isEqualTo("unproved");
    assertThat(
            Cli.verify(scratch, declarations + "axiom q(X) -> r(X)\n" + theorem, "--config", config)
                .verdict())
        .isEqualTo("holds");
  }

  @Test
  void aCrossCheckedProofHasTwoSolversBehindIt() {
    Cli.Result result =
        verify(
            new Fakes(scratch).add("one", "echo unsat").add("two", "echo unsat"),
            THEOREM,
            "--cross-check");

    assertThat(result.verdict()).isEqualTo("holds");
    assertThat(runs(result)).containsExactly("one unsat", "two unsat");
  }

  @Test
  void aProofThatNoSecondSolverConfirmsIsUnknown() {
    Cli.Result result =
        verify(
            new Fakes(scratch).add("one", "echo unsat").add("two", "echo unknown"),
            THEOREM,
            "--cross-check");

    assertThat(result.status()).isEqualTo(4);
  }

  @Test
  void aCrossCheckCatchesASolverThatLies() {
    Fakes liar = new Fakes(scratch).add("liar", "echo unsat");

    assertThat(verify(liar, FALSEHOOD, "--solver", "liar,z3-bundled").verdict()).isEqualTo("holds");
    Cli.Result result = verify(liar, FALSEHOOD, "--solver", "liar,z3-bundled", "--cross-check");
    assertThat(result.status()).isEqualTo(5);
    assertThat(result.output())
        .contains("the solvers disagree: liar says unsat, z3-bundled says sat");
  }

  @Test
  void aCrossCheckWithOneSolverIsRefused() {
    Cli.Result result = Cli.verify(scratch, THEOREM, "--solver", "z3-bundled", "--cross-check");

    assertThat(result.status()).isEqualTo(2);
    assertThat(result.output()).contains("needs two different solvers");
  }
}
