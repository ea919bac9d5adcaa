package dev.whittle.verify;

import java.util.concurrent.atomic.AtomicInteger;

/** What a run is doing, for a display to read while it does. */
public final class Progress {
  private final AtomicInteger asked = new AtomicInteger();
  private final AtomicInteger answered = new AtomicInteger();
  private volatile String activity = "";

  void asked(int queries) {
    asked.addAndGet(queries);
  }

  void answered() {
    answered.incrementAndGet();
  }

  public void doing(String what) {
    activity = what;
  }

  @Override
  public String toString() {
    int done = answered.get();
    return done < asked.get()
        ? "proving: " + done + " of " + asked.get() + " obligations"
        : activity;
  }
}
