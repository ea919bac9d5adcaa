package dev.whittle.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.whittle.Cli;
import dev.whittle.Fakes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Whatever a solver does, it yields no proof and no score, and it does not outlive the run. */
class BrokenSolversTest {
  private static final String FALSE_THEOREM =
      "sort s\nimmutable constant a: bool\nzerostate theorem a\n";
  private static final String STUBBORN =
      "trap '' TERM INT HUP; (sleep 600 >/dev/null 2>&1 & note $!); sleep 600 & note $!; touch \"$here/ready\"; wait";

  @TempDir Path scratch;

  enum Fault {
    HANGS("exec sleep 600", "timeout"),
    IGNORES_SIGTERM(STUBBORN, "timeout"),
    ANSWERS_BUT_NEVER_ENDS("echo unsat; exec sleep 600", "timeout"),
    LEAVES_A_CHILD_ON_ITS_PIPES("sleep 600 & note $!; exit", "error"),
    LEAVES_A_HIDDEN_CHILD("sleep 600 >/dev/null 2>&1 & note $!; echo unknown", "unknown"),
    CRASHES_AFTER_ITS_ANSWER("echo unsat; kill -9 $$", "error"),
    SAYS_NOTHING(":", "error"),
    FLOODS_ITS_OUTPUT("exec yes unsat", "error"),
    FLOODS_ITS_ERRORS("echo unsat; exec yes >&2", "error"),
    COMPLAINS_THEN_ANSWERS("echo '(error \"line 3: unknown constant\")'; echo unsat", "error"),
    ANSWERS_TWICE("echo sat; echo unsat", "error"),
    ANSWERS_INSIDE_OTHER_TEXT("echo 'maybe unsat'", "error");

    final String action;
    final String result;

    Fault(String action, String result) {
      this.action = action;
      this.result = result;
    }

    /** Only a fake that is meant to run out of time is short of it. */
    String timeout() {
      return result.equals("timeout") ? "0.3" : "100";
    }
  }

  private Path spec() {
    return Cli.write(scratch.resolve("spec.pyv"), FALSE_THEOREM);
  }

  static Stream<Arguments> faultsWithAndWithoutASession() {
    return Stream.of(Fault.values())
        .flatMap(fault -> Stream.of(Arguments.of(fault, false), Arguments.of(fault, true)));
  }

  @ParameterizedTest
  @MethodSource("faultsWithAndWithoutASession")
  void verifyTakesNoProofFromASolverThat(Fault fault, boolean session) {
    Fakes fakes = new Fakes(scratch);
    Cli.Result result =
        (session ? fakes.addWithSession("fake", fault.action) : fakes.add("fake", fault.action))
            .run("verify", spec(), "--only", "theorems", "--timeout", fault.timeout());
    assertThat(result.status()).as(result.output()).isEqualTo(fault.result.equals("error") ? 5 : 4);
    assertThat(result.obligations().get(0).at("/runs/0/result").asText()).isEqualTo(fault.result);
    fakes.awaitAllGone();
  }

  @ParameterizedTest
  @EnumSource
  void compareGivesNoScoreToASolverThat(Fault fault) {
    Fakes fakes = new Fakes(scratch).add("fake", fault.action);
    Cli.Result result = fakes.run("compare", spec(), "--timeout", fault.timeout());
    assertThat(result.status()).as(result.output()).isZero();
    assertThat(Benches.results(scratch)).containsExactly(fault.result);
    assertThat(Benches.report(scratch).at("/ranking/0/solved").intValue()).isZero();
    assertThat(Benches.journal(scratch).toFile().length()).isLessThan(100_000);
    fakes.awaitAllGone();
  }

  @Test
  void verifyRejectsAWrongModel() {
    String liar =
        "[ \"$line\" = '(get-model)' ] && echo '((define-fun $a () Bool true))' || echo sat";
    Cli.Result result =
        new Fakes(scratch).addWithSession("liar", liar).run("verify", spec(), "--only", "theorems");
    assertThat(result.verdict()).isEqualTo("fault");
    assertThat(result.output()).contains("does not satisfy");
  }

  @Test
  void aCrashInTheMiddleOfASessionCostsOnlyThatQuery() {
    Path spec =
        Cli.write(
            scratch.resolve("three.pyv"),
            "immutable constant a: bool\nimmutable constant b: bool\nzerostate theorem a\nzerostate theorem b\nzerostate theorem a | b\n");
    Cli.Result result =
        new Fakes(scratch)
            .addWithSession("fake", "echo unsat; [ -z \"$again\" ] || kill -9 $$; again=1")
            .run("verify", spec, "--only", "theorems", "--jobs", 1);
    assertThat(result.obligations())
        .map(each -> each.at("/runs/0/result").asText())
        .containsExactlyInAnyOrder("unsat", "error", "unsat");
    assertThat(result.verdict()).isEqualTo("fault");
  }

  @ParameterizedTest
  @CsvSource({"verify, false", "verify, true", "compare, false", "compare, true"})
  void nothingOutlivesAnInterruptedRun(String command, boolean killedOutright) throws IOException {
    Fakes fakes = new Fakes(scratch).add("fake", STUBBORN);
    Process whittle = fakes.start(command, spec(), "--timeout", 600);
    Fakes.await("the solver to start", () -> Files.exists(scratch.resolve("ready")));
    assertThat(fakes.processes()).anyMatch(Fakes::runs);
    if (killedOutright) {
      whittle.destroyForcibly();
    } else {
      whittle.destroy();
    }
    assertThat(Fakes.exitStatus(whittle)).isNotZero();
    fakes.awaitAllGone();
    assertThat(Benches.saved(scratch)).isEmpty();
    assertThat(Cli.read(scratch.resolve("log"))).doesNotContain("Exception");
  }

  @ParameterizedTest
  @CsvSource({"verify, 5", "compare, 0"})
  void floodsFromManySolversAtOnceFitInASmallHeap(String command, int status) throws IOException {
    Path spec =
        Cli.write(
            scratch.resolve("many.pyv"),
            IntStream.range(0, 16)
                .mapToObj(i -> "zerostate theorem n > " + i + "\n")
                .collect(Collectors.joining("", "immutable constant n: int\n", "")));
    Fakes fakes = new Fakes(scratch).add("fake", "yes >&2 & note $!; exec yes");
    assertThat(Fakes.exitStatus(fakes.start(command, spec, "--jobs", 16))).isEqualTo(status);
    assertThat(Cli.read(scratch.resolve("log")))
        .contains("printed more than")
        .doesNotContainIgnoringCase("memory");
    fakes.awaitAllGone();
  }

  @Test
  void whatASolverLeavesBehindIsEndedWhileTheComparisonGoesOn() {
    String action =
        """
        if [ -e "$here/stray" ]; then
          if grep -q . "/proc/$(cat "$here/stray")/cmdline" 2>/dev/null; then echo unknown; else echo sat; fi
        else
          sleep 600 >/dev/null 2>&1 &
          echo $! >"$here/stray"; sleep 1.1; echo sat
        fi""";
    new Fakes(scratch).add("fake", action).run("compare", Benches.queries(scratch, 2), "--jobs", 1);
    assertThat(Benches.results(scratch)).containsExactly("sat", "sat");
  }

  @Test
  void aSolverThatOutgrowsItsMemoryIsStopped() {
    Fakes fakes = new Fakes(scratch).add("fake", "big=$(yes | head -c 40000000); sleep 600");
    fakes.run("compare", spec(), "--memory", 20, "--timeout", 100);
    assertThat(Benches.results(scratch)).containsExactly("memout");
    fakes.awaitAllGone();
  }
}
