package dev.whittle.verify;

import dev.whittle.syntax.Source;
import java.io.IOException;
import java.nio.file.Path;

/** The output cannot be written where the user asked. The message is for the user. */
public final class OutputError extends RuntimeException {
  private static final long serialVersionUID = 1;

  public OutputError(Path path, IOException cause) {
    super("cannot write " + path + ": " + Source.why(cause), cause);
  }
}
