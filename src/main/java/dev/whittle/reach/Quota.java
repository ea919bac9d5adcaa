package dev.whittle.reach;

import java.util.concurrent.atomic.AtomicLong;

/** The memory that some searches may fill with states, in bytes. Any thread may use it. */
public final class Quota {
  private final long bytes;
  private final AtomicLong left;

  /** Not enough is left. */
  static final class Exceeded extends RuntimeException {
    private static final long serialVersionUID = 1;

    Exceeded() {
      super(null, null, false, false);
    }
  }

  public Quota(long bytes) {
    this.bytes = bytes;
    this.left = new AtomicLong(bytes);
  }

  /** A share of the most that the heap can grow to. */
  public static Quota ofHeap(double share) {
    return new Quota((long) (share * (double) Runtime.getRuntime().maxMemory()));
  }

  public long bytes() {
    return bytes;
  }

  void take(long amount) {
    if (left.addAndGet(-amount) < 0) {
      left.addAndGet(amount);
      throw new Exceeded();
    }
  }

  void giveBack(long amount) {
    left.addAndGet(amount);
  }
}
