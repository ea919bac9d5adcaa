package dev.whittle.verify;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;

/** What a run is doing, for a display to read while it does. */
public final class Progress {
  private final AtomicInteger asked = new AtomicInteger();
  private final AtomicInteger answered = new AtomicInteger();
  private volatile Supplier<String> activity = () -> "";

  void asked(int queries) {
    asked.addAndGet(queries);
  }

  void answered() {
    answered.incrementAndGet();
  }

  public void doing(String what) {
    activity = () -> what;
  }

  /** For work whose description keeps changing. */
  public void describe(Supplier<String> what) {
    activity = what;
  }

  @Override
  public String toString() {
    int done = answered.get();
    return done < asked.get()
        ? "proving: " + done + " of " + asked.get() + " obligations"
        : activity.get();
  }
}
