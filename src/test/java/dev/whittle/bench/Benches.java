package dev.whittle.bench;

import com.fasterxml.jackson.databind.JsonNode;
import dev.whittle.Cli;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Queries to compare solvers on, and what a comparison leaves in the output folder. */
final class Benches {
  private Benches() {}

  /**
   * A folder of different queries, {@code q0.smt2} and on; each holds its number after {@code >}.
   */
  static Path queries(Path scratch, int count) {
    for (int i = 0; i < count; i++) {
      Cli.write(
          scratch.resolve("queries/q" + i + ".smt2"),
          "(set-logic QF_LIA)\n(declare-const x Int)\n(assert (> x " + i + "))\n(check-sat)\n");
    }
    return scratch.resolve("queries");
  }

  static JsonNode report(Path scratch) {
    return new Cli.Result(0, "", scratch.resolve("out/compare")).report();
  }

  /** The first solver's result on each query. */
  static List<String> results(Path scratch) {
    List<String> results = new ArrayList<>();
    report(scratch)
        .get("queries")
        .forEach(query -> results.add(query.at("/runs/0/result").asText()));
    return results;
  }

  static Path journal(Path scratch) {
    return scratch.resolve("out/compare/results.jsonl");
  }

  static List<String> saved(Path scratch) {
    return Files.exists(journal(scratch)) ? Cli.read(journal(scratch)).lines().toList() : List.of();
  }
}
