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
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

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
  void anInterruptCancelsTheJobs() throws IOException {
    Fakes fakes = new Fakes(scratch).add("fake", NOTES_ITS_JOB + "exec sleep 600");
    Process whittle =
        fakes.start(
            "compare", Benches.queries(scratch, 4), "--slurm", "--batch", 1, "--timeout", 600);
    Fakes.await("a task to start", () -> Files.exists(scratch.resolve("job")));
    String job = Cli.read(scratch.resolve("job")).strip();
    assertThat(queued()).contains(job);
    whittle.destroy();
    Fakes.exitStatus(whittle);
    Fakes.await("the job to leave the queue", () -> !queued().contains(job));
    fakes.awaitAllGone();
    assertThat(Benches.saved(scratch)).isEmpty();
  }

  @Test
  void theNextRunTakesOverFromOneThatWasKilled() throws IOException {
    Path queries = Benches.queries(scratch, 4);
    Fakes fakes =
        new Fakes(scratch)
            .add(
                "fake",
                "if grep -q 'x 2' \"$file\" && [ ! -e \"$here/job\" ]; then "
                    + NOTES_ITS_JOB
                    + "exec sleep 600; fi; echo sat");
    Process whittle = fakes.start("compare", queries, "--slurm", "--timeout", 600);
    Fakes.await("the third query", () -> Files.exists(scratch.resolve("job")));
    Fakes.exitStatus(whittle.destroyForcibly());
    assertThat(fakes.run("compare", queries, "--slurm", "--timeout", 600).output())
        .contains("resuming with 2 of 4");
    assertThat(Benches.saved(scratch)).hasSize(4);
    fakes.awaitAllGone();
  }

  @Test
  void aRefusalIsShownInSlurmsOwnWords() {
    Cli.Result result =
        new Fakes(scratch)
            .add("fake", "echo sat")
            .run("compare", Benches.queries(scratch, 1), "--slurm", "--partition", "absent");
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.output()).containsIgnoringCase("invalid partition");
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
