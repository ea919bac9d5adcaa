package dev.whittle.bench;

import dev.whittle.logic.Threads;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** Slurm's commands, for this user's jobs of one name. */
final class SlurmQueue {
  private static final int COMMAND_SECONDS = 120;

  private final String name;
  private boolean closed;

  SlurmQueue(String name) {
    this.name = name;
  }

  /** Submits a job and gives its number. */
  synchronized String submit(List<String> arguments) {
    if (closed) {
      throw new CancellationException();
    }
    List<String> command = new ArrayList<>(List.of("sbatch", "--parsable", "--job-name=" + name));
    command.addAll(arguments);
    return call(command).strip().split(";", -1)[0];
  }

  /** Whether no task waits or runs. */
  boolean isEmpty() {
    return call(List.of("squeue", "--noheader", "--all", "--format=%i", "--name=" + name, user()))
        .isBlank();
  }

  void cancel() {
    call(List.of("scancel", "--name=" + name, user()));
  }

  /** Cancels the jobs, even one that is being submitted, and lets no other follow. */
  synchronized void close() {
    closed = true;
    cancel();
  }

  private static String user() {
    return "--user=" + System.getProperty("user.name");
  }

  /** These are not started through {@link Processes}, as they must work while the JVM stops. */
  private static String call(List<String> command) {
    String program = command.get(0);
    try {
      Process process = new ProcessBuilder(command).start();
      CompletableFuture<String> output = Threads.start(() -> read(process.getInputStream()));
      CompletableFuture<String> errors = Threads.start(() -> read(process.getErrorStream()));
      if (!process.waitFor(COMMAND_SECONDS, TimeUnit.SECONDS)) {
        process.destroyForcibly();
        throw new BenchError(
            "Slurm's `" + program + "` did not answer in " + COMMAND_SECONDS + " s");
      }
      if (process.exitValue() != 0) {
        throw new BenchError("Slurm's `" + program + "` failed:\n" + Threads.await(errors).strip());
      }
      return Threads.await(output);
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
