package dev.whittle.verify;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/** What became of one claim. Of several, the one declared first is the status of them all. */
public enum Status {
  REFUTED,
  UNKNOWN,
  PROVED;

  static Status of(List<Outcome> outcomes) {
    return outcomes.stream().map(Outcome::status).min(Comparator.naturalOrder()).orElse(PROVED);
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
