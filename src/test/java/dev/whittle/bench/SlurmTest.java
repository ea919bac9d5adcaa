package dev.whittle.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.whittle.Cli;
import dev.whittle.Fakes;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Needs the cluster that {@code .ci/slurm} starts. */
@Tag("slurm")
class SlurmTest {
  private static final String NOTES_ITS_JOB =
      "echo $SLURM_ARRAY_JOB_ID >\"$here/job.new\"; mv \"$here/job.new\" \"$here/job\"; ";

  @TempDir Path scratch;

  @Test
  void anArrayGivesTheSameReportAndGetsThePartitionAndAccount() {
    Path queries = Benches.queries(scratch, 5);
    Fakes fakes =
        new Fakes(scratch)
            .add(
                "fake",
                "echo $SLURM_JOB_PARTITION/$SLURM_JOB_ACCOUNT/$SLURM_ARRAY_TASK_COUNT >&2; if grep -q 'x [13]' \"$file\"; then echo unknown; else echo sat; fi");
    Cli.Result result =
        fakes.run(
            "compare",
            queries,
            "--slurm",
            "--batch",
            3,
            "--partition",
            "other",
            "--account",
            "lab");
    assertThat(result.status()).as(result.output()).isZero();
    assertThat(Benches.saved(scratch)).hasSize(5).allMatch(line -> line.contains("other/lab/2"));
    String onTheCluster = untimedReport();
    fakes.run("compare", queries, "--fresh");
    assertThat(untimedReport()).isEqualTo(onTheCluster);
  }

  private String untimedReport() {
    return Benches.report(scratch).toString().replaceAll("(Seconds|par2)\":[^,}]+", "");
  }

  @Test
  void whatALostTaskLeftUndoneIsRunAgain() {
    String losesItsTask =
        "if grep -q 'x 2' \"$file\" && mkdir \"$here/lost\"; then scancel $SLURM_JOB_ID; exec sleep 600; fi 2>/dev/null; echo sat";
    Cli.Result result =
        new Fakes(scratch)
            .add("fake", losesItsTask)
            .run("compare", Benches.queries(scratch, 5), "--slurm");
    assertThat(result.output()).contains("has 5 runs", "has 3 runs");
    assertThat(Benches.results(scratch)).hasSize(5).containsOnly("sat");
    assertThat(Benches.saved(scratch)).hasSize(5);
  }

  @Test
  void anInterruptCancelsTheJobsWhateverTheirNameAndTheEnvironment() throws IOException {
    Fakes fakes = new Fakes(scratch).add("fake", NOTES_ITS_JOB + "exec sleep 600");
    ProcessBuilder builder =
        fakes.builder(
            "compare",
            Benches.queries(scratch, 4),
            "--slurm",
            "--batch=1",
            "--timeout=600",
            "--tasks-at-once=1",
            "--sbatch=--job-name=x",
            "--sbatch=--quiet");
    builder
        .environment()
        .putAll(
            Map.of(
                "SQUEUE_PARTITION", "other",
                "SQUEUE_STATES", "SUSPENDED",
                "SCANCEL_PARTITION", "other",
                "SCANCEL_INTERACTIVE", "true",
                "SBATCH_WAIT", "1"));
    Process whittle = builder.start();
    Fakes.await("a task to start", () -> Files.exists(scratch.resolve("job")));
    Fakes.await("the reason", () -> log().contains("pending: JobArrayTaskLimit"));
    String job = Cli.read(scratch.resolve("job")).strip();
    assertThat(queued()).contains(job);
    whittle.destroy();
    Fakes.exitStatus(whittle);
    Fakes.await("the job to leave the queue", () -> !queued().contains(job));
    fakes.awaitAllGone();
    assertThat(fakes.processes()).hasSize(1);
    assertThat(log()).containsOnlyOnce("runs in");
    assertThat(Benches.saved(scratch)).isEmpty();
  }

  private String log() {
    return Cli.read(scratch.resolve("log"));
  }

  @Test
  void arraysKeepToTheirSizeAndMayAskForMemoryByTheCpu() {
    Cli.Result result =
        new Fakes(scratch)
            .add("fake", "echo per-cpu=$SLURM_MEM_PER_CPU >&2; echo sat")
            .run(
                "compare",
                Benches.queries(scratch, 3),
                "--slurm",
                "--batch=1",
                "--array-size=2",
                "--sbatch=--job-name=x",
                "--sbatch=--mem-per-cpu=700M");
    assertThat(result.output().lines().filter(line -> line.contains("runs in")))
        .map(line -> line.replaceFirst(".* has ", ""))
        .containsExactly("2 runs in 2 tasks", "1 runs in 1 task");
    assertThat(Benches.saved(scratch)).hasSize(3).allMatch(line -> line.contains("per-cpu=700"));
  }

