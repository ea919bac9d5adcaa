package dev.whittle.bench;

import dev.whittle.logic.Threads;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;

/** Slurm's three commands. Each method throws a {@link BenchError} if its command fails. */
final class SlurmCommands {
  private static final int COMMAND_SECONDS = 120;

  /** Variables that would hide a job from squeue or scancel, or send them to another cluster. */
  private static final Pattern FILTERS = Pattern.compile("(SQUEUE|SCANCEL)_.*|SLURM_CLUSTERS");

  /** The other variables of sbatch are how a site sets a default account or partition. */
  private static final Pattern BLOCKING = Pattern.compile("SBATCH_WAIT");

  private static final Pattern TOO_MANY_TASKS =
      Pattern.compile("job array specification|MaxSubmit");

  /** A job in the queue, and the script that it runs, perhaps followed by its arguments. */
  record Queued(SlurmJob job, String name, String command) {}

  /** Some tasks of an array that have not ended. The reason is Slurm's word for why they wait. */
  record Tasks(boolean pending, String reason) {}

  private record Reply(String program, boolean succeeded, String output, String errors) {
    BenchError failure(String advice) {
      return new BenchError("Slurm's `" + program + "` failed:\n" + errors.strip() + advice);
    }

    String checkedOutput() {
      if (!succeeded) {
        throw failure("");
      }
      return output;
    }
  }

  private SlurmCommands() {}

  static SlurmJob submit(String name, List<String> arguments) {
    List<String> command = new ArrayList<>(List.of("sbatch", "--parsable", "--job-name=" + name));
    command.addAll(arguments);
    Reply reply = call(command, BLOCKING);
    if (!reply.succeeded() && TOO_MANY_TASKS.matcher(reply.errors()).find()) {
      throw reply.failure("\nIf the cluster allows fewer tasks, give its limit as --array-size.");
    }
    return SlurmJob.parse(reply.checkedOutput())
        .orElseThrow(
            () ->
                new BenchError(
                    ("Slurm's `sbatch` gave no job number\n" + reply.output() + reply.errors())
                        .strip()));
  }

  /** What is left of a job; nothing, once it is over. */
  static List<Tasks> tasks(SlurmJob job) {
    Reply reply = squeue(job.cluster(), "--jobs=" + job.id(), "%T\t%r");
    // The controller forgets a job some minutes after its end.
    if (reply.errors().contains("Invalid job id")) {
      return List.of();
    }
    return rows(reply).stream()
        .map(row -> new Tasks(row.get(1).equals("PENDING"), row.get(2)))
        .toList();
  }

  /** This user's jobs on a cluster. */
  static List<Queued> queued(Optional<String> cluster) {
    return rows(squeue(cluster, "--user=" + System.getProperty("user.name"), "%j\t%o")).stream()
        .map(row -> new Queued(new SlurmJob(row.get(0), cluster), row.get(1), row.get(2)))
        .toList();
  }

  static void cancel(SlurmJob job) {
    call(on(job.cluster(), "scancel", "--quiet", job.id()), FILTERS).checkedOutput();
  }

  private static Reply squeue(Optional<String> cluster, String filter, String twoFields) {
    return call(
        on(cluster, "squeue", "--noheader", "--all", filter, "--format=%F\t" + twoFields), FILTERS);
  }

  /** Other lines, such as the one that names the cluster, are no jobs. */
  private static List<List<String>> rows(Reply reply) {
    return reply
        .checkedOutput()
        .lines()
        .map(line -> List.of(line.split("\t", 3)))
        .filter(row -> row.size() == 3 && row.get(0).matches("\\d+"))
        .toList();
  }

  private static List<String> on(Optional<String> cluster, String... words) {
    List<String> command = new ArrayList<>(List.of(words));
    cluster.ifPresent(name -> command.add(1, "--clusters=" + name));
    return command;
  }

  /** These are not started as solvers are, since they must work while the JVM stops. */
  private static Reply call(List<String> command, Pattern unset) {
    String program = command.get(0);
    ProcessBuilder builder = new ProcessBuilder(command);
    builder.environment().keySet().removeIf(unset.asMatchPredicate());
    try {
      Process process = builder.start();
      process.getOutputStream().close();
      CompletableFuture<String> output = Threads.start(() -> read(process.getInputStream()));
      CompletableFuture<String> errors = Threads.start(() -> read(process.getErrorStream()));
      if (!process.waitFor(COMMAND_SECONDS, TimeUnit.SECONDS)) {
        process.destroyForcibly();
        throw new BenchError(
            "Slurm's `" + program + "` did not answer in " + COMMAND_SECONDS + " s");
      }
      return new Reply(
          program, process.exitValue() == 0, Threads.await(output), Threads.await(errors));
    } catch (IOException missing) {
      throw new BenchError("--slurm needs Slurm's `" + program + "`, which cannot be run here");
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    }
  }

  private static String read(InputStream pipe) {
    try (pipe) {
      return new String(pipe.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException problem) {
      throw new UncheckedIOException(problem);
    }
  }
}
