package dev.whittle.bench;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.whittle.solver.Solver;
import dev.whittle.verify.OutputError;
import dev.whittle.verify.OutputFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;

/**
 * Makes runs as Slurm job arrays. Each task has a batch of jobs and a journal of its own, which
 * this side reads as it grows. What an array leaves undone goes into the next.
 */
public final class Slurm implements Site {
  /** Slurm's default limit on the size of an array. */
  private static final int MAX_TASKS = 1000;

  private static final int MAX_FRUITLESS_ARRAYS = 3;
  private static final int MAX_FAILED_POLLS = 10;
  private static final int TASK_MEGABYTES = 384;
  private static final String SCRIPT =
      """
      #!/bin/sh
      folder=$1
      shift
      exec "$@" "$folder" "$SLURM_ARRAY_TASK_ID" >"$folder/$SLURM_ARRAY_TASK_ID.log" 2>&1
      """;

  private final Path folder;
  private final int batchSize;
  private final List<String> options;
  private final Consumer<String> news;
  private final SlurmQueue queue;

  /**
   * A cluster whose nodes see the output folder under the same path.
   *
   * @param options further arguments of {@code sbatch}, which override Whittle's
   */
  public Slurm(OutputFolder output, int batchSize, List<String> options, Consumer<String> news) {
    this.folder = workFolder(output);
    this.batchSize = batchSize;
    this.options = options;
    this.news = news;
    // One run holds a folder at a time, so jobs of this name are its own or a killed run's.
    this.queue =
        new SlurmQueue("whittle-" + Digests.of(List.of(folder.toString())).substring(0, 12));
  }

  private static Path workFolder(OutputFolder output) {
    return output.root().toAbsolutePath().normalize().resolve(".slurm");
  }

  /** Saves what the tasks of a killed run went on to find. */
  public static void recover(OutputFolder output, Journal journal) {
    Folders.files(workFolder(output), SlurmTask.RESULTS).forEach(file -> journal.absorb(file, 0));
  }

  /** Throws away what the tasks of a killed run found. */
  public static void discard(OutputFolder output) {
    Folders.delete(workFolder(output));
  }

  @Override
  public void complete(List<Job> jobs, Journal journal) {
    queue.cancel();
    Thread hook = new Thread(this::abandon);
    Runtime.getRuntime().addShutdownHook(hook);
    try {
      awaitTasks(journal);
      int fruitless = 0;
      for (List<Job> left = journal.missing(jobs); !left.isEmpty(); left = journal.missing(jobs)) {
        int before = journal.size();
        submit(left);
        awaitTasks(journal);
        fruitless = journal.size() == before ? fruitless + 1 : 0;
        if (fruitless == MAX_FRUITLESS_ARRAYS) {
          throw new BenchError(
              fruitless
                  + " job arrays in a row gave no result. The nodes must see Java, Whittle, the solvers, the queries and the output folder under the same paths. The tasks' logs, if they got that far, are in "
                  + folder);
        }
      }
      Folders.delete(folder);
    } catch (IOException problem) {
      throw new OutputError(folder, problem);
    } finally {
      abandon();
      try {
        Runtime.getRuntime().removeShutdownHook(hook);
      } catch (IllegalStateException alreadyShuttingDown) {
        // The hook does the same again, which does no harm.
      }
    }
  }

  private void abandon() {
    try {
      queue.close();
    } catch (BenchError problem) {
      news.accept("jobs may still be queued: " + problem.getMessage());
    }
  }

  private void submit(List<Job> left) throws IOException {
    Folders.delete(folder);
    Files.createDirectories(folder);
    int tasks = Math.min(MAX_TASKS, (left.size() - 1) / batchSize + 1);
    int runs = (int) Math.min(left.size(), (long) tasks * batchSize);
    ObjectMapper json = new ObjectMapper();
    for (int task = 0; task < tasks; task++) {
      json.writeValue(
          folder.resolve(task + SlurmTask.JOBS).toFile(),
          left.subList(task * batchSize, Math.min(runs, (task + 1) * batchSize)));
    }
    RunLimits limits = left.get(0).limits();
    List<String> arguments =
        new ArrayList<>(
            List.of(
                "--array=0-" + (tasks - 1),
                "--cpus-per-task=1",
                "--mem=" + (limits.megabytes() + TASK_MEGABYTES) + "M",
                "--time=" + (2 + (long) (Math.min(batchSize, runs) * (limits.seconds() + 1) / 60)),
                "--no-requeue",
                "--output=/dev/null"));
    arguments.addAll(options);
    arguments.addAll(
        List.of(
            Files.writeString(folder.resolve("task.sh"), SCRIPT).toString(),
            folder.toString(),
            Solver.java(),
            "-Xmx256m",
            "-XX:+UseSerialGC",
            "-XX:TieredStopAtLevel=1",
            "-cp",
            System.getProperty("java.class.path"),
            SlurmTask.class.getName()));
    news.accept(
        "Slurm job "
            + queue.submit(arguments)
            + " has "
            + runs
            + " runs in "
            + tasks
            + (tasks == 1 ? " task" : " tasks"));
  }

  private void awaitTasks(Journal journal) {
    Map<Path, Long> read = new HashMap<>();
    int failures = 0;
    boolean over = false;
    // A long job is asked after less often, to spare the controller.
    for (long pause = 0; !over; pause = Math.min(10_000, pause + 100)) {
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(pause));
      try {
        over = queue.isEmpty();
        failures = 0;
      } catch (BenchError busy) {
        if (++failures == MAX_FAILED_POLLS) {
          throw busy;
        }
      }
      for (Path file : Folders.files(folder, SlurmTask.RESULTS)) {
        read.put(file, journal.absorb(file, read.getOrDefault(file, 0L)));
      }
    }
  }
}
