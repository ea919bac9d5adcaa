package dev.whittle.bench;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.whittle.Cli;
import dev.whittle.Fakes;
import dev.whittle.solver.Catalog;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CompareTest {
  private static final String NO_MODEL =
      "(set-logic QF_LIA)(declare-const x Int)(assert (< x x))(check-sat)";

  @TempDir Path scratch;

  private static String modelOf(int x) {
    return "echo '; (a notice)'; echo sat; if grep -q get-model \"$file\"; then echo '((define-fun x () Int "
        + x
        + "))'; fi";
  }

  private Path query(String text) {
    return Cli.write(scratch.resolve("query.smt2"), text);
  }

  @Test
  void solversRankByWrongAnswersThenBySolvedQueries() {
    Path queries = Benches.queries(scratch, 3);
    Cli.write(queries.resolve("z.smt2"), "(set-info :status unsat)" + NO_MODEL);
    Cli.Result result =
        new Fakes(scratch)
            .add("rash", "echo sat")
            .add("shy", "echo unknown")
            .add("narrow", "if grep -q '< x x' \"$file\"; then echo unsat; else echo unknown; fi")
            .run("compare", queries, "--timeout", 1000);
    JsonNode report = Benches.report(scratch);
    assertThat(result.status()).isEqualTo(5);
    assertThat(result.output()).contains("z.smt2: disagreement", "By the :status, rash is wrong");
    assertThat(report.get("ranking"))
        .map(
            each ->
                Stream.of("solver", "wrong", "solved", "unique")
                    .map(field -> each.get(field).asText())
                    .collect(Collectors.joining(" ")))
        .containsExactly("narrow 0 1 1", "shy 0 0 0", "rash 1 3 3");
    assertThat(report.at("/ranking/0/par2").asDouble()).isBetween(1500.0, 1550.0);
    assertThat(report.at("/ranking/1/par2").asDouble()).isEqualTo(2000);
    assertThat(report.at("/virtualBest/solved").asInt()).isEqualTo(4);
  }

  @Test
  void timeBreaksATie() {
    List<Contender> contenders =
        Stream.of("slow", "quick")
            .map(
                name ->
                    new Contender(name, Catalog.builtIn().all().get(0), List.of(), "", List.of()))
            .toList();
    List<Comparison.Cell> cells =
        Stream.of(2.0, 1.0)
            .map(
                wall ->
                    new Comparison.Cell(
                        "", "", new Measurement(Result.SAT, wall, 0, ""), true, false))
            .toList();
    Comparison comparison =
        new Comparison(
            contenders,
            List.of(new Comparison.Row(null, cells, Result.SAT, Optional.empty())),
            new RunLimits(5000, 1));
    assertThat(Score.ranking(comparison)).map(Score::solver).containsExactly("quick", "slow");
    assertThat(Score.virtualBest(comparison).wallSeconds()).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource({"7, so no is wrong, yes", "0, yes is wrong, no"})
  void aModelShowsWhoIsWrong(int x, String sentence, String winner) {
    Cli.Result result =
        new Fakes(scratch)
            .add("yes", modelOf(x))
            .add("no", "echo unsat")
            .run("compare", Benches.queries(scratch, 1));
    assertThat(result.status()).isEqualTo(5);
    assertThat(result.output()).contains("q0.smt2", sentence);
    assertThat(Benches.report(scratch).at("/ranking/0/solver").asText()).isEqualTo(winner);
    assertThat(Benches.report(scratch).at("/ranking/1/wrong").asInt()).isOne();
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "((x 1))", "(model)", "((define-fun x () Int one))"})
  void aDisagreementThatNoReadableModelSettlesCountsForNobody(String model) {
    Cli.Result result =
        new Fakes(scratch)
            .add("yes", "echo sat; if grep -q get-model \"$file\"; then echo '" + model + "'; fi")
            .add("no", "echo unsat")
            .run("compare", Benches.queries(scratch, 1));
    assertThat(result.status()).isEqualTo(5);
    assertThat(Benches.report(scratch).get("ranking"))
        .map(each -> each.get("wrong").asInt() + each.get("solved").asInt())
        .containsExactly(0, 0);
  }

  @Test
  void aRealModelShowsThatAStatusIsWrong() {
    expectTheStatusToBeBlamed("z3-bundled");
  }

  @Tag("installed")
  @ParameterizedTest
  @ValueSource(strings = {"z3", "cvc5"})
  void theModelsOfInstalledSolversCanBeEvaluated(String solver) {
    expectTheStatusToBeBlamed(solver);
  }

  private void expectTheStatusToBeBlamed(String solver) {
    Path file =
        query(
            """
            (set-logic UF) (set-info :status unsat)
            (declare-sort U 0) (declare-fun f (U) U) (declare-const |a b| U)
            (assert (forall ((x U)) (and (distinct (f x) x) (= (f (f x)) x))))
            (assert (! (exists ((y U)) (= (f y) |a b|)) :named onto))
            (check-sat) (get-unsat-core)
            """);
    Cli.Result result = Cli.run(scratch, "compare", file, "--solver", solver);
    assertThat(result.output()).contains("so the :status is wrong");
    assertThat(result.status()).isEqualTo(5);
    assertThat(Benches.report(scratch).at("/ranking/0/solved").asInt()).isOne();
  }

  @Test
  void aSolverSeesItsOptionsAndTheQueryButNotTheStatus() {
    Path script =
        Cli.write(scratch.resolve("tee.sh"), "cat >\"$1\"; echo \"$2\" >>\"$1\"; echo unsat");
    Path config =
        Cli.write(
            scratch.resolve("own.yaml"),
            """
            solvers:
              tee:
                command: [sh, '%s', '%s']
                options: ['(set-option :limit ${seconds})']
                strategies:
                  - {name: first, for: [quantified], arguments: [wrong]}
                  - {name: second, arguments: ['$(touch x); *']}
                  - {name: third, arguments: [chosen]}
            """
                .formatted(script, scratch.resolve("seen")));
    Path file =
        query(
            "(set-info :source |(check-sat) forall|)(set-info :status unsat); (check-sat)\n(echo \"sat\")"
                + NO_MODEL
                + "(get-model)");
    assertThat(Cli.run(scratch, "compare", file, "--config", config).status()).isZero();
    assertThat(scratch.resolve("seen"))
        .hasContent(
            "(set-option :limit 30) (set-info :source |(check-sat) forall|); (check-sat)\n"
                + NO_MODEL
                + "\n(exit)\n$(touch x); *");
    Cli.run(scratch, "compare", file, "--config", config, "--solver", "tee:third");
    assertThat(Cli.read(scratch.resolve("seen"))).endsWith("chosen\n");
    Cli.Result wrong =
        Cli.run(scratch, "compare", file, "--config", config, "--solver", "tee:fourth");
    assertThat(wrong.status()).isEqualTo(2);
    assertThat(wrong.output()).contains("first, second, third, plain");
  }

  @Test
  void cpuTimeCountsWorkAndNotSleep() {
    new Fakes(scratch)
        .add(
            "fake",
            "i=0; while [ $i -lt 50000 ]; do i=$((i+1)); done; sleep 0.5; echo sat; echo raw >&2")
        .run("compare", Benches.queries(scratch, 1));
    JsonNode run = Benches.report(scratch).at("/queries/0/runs/0");
    assertThat(run.get("cpuSeconds").asDouble())
        .isPositive()
        .isLessThan(run.get("wallSeconds").asDouble() - 0.4);
    assertThat(Benches.saved(scratch).get(0))
        .contains(run.get("key").asText(), "\"stdout\":\"sat\\n\"", "\"stderr\":\"raw\\n\"");
  }

  @Test
  void badInputsAreNamedAndTheOthersStillRun() {
    Path queries = Benches.queries(scratch, 1);
    Cli.write(queries.resolve("twice.smt2"), "(check-sat)(check-sat)");
    Cli.write(queries.resolve("torn.smt2"), "(check-sat)(assert (");
    Cli.write(queries.resolve("bad.pyv"), "sort");
    Cli.Result result =
        new Fakes(scratch)
            .add("fake", "echo sat")
            .run("compare", queries, scratch.resolve("absent.smt2"));
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.output())
        .contains("twice.smt2: warning", "torn.smt2: error", "bad.pyv:1", "absent.smt2: error");
    assertThat(Benches.results(scratch)).containsExactly("sat");
  }

  @Test
  void namesStayTextInTheCsvAndThePage() {
    Path file = Cli.write(scratch.resolve("a,\"<").resolve("script>.smt2"), NO_MODEL);
    new Fakes(scratch).add("=fake", "echo unsat").run("compare", file, "--html");
    assertThat(Cli.read(scratch.resolve("out/compare/report.csv")))
        .contains("a,\"\"</script>.smt2\",unknown,'=fake,unsat,true,false,");
    assertThat(Cli.read(scratch.resolve("out/compare/report.html")))
        .contains("\\u003c/script>.smt2")
        .doesNotContain("</script>.smt2");
  }

  @ParameterizedTest
  @CsvSource({
    "--memory=0, --memory must",
    "--partition=p, need --slurm",
    "--batch=0, --batch must",
    "--array-size=0, --array-size must",
    "--tasks-at-once=0, --tasks-at-once must",
    "--tasks-at-once=2, need --slurm",
    "--solver=nobody, no solver `nobody`"
  })
  void aWrongOptionIsNamed(String option, String message) {
    Cli.Result result = Cli.run(scratch, "compare", query(NO_MODEL), option);
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.output()).contains(message);
  }
}
