package dev.whittle.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.whittle.Cli;
import dev.whittle.Fakes;
import dev.whittle.report.ComparisonText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ResumeTest {
  private static final String STALLS_AT_TWO =
      "if grep -q 'x 2' \"$file\" && mkdir \"$here/stalled\" 2>/dev/null; then exec sleep 600; fi; echo sat";

  @TempDir Path scratch;

  @Test
  void onlyWhatChangedIsRunAgain() {
    Path queries = Benches.queries(scratch, 3);
    Fakes fakes = new Fakes(scratch).add("fake", "echo sat");
    fakes.run("compare", queries);
    assertThat(fakes.run("compare", queries).output()).contains("resuming with 3 of 3");
    assertThat(fakes.processes()).hasSize(3);
    Cli.write(queries.resolve("q1.smt2"), "(assert true)(check-sat)");
    fakes.run("compare", queries);
    assertThat(fakes.processes()).hasSize(4);
    fakes.run("compare", queries, "--timeout", 31);
    fakes.run("compare", queries, "--memory", 1000);
    assertThat(fakes.processes()).hasSize(10);
    new Fakes(scratch).add("fake", "echo unknown").run("compare", queries);
    assertThat(Benches.results(scratch)).containsOnly("unknown");
    fakes.run("compare", queries, "--fresh");
    assertThat(fakes.processes()).hasSize(16);
    assertThat(Benches.saved(scratch)).hasSize(3);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void anInterruptedRunResumesWithEveryResultOnce(boolean killedOutright) throws IOException {
    Path queries = Benches.queries(scratch, 5);
    Fakes fakes = new Fakes(scratch).add("fake", STALLS_AT_TWO);
    Process whittle = fakes.start("compare", queries, "--jobs", 1, "--timeout", 600);
    Fakes.await("the third query", () -> Files.exists(scratch.resolve("stalled")));
    if (killedOutright) {
      whittle.destroyForcibly();
    } else {
      // As at Ctrl-C, the signal reaches the solver too, and here even first.
      whittle.descendants().forEach(ProcessHandle::destroy);
      whittle.destroy();
    }
    Fakes.exitStatus(whittle);
    List<String> before = Benches.saved(scratch);
    assertThat(before).hasSizeGreaterThanOrEqualTo(2);
    assertThat(fakes.run("compare", queries, "--timeout", 600).status()).isZero();
    assertThat(Benches.saved(scratch)).hasSize(5).containsAll(before);
    assertThat(Benches.results(scratch)).hasSize(5).containsOnly("sat");
  }

  @Test
  void aRunThatASignalCutShortIsNoResult() {
    new Fakes(scratch)
        .add("fake", "if mkdir \"$here/once\" 2>/dev/null; then kill $$; fi; echo sat")
        .run("compare", Benches.queries(scratch, 1));
    assertThat(Benches.results(scratch)).containsExactly("sat");
  }

  @Test
  void aTornOrDamagedLineCostsOnlyItsOwnRun() {
    Path queries = Benches.queries(scratch, 3);
    Fakes fakes = new Fakes(scratch).add("fake", "echo sat");
    fakes.run("compare", queries);
    List<String> lines = Benches.saved(scratch);
    Cli.write(
        Benches.journal(scratch),
        "{\"schema\":\n" + lines.get(1) + "\n" + lines.get(2).substring(0, 50));
    fakes.run("compare", queries);
    assertThat(fakes.run("compare", queries).output()).contains("resuming with 3 of 3");
    assertThat(fakes.processes()).hasSize(5);
  }

  @Test
  void resultsSavedWithoutAVersionAreKeptButThoseOfAnotherVersionAreNot() {
    Path queries = Benches.queries(scratch, 2);
    Path version = Cli.write(scratch.resolve("version"), "");
    Path config =
        Cli.write(
            scratch.resolve("own.yaml"),
            "solvers: {own: {command: [echo, sat], version: [cat, '%s']}}".formatted(version));
    Cli.run(scratch, "compare", queries.resolve("q0.smt2"), "--config", config);
    Cli.write(version, "1.0");
    assertThat(Cli.run(scratch, "compare", queries, "--config", config).output())
        .contains("resuming with 1 of 2");
    assertThat(Benches.saved(scratch).get(0))
        .contains(Benches.report(scratch).at("/queries/0/runs/0/key").asText());
    Cli.write(version, "2.0");
    Cli.run(scratch, "compare", queries, "--config", config);
    assertThat(Benches.saved(scratch)).hasSize(3);
  }

  @Test
  void aSavedErrorIsRunAgainOnlyIfItsOutputHoldsNoComplaint() {
    Path queries = Benches.queries(scratch, 3);
    Fakes fakes =
        new Fakes(scratch)
            .add(
                "fake",
                """
                case $(cat "$file") in
                  *'x 0'*) echo 'reading PlusMinus_Error.pyv' >&2; echo sat ;;
                  *'x 1'*) echo '(error "no")'; echo sat ;;
                  *) echo sat; exit 3 ;;
                esac""");
    fakes.run("compare", queries);
    Cli.write(
        Benches.journal(scratch),
        Cli.read(Benches.journal(scratch))
            .replace("\"result\":\"sat\"", "\"result\":\"error\"")
            .replace("\"reason\":\"\"", "\"reason\":\"reading PlusMinus_Error.pyv\""));
    assertThat(fakes.run("compare", queries).output()).contains("resuming with 2 of 3");
    assertThat(fakes.run("compare", queries).output()).contains("resuming with 3 of 3");
    assertThat(Benches.results(scratch)).containsExactly("sat", "error", "error");
  }

  @Test
  void resultsOfANewerSchemaAreLeftAlone() {
    Path journal = Cli.write(Benches.journal(scratch), "{\"schema\":2}\n");
    Cli.Result result =
        new Fakes(scratch).add("fake", "echo sat").run("compare", Benches.queries(scratch, 1));
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.output()).contains("newer Whittle");
    assertThat(journal).hasContent("{\"schema\":2}");
  }

  @Test
  void progressTellsTheTimeLeftFromThisRunsPace() {
    assertThat(ComparisonText.progress(60, 100, 10, Duration.ofMinutes(1)))
        .isEqualTo("60 of 100 runs, about 4 min left");
  }
}
