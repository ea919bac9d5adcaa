package dev.whittle.bench;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** How a run ended, or what a file says of itself. The names are part of the saved format. */
public enum Result {
  SAT,
  UNSAT,
  UNKNOWN,
  TIMEOUT,
  MEMOUT,
  ERROR;

  public boolean isAnswer() {
    return this == SAT || this == UNSAT;
  }

  static Optional<Result> of(String word) {
    return Stream.of(values()).filter(each -> each.toString().equals(word)).findFirst();
  }

  @JsonValue
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