  /** Puts commands on the path that show the one real cluster only to those who ask for `far`. */
  private ProcessBuilder withAFarCluster(ProcessBuilder builder) {
    Path bin = scratch.resolve("bin");
    String asksForFar = "[ \"$1\" = --clusters=far ] || exit 0; shift; ";
    Map.of(
            "sbatch", "echo 'Welcome, user 7'; sbatch \"$@\" | sed 's/$/;far/'",
            "squeue", asksForFar + "echo 'CLUSTER: far'; squeue \"$@\"",
            "scancel", asksForFar + "scancel \"$@\"")
        .forEach(
            (name, script) ->
                Cli.write(bin.resolve(name), "#!/bin/sh\nPATH=${PATH#*:}\n" + script + "\n")
                    .toFile()
                    .setExecutable(true));
    builder.environment().put("PATH", bin + ":" + System.getenv("PATH"));
    return builder;
  }

  @Test
  void aJobIsWatchedOnItsClusterAndCancelledThereByTheNextRun() throws IOException {
    Path queries = Benches.queries(scratch, 1);
    Fakes fakes = new Fakes(scratch).add("fake", "echo sat");
    Process whittle =
        withAFarCluster(fakes.builder("compare", queries, "--slurm", "--sbatch=--hold")).start();
    Fakes.await("the reason", () -> log().contains("on far has tasks pending: JobHeldUser"));
    Fakes.exitStatus(whittle.destroyForcibly());
    String job = log().replaceFirst("(?s).*?Slurm job (\\d+).*", "$1");
    assertThat(queued()).contains(job);

    Path copy = scratch.resolve("copy");
    Cli.write(copy.resolve("out/compare/.slurm/submitted"), job + "\n");
    Files.copy(
        scratch.resolve("out/compare/.slurm/task.sh"), copy.resolve("out/compare/.slurm/task.sh"));
    new Fakes(copy).add("fake", "echo sat").run("compare", queries);
    assertThat(queued()).as("after a run in a copy of the folder").contains(job);

    assertThat(Fakes.exitStatus(withAFarCluster(fakes.builder("compare", queries)).start()))
        .isZero();
    assertThat(log()).contains("cancelled Slurm job " + job + " on far");
    assertThat(queued()).doesNotContain(job);
  }

  @Test
  void theNextRunTakesOverFromOneThatWasKilledWithoutNotingItsJob() throws IOException {
    Path queries = Benches.queries(scratch, 4);
    Fakes fakes =
        new Fakes(scratch)
            .add(
                "fake",
                "if grep -q 'x 2' \"$file\" && [ ! -e \"$here/job\" ]; then "
                    + NOTES_ITS_JOB
                    + "exec sleep 600; fi; echo sat");
    Process whittle =
        fakes.start("compare", queries, "--slurm", "--timeout", 600, "--sbatch=--job-name=x");
    Fakes.await("the third query", () -> Files.exists(scratch.resolve("job")));
    Fakes.exitStatus(whittle.destroyForcibly());
    Files.deleteIfExists(scratch.resolve("out/compare/.slurm/submitted"));
    assertThat(fakes.run("compare", queries, "--slurm", "--timeout", 600).output())
        .contains("resuming with 2 of 4");
    assertThat(Benches.saved(scratch)).hasSize(4);
    fakes.awaitAllGone();
  }

  @ParameterizedTest
  @CsvSource({
    "--partition=absent, invalid partition",
    "--sbatch=--array=0-5000, give its limit as --array-size",
    "--sbatch=--test-only, gave no job number"
  })
  void aRefusalIsExplained(String option, String message) {
    Cli.Result result =
        new Fakes(scratch)
            .add("fake", "echo sat")
            .run("compare", Benches.queries(scratch, 1), "--slurm", option);
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.output()).containsIgnoringCase(message);
  }

  @Test
  void aJobThatTheControllerHasForgottenIsOver() {
    assertThat(SlurmCommands.tasks(new SlurmJob("60000000", Optional.empty()))).isEmpty();
  }

  private static List<String> queued() {
    try (InputStream out =
        new ProcessBuilder("squeue", "--noheader", "--format=%F").start().getInputStream()) {
      return new String(out.readAllBytes(), StandardCharsets.UTF_8).lines().toList();
    } catch (IOException problem) {
      throw new UncheckedIOException(problem);
    }
  }
}
