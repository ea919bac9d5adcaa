package dev.whittle.logic;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;

/** Threads for work on terms, which recurses as deep as the stated limits on nesting allow. */
public final class Threads {
  private static final long STACK_BYTES = 256L << 20;

  private Threads() {}

  /** A daemon thread with a large stack, not yet started. Unused stack costs no memory. */
  public static Thread create(Runnable work) {
    Thread thread = new Thread(null, work, "whittle", STACK_BYTES);
    thread.setDaemon(true);
    return thread;
  }

  /** Starts work on a thread of its own. */
  public static <T> CompletableFuture<T> start(Supplier<T> work) {
    return CompletableFuture.supplyAsync(work, task -> create(task).start());
  }

  /** Waits for a result, and throws what the work threw. */
  public static <T> T await(CompletableFuture<T> result) {
    try {
      return result.join();
    } catch (CompletionException wrapped) {
      if (wrapped.getCause() instanceof RuntimeException cause) {
        throw cause;
      }
      if (wrapped.getCause() instanceof Error cause) {
        throw cause;
      }
      throw wrapped;
    }
  }

  /** Does work on a large stack and waits for it. */
  public static <T> T call(Supplier<T> work) {
    return await(start(work));
  }
}
