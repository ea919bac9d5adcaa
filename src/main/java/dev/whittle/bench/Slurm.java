package dev.whittle.bench;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.whittle.solver.Solver;
import dev.whittle.verify.OutputError;
import dev.whittle.verify.OutputFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Makes runs as Slurm job arrays. Each task has a batch of jobs and a journal of its own, which
 * this side reads as it grows. What an array leaves undone goes into the next.
 */
public final class Slurm implements Site {
  private static final int MAX_FRUITLESS_ARRAYS = 3;

  private final Path folder;
  private final SlurmOptions options;
  private final Consumer<String> news;
  private final SlurmQueue queue;

  /** A cluster whose nodes see the output folder under the same path. */
  public Slurm(OutputFolder output, SlurmOptions options, Consumer<String> news) {
    this.folder = workFolder(output);
    this.options = options;
    this.news = news;
    this.queue = new SlurmQueue(folder, news);
  }

  private static Path workFolder(OutputFolder output) {
    return output.root().toAbsolutePath().normalize().resolve(".slurm");
  }

  /** Cancels the job of a killed run, and saves what its tasks went on to find. */
  public static void recover(OutputFolder output, Journal journal, Consumer<String> news) {
    Path folder = workFolder(output);
    SlurmQueue queue = new SlurmQueue(folder, news);
    Optional<SlurmJob> noted = queue.noted();
    if (noted.isPresent()) {
      try {
        for (SlurmJob stray : queue.cancelStrays(noted.get().cluster())) {
          new SlurmWait(stray, folder, journal, news).untilOver(0);
        }
      } catch (BenchError outOfReach) {
        // The folder may have been taken to a machine without Slurm, to finish there.
        news.accept(noted.get() + " may still be queued: " + outOfReach.getMessage());
      }
    }
    Folders.files(folder, SlurmTask.RESULTS).forEach(file -> journal.absorb(file, 0));
  }

  /** Throws away what the tasks of a killed run found. */
  public static void discard(OutputFolder output) {
    Folders.delete(workFolder(output));
  }

  @Override
  public void complete(List<Job> jobs, Journal journal) {
    Thread hook = new Thread(queue::close);
    Runtime.getRuntime().addShutdownHook(hook);
    try {
      // A run may have been killed without noting its job.
      for (SlurmJob stray : queue.cancelStrays(Optional.empty())) {
        new SlurmWait(stray, folder, journal, news).untilOver(0);
      }
      int fruitless = 0;
      for (List<Job> left = journal.missing(jobs); !left.isEmpty(); left = journal.missing(jobs)) {
        int before = journal.size();
        runArray(options.batches(left), journal);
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
      queue.close();
      try {
        Runtime.getRuntime().removeShutdownHook(hook);
      } catch (IllegalStateException alreadyShuttingDown) {
        // The hook does the same again, which does no harm.
      }
    }
  }

  private void runArray(List<List<Job>> batches, Journal journal) throws IOException {
    Folders.delete(folder);
    Files.createDirectories(folder);
    ObjectMapper json = new ObjectMapper();
    int tasks = batches.size();
    for (int task = 0; task < tasks; task++) {
      json.writeValue(folder.resolve(task + SlurmTask.JOBS).toFile(), batches.get(task));
    }
    SlurmJob job =
        queue.submit(
            options.arguments(batches),
            List.of(
                Solver.java(),
                "-Xmx256m",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                SlurmTask.class.getName()));
    int runs = batches.stream().mapToInt(List::size).sum();
    news.accept(job + " has " + runs + " runs in " + tasks + (tasks == 1 ? " task" : " tasks"));
    new SlurmWait(job, folder, journal, news).untilOver(runs);
    queue.ended(job);
  }
}
