package dev.whittle.smtlib;

/** A solver printed something that cannot be read as what was asked for. */
public final class MalformedOutput extends RuntimeException {
  private static final long serialVersionUID = 1;

  MalformedOutput(String message) {
    super(message, null, false, false);
  }
}
