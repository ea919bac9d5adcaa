package dev.whittle.api;

import dev.whittle.finite.Exploration;
import dev.whittle.report.JsonReport;
import dev.whittle.verify.SpecResult;
import dev.whittle.verify.Status;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;

/** What came of verifying a spec, or of exploring one of its instances. */
public final class Verification {
  private final SpecResult result;

  /** The verdicts of the command line. */
  public enum Verdict {
    SAFE,
    HOLDS,
    UNSAFE,
    ERROR,
    UNPROVED,
    UNKNOWN,
    FAULT
  }

  Verification(SpecResult result) {
    this.result = result;
  }

  public Verdict verdict() {
    return Verdict.valueOf(result.verdict().orElseThrow().name());
  }

  /** The errors and warnings, with those that take a solver to find. */
  public List<Message> messages() {
    return Message.of(result.diagnostics());
  }

  /** The bound of each sort whose cutoff is proved, in the order of the stages. */
  public Map<String, Integer> cutoffs() {
    Map<String, Integer> bounds = new LinkedHashMap<>();
    result.cutoffs().stream()
        .filter(stage -> stage.status() == Status.PROVED)
        .forEach(stage -> bounds.put(stage.sort().name(), stage.bound()));
    return Collections.unmodifiableMap(bounds);
  }

  /** The ids of the obligations that are refuted or undecided. */
  public List<String> failedObligations() {
    return result.outcomes().stream()
        .filter(outcome -> outcome.status() != Status.PROVED)
        .map(outcome -> outcome.task().id())
        .toList();
  }

  /** After {@link Whittle#explore}, the number of reachable states, if all were listed. */
  public OptionalLong states() {
    return result.exploration().filter(Exploration::complete).stream()
        .mapToLong(Exploration::seen)
        .findFirst();
  }

  /** Everything, traces and countermodels included, in the format of {@code report.json}. */
  public String toJson() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      JsonReport.write(List.of(result), bytes);
    } catch (IOException cannotHappenInMemory) {
      throw new UncheckedIOException(cannotHappenInMemory);
    }
    return bytes.toString(StandardCharsets.UTF_8);
  }
}
