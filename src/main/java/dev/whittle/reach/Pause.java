package dev.whittle.reach;

import java.util.function.BooleanSupplier;
import java.util.function.LongConsumer;

/** A meter that asks now and then whether to pause, and throws if so. One thread may use it. */
public final class Pause implements LongConsumer {
  private static final long INTERVAL = 20_000;

  private final BooleanSupplier wanted;
  private long untilNext = INTERVAL;

  /** The work was broken off. */
  public static final class Requested extends RuntimeException {
    private static final long serialVersionUID = 1;

    Requested() {
      super(null, null, false, false);
    }
  }

  public Pause(BooleanSupplier wanted) {
    this.wanted = wanted;
  }

  @Override
  public void accept(long work) {
    untilNext -= work;
    if (untilNext < 0) {
      untilNext = INTERVAL;
      if (wanted.getAsBoolean()) {
        throw new Requested();
      }
    }
  }
}
