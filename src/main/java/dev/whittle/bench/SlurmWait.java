package dev.whittle.bench;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;

/** Waits for one job array to end, saving its results as they come and saying what holds it up. */
final class SlurmWait {
  private static final int MAX_FAILED_POLLS = 10;

  private final SlurmJob job;
  private final Path folder;
  private final Journal journal;
  private final Consumer<String> news;
  private final Map<Path, Long> read = new HashMap<>();
  private final Set<String> reasonsTold = new HashSet<>(Set.of("None"));
  private int failures;

  SlurmWait(SlurmJob job, Path folder, Journal journal, Consumer<String> news) {
    this.job = job;
    this.folder = folder;
    this.journal = journal;
    this.news = news;
  }

  /** Returns when the job has left the queue, which it is about to do after so many results. */
  void untilOver(int runs) {
    int complete = journal.size() + runs;
    Backoff backoff = new Backoff(System.nanoTime());
    for (boolean over = false; !over; ) {
      // The files are on a shared disk, so many of them are looked at less often.
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(250 + 5L * read.size()));
      over = backoff.isDue(System.nanoTime()) && isOver();
      int before = journal.size();
      for (Path file : Folders.files(folder, SlurmTask.RESULTS)) {
        read.put(file, journal.absorb(file, read.getOrDefault(file, 0L)));
      }
      if (before < complete && journal.size() >= complete) {
        backoff = new Backoff(System.nanoTime());
      }
    }
  }

  private boolean isOver() {
    try {
      List<SlurmCommands.Tasks> left = SlurmCommands.tasks(job);
      failures = 0;
      for (SlurmCommands.Tasks tasks : left) {
        if (tasks.pending() && reasonsTold.add(tasks.reason())) {
          news.accept(job + " has tasks pending: " + tasks.reason() + advice(tasks.reason()));
        }
      }
      return left.isEmpty();
    } catch (BenchError busy) {
      if (++failures == MAX_FAILED_POLLS) {
        throw busy;
      }
      if (failures == 1) {
        news.accept("will ask after " + job + " again, as " + busy.getMessage());
      }
      return false;
    }
  }

  /** For the reasons that waiting does not mend. */
  private String advice(String reason) {
    if (reason.equals("JobHeldUser")) {
      return "; `scontrol release " + job.id() + "` lets them start";
    }
    return reason.equals("PartitionTimeLimit") || reason.contains("MaxWall")
        ? "; a smaller --batch or --timeout asks for less time"
        : "";
  }
}
