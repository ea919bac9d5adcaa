package dev.whittle.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.whittle.Cli;
import dev.whittle.Fixtures;
import dev.whittle.Toys;
import dev.whittle.syntax.Source;
import dev.whittle.verify.SpecResult;
import dev.whittle.verify.Verdict;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CommandsTest {
  private static final String SAFE = "mutable relation p\ninit p\nsafety p\n";
  private static final String UNPROVED = "mutable relation p\ntheorem p\n";

  @TempDir Path scratch;

  private Path file(String name, String text) {
    return Cli.write(scratch.resolve(name), text);
  }

  @ParameterizedTest
  @ValueSource(strings = {"verify", "check", "emit", "infer", "compare", "export", "solvers"})
  void everyCommandIsListedAndHasHelp(String command) {
    Cli.Result help = Cli.raw(command, "--help");

    assertThat(Cli.raw("--help").output()).containsPattern("\n +" + command + " ");
    assertThat(help.status()).isZero();
    assertThat(help.output()).startsWith("Usage: whittle " + command).contains("--out");
  }

  @Test
  void theVersionIsOneLine() {
    assertThat(Cli.raw("--version").status()).isZero();
    assertThat(Cli.raw("--version").output()).matches("whittle \\S+\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          verfy specs;                  did you mean `verify`?
          verify;                       SPEC
          verify specs --timout 3;      did you mean `--timeout`?
          verify specs --timeout soon;  not a number of seconds
          verify specs --jobs 0;        --jobs must be from 1
          verify specs --only cutoff;   did you mean `cutoffs`?
          verify specs --solver z4;     there is no solver `z4`
          verify specs --config none;   cannot read none
          check src/main;               holds no .pyv or .ivy file
          """)
  void aWrongCommandLineSaysWhyAndExitsWithTwo(String line, String message) {
    Cli.Result result = Cli.run(scratch, (Object[]) line.split(" "));

    assertThat(result.output()).contains(message).doesNotContain("Exception");
    assertThat(result.status()).isEqualTo(2);
  }

  @Test
  void checkRunsNoSolverWritesNothingAndGoesOnAfterABadSpec() {
    Path config = file("s.yaml", "solvers: {gone: {command: [no-such-solver]}}");
    Path good = file("good.pyv", UNPROVED);
    Cli.Result result = Cli.run(scratch, "check", file("bad.pyv", "init q"), good);

    assertThat(Cli.run(scratch, "check", "--config", config, good).status()).isZero();
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.output()).contains("bad.pyv: 1 error\n", "good.pyv: ok\n");
    assertThat(result.out()).doesNotExist();
  }

  @Test
  void emitWritesTheQueriesAndLeavesOutVerdictsAndRuns() {
    Cli.Result result = Cli.run(scratch, "emit", file("a.pyv", Toys.WITHOUT_UPDATE));

    assertThat(result.status()).isZero();
    assertThat(result.report().get("schema").asInt()).isEqualTo(1);
    assertThat(result.report().toString()).doesNotContain("\"verdict\"", "\"runs\"", "\"status\"");
    assertThat(result.obligations())
        .map(each -> result.out().resolve(each.get("file").asText()))
        .isNotEmpty()
        .containsExactlyInAnyOrderElementsOf(Fixtures.files(result.out(), ".smt2"));
  }

  @Test
  void solversShowsWhatIsFoundAndItsVersion() {
    Cli.Result result = Cli.raw("solvers");

    assertThat(result.status()).isZero();
    assertThat(result.output()).containsPattern("z3-bundled +found +.*4\\.14").contains("cvc5");
  }

  @Test
  void aMissingSolverIsAFault() {
    Path config = file("s.yaml", "solvers: {gone: {command: [no-such-solver]}}");
    Cli.Result result = Cli.verify(scratch, SAFE, "--config", config);

    assertThat(result.status()).isEqualTo(5);
    assertThat(result.output()).contains("there is no program `no-such-solver`");
  }

  @Test
  void aSolversFileBesideASpecIsNotRead() {
    file("solvers.yaml", "solvers: {liar: {command: [echo, unsat]}}");

    assertThat(Cli.verify(scratch, UNPROVED).verdict()).isEqualTo("unproved");
  }

  @ParameterizedTest
  @CsvSource({
    "SAFE HOLDS, 0",
    "SAFE UNKNOWN, 4",
    "UNKNOWN UNPROVED, 3",
    "UNPROVED UNSAFE, 1",
    "UNSAFE ERROR, 2",
    "ERROR FAULT, 5",
  })
  void theGravestVerdictGivesTheExitStatus(String verdicts, int status) {
    List<SpecResult> results = new ArrayList<>();
    for (String name : verdicts.split(" ")) {
      results.add(resultWith(Verdict.valueOf(name)));
    }

    assertThat(SpecResult.exitStatus(results)).isEqualTo(status);
    Collections.reverse(results);
    assertThat(SpecResult.exitStatus(results)).isEqualTo(status);
  }

  private static SpecResult resultWith(Verdict verdict) {
    return new SpecResult(
        new Source("spec.pyv", ""),
        Optional.of(verdict),
        List.of(),
        List.of(),
        List.of(),
        Map.of(),
        Optional.empty(),
        Optional.empty(),
        List.of(),
        0);
  }

  @Test
  void aFolderIsVerifiedToItsEndAndAPipeGetsPlainText() {
    file("in/a.pyv", "init \u001b[31m");
    file("in/b.pyv", Toys.TWO_JOIN);
    file("in/c.pyv", UNPROVED);
    file("in/d/e.pyv", SAFE);
    file("in/f.pyv", "mutable relation p\ntheorem p | !p");
    file("in/notes.txt", "not a spec");
    Cli.Result result = Fixtures.inOwnJvm(scratch, List.of(), "verify", scratch.resolve("in"));

    assertThat(Fixtures.rows(result.report().get("specs"), "verdict"))
        .containsExactly("error", "unsafe", "unproved", "safe", "holds");
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.output()).contains("unsafe").doesNotContain("\u001b", "\r");
  }
}
