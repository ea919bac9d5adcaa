package dev.whittle.states;

/** The integers keep some states from being listed. The message says how, as a clause. */
public final class Unlistable extends RuntimeException {
  private static final long serialVersionUID = 1;

  public Unlistable(String reason) {
    super(reason, null, false, false);
  }

  static Unlistable overflow() {
    return new Unlistable("an integer grows past 2^62");
  }
}
