package dev.whittle.bench;

import dev.whittle.logic.Threads;
import dev.whittle.solver.Processes;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;

/** Makes runs here, some at a time. */
public record ThisMachine(int width) implements Site {
  @Override
  public void complete(List<Job> jobs, Journal journal) {
    Queue<Job> queue = new ConcurrentLinkedQueue<>(journal.missing(jobs));
    try (Processes processes = new Processes()) {
      IntStream.range(0, width)
          .mapToObj(
              number -> Threads.start(() -> work(new Runner(processes, number), queue, journal)))
          .toList()
          .forEach(Threads::await);
    }
  }

  private static int work(Runner runner, Queue<Job> queue, Journal journal) {
    int done = 0;
    try {
      for (Job job = queue.poll(); job != null; job = queue.poll()) {
        journal.add(job, runner.run(job));
        done++;
      }
      return done;
    } finally {
      // After a failure, the other workers stop too.
      queue.clear();
    }
  }
}
