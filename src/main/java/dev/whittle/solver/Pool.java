package dev.whittle.solver;

import dev.whittle.logic.Threads;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.PriorityBlockingQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;

/** A fixed number of workers. Tasks of a lower rank go first, and otherwise the oldest. */
final class Pool implements AutoCloseable {
  private final Processes processes = new Processes();
  private final PriorityBlockingQueue<Task> queue = new PriorityBlockingQueue<>();
  private final AtomicLong submitted = new AtomicLong();
  private final int size;

  /** Without work, a task tells its worker to stop. */
  private record Task(int rank, long order, Optional<Consumer<Worker>> work)
      implements Comparable<Task> {
    @Override
    public int compareTo(Task other) {
      return rank != other.rank
          ? Integer.compare(rank, other.rank)
          : Long.compare(order, other.order);
    }
  }

  /** Each worker first does the preparation. */
  Pool(int size, boolean cores, Consumer<Worker> preparation) {
    this.size = size;
    for (int i = 0; i < size; i++) {
      Worker worker = new Worker(processes, i, cores);
      Threads.create(() -> serve(worker, preparation)).start();
    }
  }

  int size() {
    return size;
  }

  void submit(int rank, Consumer<Worker> work) {
    queue.add(new Task(rank, submitted.incrementAndGet(), Optional.of(work)));
  }

  private void serve(Worker worker, Consumer<Worker> preparation) {
    try {
      for (Optional<Consumer<Worker>> work = Optional.of(preparation);
          work.isPresent();
          work = queue.take().work()) {
        work.get().accept(worker);
      }
    } catch (InterruptedException | CancellationException stopped) {
      // The run is over.
    }
  }

  @Override
  public void close() {
    for (int i = 0; i < size; i++) {
      queue.add(new Task(Integer.MIN_VALUE, 0, Optional.empty()));
    }
    processes.close();
  }
}
